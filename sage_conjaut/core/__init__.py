"""Internal. Plumbing that every layer uses: types, names, limits and the random state."""
