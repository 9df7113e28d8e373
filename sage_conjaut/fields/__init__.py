"""Internal. Arithmetic over every kind of field."""
