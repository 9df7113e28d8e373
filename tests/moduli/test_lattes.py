"""Lattes maps and their curves: planted ones, near misses and a census."""

import random

import pytest
from sage.all import GF, QQ, EllipticCurve, ProjectiveSpace, QQbar, QuadraticField, polygen
from support import random_map, random_matrix, system

from sage_conjaut import DynamicalSystem


def disguised(function, rng):
    f = DynamicalSystem(function)
    return f.conjugate(random_matrix(f.base_ring(), rng, 3))


def lattes_functions(K):
    """Quotients of multiplication by 2 and 3, by groups of order 2, 3, 4 and 6."""
    z = polygen(K, "z")

    def on_x(curve, m):
        f = EllipticCurve(QQ, curve).multiplication_by_m(m, x_only=True)
        return [z.parent()(h(polygen(QQ)).list()) for h in (f.numerator(), f.denominator())]

    def deflated(h, n):
        return z.parent()((h**n).list()[::n])

    for m in (2, 3):
        for curve, n in (([1, 1], 1), ([1, 0], 2), ([0, 1], 3)):
            top, bottom = on_x(curve, m)
            yield deflated(top, n) / deflated(bottom, n)
    yield (z**4 + 18 * z**2 - 27) / (8 * z**3)  # y of twice a point of y^2 = x^3 + 1
    yield from (1 - 2 / z**2, (z - 2) ** 2 / z**2, -(z + 1 / z) / 4 + K(1) / 2)
    top, bottom = on_x([-1, 0], 2)
    yield -bottom / top  # with a translation by a point of order 2


@pytest.mark.parametrize("K", [QQ, QuadraticField(-1, "a"), GF(101), GF(5)], ids=str)
def test_lattes_maps_and_near_misses(K):
    rng = random.Random(str(K))
    for function in lattes_functions(K):
        assert DynamicalSystem(function).is_Lattes() and disguised(function, rng).is_Lattes()
        if K is not GF(5):
            assert not disguised(function + 7, rng).is_Lattes()
    for text in ("z**2", "1/z**3", "z**2 - 2", "z**2 - 1", "1 - 1/z**2", "z**7", "z**3 - 3*z"):
        assert not system(K, text).is_Lattes()
    assert not any(random_map(K, d, rng, 50).is_Lattes() for d in (4, 5, 8))


def test_a_family_of_lattes_maps():
    assert system(QQ["t"].fraction_field(), "(z**2 - a)**2/(4*z*(z - 1)*(z - a))").is_Lattes()


def test_lattes_maps_are_refused_where_they_are_not_defined():
    for K, text in ((GF(3), "z**2 + 1"), (GF(4, "a"), "z**3")):
        with pytest.raises(NotImplementedError, match="in characteristic at least 5"):
            system(K, text).is_Lattes()


