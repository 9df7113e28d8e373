"""Every public method over every kind of base ring in ``doc/limits.rst``.

Each gives an answer that is checked, or the refusal that the page states. The maps are a general
one, a symmetric one and a pair of twists, whose groups and conjugations are known by hand.
"""

from functools import cache

import pytest
from rings import RINGS
from sage.all import QQ, ZZ, QQbar, dumps, loads, matrix, polygen
from support import normal, satisfies_definition

import sage_conjaut
from sage_conjaut import DynamicalSystem, MapError
from sage_conjaut.algorithms.choice import ALGORITHMS
from sage_conjaut.arithmetic import is_algebraically_closed
from sage_conjaut.interface.corrections import CorrectedMethods
from sage_conjaut.interface.critical_points import CriticalPointMethods
from sage_conjaut.interface.multipliers import MultiplierMethods
from sage_conjaut.interface.operations import OperationMethods
from sage_conjaut.interface.patching import METHODS


class Maps:
    """The maps over one ring. Some are moved by a matrix of determinant -1."""

    def __init__(self, row):
        self.row, a = row, row.a
        self.ring = ring = a.parent()
        space = DynamicalSystem(polygen(ring, "z")).domain()
        X, Y = space.gens()

        b = ring(3) if row.slow else a

        def moved(f, g):
            f, g = (form(X + Y * b, X + Y * (b - 1)) for form in (f, g))
            return DynamicalSystem([f * (1 - b) + g * b, f - g], space)

        self.matrix = matrix(ring, 2, 2, [1, b, 1, b - 1])
        self.plain = DynamicalSystem([X * X + X * Y + Y * Y * a, Y * Y], space)
        self.general = moved(*self.plain)
        # Its automorphisms are z -> r z and z -> r/z, for the cube roots of unity r.
        self.rational = DynamicalSystem([Y * Y, X * X], space)
        self.symmetric = moved(*self.rational)
        # The conjugations of z + 1/z to z + a/z are z -> z/r, for the square roots r of a.
        self.twists = (
            moved(X * X + Y * Y, X * Y),
            DynamicalSystem([X * X + Y * Y * a, X * Y], space),
        )
        self.order = 6 if row.has_zeta else 2
        self.roots = 1 if ring.characteristic() == 2 else 2


@cache
def maps_over(name):
    return Maps(RINGS[name]())


def assert_conjugations(f, g, matrices, size, embedding=None):
    entries = [normal(m) for m in matrices]
    assert len(entries) == size and all(entries.count(m) == 1 for m in entries)
    assert all(satisfies_definition(f, g, m, embedding) for m in matrices)


CHECKS = {}


def check(function):
    CHECKS[function.__name__] = function


@check
def automorphism_group(M):
    [m] = M.general.automorphism_group()
    assert m.is_one()
    group, label = M.symmetric.automorphism_group(iso_type=True)
    assert_conjugations(M.symmetric, M.symmetric, group, M.order)
    assert label == {2: "Cyclic of order 2", 6: "Dihedral of order 6"}[M.order]
    functions = M.symmetric.automorphism_group(return_functions=True)
    assert all(s(0) * m[1, 1] == m[0, 1] for s, m in zip(functions, group) if m[1, 1])


@check
def automorphism_group_absolute(M):
    assert len(M.general.automorphism_group(absolute=True)[1]) == 1
    ring, group = M.symmetric.automorphism_group(absolute=True)
    L, embedding = M.symmetric.automorphism_field()
    assert ring.base_ring() is L and (L is embedding.domain()) == M.row.has_zeta
    assert_conjugations(M.symmetric, M.symmetric, group, 6, embedding)


@check
def automorphism_field(M):
    L, embedding = M.general.automorphism_field()
    assert L is embedding.domain() and embedding(M.row.a) == M.row.a
    L, embedding = M.rational.automorphism_field()
    assert L is embedding.codomain()
    assert M.rational.change_ring(embedding).automorphism_group_order() == 6


