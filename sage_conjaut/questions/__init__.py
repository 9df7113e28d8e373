"""Internal. The answer to each question about a problem, over the field that the user means."""
