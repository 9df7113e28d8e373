"""Internal. The ways to find Conj(phi, psi) = {m : m^-1 o phi o m = psi}.

:func:`.solver.solve` returns it as a :class:`.conj.Conj`, which asks the table in :mod:`.routes`.

Each of the paper's algorithms is a module here, with a function ``conjugations(phi, psi)`` that
:mod:`.choice` finds by name. It takes two maps of one degree, at least 2, and lists the whole set
over their field.
"""
