"""A map of degree above 2 with a given moduli point, over some finite extension.

The record describes the algebra A that the invariants generate, one generator at a time. A
homomorphism from A to a field gives their values along one axis, and so a map: that with Lam = 1,
in the terms of :mod:`..invariants`.

Let the earlier generators give the subalgebra B, with a homomorphism to a field E. The next one, v,
adds basis elements v^i b for b in B. So each relation in its part of the record is a polynomial in
v over B. They give v times each basis element, so they generate all relations of v over B. The
homomorphism therefore extends by just the common roots of their images over E. There is one, as
B[v] is finite over B and contains it.

That finds a map whenever the point has one. Other input may give a map too, so its point is
computed and compared.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from operator import mul

from ...arithmetic import (
    Extension,
    adjoin_root,
    is_number_field,
    polynomial_ring,
    polynomials,
    trivial_extension,
)
from ...arithmetic.fields.squares import square_scale
from ...core.types import Element, Field, Polynomial
from ...geometry.rational_map import RationalMap
from ..coefficients import from_coefficients
from ..point import moduli_point


def checked_map(K: Field, point: list[Element]) -> tuple[Extension, RationalMap]:
    """Return an extension of a number field or a finite field, and a map over it with the point."""
    if point[:3] != [1, 1, 1]:
        raise _refusal(
            "it is no pair (sigma_1, sigma_2), and does not begin with d ones for a degree d above "
            "2, in which the multipliers do not determine a map"
        )
    degree = _count_ones(entries := iter(point))
    twist = _count_ones(entries)
    support = [i for i in range(2 * degree + 2) if _digit(entries)]
    record = list(entries)
    extension, phi = map_from_record(_first_field(K, record), degree, support, rest := iter(record))
    E, p = extension.field, K.characteristic()
    if p and twist:
        phi = phi.frobenius_image(p ** (-twist % E.degree()))
    if RationalMap.in_lowest_terms(E, phi.f, phi.g).degree < degree:
        raise _refusal(f"it describes a map of degree below {degree}")
    if next(rest, None) is not None:
        raise _refusal("it has too many entries")
    if moduli_point(phi) != list(map(extension.embedding, point)):
        raise _refusal("the map that it describes has another point")
    return extension, phi


def _first_field(K: Field, record: list[Element]) -> Extension:
    """Return ``K``, or the quadratic field of the anchor of a general map, by a short polynomial.

    Such a record has pairs 0, x, then 1, 0, c, b for v^2 = c + b v, then triples 0, x, y for
    x + y v. The discriminants of these numbers are that of the anchor times long squares.
    """
    start = next((i for i in range(0, len(record), 2) if record[i]), len(record))
    rest = record[start:]
    is_general = is_number_field(K) and len(rest) > 4 and not any(rest[1::3])
    if not (is_general and (square := rest[3] ** 2 + 4 * rest[2])):
        return trivial_extension(K)
    multiples = [square * y**2 for y in [1, *rest[6:16:3]] if y]
    square *= square_scale(K, square, multiples) ** 2
    factors = polynomials.factorization(polynomial_ring(K)([-square, 0, 1]))
    return adjoin_root(factors[0][0], reduced=False)[0]


def map_from_record(
    extension: Extension, degree: int, support: list[int], record: Iterator[Element]
) -> tuple[Extension, RationalMap]:
    """Return the map with Lam = 1 along one axis, over ``extension`` or a field above it."""
    if len(support) < 2:
        raise _refusal("it keeps fewer than two coefficients")
    basis = [extension.field.one()]
    values: list[Element] = []
    for _ in support[1:]:
        # No anchor has more points than there are preimages of fixed points.
        monomials, relation = _relations(extension, basis, record, degree * (degree + 1))
        if relation.degree() < 1:
            raise _refusal("its relations contradict each other")
        above, root = adjoin_root(polynomials.factorization(relation)[0][0], reduced=False)
        if above.field is not extension.field:
            extension, values = extension.then(above), list(map(above.embedding, values))
            monomials = list(map(above.lift, monomials))
        basis = [x(root) for x in monomials]
        values.append(root)
    E = extension.field
    listed, c = [E.zero()] * (2 * degree + 2), E.one()
    for position, value in zip(support, [c, *values]):
        listed[position] = c = c * value
    return extension, from_coefficients(E, listed)


def _relations(
    extension: Extension, older: list[Element], record: Iterator[Element], largest: int
) -> tuple[list[Polynomial], Polynomial]:
    """Read the part of one generator v. Return the basis, and the gcd of the relations, in v."""
    R = polynomial_ring(extension.field)
    v, basis, common = R.gen(), [R([b]) for b in older], R.zero()
    queue = [v]
    for x in queue:
        if not _digit(record):
            coordinates = map(extension.embedding, _take(record, len(basis)))
            common = polynomials.gcd(common, x - sum(map(mul, basis, coordinates)))
            continue
        if len(basis) == largest:
            raise _refusal("it describes too many axes")
        if len(basis) == len(older):
            queue += [v * b for b in basis[1:]]
        basis.append(x)
        queue.append(v * x)
    return basis, common


def _take(entries: Iterator[Element], number: int) -> list[Element]:
    if len(taken := list(islice(entries, number))) < number:
        raise _refusal("it ends too soon")
    return taken


def _digit(entries: Iterator[Element]) -> bool:
    [x] = _take(entries, 1)
    if x and x != 1:
        raise _refusal(f"it has {x!s:.60} where the digit 0 or 1 belongs")
    return bool(x)


def _count_ones(entries: Iterator[Element]) -> int:
    return sum(iter(lambda: _digit(entries), False))


def _refusal(reason: str) -> ValueError:
    return ValueError(
        f"no map has this moduli point: {reason}; pass all of f.moduli_point(), with its entries "
        "in their own field"
    )