@check
def automorphism_group_QQ(M):
    assert [m.list() for m in M.rational.automorphism_group_QQ()] == [[1, 0, 0, 1], [0, 1, 1, 0]]


@check
def automorphism_group_order(M):
    assert [f.automorphism_group_order() for f in (M.general, M.symmetric)] == [1, M.order]


@check
def automorphism_group_order_absolute(M):
    maps = M.general, M.symmetric, *M.twists
    assert [f.automorphism_group_order(absolute=True) for f in maps] == [1, 6, M.roots, M.roots]


@check
def symmetry_group(M):
    assert M.general.symmetry_group().order() == 1
    G = M.symmetric.symmetry_group()
    assert G.order() == G.permutation_group().order() == M.order


@check
def symmetry_group_absolute(M):
    G = M.symmetric.symmetry_group(absolute=True)
    assert M.symmetric.conjugate(G[-1]) == M.symmetric
    assert G.structure_description() == "S3" and sorted(g.order() for g in G) == [1, 2, 2, 2, 3, 3]
    assert all(g(0) == (~g)(0) for g in G if g.order() == 2) and G[1] * ~G[1] == G.one()


@check
def conjugating_set(M):
    [m] = M.plain.conjugating_set(M.general)
    assert normal(m) == normal(M.matrix)
    assert_conjugations(M.rational, M.symmetric, M.rational.conjugating_set(M.symmetric), M.order)
    assert_conjugations(
        *M.twists, M.twists[0].conjugating_set(M.twists[1]), M.roots * M.row.has_root
    )


@check
def conjugating_set_absolute(M):
    f, g = M.twists
    ring, found = f.conjugating_set(g, absolute=True)
    assert ring.base_ring() is f.conjugating_field(g)[0] and len(found) == M.roots
    assert all(f.conjugate(m) == g for m in found)


@check
def conjugate(M):
    assert M.plain.conjugate(M.matrix, adjugate=True) == M.general != M.plain
    assert M.rational.conjugate(matrix([[0, 1], [1, 0]])) == M.rational


@check
def critical_points(M):
    P = M.symmetric.domain()
    f = M.symmetric if M.ring.characteristic() != 2 else DynamicalSystem([x**3 for x in P.gens()])
    found = f.critical_points()
    assert len(found) == 2 and all(f(point) in found for point in found)


@check
def sigma_invariants(M):
    assert M.general.sigma_invariants(1) == [2, 4 * M.row.a + 1, 0]


@check
def normalize_coordinates(M):
    X, Y = M.plain.domain().gens()
    f = DynamicalSystem([form * (X + Y) * M.row.a for form in M.rational])
    f.normalize_coordinates()
    assert f.degree() == 2 and f == M.rational and M.rational.resultant(normalize=True) ** 12 == 1


@check
def is_conjugate(M):
    f, g = M.twists
    assert M.plain.is_conjugate(M.general) and not M.general.is_conjugate(M.symmetric)
    assert f.is_conjugate(g) == f.is_conjugate(g, certificate=True)[0] == M.row.has_root
    verdict, m = M.symmetric.is_conjugate(M.rational, certificate=True)
    assert verdict and satisfies_definition(M.symmetric, M.rational, m)


@check
def is_conjugate_absolute(M):
    for f, g in (M.twists, (M.plain, M.general), (M.symmetric, M.rational)):
        assert f.is_conjugate(g, absolute=True)
    assert not M.general.is_conjugate(M.symmetric, absolute=True)


@check
def conjugating_field(M):
    f, g = M.twists
    L, embedding, m = f.conjugating_field(g)
    assert (L is embedding.domain()) == M.row.has_root and satisfies_definition(f, g, m, embedding)
    assert f.is_conjugate(g, absolute=True, certificate=True) == (True, m)
    if M.row.kind == "inseparable":
        with pytest.raises(NotImplementedError, match="inseparable"):
            f.is_conjugate(g, R=embedding)
    else:
        assert f.is_conjugate(g, R=embedding)
    with pytest.raises(ValueError, match="not conjugate over any extension"):
        M.general.conjugating_field(M.symmetric)


