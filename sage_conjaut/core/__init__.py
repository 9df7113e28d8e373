"""Internal. Fields, polynomials, rational maps and Moebius maps, with no search in them."""
