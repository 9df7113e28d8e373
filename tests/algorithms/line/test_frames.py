"""Base points at which a map is flat, so that the low weights say little."""

import pytest
from sage.all import GF, QQ, CyclotomicField
from support import results_of, system
from switches import posed

from sage_conjaut.algorithms.line.axis import search
from sage_conjaut.algorithms.line.frames import exactness
from sage_conjaut.algorithms.line.frames.exactness import exact_locus, first_locus

K = CyclotomicField(5, "a")


@pytest.mark.parametrize("field", [QQ, K, GF(101)], ids=str)
@pytest.mark.parametrize("constant, count", [(2, 1), (3, 0)])
def test_a_repeated_root_counts_once(field, constant, count):
    """A conjugation fixes both critical points, and z^d + c has the invariant c^(d - 1)."""
    locus = exact_locus(*posed(system(field, f"z**18 + {constant}"), system(field, "z**18 + 2")))
    assert locus.form().degree == count and locus.weight <= 3


@pytest.mark.parametrize("text", ["(z**3 - z)**9 + 2", "z**9*(z**2 - z + 3)**9 + 2"])
def test_a_base_point_that_has_lookalikes_is_left(text):
    """An automorphism fixes the centre of mass, and 2, the value at the roots of order 9."""
    phi, psi = posed(system(QQ, text), system(QQ, text))
    locus = exact_locus(phi, psi)
    assert locus.form().degree == 1 and locus.weight < 9
    assert locus.base.y != first_locus(phi, psi).base.y


def test_an_empty_locus_has_not_stalled():
    """No other base point can improve on it. Only the first map has a critical fixed point."""
    phi, psi = posed(system(QQ, "z**2 + 1"), system(QQ, "z + 1/z"))
    with results_of(exactness, "_tighter") as others:
        assert exact_locus(phi, psi).form().degree == 0 and not others


def test_a_map_with_no_symmetry_is_not_moved_to_an_axis():
    """One place shows that the search would find nothing."""
    f = system(K, "z**8 + a*z**4 + 2")
    with results_of(search, "_by_covariants") as searched:
        assert search.other_axis(posed(f, f)[0]) is None and not searched
    assert search._by_covariants(posed(f, f)[0]) is None