def named_algorithm(name):
    def agrees(M):
        for f, order in ((M.plain, 1), (M.symmetric, M.order)):
            assert_conjugations(f, f, f.automorphism_group(name), order)
        if name != "fixed_points":
            found = M.twists[0].conjugating_set(M.twists[1], algorithm=name)
            assert_conjugations(*M.twists, found, M.roots * M.row.has_root)

    CHECKS[name] = agrees


for algorithm in ("fixed_points", "CRT", "invariant_sets", "exhaustive", "groebner"):
    named_algorithm(algorithm)


def lies_on(X, entries):
    return not any(e(*map(X.base_ring(), entries)) for e in X.defining_polynomials())


@check
def automorphism_scheme(M):
    X = M.rational.automorphism_scheme()
    assert X.base_ring() is M.ring and lies_on(X, [0, 1, 1, 0]) and not lies_on(X, [1, 1, 0, 1])
    X = M.plain.automorphism_scheme()
    assert lies_on(X, [1, 0, 0, 1]) and not lies_on(X, [0, 1, 1, 0])


@check
def conjugating_scheme(M):
    X = M.plain.conjugating_scheme(M.general, closed=False)
    assert X.base_ring() is M.ring
    assert lies_on(X.X(), M.matrix.list()) and not lies_on(X.X(), [1, 0, 0, 1])


@check
def plot_symmetries(M):
    marks = list(M.symmetric.plot_symmetries(pixels=8))[1:]
    assert [mark.options()["legend_label"][:7] for mark in marks] == ["order 2", "order 3"]


@check
def conjugacy_classes(M):
    table = [M.general, *M.twists, M.symmetric, M.plain, M.rational]
    twists = [(1, 2)] if M.row.has_root else [(1,), (2,)]
    classes = sage_conjaut.conjugacy_classes(table)
    assert [c.positions for c in classes] == [(0, 4), *twists, (3, 5)]
    for c in classes:
        assert satisfies_definition(table[c.positions[-1]], table[c.positions[0]], c.matrices[-1])
    geometric = sage_conjaut.conjugacy_classes(table, absolute=True)
    assert [c.positions for c in geometric] == [(0, 4), (1, 2), (3, 5)]


@check
def automorphism_groups(M):
    groups = list(sage_conjaut.automorphism_groups([M.general, M.symmetric]))
    for group in groups:
        if isinstance(group, MapError):
            raise group
    assert list(map(len, groups)) == [1, M.order]


@check
def factorization_type(M):
    expected = [(1, 1)] * 3 if M.row.has_zeta else [(1, 1), (2, 1)]
    assert sage_conjaut.factorization_type(M.symmetric) == expected


@check
def invariant_pair(M):
    first, second = sage_conjaut.invariant_pair(M.rational, M.symmetric)
    X, Y = first.parent().gens()
    moved = first(X + Y * M.matrix[0, 1], X + Y * M.matrix[1, 1])
    assert first == X**3 - Y**3 and moved * second.lc() == second * moved.lc()


@check
def height_bound(M):
    """Whatever the field, the matrix with the entry 1000 has at least that height."""
    m = matrix(M.ring, 2, 2, [1, 1000, 0, 1])
    bound = sage_conjaut.height_bound(M.plain, M.plain.conjugate(m, adjugate=True))
    assert bound >= 1000 ** M.ring.fraction_field().absolute_degree()


def prime_above(M, p):
    if M.row.kind in ("number", "order") and (K := M.ring.fraction_field()) is not QQ:
        return K.primes_above(p)[0]
    return ZZ(p)


@check
def is_admissible_prime(M):
    verdicts = [sage_conjaut.is_admissible_prime(M.symmetric, prime_above(M, p)) for p in (2, 7)]
    assert verdicts == [False, True]


@check
def reduction_map(M):
    table = sage_conjaut.reduction_map(M.symmetric, prime_above(M, 7))
    assert list(table) == M.symmetric.automorphism_group() and len(set(table.values())) == M.order


