"""Internal. What every layer uses: types, limits, warnings and the guard of global state."""
