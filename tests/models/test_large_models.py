"""Models of high degree and in far coordinates, against planted maps and the definitions."""

from math import exp
from random import Random

import pytest
from planting import content, field, integer, log_height, moved, planted, rows, sylvester, with_rows
from sage.all import (
    GF,
    QQ,
    ZZ,
    ProjectiveSpace,
    chebyshev_T,
    matrix,
    next_prime,
    pari,
    polygen,
    prod,
)
from support import TETRAHEDRAL, function

from sage_conjaut import DynamicalSystem
from sage_conjaut.arithmetic.dedekind import INTEGERS, integers_of
from sage_conjaut.conversion.single_maps import problem_of
from sage_conjaut.models import small
from sage_conjaut.models.integral import Model
from sage_conjaut.models.local.directions import directions, suspects
from sage_conjaut.models.number_fields import sampling
from sage_conjaut.models.rational import approach, growth, heights

z = polygen(QQ)


def model_of(f):
    return Model.of(problem_of(f).line, integers_of(f.base_ring()))


@pytest.mark.parametrize("K", [QQ, field("i"), GF(2)["t"].fraction_field()], ids=str)
@pytest.mark.parametrize("d", [400, 201])
def test_a_monic_polynomial_of_high_degree_has_good_reduction(K, d):
    y = polygen(K, "y")
    for f in map(DynamicalSystem, (y**d + 1, y**d + 3 * K.gen() * y)):
        assert f.is_PGL_minimal() and 1 in f.minimal_resultant() and f.minimal_model() == f


@pytest.mark.parametrize("d", [400, 199])
def test_the_canonical_form_of_a_sparse_map_of_high_degree(d):
    f = DynamicalSystem(z**d + 1)
    assert sorted(abs(c) for form in f.canonical_form() for c in form.coefficients()) == [1] * 3
    assert moved(f, [2, 1, 0, 1]).conjugacy_label() == f.conjugacy_label()


def with_depths(rng, d, p, depths):
    """A model in which F and (z - s) g have the given orders at each s modulo p, or more."""
    F, g = (
        prod((z - s) ** (k - less) for s, k in depths.items()).change_ring(ZZ) for less in (0, 1)
    )
    R = F.parent()
    g *= R([rng.randint(-9, 9) for _ in range(d - g.degree())] + [1])
    F *= R([rng.randint(-9, 9) for _ in range(d + 1 - F.degree())] + [-1])
    forms = (F + g.shift(1)).padded_list(d + 1), g.padded_list(d + 1)
    return Model(*([int(c + p * rng.randint(1, 9)) for c in form] for form in forms), (1, 0, 0, 1))


