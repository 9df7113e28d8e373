"""Minimal and small models over a number field.

A first round factors nothing hard and needs no class group. It takes a short basis of a sublattice
of small index in the minimal lattice. The numbers are then small, and a second round finds the
minimal lattices again, and a basis of a free one.

That needs generators of two ideals: of the determinant, and of the coefficients. Where the units
are long, most principal ideals have no short one. But a lattice counts only up to an ideal, and so
its multiples are searched for one that has both. For a large discriminant that is first tried
without the class group, as LLL finds a generator whose sizes are known.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce
from itertools import product

from sage.all import pari

from ...arithmetic.dedekind import Order
from ...arithmetic.dedekind.class_groups import ClassGroup, class_group
from ...arithmetic.dedekind.domain import Ideal
from ...arithmetic.dedekind.infinite_places import bits, infinite_places, logs
from ...core import limits
from ...core.types import Element, Moebius
from ...geometry import pgl
from ...geometry.taylor import substituted
from ..integral import Model
from ..local import minimal
from .bases import multiples, short_basis
from .covariant import SAMPLED_DEGREE, frames
from .lattices import Lattice, free_lattices, minimal_lattices
from .units import Units

#: A generator that is off by fewer digits is taken without a look at the others.
_EXCESS_DIGITS = 30


def shortened_model(order: Order, model: Model, search: bool = True) -> Model:
    """Return a conjugate of small height, without a class group or a hard factorization."""
    units, M = Units(order), Lattice.joining(order, local_minima(order, model, proof=False)[0])
    if not search:
        return _in_a_short_basis(M, model)
    found = _ranked(model, [_with_short_determinant(M)], units, [model])[0]
    return _finished(found, units, found is not model)


def _first_round(order: Order, model: Model) -> Model:
    """Return a small model, or this one if that is minimal for all that is easily found."""
    local, is_moved = local_minima(order, model, proof=False)
    return _in_a_short_basis(Lattice.joining(order, local), model) if is_moved else model


def _in_a_short_basis(M: Lattice, model: Model) -> Model:
    units = Units(M.order)
    m = short_basis(*_with_short_determinant(M), frames(units.places, model), units)
    return _scaled(M.order, _conjugate(M.order, model, m))


def _with_short_determinant(M: Lattice) -> tuple[Lattice, Element]:
    return M, next(M.order.short_elements(M.determinant()))


def least_resultant(order: Order, model: Model) -> Ideal:
    """Return the ideal that has the least valuation of the resultant at each prime."""
    if (small := _first_round(order, model)) is model and model.degree >= SAMPLED_DEGREE:
        # A far coordinate makes the resultant no larger, but its cost.
        small = _in_a_short_basis(Lattice.joining(order, {}), model)
    model = min(model, small, key=lambda m: pari(m.entries()).sizebyte())
    return Lattice.joining(order, local_minima(order, model)[0]).resultant(model)


def primitive(order: Order, model: Model, proof: bool = True) -> Model | None:
    """Return a multiple with coprime integer coefficients, or None, which ``proof`` makes sure."""
    if (content := _content(order, model)) == order.one:
        return model
    if _is_large(order) and ((found := _coprime(order, None, [model])) or not proof):
        return found and _finished(found, Units(order), False)
    if found := _coprime(order, group := class_group(order), [model]):
        return _finished(found, Units(order, group.units), False)
    if proof:
        if not any(group.log(content)):
            raise limits.long_generator()
        group.certify()
    return None


def _is_large(order: Order) -> bool:
    """Return whether the class group is worth avoiding."""
    return bits(order.nf[2]) > 80 + 8 * order.degree


def minimal_model(order: Order, model: Model, primes: minimal.Primes = None) -> Model:
    """Return a model with coprime coefficients that is minimal at all primes, or at the given ones.

    It is the map itself if that serves. Other primes change only if the class group forces it.
    """
    if minimal.is_minimal(order, model, primes) and (found := primitive(order, model, False)):
        return found
    return reduced_model(order, model, primes, must_be_minimal=primes is None)


def reduced_model(
    order: Order, model: Model, primes: minimal.Primes = None, must_be_minimal: bool = False
) -> Model:
    """Return a conjugate of small height, which is as minimal as the class group allows."""
    if primes is None:
        model = _first_round(order, model)
    local, is_moved = local_minima(order, model, primes, ties=model.degree % 2 == 1)
    if _is_large(order):
        units = Units(order)
        starts = _short_starts(None, minimal_lattices(order, local), model, units)
        rivals = _ranked(model, starts, units, [] if is_moved else [model])
        if found := _coprime(order, None, rivals):
            return _finished(found, units, True)
    group = class_group(order)
    lattices, is_principal = free_lattices(order, group, model, local)
    if not is_principal:
        group.certify()
        if must_be_minimal:
            raise ValueError(
                "the class group forbids a model that is minimal at all primes: "
                + (_NO_CONTENT if lattices else _NO_BASIS)
                + "; reduced_form() gives a small model, minimal_resultant() the ideal, and "
                "prime_list a model that is minimal at chosen primes"
            )
    where = reduce(order.nf.idealmul, (p.ideal for p in primes or ()), order.one)
    units = Units(order, group.units)
    if not lattices:
        M = Lattice.joining(order, local)
        starts = [(M, order.generator_at(M.determinant(), where))]
    elif group.has_units:
        starts = [(M, group.generator(M.determinant())) for M in lattices]
    else:
        starts = _short_starts(group, lattices, model, units)
    is_rival = not is_moved and (not is_principal or not any(group.log(_content(order, model))))
    rivals = _ranked(model, starts, units, [model] if is_rival else [])
    found = _coprime(order, group, rivals) if is_principal else _scaled(order, rivals[0], where)
    if found is None:
        raise limits.long_generator()
    return _finished(found, units, True)


def _short_starts(
    group: ClassGroup | None, lattices: list[Lattice], model: Model, units: Units
) -> list[tuple[Lattice, Element]]:
    """Return free multiples of some lattices, each with a short determinant.

    With a class group the lattices are free, and each gives one for each class of determinants
    modulo squares. Up to a short factor, the ideal of the coefficients depends on that class alone.
    The smallest models are in the further multiples in which a short vector is primitive.
    """
    found: dict[Lattice, Element | None] = {}
    for M in lattices:
        for ideal, determinant in group.square_multiples(M.determinant()) if group else ():
            found[M.times(ideal)] = determinant
    at = frames(units.places, model)
    for M, determinant in list(found.items() or map(_with_short_determinant, lattices)):
        for N, near in multiples(M, determinant, at, units):
            if N not in found:
                found[N] = _generator(M.order, group, N.determinant(), near, _EXCESS_DIGITS)
    return [(M, determinant) for M, determinant in found.items() if determinant]


def _generator(
    order: Order, group: ClassGroup | None, ideal: Ideal, near: list[float], digits: int
) -> Element | None:
    """Return a generator of about these logarithms, or None if none is found."""
    if group is None:
        return infinite_places(order).generator_near(ideal, near)
    return None if any(group.log(ideal)) else group.generator(ideal, near, digits)


_NO_BASIS = "no conjugate over this field has the least resultant at each of them"
_NO_CONTENT = "those conjugates that are have no multiple with coprime integer coefficients"


def unimodular_model(order: Order, model: Model) -> Model:
    """Return a conjugate of small height by an integer matrix of determinant 1."""
    start = Lattice.joining(order, {}), order.element(1)
    return _scaled(order, _ranked(model, [start], Units(order), [model])[0])


def _content(order: Order, model: Model) -> Ideal:
    return order.content(model.entries())


def local_minima(
    order: Order,
    model: Model,
    primes: minimal.Primes = None,
    proof: bool = True,
    ties: bool = False,
) -> tuple[minimal.Local, bool]:
    """Return minimal models with matrices that start from ``model``, and whether any has moved."""
    local = minimal.starts(order, model._replace(matrix=(1, 0, 0, 1)), primes, ties, proof)
    return local, sum(1 for _ in minimal.improvements(local, proof, ties)) > 0


def _conjugate(order: Order, model: Model, m: Moebius) -> Model:
    """Return a conjugate. A long common factor, whose ideal is slow to find, is divided away."""
    (a, b, c, d), f, g = m, substituted(model.f, m), substituted(model.g, m)
    entries = [u * x + v * y for u, v in ((d, -b), (-c, a)) for x, y in zip(f, g)]
    scale = 1 / next(filter(None, entries))
    ratios = [x * scale for x in entries]
    moved = model.with_entries(min(entries, ratios, key=lambda x: pari(x).sizebyte()))
    return moved._replace(matrix=pgl.product(model.matrix, m))


def _ranked(
    model: Model, starts: Iterable[tuple[Lattice, Element]], units: Units, rivals: list[Model]
) -> list[Model]:
    """Return what is found from some models, and in some lattices with a determinant, by height."""
    from .heights import Heights  # NumPy is slow to import

    heights, found = Heights(units), frames(units.places, model)
    for M, determinant in starts:
        m = short_basis(M, determinant, found, units)
        rivals.append(_scaled(units.order, _conjugate(units.order, model, m)))
    return sorted(map(heights.descended, rivals), key=lambda m: round(heights.height(m), 9))


def _scaled(order: Order, model: Model, where: Ideal = None) -> Model:
    """Return an integral multiple whose content is small, and prime to ``where``."""
    scale = order.generator_at(order.nf.idealinv(_content(order, model)), where or order.one)
    return model.with_entries([c * scale for c in model.entries()])


def _coprime(order: Order, group: ClassGroup | None, models: list[Model]) -> Model | None:
    """Return a multiple with short and coprime integer coefficients, of the first that has one."""
    allowances = (_EXCESS_DIGITS, 10 * _EXCESS_DIGITS, limits.UNIT_DIGITS) if group else (0,)
    for digits, model in product(allowances, models):
        if scale := _coprime_scale(order, group, model, digits):
            return model.with_entries([c * scale for c in model.entries()])
    return None


def _coprime_scale(
    order: Order, group: ClassGroup | None, model: Model, digits: int
) -> Element | None:
    """Return a generator of the inverse of the content, or None if no short one is found.

    The best one makes the coefficients as large at each place. Where the units are long there may
    be none such, and then it is the inverse of a coefficient, or one that is short itself.
    """
    inverse = order.nf.idealinv(_content(order, model))
    near = [-max(logs(column)) for column in infinite_places(order).values(model.entries())]
    if found := _generator(order, group, inverse, near, digits):
        return found
    for c in filter(None, model.entries()):
        if abs(order.nf.nfeltnorm(c)) * order.nf.idealnorm(inverse) == 1:  # as c is in the content
            return 1 / c
    return _generator(order, group, inverse, [0.0] * len(near), digits)


def _finished(model: Model, units: Units, turns: bool) -> Model:
    from .heights import Heights, readable

    count, root = units.order.nf.nfrootsof1()
    roots = [units.order.nf.nfbasistoalg(root) ** i for i in range(count)]
    return readable(Heights(units).balanced(model), roots, turns)
