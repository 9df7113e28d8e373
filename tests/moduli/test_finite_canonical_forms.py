"""Canonical forms over finite fields, against censuses and planted conjugates."""

import random

import pytest
from sage.all import (
    GF,
    ProjectiveSpace,
    Zmod,
    polygen,
)
from support import (
    all_maps,
    finite_field,
    random_map,
    random_matrix,
    satisfies_definition,
    system,
)

from sage_conjaut import DynamicalSystem
from sage_conjaut.moduli.finite import axis_twists


def checked_form(f):
    g, m = f.canonical_form(return_conjugation=True)
    assert satisfies_definition(f, g, m) and m.is_immutable() and g.domain() is f.domain()
    return list(g)


@pytest.mark.sweep
@pytest.mark.parametrize("q, degree", [(2, 2), (3, 2), (4, 2), (2, 3), (2, 4)])
def test_a_whole_census_has_one_form_for_each_orbit(q, degree):
    """A class has |PGL2|/|Aut| members, so no class is split and no two are merged."""
    classes = {}
    for f in all_maps(finite_field(q), degree):
        classes.setdefault(tuple(f.canonical_form()), []).append(f)
    for form, members in classes.items():
        assert len(members) * members[0].automorphism_group_order() == q**3 - q
        assert members[-1].is_conjugate(DynamicalSystem(list(form)))


@pytest.mark.sweep
@pytest.mark.parametrize("q", [5, 9, 67, 81, 101, 2**16, 10007**2, 2**127 - 1])
def test_conjugates_over_a_finite_field_have_one_form(q):
    K, rng = finite_field(q), random.Random(q)
    maps = [random_map(K, d, rng) for d in (2, 2, 3, 3, 4, 9)]
    maps += [system(K, text) for text in ("1/z**2", "a*z**7", "z + a/z", "z**13 + z", "z**4/a")]
    for f in maps:
        assert checked_form(f.conjugate(random_matrix(K, rng))) == checked_form(f)


def test_a_quotient_ring_counts_as_the_field_with_its_modulus():
    label = system(GF(49, "w", modulus=[1, 0, 1]), "(a + 2)*z**3").conjugacy_label()
    for k in (GF(7), Zmod(7)):
        K = k["u"].quotient(polygen(k, "u") ** 2 + 1, "w")
        X, Y = ProjectiveSpace(K, 1, "X,Y").gens()
        f = DynamicalSystem([X**3 * (K.gen() + 2), Y**3])
        assert f.conjugacy_label() == label
        assert list(f.canonical_form()) == [X**3, Y**3 * (4 * K.gen() + 2)]
    u = polygen(GF(4, "a"), "u")
    X, Y = ProjectiveSpace(u.parent().quotient(u**2 + u + u.base_ring().gen()), 1).gens()
    with pytest.raises(NotImplementedError, match="modulus over the prime field"):
        DynamicalSystem([X**3, Y**3]).conjugacy_label()


@pytest.mark.parametrize("size, q", [(7**6, 7), (2**20, 4), (3**5, 9)])
def test_purely_inseparable_maps_over_a_large_field(size, q):
    K, rng = finite_field(size), random.Random(size)
    y = polygen(K)
    for _ in range(3):
        a, b, c, d = random_matrix(K, rng).list()
        f = DynamicalSystem((a * y**q + b) / (c * y**q + d))
        assert checked_form(f.conjugate(random_matrix(K, rng))) == checked_form(f)


@pytest.mark.parametrize("q", [4, 5, 7, 9])
def test_twists_along_an_axis_against_those_from_cocycles(q, monkeypatch):
    K = GF(q, "a")
    z, a = K["z"].gen(), K.multiplicative_generator()
    functions = a / z**11, z**13, z * (z**6 + a) / (a * z**6 + 1), (z**6 + a) / z**5 + z**7
    maps, used = list(map(DynamicalSystem, functions)), []
    applies = axis_twists.applies
    monkeypatch.setattr(axis_twists, "applies", lambda phi: used.append(applies(phi)) or used[-1])
    found = [f.twists() for f in maps]
    monkeypatch.setattr(axis_twists, "applies", lambda _: False)
    assert any(used) and found == [f.twists() for f in maps]
