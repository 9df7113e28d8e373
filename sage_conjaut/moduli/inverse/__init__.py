"""From a moduli point back to a map."""
