# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
"""The compiled kernel. Each included file is the twin of the Python module of its name, which has
the documentation."""

include "arithmetic.pxi"
include "equations.pxi"
include "graphs.pxi"
include "newton.pxi"
include "reader.pxi"
