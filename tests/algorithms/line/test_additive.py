"""The fields of additive polynomials plus a constant, over GF(q)(t)."""

from itertools import islice

import pytest
from sage.all import GF, matrix
from support import system
from switches import answering, posed, without

from sage_conjaut import TooLargeError
from sage_conjaut.algorithms.solver import solve
from sage_conjaut.arithmetic import polynomial_ring, polynomials
from sage_conjaut.arithmetic.fields import towers
from sage_conjaut.arithmetic.fields.additive_polynomials import affine_roots
from sage_conjaut.arithmetic.fields.extensions import adjoin_root
from sage_conjaut.arithmetic.fields.towers import irreducible_factor, tower_degree

F2T, F3T, F4T = (GF(q, "c")["t"].fraction_field() for q in (2, 3, 4))


def conjugates(phi, psi, extension, m):
    """The definition, as an identity of polynomials."""
    a, b, c, d = m
    (f, g), (F, G) = (map(extension.lift, chi.polynomials()) for chi in (phi, psi))
    R = f.parent()
    top, bottom = R([b, a]), R([d, c])
    powers = [top**i * bottom ** (phi.degree - i) for i in range(phi.degree + 1)]
    u, v = (sum(x * power for x, power in zip(h.list(), powers)) for h in (f, g))
    return a * d != b * c and u * (c * F + d * G) == v * (a * F + b * G)


@pytest.mark.parametrize(
    "K, text, degree, order",
    [
        # Over GF(Q)(t) the equations of the fixed points and the steps are linear in t.
        (F2T, "z**8 + a*z + 1", 3 * 7 * 8, 56),
        (F4T, "z**4 + a*z + 1", 3 * 4, 12),
        (F2T, "z**4 + a", 2 * 4, 60),
        # The steps are 0 and the roots of z^6 = t.
        (F2T, "z**8 + a*z**2 + z + a", 2 * 6, 4),
        # z^7 + z + t has the group GL3(2), and z^8 + t z^2 + 1 has SL2(3), by Abhyankar's theorems.
        (F2T, "z**8 + z**2 + (a + 1)*z", 168, 8),
        (F3T, "z**9 + a*z**3 + 2*z", 24, 18),
        # z^3 + t z + 1 has the group S3. The steps z^7 + z + 1 are constants.
        (F2T, "z**4 + a*z**2 + a", 6, 4),
        (F2T, "z**8 + z**2 + a", 7, 8),
    ],
)
def test_the_field_of_the_group(K, text, degree, order):
    phi = posed(system(K, text), system(K, text))[0]
    with answering() as names:
        extension, group = solve(phi, phi).splitting_field()
    group, L = list(group), extension.field
    assert {"additive", "frobenius_lifts"} >= set(names) and tower_degree(L) == degree
    assert len({str(m) for m in group}) == order
    assert all(conjugates(phi, phi, extension, m) for m in (group[1], group[-1]))


@pytest.mark.parametrize(
    "K, text", [(F2T, "z**4 + a*z**2 + z/a"), (F3T, "z**3 + z + a"), (F2T, "z**2 + a")]
)
def test_the_degree_of_that_field_against_the_locus(K, text):
    f = system(K, text).conjugate(matrix(2, 2, [1, 0, 1, 1]))
    with answering() as names:
        found = tower_degree(f.automorphism_field()[0])
    assert "frames" not in names
    with without("additive", "frobenius_lifts"):
        assert found == tower_degree(f.automorphism_field()[0])


@pytest.mark.parametrize(
    "K, text",
    [(F2T, "z**32 + a*z + 1"), (F2T, "z**256 + a*z**2 + a*z"), (F3T, "z**27 + z**3 + a*z")],
)
def test_a_field_that_is_too_large_is_refused(K, text):
    with pytest.raises(TooLargeError):
        system(K, text).automorphism_field()


@pytest.mark.parametrize(
    "K, first, second",
    [
        (F2T, "z**4 + a*z + 1", "z**4 + a*z"),
        (F2T, "z**4 + a*z", "z**4 + a*z + 1"),
        (F2T, "z**4 + a*z + 1", "a*z**4 + a*z + a"),
        (F2T, "z**4 + a*z**2 + z + 1", "z**4 + a*z**2 + z + a**3"),
        (F3T, "z**3 + a*z + 1", "a*z**3 + a*z"),
    ],
)
def test_the_least_field_against_the_locus(K, first, second):
    phi, psi = posed(system(K, first), system(K, second))
    with answering() as names:
        extension, (m,) = solve(phi, psi).least_field(False)
    assert names[-1] == "additive" and conjugates(phi, psi, extension, m)
    with without("additive"):
        other, _ = solve(*posed(system(K, first), system(K, second))).least_field(False)
    assert tower_degree(extension.field) == tower_degree(other.field)


@pytest.mark.parametrize("K", [F2T, F3T, F4T], ids=str)
@pytest.mark.parametrize("places", [0, towers._PLACES])
def test_a_planted_factor_over_a_tower(K, places, monkeypatch):
    """Without places the factor comes from norms, and with them no norm is taken."""
    t, y = K.gen(), polynomial_ring(K).gen()
    (L, up), b = adjoin_root(y**3 + t * y + t)
    t, y = up(t), polynomial_ring(L).gen()
    c = up(K(K.base_ring().gen()))
    factors = [y**2 + b * y + c * b / (t + 1), y**3 + b * y + b]  # Eisenstein's, at b
    monkeypatch.setattr(towers, "_PLACES", places)
    if places:
        monkeypatch.setattr(polynomials, "factorization", None)
    assert irreducible_factor(factors[0]) == factors[0]
    assert irreducible_factor(factors[0] * factors[1]) in factors


def test_a_wrong_guess_is_dropped_before_any_division():
    """The first places show no 3-cycle here. The group of z^7 + cz + t is GL3(2), by Abhyankar."""
    t, c, y = F4T.gen(), F4T(F4T.base_ring().gen()), polynomial_ring(F4T).gen()
    assert tower_degree(affine_roots(y**8 + c * y**2 + t * y, 1).extension.field) == 168
    (L, up), b = adjoin_root(y**3 + t * y + t)
    y = polynomial_ring(L).gen()
    chain = towers._Chain((y + b / up(t)) * (y**2 + b * y + b))
    places = list(islice(chain.places(), 6))
    assert len({place.values[0].minpoly() for place in places}) == 6
    assert chain.may_divide(y + b / up(t), places) and not chain.may_divide(y + b, places)
