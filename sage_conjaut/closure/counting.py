"""Orders and verdicts over the infinite algebraic fields, with no field of definition built."""

from __future__ import annotations

from sage.all import AA

from ..algorithms import frames, low_degree
from ..algorithms.frames import quotient
from ..algorithms.frames.locus import Locus
from ..core.limits import TooLargeError
from ..core.types import Field, FieldMap
from ..fields import adjoin_root, algebraic_kind, is_algebraically_closed, polynomials
from ..geometry.forms import Form
from ..geometry.rational_map import RationalMap

#: Up to this many roots are counted as they stand.
_FEW = 12


def count_over(field: Field, embedding: FieldMap, phi: RationalMap, psi: RationalMap) -> int:
    """Return the size of Conj over ``field``, in degree at least 2. No extension is built.

    A conjugation is defined over ``field`` exactly if its root of the exact locus lies there.
    """
    if is_algebraically_closed(field):
        return frames.absolute_count(phi, psi)
    settled = frames.settle(phi, psi)
    if settled is not None:
        return len(settled)
    locus = frames.exact_locus(phi, psi)
    roots = locus.form().radical()
    if field is not AA and roots.degree > _FEW:
        symmetries = locus if psi is phi else frames.exact_locus(phi, phi)
        roots, embedding = _about_the_axis(field, embedding, symmetries, roots)
    return algebraic_kind(field).count_roots(roots.poly, embedding) + roots.order_at_infinity()


def _about_the_axis(
    field: Field, embedding: FieldMap, symmetries: Locus, roots: Form
) -> tuple[Form, FieldMap]:
    """If the rotations among ``symmetries`` fix two points over ``field``, move those to 0
    and infinity.

    That keeps the number of ``roots`` in the field. As the rotations permute them, their form
    becomes one in y^n, which is far quicker to count over a field with all roots of unity.
    """
    kind, found = algebraic_kind(field), quotient.principal_axis(symmetries)
    if found is None or kind.count_roots(found[0].poly, embedding) < found[0].poly.degree():
        return roots, embedding
    try:
        step, _ = adjoin_root(polynomials.factorization(found[0].poly)[0][0], reduced=False)
    except TooLargeError:  # a count has no limit, and only its speed depends on this field
        return roots, embedding
    (a, c), (b, d) = Form(step.lift(found[0].poly), 2).rational_points()
    moved = Form(step.lift(roots.poly), roots.degree).transform((a, b, c, d))
    K = symmetries.phi.field
    return Form(moved, roots.degree), lambda x: next(kind.extend(K, embedding, step))(x)


def exists_over(field: Field, embedding: FieldMap, phi: RationalMap, psi: RationalMap) -> bool:
    """Return whether two maps of one degree are conjugate over ``field``. No extension is built."""
    if (low_degree if phi.degree < 2 else frames).witness(phi, psi):
        return True
    if phi.degree > 1:
        return count_over(field, embedding, phi, psi) > 0
    scales = polynomials.radical(low_degree.scale_equation(phi, psi))
    return algebraic_kind(field).count_roots(scales, embedding) > 0
