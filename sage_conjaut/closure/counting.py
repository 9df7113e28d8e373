"""Orders and verdicts over the infinite algebraic fields, with no field of definition built."""

from __future__ import annotations

from contextlib import suppress

from sage.all import AA, Infinity

from ..algorithms import choice, line
from ..algorithms.line.frames import quotient
from ..algorithms.line.frames.locus import Locus
from ..core.limits import TooLargeError, Undecided
from ..core.types import Element, Field, FieldMap
from ..fields import adjoin_root, algebraic_kind, is_algebraically_closed, polynomials
from ..geometry.forms import Form
from ..geometry.pairs import Map

#: Up to this many roots are counted as they stand.
_FEW = 12


def count_over(field: Field, embedding: FieldMap, phi: Map, psi: Map) -> Element:
    """Return the size of Conj over ``field``, in degree at least 2. No extension is built.

    A conjugation is defined over ``field`` exactly if the root that stands for it lies there.
    """
    method = choice.method(phi)
    if is_algebraically_closed(field):
        return method.absolute_count(phi, psi)
    if method is line:
        return _count_on_locus(field, embedding, phi, psi)
    if not method.is_finite(phi, psi):
        return Infinity if psi is phi or exists_over(field, embedding, phi, psi) else 0
    return method.count(phi, psi) + _count_on_orbits(field, embedding, phi, psi)


def _count_on_orbits(field: Field, embedding: FieldMap, phi: Map, psi: Map) -> int:
    orbits = choice.method(phi).irrational_orbits(phi, psi)
    return sum(algebraic_kind(field).count_roots(orbit.modulus, embedding) for orbit in orbits)


def _count_on_locus(field: Field, embedding: FieldMap, phi: Map, psi: Map) -> int:
    """On the line nothing need be factored."""
    settled = line.settle(phi, psi)
    if settled is not None:
        return len(settled)
    cosets = line.large_cosets(phi, psi)
    if cosets and (field is AA or not any(part.torus.delta for part in cosets.parts)):
        kind, forms = algebraic_kind(field), [part.form() for part in cosets.parts]
        images = kind.extend(phi.field, embedding, cosets.extension)
        return sum(
            kind.count_roots(form.poly, into) + form.order_at_infinity()
            for into in images
            for form in forms
        )
    locus = line.exact_locus(phi, psi)
    roots = locus.form().radical()
    if field is not AA and roots.degree > _FEW:
        symmetries = locus if psi is phi else line.exact_locus(phi, phi)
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


def exists_over(field: Field, embedding: FieldMap, phi: Map, psi: Map) -> bool:
    """Return whether two maps of one degree are conjugate over ``field``. No extension is built."""
    method = choice.method(phi)
    with suppress(Undecided):
        if method.witness(phi, psi):
            return True
    if phi.degree < 2:
        scales = polynomials.radical(method.scale_equation(phi, psi))
        return algebraic_kind(field).count_roots(scales, embedding) > 0
    if method.is_finite(phi, psi):
        return bool(count_over(field, embedding, phi, psi))
    found = _count_on_orbits(field, embedding, phi, psi) > 0
    if not (found or method.has_all_fields(phi, psi)):
        raise Undecided(f"whether {field} has a conjugation")
    return found
