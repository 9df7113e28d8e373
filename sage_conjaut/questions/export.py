"""From answers over the working field to answers over the user's."""

from __future__ import annotations

from sage.all import AA, QQ, QQbar
from sage.structure.element import parent

from ..closure.presentation import Presentation
from ..conversion.problem import Problem
from ..core.types import Field, FieldMap, Projectivity
from ..geometry import pgl


def export(field: Field, outward: FieldMap, found: list[Projectivity]) -> list[Projectivity]:
    """Move normalised matrices to the user's field, and put them in order."""
    if field is not QQ and found and parent(found[0][0]) is not field:
        found = [pgl.base_change(m, field, outward) for m in found]
    return found if len(found) < 2 else pgl.in_order(field, found)


def unchanged(field: Field) -> Presentation:
    """Return ``field`` as an extension of itself."""
    return Presentation(field, field.Hom(field).identity(), field)


def over_qqbar(problem: Problem) -> tuple[Presentation, Problem]:
    """Return QQbar as the extension of a subfield such as AA, and the problem over it."""
    moved = problem._replace(field=QQbar, outward=lambda x: QQbar(problem.outward(x)))
    embedding = AA.hom(QQbar) if problem.field is AA else QQbar.coerce_map_from(problem.field)
    return Presentation(QQbar, embedding, QQbar), moved
