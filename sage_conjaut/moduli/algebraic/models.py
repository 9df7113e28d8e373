"""Minimal and small models over a number field.

A first round factors nothing hard and needs no class group. It takes a short basis of a sublattice
of small index in the minimal lattice. The numbers are then small, and a second round finds the
minimal lattices again, and a basis of a free one.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce
from itertools import islice

from sage.all import pari

from ...core.types import Element, Moebius
from ...fields.dedekind import Order
from ...fields.dedekind.class_groups import ClassGroup, class_group
from ...fields.dedekind.domain import Ideal
from ...geometry import pgl
from ..integral import minimal
from ..integral.models import Model
from .bases import short_bases
from .covariant import frames, substituted
from .lattices import Lattice, free_lattices
from .units import Units

#: The descent on the height starts from this many bases of each lattice.
_BASES = 4


def small_model(order: Order, model: Model, search: bool = True) -> Model:
    """Return a conjugate of small height, without a class group or a hard factorization."""
    units, M = Units(order), Lattice.joining(order, _local_minima(order, model, proof=False)[0])
    if not search:
        return _in_a_short_basis(M, model)
    found = _least(model, [_with_short_determinant(M)], units, [model])
    return _finished(found, units, found is not model)


def _first_round(order: Order, model: Model) -> Model:
    """Return a small model, or this one if that is minimal for all that is easily found."""
    local, is_moved = _local_minima(order, model, proof=False)
    return _in_a_short_basis(Lattice.joining(order, local), model) if is_moved else model


def _in_a_short_basis(M: Lattice, model: Model) -> Model:
    units = Units(M.order)
    m = next(short_bases(*_with_short_determinant(M), frames(units.places, model), units))
    return _scaled(M.order, _conjugate(M.order, model, m))


def _with_short_determinant(M: Lattice) -> tuple[Lattice, Element]:
    return M, next(M.order.short_elements(M.determinant()))


def least_resultant(order: Order, model: Model) -> Ideal:
    """Return the ideal that has the least valuation of the resultant at each prime."""
    model = _first_round(order, model)
    return Lattice.joining(order, _local_minima(order, model)[0]).resultant(model)


def primitive(order: Order, model: Model, proof: bool = True) -> Model | None:
    """Return a multiple with coprime integer coefficients, or None, which ``proof`` makes sure."""
    if (content := _content(order, model)) == order.one:
        return model
    if any((group := class_group(order)).log(content)):
        if proof:
            group.certify()
        return None
    return _finished(_scaled(order, model, group), Units(order, group.units), False)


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
    local, is_moved = _local_minima(order, model, primes, ties=model.degree % 2 == 1)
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
    starts = [(M, group.generator(M.determinant())) for M in lattices]
    if not starts:
        M = Lattice.joining(order, local)
        starts = [(M, order.generator_at(M.determinant(), where))]
    is_rival = not is_moved and (not is_principal or not any(group.log(_content(order, model))))
    units = Units(order, group.units)
    found = _least(model, starts, units, [model] if is_rival else [])
    found = _scaled(order, found, group if is_principal else None, where)
    return _finished(found, units, True)


_NO_BASIS = "no conjugate over this field has the least resultant at each of them"
_NO_CONTENT = "those conjugates that are have no multiple with coprime integer coefficients"


def unimodular_model(order: Order, model: Model) -> Model:
    """Return a conjugate of small height by an integer matrix of determinant 1."""
    start = Lattice.joining(order, {}), order.element(1)
    return _scaled(order, _least(model, [start], Units(order), [model]))


def _content(order: Order, model: Model) -> Ideal:
    return order.content(model.entries())


def _local_minima(
    order: Order,
    model: Model,
    primes: minimal.Primes = None,
    proof: bool = True,
    ties: bool = False,
) -> tuple[minimal.Local, bool]:
    """Return minimal models with matrices that start from ``model``, and whether any has moved."""
    local = minimal.starts(order, model._replace(matrix=(1, 0, 0, 1)), primes, ties)
    is_moved = bool(sum(1 for _ in minimal.improvements(local, proof)))
    if ties:
        minimal.isolate_ties(local)
    return local, is_moved


def _conjugate(order: Order, model: Model, m: Moebius) -> Model:
    """Return a conjugate. A long common factor, whose ideal is slow to find, is divided away."""
    (a, b, c, d), f, g = m, substituted(model.f, m), substituted(model.g, m)
    entries = [u * x + v * y for u, v in ((d, -b), (-c, a)) for x, y in zip(f, g)]
    scale = 1 / next(filter(None, entries))
    ratios = [x * scale for x in entries]
    moved = model.with_entries(min(entries, ratios, key=lambda x: pari(x).sizebyte()))
    return moved._replace(matrix=pgl.product(model.matrix, m))


def _least(
    model: Model, starts: Iterable[tuple[Lattice, Element]], units: Units, rivals: list[Model]
) -> Model:
    """Return the least that is found from some models, and in some lattices with a determinant."""
    from .heights import Heights  # NumPy is slow to import

    heights, found = Heights(units), frames(units.places, model)
    for M, determinant in starts:
        bases = islice(short_bases(M, determinant, found, units), _BASES)
        rivals += [_scaled(units.order, _conjugate(units.order, model, m)) for m in bases]
    return min(map(heights.descended, rivals), key=lambda m: round(heights.height(m), 9))


def _scaled(
    order: Order, model: Model, group: ClassGroup | None = None, where: Ideal = None
) -> Model:
    """Return the multiple with coprime integer coefficients, if a class group is given.

    Else its content is small, and prime to ``where``.
    """
    inverse = order.nf.idealinv(_content(order, model))
    scale = group.generator(inverse) if group else order.generator_at(inverse, where or order.one)
    return model.with_entries([c * scale for c in model.entries()])


def _finished(model: Model, units: Units, turns: bool) -> Model:
    from .heights import Heights, readable

    count, root = units.order.nf.nfrootsof1()
    roots = [units.order.nf.nfbasistoalg(root) ** i for i in range(count)]
    return readable(Heights(units).balanced(model), roots, turns)
