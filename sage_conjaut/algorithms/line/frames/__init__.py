"""The general method on the line."""