@check
def homogenize(M):
    X, Y = M.plain.domain().gens()
    assert list(M.plain.homogenize(0)) == [X * X, Y * Y + X * Y + X * X * M.row.a]


@check
def saving(M):
    f = M.rational
    results = f, f.automorphism_group(absolute=True), f.symmetry_group(True), f.automorphism_field()
    g, (ring, group), G, (L, embedding) = loads(dumps(results))
    assert ring.base_ring() is L and G.order() == 6
    assert_conjugations(g, g, group, 6, embedding)


@check
def canonical_form(M):
    g, m = M.general.canonical_form(return_conjugation=True)
    assert g.domain() is M.general.domain() and satisfies_definition(M.general, g, m)
    assert list(g) == list(M.plain.canonical_form()) and M.general.conjugate(m) == g


@check
def conjugacy_label(M):
    assert M.general.conjugacy_label() == M.plain.conjugacy_label()
    assert len({f.conjugacy_label() for f in M.twists}) == 2 - M.row.has_root


@check
def conjugacy_label_absolute(M):
    maps = M.general, M.plain, *M.twists, M.symmetric, M.rational
    labels = [f.conjugacy_label(absolute=True) for f in maps]
    assert labels[::2] == labels[1::2] and len(set(labels)) == 3


@check
def moduli_point(M):
    assert M.general.moduli_point() == (2, 4 * M.row.a + 1)
    X, Y = M.plain.domain().gens()
    f, g = (DynamicalSystem([X**3 + X * Y * Y * c + Y**3, Y**3]) for c in (M.row.a, M.row.a + 1))
    point = f.conjugate(matrix(M.ring, 2, 2, [1, 1, 1, 0]), adjugate=True).moduli_point()
    assert f.moduli_point() == point != g.moduli_point()


@check
def field_of_moduli(M):
    k, embedding = M.symmetric.field_of_moduli()
    assert k.degree() == 1 and embedding(k(3)) == 3


@check
def model_over_field_of_moduli(M):
    g, (k, embedding) = M.general.model_over_field_of_moduli(), M.general.field_of_moduli()
    assert g.base_ring() is k and tuple(map(embedding, g.moduli_point())) == M.plain.moduli_point()
    assert M.symmetric.model_over_field_of_moduli().automorphism_group_order(True) == 6


@check
def twists(M):
    is_finite = M.row.kind in ("small", "finite", "large") and M.ring.is_finite()
    found = M.symmetric.twists(count=None if is_finite else 2)
    if is_finite:
        assert sorted(g.automorphism_group_order() for g in found) == [2, 3, 6]
    elif is_algebraically_closed(M.ring):
        assert found == [M.symmetric]
    else:
        assert M.rational.is_conjugate(found[1], absolute=True)
        assert not M.rational.is_conjugate(found[1])


@check
def twist_family(M):
    family = M.rational.twist_family()
    assert family.base_ring().ngens() == 1 and family.moduli_point() == (-6, 12)


@check
def twist_parameter(M):
    family, t = M.rational.twist_family(), M.rational.twist_parameter(M.symmetric)
    assert family.specialization({family.base_ring().gen(): t}).is_conjugate(M.rational)


@check
def quotient_map(M):
    pi, h = M.rational.quotient_map()
    assert pi.degree() == 6 and pi * M.rational == h * pi


@check
def map_from_moduli_point(M):
    point = M.plain.moduli_point()
    assert sage_conjaut.map_from_moduli_point(point).moduli_point() == point


@check
def maps_up_to_conjugacy(M):
    f = next(sage_conjaut.maps_up_to_conjugacy(M.ring, 2, polynomial=True))
    assert f.base_ring() is M.ring and f.moduli_point() == (2, 0)


def bad_at_a_prime(M, power):
    """A prime p, and the conjugate of z^2 + p^(2 - power) by p z."""
    X, Y = M.plain.domain().gens()
    p = M.row.a if M.row.kind in FUNCTION_KINDS else M.ring(7)
    return p, DynamicalSystem([X * X * p**power + Y * Y, Y * Y * p ** (power - 1)])


