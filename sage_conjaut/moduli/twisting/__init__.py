"""The quotient of the line by a map's group, and the twists that its points stand for."""
