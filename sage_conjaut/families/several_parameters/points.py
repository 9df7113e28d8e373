"""The points of an irreducible variety of parameters, with their residue fields."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import cycle, islice

from sage.all import PolynomialRing

from ...arithmetic import Extension, Place, adjoin_root, fresh_name
from ...arithmetic.ideals import Ideal, ring_of_unknowns
from ...arithmetic.ideals.fibres import closed_point, hypersurface, projections
from ...arithmetic.ideals.homogenised import HomogenisedIdeal
from ...arithmetic.ideals.zeros import Points, all_zeros
from ...arithmetic.polynomials.flat_polynomials import unflatten
from ...arithmetic.polynomials.multivariate import evaluate, renumbered
from ...arithmetic.polynomials.reduced_fractions import fraction_field
from ...core.types import Element, FieldMap, Multivariate
from ...geometry.rational_map import RationalMap
from ..family import Family, root_field


def samples(
    prime: HomogenisedIdeal, families: list[Family], walls: Sequence[list[Multivariate]] = ()
) -> Iterator[tuple[Place, list[RationalMap]]]:
    """Yield good points of a variety that have finite residue fields, and the members there.

    Over a number field they lie on its reductions at large primes. At each, every wall has a
    nonzero equation.
    """
    avoided = [*([family.resultant] for family in families), *walls]
    for attempt, (place, below) in enumerate(prime.reductions()):
        _, equations = closed_point(below, below.independent_variables(), attempt)
        if (fibre := below.plus(equations)).is_finite():
            with suppress(ZeroDivisionError):
                points = (_of_orbit(orbit, place.residue) for orbit in _orbits(fibre))
                good = (x for x in points if all(any(map(x.residue, wall)) for wall in avoided))
                for point in islice(good, 1):
                    yield point, [family.member(point) for family in families]


def _orbits(ideal: Ideal) -> list[Points]:
    orbits = [orbit for points in all_zeros(ideal, ideal.ring.gens()) for orbit in points.orbits()]
    return sorted(orbits, key=lambda orbit: orbit.modulus.degree())


def _of_orbit(orbit: Points, constant: FieldMap) -> Place:
    extension, root = root_field(orbit.modulus)
    values = [extension.lift(x)(root) for x in orbit.coordinates]
    return _place(extension, values, lambda c: extension.embedding(constant(c)))


def _place(extension: Extension, values: list[Element], constant: FieldMap) -> Place:
    return Place(L := extension.field, lambda poly: L(evaluate(poly, values, constant)))


def generic_point(prime: Ideal) -> Place:
    """Return the field of fractions of the quotient, as a simple extension of k(u) of low degree.

    If the projection to a hypersurface is birational, each other variable leads an element of its
    basis. That gives it in terms of the lower ones, with a denominator outside the prime.
    """
    k, n = prime.field, prime.ring.ngens()
    if prime.is_finite():
        return _of_orbit(_orbits(prime)[0], k)
    if not prime.generators():
        return Place(K := prime.ring.fraction_field(), K)
    ranked = sorted(projections(prime), key=lambda pair: pair[1].degree())
    for attempt, (free, projection) in enumerate(cycle(ranked)):
        _, onto = hypersurface(prime, free, attempt)
        (minimal,) = onto.image
        if minimal.degrees()[0] == projection.degree():
            break
    K = fraction_field(PolynomialRing(k, [fresh_name(k, f"free{i}_") for i in free]))
    flat = renumbered(minimal, minimal.parent(), [*range(1, len(free) + 1), 0])
    extension, root = adjoin_root(unflatten(K, flat), reduced=False)
    into = extension.embedding

    def constant(c: Element) -> Element:
        return into(K(c))

    known = [root, *map(into, K.gens())]
    others = [0 * root] * (n - len(free))
    for i in reversed(range(len(others))):
        top = tuple(int(i == j) for j in range(len(others)))
        rest = evaluate(ring_of_unknowns(k, n + 1)(onto.led_by[top]), [*others, *known], constant)
        others[i] = -rest / evaluate(onto.leading[top][0], known, constant)
    values = [known[1 + free.index(i)] if i in free else others.pop(0) for i in range(n)]
    return _place(extension, values, constant)


def rank(prime: HomogenisedIdeal) -> tuple[int, list[tuple[int, str]]]:
    """Return the key that orders varieties, by falling dimension first."""
    return -prime.dimension(), [(poly.degree(), str(poly)) for poly in prime.reduced_basis]