def is_unit(M, c):
    return c != 0 and "t" not in str(c) if M.row.kind in FUNCTION_KINDS else c**2 == 1


@check
def minimal_model(M):
    g, m = (f := bad_at_a_prime(M, 2)[1]).minimal_model(True)
    assert is_unit(M, g.resultant()) and f.conjugate(m) == g


@check
def minimal_resultant(M):
    assert bad_at_a_prime(M, 2)[1].minimal_resultant().gens() == (1,)


@check
def potential_good_reduction(M):
    p, f = bad_at_a_prime(M, 2)
    p = p if M.row.kind in FUNCTION_KINDS else prime_above(M, 7)
    verdict, g, m = f.potential_good_reduction(p, True)
    assert verdict and is_unit(M, g.resultant()) and f.conjugate(m) == g
    X, Y = f.domain().gens()
    f = DynamicalSystem([X**3 * bad_at_a_prime(M, 2)[0], Y**3])  # this one needs a square root
    if M.row.kind != "large function":
        _, g, m = f.potential_good_reduction(p, True)
        assert f.conjugate(m) == g
    verdict, _ = bad_at_a_prime(M, 3)[1].potential_good_reduction(p)
    assert verdict == (M.ring.characteristic() == 2)  # there all z^2 + c are conjugate


@check
def all_minimal_models(M):
    [(g, m)] = M.general.all_minimal_models(True)
    assert abs(g.resultant()) == 1 and M.general.conjugate(m) == g


@check
def is_PGL_minimal(M):
    assert M.rational.is_PGL_minimal() and not bad_at_a_prime(M, 2)[1].is_PGL_minimal()


@check
def reduced_form(M):
    g, m = M.symmetric.reduced_form()
    assert satisfies_definition(M.symmetric, g, m) and M.symmetric.conjugate(m) == g
    assert [form.coefficients()[0] ** 24 for form in g] == [1, 1] and g[0].is_term()


@check
def is_polynomial(M):
    verdict, m = M.general.is_polynomial(return_conjugation=True)
    x, y = m.column(0)
    assert verdict and not M.twists[1].is_polynomial()
    assert not (M.matrix[1, 0] * x + M.matrix[1, 1] * y) or M.ring.characteristic() == 2


@check
def is_chebyshev(M):
    X, Y = M.plain.domain().gens()
    f = DynamicalSystem([X**3 - X * Y * Y * 3, Y**3]).conjugate(M.matrix, adjugate=True)
    assert f.is_chebyshev() and not M.twists[1].is_chebyshev()


@check
def is_newton(M):
    X, Y = M.plain.domain().gens()
    f = DynamicalSystem([X**3 * 2 + Y**3 * M.row.a, X * X * Y * 3])
    g = DynamicalSystem([X * X + Y * Y * M.row.a, X * Y * 2 + Y * Y])
    assert (g if M.ring.characteristic() == 2 else f).is_newton() and not M.twists[1].is_newton()


@check
def is_Lattes(M):
    X, Y = M.plain.domain().gens()
    f = DynamicalSystem([(X * X - Y * Y * M.row.a**2 * 2) * M.row.a, X * X])
    assert not M.general.is_Lattes() and f.is_Lattes()


@check
def Lattes_to_curve(M):
    X, Y = M.plain.domain().gens()
    f = DynamicalSystem([(X * X + Y * Y * M.row.a) ** 2, X * Y * (X * X - Y * Y * M.row.a) * 4])
    assert (M.plain if M.ring.characteristic() == 2 else f).Lattes_to_curve().j_invariant() == 1728


@check
def normal_form(M):
    """The multipliers of the two finite fixed points have the product 4 a + 1."""
    top, bottom = M.general.normal_form()
    assert top[2, 0] == bottom[0, 2] == 1 and bottom.is_term()
    assert top[0, 2] * 4 == M.row.a * 4 + 1 if M.ring.characteristic() != 2 else top[1, 1] == 1


