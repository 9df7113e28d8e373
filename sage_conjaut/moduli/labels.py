"""Short names for classes. They are a stored format, which ``doc/moduli.rst`` specifies.

Nothing that a label depends on may change under this ``VERSION``.
"""

from __future__ import annotations

from collections.abc import Iterable
from hashlib import sha256

from sage.all import QQ

from ..algorithms import thresholds
from ..algorithms.solver import solve
from ..arithmetic import element_key, polynomial_ring
from ..arithmetic.fields.generated_subfields import Tower
from ..arithmetic.polynomials.subalgebras import Subalgebra
from ..core import limits
from ..core.types import Element, Field
from ..geometry.rational_map import RationalMap
from ..models.small import small_conjugate
from . import markings
from .point import moduli_point

VERSION = "v1"


def base_label(canonical: RationalMap) -> str:
    """Return the label over QQ or a finite field, given the canonical form."""
    K, numbers = canonical.field, canonical.entries()
    if K is not QQ:
        modulus = K.modulus().list() if K.degree() > 1 else []
        numbers = [*map(element_key(K), numbers), *map(int, modulus)]
    return _label(canonical, "base", [f"{n:x}" for n in numbers])


def number_field_label(phi: RationalMap) -> str:
    """Return the label over a number field other than QQ.

    With a trivial group one conjugation over the closure is the only one, and so is rational. Then
    the moduli point names the class. Otherwise the record of a :mod:`.markings` follows it.
    """
    words = [f"{int(phi.field.degree()):x}", *map(_digits, phi.field.polynomial().list())]
    if phi.degree == 2:  # the quadratic maps with a symmetry make up a cubic curve [Mil1993]_
        x, y = point = moduli_point(phi)
        if x * (x * (2 * x + y - 1) - 8 * y + 12) != 4 * (y * (y - 3) + 9):
            return _label(phi, "base", words + _coordinates(point))
    elif solve(phi, phi).absolute_count() == 1:
        return _label(phi, "base", words + _coordinates(moduli_point(phi)))
    limits.MARKED_FIELD_DEGREE.check(phi.field.degree())
    phi = small_conjugate(phi, search=False)[0]
    words += _coordinates(moduli_point(phi))
    return min(_label(phi, "base", words + _coordinates(x)) for x in markings.records(phi))


def _coordinates(values: Iterable[Element]) -> list[str]:
    return [c.str(16) for x in values for c in x.list()]


def absolute_label(phi: RationalMap) -> str:
    """Return the label over the closure of a number field or a finite field.

    It names the relations over the prime field among the entries of the moduli point. Two points
    have the same relations just if they are Galois conjugate.
    """
    K, point = phi.field, moduli_point(phi)
    if K.degree() == 1:
        return _label(phi, "abs", (f"0 {_digits(x)}" for x in point))
    if not K.characteristic() and K.degree() > thresholds.ELIMINATION_FIELD_DEGREE:
        return _label(phi, "abs", map(_digits, Tower(K).with_values(point).record))
    return _label(phi, "abs", map(_digits, generated_by(K, point).record))


def generated_by(K: Field, values: list[Element]) -> Subalgebra:
    """Return the subfield that some values generate, in a proper extension of a prime field."""
    R = polynomial_ring(K.prime_subfield())
    return Subalgebra(R(K.polynomial().list()), (R(x.polynomial().list()) for x in values))


def _digits(x: Element) -> str:
    """Write a residue, or a rational number in lowest terms, in base 16."""
    return x.str(16) if x.parent() is QQ else f"{int(x):x}"


def _label(phi: RationalMap, kind: str, words: Iterable[str]) -> str:
    head = f"{phi.degree}.{VERSION}.{kind}"
    text = " ".join([head, f"{int(phi.field.characteristic()):x}", *words])
    return f"{head}.{sha256(text.encode('ascii')).hexdigest()[:32]}"
