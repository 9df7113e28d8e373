"""The routes for maps of the projective line."""