@check
def normal_form_over_an_extension(M):
    X, Y = M.plain.domain().gens()
    n = 4 if M.ring.characteristic() == 2 else 3
    g, m, embedding = (f := DynamicalSystem([X**n * M.row.a, Y**n])).normal_form(True)
    assert f.conjugate(m) == g == f.change_ring(embedding).conjugate(m)


@check
def symmetry_locus(M):
    """The map is conjugate to z^2 + a + 1/4, which is z^2 at one point, or modulo 3 if a is 2."""
    whole, *rest = M.plain.symmetry_locus()
    assert whole.ideal.is_zero() and whole.order == 1
    if M.ring in (QQ, ZZ):
        assert [(s.ideal.gen(), s.order) for s in rest] == [(3, 2)]
    else:
        assert [s.order for s in rest] == [2] * (M.ring.characteristic() != 2)


@check
def conjugacy_locus(M):
    [whole] = M.plain.conjugacy_locus(M.general)
    assert whole.is_zero() and not M.plain.conjugacy_locus(M.twists[1])


@check
def maps_with_symmetry(M):
    found = sage_conjaut.maps_with_symmetry([matrix(M.ring, [[0, 1], [1, 0]])], 2)
    assert [f.base_ring().ngens() for f in found] == [3] * M.roots


def refusing(error, words, *checks):
    return dict.fromkeys(checks, (error, words))


NO_CRT = refusing(NotImplementedError, "needs QQ or a number field", "CRT")
NO_WALK = refusing(NotImplementedError, "finite field|PGL2", "exhaustive")
NO_GROEBNER = refusing(NotImplementedError, "needs Singular", "groebner")
NO_CLOSED_SCHEME = refusing(NotImplementedError, "closed=False", "automorphism_scheme")
NO_PRIMES = refusing(
    TypeError, "QQ or a number field", "height_bound", "is_admissible_prime", "reduction_map"
)
NO_FACTORS = refusing(
    NotImplementedError,
    "factored over",
    *("conjugating_set_absolute", "normal_form_over_an_extension"),
    *("conjugating_field", "fixed_points", "invariant_sets", "factorization_type"),
)
ANY_RING = {"homogenize", "conjugate"}

#: Over other rings than exact domains these are Sage's.
HANDED_OVER = {"critical_points", "sigma_invariants", "normalize_coordinates"}
FUNCTION = NO_CRT | NO_WALK | NO_PRIMES

#: What the page says is refused over each kind of ring.
REFUSED = {
    "number": NO_WALK,
    "order": NO_WALK | NO_CLOSED_SCHEME,
    "quotient": NO_WALK | NO_PRIMES,
    "algebraic": NO_WALK | NO_PRIMES,
    "small": NO_CRT | NO_PRIMES,
    "finite": FUNCTION,
    "large": FUNCTION | NO_GROEBNER,
    "function": FUNCTION,
    "inseparable": FUNCTION | refusing(NotImplementedError, "inseparable", "invariant_sets"),
    "large function": FUNCTION | NO_GROEBNER | NO_FACTORS,
    "curve": FUNCTION | NO_GROEBNER,
    "other": FUNCTION | NO_GROEBNER | NO_CLOSED_SCHEME,
    "unfactored": FUNCTION | NO_GROEBNER | NO_CLOSED_SCHEME | NO_FACTORS,
    "not a domain": refusing(
        TypeError,
        "not an integral domain",
        *CHECKS.keys() - {"automorphism_scheme", "conjugating_scheme", *ANY_RING},
    ),
    "inexact": refusing(TypeError, "not exact", *CHECKS.keys() - ANY_RING),
}


ALGEBRAIC_ONLY = {"conjugacy_label_absolute", "field_of_moduli", "model_over_field_of_moduli"}
TWISTS = {"twists", "twist_family", "twist_parameter", "quotient_map"}
ALGEBRAIC_KINDS = {"number", "order", "quotient", "algebraic", "small", "finite", "large"}
FUNCTION_KINDS = {"function", "inseparable", "large function"}


