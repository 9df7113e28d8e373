"""Internal. Many maps at once: in chunks, on any executor."""
