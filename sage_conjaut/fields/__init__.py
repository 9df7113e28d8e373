"""Internal. Arithmetic over every kind of field, behind the interface of :class:`.kind.Kind`.

The rest of the package uses the names here, :mod:`.polynomials` and :mod:`.places`, and never a
module of ``kinds``.
"""

from .extensions import (
    LOW_DEGREE,
    adjoin_root,
    extended_constants,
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
from .kinds import (
    algebraic_numbers,
    cyclotomic,
    finite_closures,
    number_fields,
    rational_functions,
)
from .kinds.finite import (
    coordinates,
    finite_extension,
    finite_root,
    finite_section,
    shown_extension,
)
from .kinds.rationals import coprime_integers
from .kinds.simple_extensions import defining_polynomial
from .pari_polynomials import integer_norm
from .recognition import (
    has_constants,
    has_one_variable,
    is_algebraically_closed,
    is_finite_closure,
    is_finite_field,
    is_function_field,
    is_infinite_algebraic,
    is_number_field,
    is_simple_extension,
)
from .rings import fresh_name, polynomial_ring, ring_below