def refusal(M, name):
    is_number = M.row.kind in ("number", "order", "quotient")
    is_line = M.row.kind in FUNCTION_KINDS and M.ring.ngens() == 1 and "in s " not in str(M.ring)
    is_served = {
        "all_minimal_models": M.ring in (QQ, ZZ),
        "reduced_form": is_number,
        "minimal_model": is_number or is_line,
        "is_PGL_minimal": is_number or is_line,
    }
    if name == "maps_up_to_conjugacy":
        is_finite = M.row.kind in ("small", "finite", "large") and M.ring.is_finite()
        if is_finite and M.ring.order() > 10**9:
            return sage_conjaut.TooLargeError, "limit"
        return None if is_finite else ((TypeError, ValueError), "needs a finite field")
    if not is_served.get(name, True):
        return NotImplementedError, "ZZ or QQ"
    if name in REFUSED[M.row.kind]:
        return REFUSED[M.row.kind][name]
    has_ideals = is_line or M.row.kind in ("number", "order")
    if name in ("minimal_resultant", "potential_good_reduction") and not has_ideals:
        return NotImplementedError, "needs QQ, one of Sage's number fields, or a field k"
    has_points = M.row.kind in FUNCTION_KINDS or M.ring in (QQ, ZZ)
    if name.endswith("_locus") and not has_points:
        return TypeError, "no parameter|number field or a finite field"
    if name == "maps_with_symmetry" and M.row.kind not in ALGEBRAIC_KINDS:
        return TypeError, "must be over a number field"
    is_finite = M.row.kind in ("small", "finite", "large") and M.ring.is_finite()
    if name == "canonical_form" and not (is_finite or M.ring in (QQ, ZZ)):
        return NotImplementedError, "needs QQ or a finite field"
    if name == "conjugacy_label" and not (is_finite or is_number):
        return NotImplementedError, "needs a number field or a finite field"
    if name == "twist_parameter" and is_finite:
        return NotImplementedError, "needs a number field or k"
    if name in TWISTS and not (is_finite or is_number or is_line):
        is_alone = name == "twists" and is_algebraically_closed(M.ring)
        return None if is_alone else (NotImplementedError, "field, or k")
    if name in ALGEBRAIC_ONLY and M.row.kind not in ALGEBRAIC_KINDS:
        return NotImplementedError, "needs a number field, a finite field or the closure"
    if "Lattes" in name and M.ring.characteristic() == 2:
        return NotImplementedError, "characteristic at least 5"
    if name == "automorphism_group_QQ" and M.ring.characteristic():
        return TypeError, "not all rational"
    if name == "plot_symmetries" and not QQbar.has_coerce_map_from(M.ring):
        return TypeError, "not a subfield of the complex numbers"
    return None


@pytest.mark.filterwarnings("ignore:the map at position")
@pytest.mark.parametrize("name", CHECKS)
@pytest.mark.parametrize("ring", RINGS)
def test_an_answer_or_the_stated_refusal(ring, name):
    M = maps_over(ring)
    if name in HANDED_OVER and M.row.kind in ("inexact", "not a domain"):
        pytest.skip("Sage's own method answers")
    if expected := refusal(M, name):
        is_table = name in ("conjugacy_classes", "automorphism_groups")
        with pytest.raises(MapError if is_table else expected[0], match=expected[1]):
            CHECKS[name](M)
    else:
        CHECKS[name](M)


def test_no_public_method_is_left_out():
    functions = {name for name in sage_conjaut.__all__ if name.islower()} - {"install", "uninstall"}
    corrections = CorrectedMethods, CriticalPointMethods, MultiplierMethods, OperationMethods
    own = METHODS.keys() - {name for mixin in corrections for name in vars(mixin)}
    assert own | functions | set(ALGORITHMS) <= CHECKS.keys() | {"frames"}
