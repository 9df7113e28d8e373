"""The field of moduli, and models over it."""
