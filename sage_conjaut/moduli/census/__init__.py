"""One map of the line from each conjugacy class over a finite field."""
