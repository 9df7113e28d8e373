"""The loci of families over k[t1, ..., tn].

Equations in the parameters alone cut out candidates (:mod:`.minors`), and the generic point of each
is tested (:mod:`.generic_members`). Where they cut nothing, a matrix is eliminated
(:mod:`.incidence`).
"""

from .conjugacy import conjugate_members
from .symmetry import strata
