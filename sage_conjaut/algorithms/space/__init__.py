"""The routes for maps of P^N of degree at least 2. ``doc/algorithms/space.rst`` has the proofs."""
