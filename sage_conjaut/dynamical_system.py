"""The subclasses of Sage's projective dynamical systems.

Saved systems name these classes and ``_restore``, so those names and this module's must stay.
"""

from __future__ import annotations

from functools import wraps
from typing import Any, Callable

from sage.dynamics.arithmetic_dynamics import projective_ds as sage_classes
from sage.schemes.generic.morphism import SchemeMorphism_polynomial
from sage.schemes.projective.projective_space import ProjectiveSpace, ProjectiveSpace_ring

from .compat import coordinate_ring
from .conversion.systems import sage_system
from .core.guard import guarded
from .core.types import Ring, System
from .fields import is_finite_field
from .interface.methods import ConjugacyMethods
from .interface.minimal_models import MinimalModelMethods
from .interface.moduli import ModuliMethods
from .interface.standard_maps import StandardMapMethods


def _adopt(system: Any) -> Any:
    """Return a projective system as a new instance of our classes, and anything else as it is."""
    if not isinstance(system, sage_classes.DynamicalSystem_projective):
        return system
    ring = system.base_ring()
    cls: Any = DynamicalSystem_projective
    if is_finite_field(ring):
        cls = DynamicalSystem_projective_finite_field
    elif isinstance(system, sage_classes.DynamicalSystem_projective_field):
        cls = DynamicalSystem_projective_field
    return cls(list(system._polys), system.domain())


def _staying_here(name: str) -> Callable[..., Any]:
    """Return Sage's method of that name, with its result adopted."""

    @wraps(getattr(sage_classes.DynamicalSystem_projective, name))
    def method(self: System, *args: Any, **keywords: Any) -> Any:
        return _adopt(getattr(super(DynamicalSystem, self), name)(*args, **keywords))

    return method


class DynamicalSystem(
    ConjugacyMethods,
    ModuliMethods,
    MinimalModelMethods,
    StandardMapMethods,
    sage_classes.DynamicalSystem_projective,
):
    """A map of projective space, with fast and complete methods for conjugacy.

    The result is an instance of a subclass of the class that Sage would choose, so every method
    of Sage's projective dynamical systems works on it.

    INPUT:

    - ``morphism_or_polys`` -- a list of forms; a polynomial or rational function in one variable;
      a symbolic expression with algebraic coefficients; or one of Sage's projective or affine
      systems or endomorphisms. An affine map is homogenised.
    - ``domain``, ``names`` -- as for Sage's ``DynamicalSystem``

    EXAMPLES::

        sage: from sage_conjaut import DynamicalSystem
        sage: DynamicalSystem(x^2 + 1)
        Dynamical System of Projective Space of dimension 1 over Rational Field
          Defn: Defined on coordinates by sending (X : Y) to
                (X^2 + Y^2 : Y^2)
        sage: P.<x,y> = ProjectiveSpace(GF(10007), 1)
        sage: f = DynamicalSystem([x^3 + 5*x*y^2 + y^3, x^2*y + 7*y^3])
        sage: f.automorphism_group_order(absolute=True)
        1

    Conjugates, iterates, compositions, copies and changes of ring have the methods too::

        sage: m = matrix(GF(10007), [[1, 2], [3, 4]])
        sage: f.conjugating_set(f.conjugate(m)) == [m]
        True
        sage: (f * f).is_conjugate(f.conjugate(m).nth_iterate_map(2))
        True
    """

    @staticmethod
    @guarded
    def __classcall_private__(
        cls: type, morphism_or_polys: Any, domain: Any = None, names: Any = None
    ) -> Any:
        return _adopt(sage_system(morphism_or_polys, domain, names))

    _adopt = staticmethod(_adopt)
    conjugate = _staying_here("conjugate")
    change_ring = _staying_here("change_ring")
    nth_iterate_map = _staying_here("nth_iterate_map")
    specialization = _staying_here("specialization")

    def __copy__(self) -> Any:
        return _adopt(self)

    def _composition_(self, other: Any, homset: Any) -> Any:
        result = super()._composition_(other, homset)
        if isinstance(result, SchemeMorphism_polynomial) and result.is_endomorphism():
            return _adopt(result.as_dynamical_system())
        return result

    def __reduce__(self) -> Any:
        space = self.domain()
        if not isinstance(space, ProjectiveSpace_ring):
            return type(self), (list(self._polys), space)
        # Sage's own pickles of spaces and of multivariate polynomials differ between versions.
        terms = [{tuple(e): c for e, c in form.dict().items()} for form in self._polys]
        return _restore, (type(self), space.base_ring(), space.variable_names(), terms)


def _restore(cls: Any, ring: Ring, names: tuple[str, ...], terms: list[dict[Any, Any]]) -> System:
    """Rebuild a saved system."""
    S = coordinate_ring(ring, len(names), names)
    return cls([S(form) for form in terms], ProjectiveSpace(S))


class DynamicalSystem_projective(DynamicalSystem):
    """A system over a ring that is not a field."""


class DynamicalSystem_projective_field(
    DynamicalSystem_projective, sage_classes.DynamicalSystem_projective_field
):
    """A system over a field."""


class DynamicalSystem_projective_finite_field(
    DynamicalSystem_projective_field, sage_classes.DynamicalSystem_projective_finite_field
):
    """A system over a finite field."""
