"""Names for Sage's untyped objects, so that signatures say what they take."""

from __future__ import annotations

from typing import Any, Callable

Ring = Any
Field = Any
Element = Any
Polynomial = Any
Matrix = Any
Morphism = Any
System = Any

#: The entries (a, b, c, d) of z -> (az + b)/(cz + d).
Moebius = tuple[Element, ...]

#: A homomorphism of fields, as a Sage morphism or a plain function.
FieldMap = Callable[[Element], Element]
