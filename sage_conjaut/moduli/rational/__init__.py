"""Models over QQ: those of least resultant, and among them that of least height."""
