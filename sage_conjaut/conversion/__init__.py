"""Internal. Between the objects of a user and those of the algorithms, in both directions."""
