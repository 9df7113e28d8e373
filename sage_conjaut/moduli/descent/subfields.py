"""The field of moduli, as a subfield of a working field.

The moduli point is given by one rule over the prime field, so an automorphism of the closure
moves it as it moves the class. Its entries therefore generate the field of moduli.

Above degree 2 that point is long, and it costs less to compare the map with its Galois conjugates.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from sage.all import GF, QQ, NumberField, divisors, matrix, pari, primes, vector

from ...algorithms.solver import solve
from ...arithmetic import Extension, finite_extension, finite_section, kind_of
from ...arithmetic.fields.generated_subfields import Tower
from ...arithmetic.reconstruction.places import split_places
from ...core.types import Element, Field, FieldMap, Rows
from ...geometry.rational_map import RationalMap
from ..labels import generated_by
from ..point import moduli_point

#: The range in which a split prime is sought.
_SPLIT_PRIME_RANGE = 10_000, 40_000


class Subfield(NamedTuple):
    """A ``field`` with its ``inclusion``. The ``section`` undoes that, and is None elsewhere."""

    field: Field
    inclusion: FieldMap
    section: FieldMap

    def basis(self) -> list[Element]:
        """Return the images of the powers of the generator."""
        return list(self.inclusion(self.field.gen()).powers(self.field.degree()))


def field_of_moduli(phi: RationalMap) -> Subfield:
    """Return it for a map over a number field or a finite field. If it is all, it is that field."""
    K = phi.field
    if p := K.characteristic():
        for e in divisors(K.degree())[:-1]:
            if solve(phi, phi.frobenius_image(p**e)).exists():
                return _finite_subfield(K, e)
    elif K.degree() > 1 and (phi.degree == 2 or not _differs_from_its_conjugates(phi)):
        return generated_subfield(K, moduli_point(phi))
    return Subfield(K, K, K)


def generated_subfield(K: Field, values: list[Element]) -> Subfield:
    """Return the least subfield that holds the ``values``. If it is all, it is that field."""
    if K.degree() > 1 and K.characteristic():
        if (degree := len(generated_by(K, values).basis)) < K.degree():
            return _finite_subfield(K, degree)
    elif K.degree() > 1:
        tower = Tower(K).with_values(values)
        if tower.degree == 1:
            return as_subfield(QQ, Extension(K, K))
        if tower.degree < K.degree():
            return _number_field(K, [K(row.list()) for row in tower.span])
    return Subfield(K, K, K)


def _differs_from_its_conjugates(phi: RationalMap) -> bool:
    """Return True if a split prime proves the field of moduli to be the whole number field.

    Were it smaller, each embedding would agree on it with another. The two images of the map would
    be conjugate over the closure, and so would their good reductions.
    """
    split = filter(None, (split_places(phi.field, int(p)) for p in primes(*_SPLIT_PRIME_RANGE)))
    for places in islice(split, 3):
        with suppress(ZeroDivisionError):
            good = [f for f in map(phi.reduction, places) if f is not None]
            if len(good) == len(places):
                return not any(solve(good[0], f).exists() for f in good[1:])
    return False


def _finite_subfield(K: Field, degree: int) -> Subfield:
    k = finite_extension(GF(K.characteristic()), degree, conway=True)[0]
    inclusion = kind_of(k).embeddings(K)[0] if degree > 1 else K
    return as_subfield(k, Extension(K, inclusion))


def _number_field(K: Field, basis: list[Element]) -> Subfield:
    small, n = [v[0] for v in short_basis(K, [[b] for b in basis])], len(basis)
    # Each proper subfield holds fewer than n of the sums of t^i times the basis.
    sums: Iterator[Element] = (sum(t**i * b for i, b in enumerate(small)) for t in range(n * 2**n))
    x: Element = next(x for group in (small, sums) for x in group if x.minpoly().degree() == n)
    T, old = pari(x.minpoly().change_variable_name("x")).polredbest(1)
    generator = QQ["x"]([QQ(c) for c in old.modreverse().lift().Vecrev()])(x)
    k = NumberField(QQ["x"]([QQ(c) for c in T.Vecrev()]), "b", check=False)
    return as_subfield(k, Extension(K, lambda value: K(k(value).polynomial()(generator))))


def as_subfield(k: Field, extension: Extension) -> Subfield:
    """Return a number field or a finite field as a subfield of an extension."""
    K, inclusion = extension
    if K is k:
        return Subfield(K, K, K)
    if k is QQ:
        return Subfield(QQ, K, kind_of(K).rational)
    if k.characteristic():
        preimage = finite_section(k, K, inclusion)
        return Subfield(k, inclusion, lambda x: preimage(x) if x ** k.order() == x else None)
    images = matrix(QQ, [power.list() for power in inclusion(k.gen()).powers(k.degree())])

    def section(value: Element) -> Element | None:
        try:
            return k(images.solve_left(vector(QQ, value.list())).list())
        except ValueError:
            return None

    return Subfield(k, inclusion, section)


def short_basis(K: Field, vectors: Rows) -> list[list[Element]]:
    """Return a reduced basis of the vectors with integer coordinates in a span over QQ."""
    n = int(K.degree())
    columns = pari(matrix(QQ, [[c for x in v for c in x.list()] for v in vectors])).mattranspose()
    lattice = columns.matimage().matrixqz(-2)
    reduced = sorted(lattice * lattice.qflll(), key=lambda column: column.norml2())
    rows = [[QQ(c) for c in column] for column in reduced]
    return [[K(row[i : i + n]) for i in range(0, len(row), n)] for row in rows]
