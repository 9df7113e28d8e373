"""Give Sage's own projective systems this package's methods, on request."""

from __future__ import annotations

from typing import Any

from sage.dynamics.arithmetic_dynamics import projective_ds

from .methods import ConjugacyMethods
from .minimal_models import MinimalModelMethods
from .moduli import ModuliMethods
from .standard_maps import StandardMapMethods

#: Every public method, by its name.
METHODS = {
    name: method
    for mixin in (ConjugacyMethods, ModuliMethods, MinimalModelMethods, StandardMapMethods)
    for name, method in vars(mixin).items()
    if not name.startswith("_")
}

_CLASSES = (
    projective_ds.DynamicalSystem_projective,
    projective_ds.DynamicalSystem_projective_field,
    projective_ds.DynamicalSystem_projective_finite_field,
)

#: What each patched class had under each name before, or None if it had nothing of its own.
_originals: dict[tuple[type, str], Any] = {}


def install() -> None:
    """Make every projective dynamical system of Sage use this package's methods.

    It applies to systems that already exist, too, and lasts until :func:`uninstall`. Calling it
    again changes nothing.

    EXAMPLES::

        sage: import sage_conjaut
        sage: P.<x,y> = ProjectiveSpace(QQ, 1)
        sage: f = DynamicalSystem([4*x^2 - 7*y^2, 4*y^2])       # Sage's own class
        sage: sage_conjaut.install()
        sage: f.is_conjugate(DynamicalSystem([x^2 - x*y - y^2, y^2]))
        True
        sage: sage_conjaut.uninstall()
    """
    for name, method in METHODS.items():
        for cls in _CLASSES:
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
