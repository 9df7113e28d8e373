"""Internal. Arithmetic over every kind of field, behind the interface of :class:`.kind.Kind`.

The rest of the package uses the names here, :mod:`.polynomials` and :mod:`.places`, and never a
module of ``kinds``.
"""

from .extensions import (
    adjoin_root,
    integral_scale,
    minimal_polynomial,
    root_coordinates,
    values_at_root,
    without_powers,
)
from .homomorphisms import Extension, Place, trivial_extension
from .infinite_algebraic import algebraic_kind
from .kind import element_key, elements, kind_of, working_model

# Importing a kind's module registers it.
from .kinds import (  # noqa: F401
    algebraic_numbers,
    cyclotomic,
    finite_closures,
    number_fields,
    rational_functions,
)
from .kinds.finite import coordinates, finite_extension, finite_root, finite_section
from .kinds.rationals import coprime_integers
from .kinds.simple_extensions import defining_polynomial
from .pari_polynomials import integer_norm
from .recognition import (
    is_algebraically_closed,
    is_finite_closure,
    is_finite_field,
    is_function_field,
    is_infinite_algebraic,
    is_number_field,
    is_simple_extension,
)

__all__ = [
    "Extension",
    "Place",
    "adjoin_root",
    "algebraic_kind",
    "coordinates",
    "coprime_integers",
    "defining_polynomial",
    "element_key",
    "elements",
    "finite_extension",
    "finite_root",
    "finite_section",
    "integer_norm",
    "integral_scale",
    "is_algebraically_closed",
    "is_finite_closure",
    "is_finite_field",
    "is_function_field",
    "is_infinite_algebraic",
    "is_number_field",
    "is_simple_extension",
    "kind_of",
    "minimal_polynomial",
    "root_coordinates",
    "trivial_extension",
    "values_at_root",
    "without_powers",
    "working_model",
]
