"""The routes that answer for some maps of the line sooner than the general method does."""
