"""Internal. One module for each way to find Conj(phi, psi) = {m : m^-1 o phi o m = psi}.

Each has the entry function ``conjugations(phi, psi)``. It takes two maps of one degree, at least 2,
over one working field, and returns the whole set over that field as normalised tuples, in any
order. Passing one object twice asks for its automorphism group. Those for P^N are in ``space``.
"""
