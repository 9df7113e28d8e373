"""Models over finite fields: the canonical one, and the twists."""
