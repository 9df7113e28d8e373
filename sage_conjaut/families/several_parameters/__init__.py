"""The loci of families over k[t1, ..., tn]."""

from .strata import conjugate_members, strata
