"""Models with integral coefficients, and their resultants at each prime."""