@pytest.mark.parametrize("p", [2, 3, 13, 37])
@pytest.mark.parametrize("d", [13, 24, 37])
def test_directions_by_their_definition(d, p):
    rng, R, half = Random(d * p), GF(p)["y"], (d + 1) // 2
    for depths in ({1: half + 1}, {1: half}, {0: half, 1: half}, {1: half - 1, 0: 3}, {1: d}):
        model = with_depths(rng, d, p, depths)
        F, g = R(model.fixed_point_form()), R(model.g)
        for k in {d // 2 + 1, (d + 3) // 2}:
            lines = {s: R([-s, 1]) for s in range(p)}
            expected = [s for s, L in lines.items() if not F % L**k and not g % L ** (k - 1)]
            assert directions(model, k, *INTEGERS.primes(p)) == expected
            assert not expected or any(n.ideal % p == 0 for n in suspects(INTEGERS, model, k))


def resultant(f):
    return abs(sylvester(f) / content(f) ** (2 * f.degree()))


def test_ties_in_high_degree_at_large_primes():
    """A direction of depth 7 modulo p^7 is a tie in degree 13."""
    p, q, rng = int(next_prime(10**20)), 5, Random(0)
    model = with_depths(rng, 13, p**7 * q, {0: 7})
    f = with_rows(ProjectiveSpace(QQ, 1, "X,Y"), model.f, model.g)
    g = moved(f, [p, 0, 0, 1])
    assert resultant(g) == resultant(f) and g.canonical_form() == f.canonical_form()
    assert len(f.all_minimal_models()) > 1


def continued_fraction(quotients):
    return prod(matrix(ZZ, [[q, 1], [1, 0]]) for q in quotients).list()


FAR = {
    "general": [Random(i).getrandbits(3300) for i in range(4)],
    "small quotients": continued_fraction([1, 2, 30] * 500),
    "huge quotients": continued_fraction([10**400, 1, 3, 10**300 + 7, 2, 10**200]),
    "shift": [1, 10**1000, 0, 1],
    "square root of 2": continued_fraction([1] + [2] * 1000),
}


@pytest.mark.parametrize("name", FAR)
def test_the_search_starts_near_the_least_height(name):
    for each in (z**3 + 2 * z + 1, z**2, z + 1 / z, (z**2 + 2) / (2 * z), z**7 - 6 * z):
        f = DynamicalSystem(each)
        g = moved(f, FAR[name])
        near = approach.approached(model_of(g.minimal_model()))
        assert near.size()[0] < 2 ** (10 * near.degree + 10)
        form, m = g.canonical_form(return_conjugation=True)
        assert form == f.canonical_form() == moved(g, m.list())


def test_a_far_start_keeps_the_determinant():
    g = moved(DynamicalSystem(z**3 + 2 * z + 1), continued_fraction([3, 1, 4] * 33))
    form, m = g.reduced_form(smallest_coeffs=False)
    assert m.det() == 1 and form == moved(g, m.list()) and log_height(form) < 1


def test_a_search_may_start_again_more_often_than_python_nests_calls(monkeypatch):
    monkeypatch.setattr(heights, "approached", lambda model: model)
    monkeypatch.setattr(heights, "_GROWTH_DEGREE", 2)
    far = moved(DynamicalSystem(z**2 + 1), continued_fraction([1] * 4000))
    form, m = heights.least_model([model_of(far)]).result()
    assert sorted(map(abs, form.entries())) == [0, 0, 0, 1, 1, 1]
    assert moved(far, m) == with_rows(far.domain(), form.f, form.g)


@pytest.mark.parametrize("seed", range(4))
def test_the_bound_by_growth_changes_no_form(seed, monkeypatch):
    rng = Random(seed)
    f = DynamicalSystem(z**33 + 18 * z) if seed == 0 else planted(QQ, 31 + seed, rng, 9)
    model, far = model_of(f), model_of(moved(f, [5, 3, 3, 2]))
    points = [(x / QQ(50), 1) for x in range(-50, 51)]
    values = (max(abs(form(*x)) for form in f) for y in points for x in (y, y[::-1]))
    assert 0 < growth.least_value(model) <= min(values)
    found = heights.least_model([far]).result()[0].entries()
    monkeypatch.setattr(heights, "_GROWTH_DEGREE", 100)
    assert found == heights.least_model([model]).result()[0].entries()


@pytest.mark.parametrize("name", ["i", "10", "cubic"])
def test_a_planted_height_is_found_in_high_degree(name):
    K, rng = field(name), Random(name)
    y, P = polygen(K, "y"), ProjectiveSpace(K, 1, "X,Y")
    dense = with_rows(P, *([integer(K, rng, 3) for _ in range(31)] for _ in "fg"))
    for f in (dense, DynamicalSystem(y**31 + K.gen() * y)):
        g = moved(f, [integer(K, rng, 9) for _ in range(4)])
        form, m = g.reduced_form()
        assert log_height(form) <= log_height(f) + 1e-9 and form == moved(g, m.list())
        assert g.minimal_resultant() == f.minimal_resultant()


def test_a_sample_at_a_common_root_is_taken_beside_it():
    """For z^3 - 3z^2 + 3, F and D vanish at 1, with slopes -4 and 0. The step is 2^-16."""
    forms = sampling._Forms(lambda _: pari([3, -1, -3, 1, 0, 3, -6, 3]))
    assert exp(forms.size(pari(1), 0.0, 0j)) == pytest.approx(4 / 2**16)


@pytest.mark.parametrize("k", [GF(101), QQ, GF(2)], ids=str)
def test_a_coordinate_of_low_degree_in_t_comes_first(k, monkeypatch):
    K = k["t"].fraction_field()
    t, y = K.gen(), polygen(K, "y")
    f = DynamicalSystem((y**16 + t * y + 1) / (y**3 + t))
    g = moved(f, [t**2 + 1, t, 1, t**2 + t + 1])
    model, m = g.minimal_model(return_transformation=True)
    assert model == moved(g, m.list()) and max(c.numerator().degree() for c in rows(model)[0]) < 3
    minimal = moved(f, [1, t**2, 0, 1])
    assert minimal.minimal_model() == minimal
    found = g.minimal_resultant()
    monkeypatch.setattr(small, "_LOWERED_DEGREE", 100)
    assert found == g.minimal_resultant() == f.minimal_resultant()


def test_potential_good_reduction_in_high_degree():
    K = GF(101)["t"].fraction_field()
    t, y = K.gen(), polygen(K, "y")
    verdict, g = DynamicalSystem(t / y**150).potential_good_reduction(t)
    assert verdict and list(g) == [x**150 for x in g.domain().gens()[::-1]]
    assert not DynamicalSystem(y**150 + y / t).potential_good_reduction(t)[0]


def test_a_regular_solid_of_high_degree():
    """Its invariants of degree 2 are zero."""
    solid = function(QQ, TETRAHEDRAL)
    f = DynamicalSystem(solid(solid(solid)))
    g = moved(f, [7, 2, 1, 5])
    assert g.canonical_form() == f.canonical_form() and not g.is_PGL_minimal()
    assert len(g.all_minimal_models()) == len(f.all_minimal_models(prime_list=[2, 3, 5, 7]))


def test_a_far_solid_over_a_number_field_has_the_label_of_a_near_one():
    K = field("i")
    f = DynamicalSystem(function(K, TETRAHEDRAL))
    g = moved(f, [10**500 + K.gen(), 3**1000, 1, 7**600 * K.gen()])
    assert g.conjugacy_label(absolute=True) == f.conjugacy_label(absolute=True)
    assert g.field_of_moduli()[0] is QQ


@pytest.mark.parametrize("k", [GF(101), QQ], ids=str)
def test_the_resultant_of_a_symmetric_map_over_a_function_field(k):
    """That of c z^d is c^d, which no conjugate lowers if c is squarefree."""
    K = k["t"].fraction_field()
    c = K.ring().gen() ** 2 + 2
    f = moved(DynamicalSystem(c * polygen(K, "y") ** 40), [1, 2, 3, 5])
    assert f.minimal_resultant().gen() == c**40


def test_a_polynomial_with_many_real_fixed_points(monkeypatch):
    f = DynamicalSystem(chebyshev_T(33, z))
    found = f.canonical_form()
    monkeypatch.setattr(heights, "_GROWTH_DEGREE", 100)
    assert found == f.canonical_form()


@pytest.mark.parametrize("name", ["i", "10"])
def test_a_far_shift_over_a_number_field(name):
    K = field(name)
    y = polygen(K, "y")
    for f in map(DynamicalSystem, (y**3 + 2 * y + K.gen(), y**2 - 1)):
        form = moved(f, [1, 3**1000 + K.gen() * 2**1500, 0, 1]).reduced_form()[0]
        assert log_height(form) <= log_height(f) + 1e-9
    f = DynamicalSystem(y**3 - 3 * y)  # F and D share the root 0
    assert log_height(moved(f, [1, 0, 3**1000, 1]).reduced_form()[0]) <= log_height(f) + 1e-9
