"""Whether a map has good reduction at a prime over some extension, decided over the base field.

At most one disc has a model with good reduction [Rum2015]_. In a coordinate that a minimal model
gives, its centre is 0, or each root of a polynomial H is one. Lemma M10 to Theorem M13 of
``doc/algorithms/models.rst`` have the proofs, and the notation: R is the valuation of the
resultant, t the radius, and c the valuation of the content of the disc's model.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, islice
from typing import NamedTuple

from ...arithmetic.dedekind import Modulus
from ...core.types import Element
from ...geometry.taylor import hasse_coefficients, taylor_values
from ..integral import Model
from . import minimal
from .directions import directions, is_good


class Disc(NamedTuple):
    """The good disc of a ``model``. Each root of the monic polynomial ``centre`` lies in it.

    The two numbers are t and c.
    """

    model: Model
    centre: list[Element]
    radius: Fraction
    content: Fraction


def good_disc(model: Model, p: Modulus) -> Disc | None:
    """Return the disc in which the map has good reduction at a prime, or None."""
    for _ in minimal.improvements(local := {p: model}):
        pass
    model, d = local[p], model.degree
    if not (found := directions(model, minimal.descending_depth(model), p)):
        return Disc(model, [0, 1], Fraction(0), Fraction(0)) if is_good(model, p) else None
    # Infinity stays where it is, so that a polynomial stays one.
    model = model.neighbour(p, None)[0] if found[0] is None else model.facing(p, found[0])
    if (disc := _tame_disc(model, p)) or not p.characteristic or d % p.characteristic > 1:
        return disc
    form = p.primitive(model.g if d % p.characteristic else model.fixed_point_form())[0]
    if any(p.reduced(form[:-2])):  # two roots have no positive valuation
        return None
    R = p.valuation(p.domain.resultant_of_forms(model.f, model.g))
    n = p.power(precision := R // (d - 1) + 1)
    if centre := _wild_centre(form, p, n):
        disc = _disc_at(model.with_entries(n.reduced(model.entries())), centre, R, p)
    return disc._replace(model=model) if disc and disc.content < precision else None


def _tame_disc(model: Model, p: Modulus) -> Disc | None:
    """Return the good disc if it is about 0, with a positive radius. This needs no resultant."""
    d, terms = model.degree, []
    for k, (j, c) in enumerate([*enumerate(model.f), *enumerate(model.g, 1)]):
        if c:
            [unit], u = p.divided([c])
            terms.append((k, j, u, unit))
    low, high = ([(j, u) for _, j, u, _ in terms if j in ends] for ends in ((0, 1), (d, d + 1)))
    t = max(min(Fraction(u - v, j - i) for i, u in low) for j, v in high)
    content = min(u + j * t for _, j, u, _ in terms)
    units = {k: unit for k, j, u, unit in terms if u + j * t == content}
    reduction = model.with_entries([units.get(k, 0) for k in range(2 * d + 2)])
    return Disc(model, [0, 1], t, content) if t > 0 and is_good(reduction, p) else None


def _disc_at(model: Model, centre: list[Element], R: int, p: Modulus) -> Disc | None:
    d, least = model.degree, []
    for form, start in ((model.fixed_point_form(), 0), (model.g, 1)):
        for j in range(len(form)):
            if (u := _least_valuation(hasse_coefficients(form, j), centre, p)) is not None:
                least.append((start + j, u))
    middle, level = Fraction(d + 1, 2), Fraction(R, 2 * d)
    bounds = [(level - u) / (j - middle) for j, u in least if j > middle]
    if not bounds or (t := max(bounds)) <= 0:
        return None
    content = level + middle * t
    is_disc_good = all(u + j * t >= content for j, u in least)
    return Disc(model, centre, t, content) if is_disc_good else None


def _least_valuation(poly: list[Element], monic: list[Element], p: Modulus) -> Fraction | None:
    """Return the least valuation of a polynomial at the roots of another, or None for infinity."""
    if len(poly) == 1:
        return Fraction(p.valuation(poly[0])) if poly[0] else None
    q, rows = len(monic) - 1, [[0] * (len(monic) - 1)]
    for c in [*reversed(poly), *[0] * (q - 1)]:  # Horner's rule, and then the multiples by y
        *lower, top = rows[-1]
        rows.append([x - top * y for x, y in zip([c, *lower], monic)])
    found = p.domain.characteristic_polynomial(rows[-q:])
    slopes = (Fraction(p.valuation(c), q - i) for i, c in enumerate(found[:q]) if c)
    return min(slopes, default=None)


def _wild_centre(form: Sequence[Element], p: Modulus, n: Modulus) -> list[Element] | None:
    """Return the polynomial H modulo ``n``, or None if there can be no good disc of that kind."""
    ell = p.characteristic
    if (rest := _without_rational_root(form, p, n)) is None:
        return None
    m, q = len(rest) - 1, ell
    while m % (q * ell) == 0:
        q *= ell
    *lower, lead = n.reduced(hasse_coefficients(rest, m - q))
    inverse = n.inverse(lead)
    return [*map(n.centred, n.reduced([c * inverse for c in lower])), 1]


def _without_rational_root(form: Sequence[Element], p: Modulus, n: Modulus) -> list[Element] | None:
    """Return the factor modulo ``n`` of all roots but one, if just these have valuations between 0
    and 1. The form is primitive, and all its roots but one have positive valuations."""
    [inner] = p.reduced([form[-2]])
    # The other root, inverted if large and else divided by the prime, is the only integer one.
    scale = 1 if inner else p.generator
    form = form[::-1] if inner else form
    poly = p.primitive([c * scale**i for i, c in enumerate(form)])[0]
    _, slope, *higher = p.reduced(poly)
    if not slope or any(higher):
        return None
    root: Element = 0
    while (values := n.reduced(list(islice(taylor_values(poly, root), 2))))[0]:
        [root] = n.reduced([root - values[0] * n.inverse(values[1])])
    quotient = list(accumulate(form[:0:-1], lambda a, b: n.reduced([a * root * scale + b])[0]))
    return quotient if inner else quotient[::-1]
