"""Give Sage's own systems this package's methods, on request."""

from __future__ import annotations

from functools import wraps
from inspect import getmembers, isfunction
from typing import Any, Callable

from sage.dynamics.arithmetic_dynamics import affine_ds, product_projective_ds, projective_ds

from ..conversion.systems import sage_system
from ..core.guard import guarded
from ..core.types import System
from .affine_systems import AffineMethods
from .corrections import CorrectedMethods
from .critical_points import CriticalPointMethods
from .loci import LocusMethods
from .methods import ConjugacyMethods
from .minimal_models import MinimalModelMethods
from .moduli import ModuliMethods
from .multipliers import MultiplierMethods
from .operations import OperationMethods
from .standard_maps import StandardMapMethods
from .twists import TwistMethods


class Methods(
    ConjugacyMethods,
    ModuliMethods,
    TwistMethods,
    MinimalModelMethods,
    StandardMapMethods,
    LocusMethods,
    CorrectedMethods,
    CriticalPointMethods,
    MultiplierMethods,
    OperationMethods,
):
    """All that this package gives to a projective system."""


#: Every public method, by its name.
METHODS: dict[str, Any] = dict(getmembers(Methods, isfunction))

#: These are about the forms, or return a map of the same kind. An affine system has its own.
PROJECTIVE_ONLY = {
    *("homogenize", "reduce_base_field", "normalize_coordinates", "scale_by", "conjugate"),
    *("specialization", "multiplier", "dynatomic_polynomial", "wronskian_ideal"),
    *("field_of_definition_critical", "field_of_definition_periodic"),
    *("__eq__", "__ne__"),
}


def _through_the_projective_map(name: str) -> Callable[..., Any]:
    @guarded
    @wraps(METHODS[name])
    def method(self: System, *args: Any, **keywords: Any) -> Any:
        return METHODS[name](sage_system(self), *args, **keywords)

    return method


#: The methods of a system that is not projective. An affine one answers as its homogenisation
#: does, unless Sage gives it that method. One on a product is refused.
_INDIRECT = {
    name: _through_the_projective_map(name) for name in METHODS if name not in PROJECTIVE_ONLY
}

IndirectMethods: Any = type("IndirectMethods", (), _INDIRECT)

_CLASSES: dict[type, dict[str, Any]] = {
    projective_ds.DynamicalSystem_projective: METHODS,
    projective_ds.DynamicalSystem_projective_field: METHODS,
    projective_ds.DynamicalSystem_projective_finite_field: METHODS,
    affine_ds.DynamicalSystem_affine: _INDIRECT | dict(getmembers(AffineMethods, isfunction)),
    product_projective_ds.DynamicalSystem_product_projective: _INDIRECT,
}

#: What each patched class had under each name before, or None if it had nothing of its own.
_originals: dict[tuple[type, str], Any] = {}


def install() -> None:
    """Make every projective or affine dynamical system of Sage use this package's methods.

    An affine system answers as its homogenisation does, with the new coordinate last. So a map in
    an answer is projective, and a matrix has one more row than the map has variables. The other
    map of a pair may be given by its affine coordinates. Only ``conjugate`` and ``specialization``
    give affine systems again, and ``==`` takes such a one for its homogenisation.

    It applies to systems that already exist, too, and lasts until :func:`uninstall`. Calling it
    again changes nothing.

    EXAMPLES::

        sage: import sage_conjaut
        sage: P.<x,y> = ProjectiveSpace(QQ, 1)
        sage: f = DynamicalSystem([4*x^2 - 7*y^2, 4*y^2])       # Sage's own class
        sage: sage_conjaut.install()
        sage: f.is_conjugate(DynamicalSystem([x^2 - x*y - y^2, y^2]))
        True
        sage: DynamicalSystem_affine(polygen(QQ)^3).automorphism_group_order()
        4
        sage: sage_conjaut.uninstall()
    """
    for cls, methods in _CLASSES.items():
        for name, method in methods.items():
            _originals.setdefault((cls, name), vars(cls).get(name))
            setattr(cls, name, method)


def uninstall() -> None:
    """Undo :func:`install`. If it was not called, nothing happens.

    EXAMPLES::

        sage: import sage_conjaut
        sage: f = DynamicalSystem(polygen(QQ)^2)                # Sage's own class
        sage: sage_conjaut.install(); hasattr(f, "symmetry_group")
        True
        sage: sage_conjaut.uninstall(); hasattr(f, "symmetry_group")
        False
    """
    while _originals:
        (cls, name), original = _originals.popitem()
        if original is None:
            delattr(cls, name)
        else:
            setattr(cls, name, original)
