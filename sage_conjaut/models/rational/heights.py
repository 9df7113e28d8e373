"""The conjugates of least height under GL2(ZZ), by a search that ends on integer inequalities.

Up to z -> -z and z -> 1/z, a matrix is an edge of the Farey tree. Two forms F and G bound the
height at all edges below one, and the edge with the least bound goes first. A long run of steps z
-> z + 1 is crossed by :mod:`.fans`. Lemma M8 and Theorem M9 of ``doc/algorithms/models.rst`` have
the proofs.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from heapq import heappop, heappush
from itertools import count

from ...core.types import Element
from ...geometry import pgl
from ..integral import Model, Size
from .approach import approached
from .fans import Fan
from .growth import least_value

#: After this many steps z -> z + 1 in a row, their length starts to double.
_STEPS_BEFORE_FANS = 12

#: From this degree on, the bounds of :mod:`.growth` and by two more forms l cost less than the
#: edges that they save.
_GROWTH_DEGREE = 32


def least_model(models: Iterable[Model], best: Model | None = None, proper: bool = False) -> Model:
    """Return the first by :func:`preference` of ``best`` and the conjugates of ``models``.

    The matrices are those of GL2(ZZ), or of SL2(ZZ) if ``proper``.
    """
    for model in map(approached, models):
        search = _Search(model, min(model.size(), (best or model).size()))
        while not search.run():
            search = _Search(search.least_edges()[0], search.size)
        found = [best] if best else []
        for edge in search.least_edges():
            flipped = edge.flipped()
            for other in (edge, edge.scaled(-1), flipped, flipped.scaled(-1)):
                if not proper or pgl.determinant(other.matrix) == pgl.determinant(model.matrix):
                    found.append(other)
        best = min(found, key=preference)
    assert best is not None
    return best


def preference(model: Model) -> tuple[Size, list[int], list[bool]]:
    """Return the key that orders models. Canonical forms and labels depend on it.

    It is the height, the sum of squares, the absolute values from the top of g down to the
    constant term of f, and last their signs: that of the first nonzero one comes before the other.
    """
    listed = [*model.f, *model.g][::-1]
    lead = next(filter(None, listed))
    return model.size(), list(map(abs, listed)), [c * lead < 0 for c in listed]


def _bound_by_a_form(edge: Model, u: int, v: int) -> int:
    """Return that of Lemma M8b, for the linear form l that has these values at the two columns."""
    G = [u * x + v * y for x, y in zip(edge.f, edge.g)]
    if min(G) < 0 < max(G):
        return 0
    total, excess = abs(sum(G)), abs(G[-1]) - abs(G[0])
    return int(min(-(-(total + excess) // (4 * u)), -((excess - total) // (4 * v))))


class _Search:
    """The search of one orbit for the edges of least size, if that is at most ``size``."""

    def __init__(self, model: Model, size: Size) -> None:
        self.size, self.start = size, model.matrix
        self.edges: list[Model] = []
        self._queue: list[tuple[Size, int, Fan | tuple[Model, int]]] = []
        self._ticket = count()
        self._root = root = model._replace(matrix=(1, 0, 0, 1))
        self._visit(root, 0)
        self._enqueue_below(root.scaled(-1), 0)

    def run(self) -> bool:
        """Return True at the end, or False at an edge so small that a new search should start."""
        queue, d = self._queue, self._root.degree
        far = self._root.size()[0] >> d // 4 if d >= _GROWTH_DEGREE else 0
        while queue and queue[0][0] <= self.size:
            if self.size[0] < far and self.edges:  # the bound by growth needs a small root
                return False
            bound, _, task = heappop(queue)
            if isinstance(task, Fan):
                self._open(task, bound)
                continue
            edge, run = task
            if d >= _GROWTH_DEGREE and self._has_outgrown(edge):
                continue
            if run < _STEPS_BEFORE_FANS:
                self._visit(edge.flipped().shifted(1), 1)
                self._visit(edge.shifted(1), run + 1)
            else:
                fan = Fan.below(edge, run)
                self._enqueue(max(bound, (fan.quick_bound(), 0)), fan)
                self._visit(edge.shifted(run), 2 * run)
        return True

    def least_edges(self) -> list[Model]:
        """Return the least that were found, with matrices that start from the given map."""
        return [e._replace(matrix=pgl.product(self.start, e.matrix)) for e in self.edges]

    def _has_outgrown(self, edge: Model) -> bool:
        a, b, c, d = map(abs, edge.matrix)
        length = max(a + b, c + d)
        return length > 1 and self._least_value * length ** (edge.degree - 1) > 2 * self.size[0]

    @cached_property
    def _least_value(self) -> Element:
        return least_value(self._root)

    def _open(self, fan: Fan, bound: Size) -> None:
        if fan.length == 1:
            edge = fan.first_edge()
            self._record(edge)
            self._visit(edge.flipped().shifted(1), 1)
        elif not fan.is_examined and (better := fan.full_bound()) > bound:
            self._enqueue(better, fan._replace(is_examined=True))
        else:
            for half in fan.halves():
                self._enqueue(max(bound, (half.quick_bound(), 0)), half)

    def _visit(self, edge: Model, run: int) -> None:
        self._record(edge)
        self._enqueue_below(edge, run)

    def _record(self, edge: Model) -> None:
        size = edge.size()
        if size < self.size:
            self.size, self.edges = size, [edge]
        elif size == self.size:
            self.edges.append(edge)

    def _enqueue_below(self, edge: Model, run: int) -> None:
        F = edge.fixed_point_form()
        bound = abs(sum(F)) if min(F) >= 0 or max(F) <= 0 else 0
        if bound <= self.size[0]:
            a, b, c, d = map(abs, edge.matrix)
            bound = max(bound, _bound_by_a_form(edge, a + c, b + d))
            if edge.degree >= _GROWTH_DEGREE:  # for a polynomial, l = abs(Y) never has a root
                others = (_bound_by_a_form(edge, u, v) for u, v in ((a, b), (c, d)) if u and v)
                bound = max(bound, max(others, default=0))
            self._enqueue((bound, 0), (edge, run))

    def _enqueue(self, bound: Size, task: Fan | tuple[Model, int]) -> None:
        if bound <= self.size:
            heappush(self._queue, (bound, next(self._ticket), task))
