"""Internal. Names for the classes of maps of P^1, their models, twists and standard maps."""
