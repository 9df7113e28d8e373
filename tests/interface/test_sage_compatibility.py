"""Code written for Sage's own three methods keeps working."""

import doctest
import inspect
import subprocess
import sys
from copy import copy
from functools import partial
from inspect import signature

import pytest
from sage import all as sage
from sage.all import GF, QQ, ZZ, ProjectiveSpace, QuadraticField, matrix
from sage.dynamics.arithmetic_dynamics import projective_ds
from sage.repl.preparse import preparse
from support import as_set, normal

import sage_conjaut
from sage_conjaut import DynamicalSystem
from sage_conjaut.interface.inherited import ORIGINALS
from sage_conjaut.interface.patching import METHODS, PROJECTIVE_ONLY

SAGE_METHODS = [
    (projective_ds.DynamicalSystem_projective, "automorphism_group"),
    (projective_ds.DynamicalSystem_projective_finite_field, "automorphism_group"),
    (projective_ds.DynamicalSystem_projective_field, "conjugating_set"),
    (projective_ds.DynamicalSystem_projective_field, "is_conjugate"),
]


def entries(element):
    if hasattr(element, "nrows"):
        return normal(element)
    R = element.parent().ring() if element.parent().is_field() else element.parent()
    f, g = R(element.numerator()), R(element.denominator())
    return normal([R.base_ring().fraction_field()(c) for c in (f[1], f[0], g[1], g[0])])


def assert_same(ours, theirs):
    """Compare two results in shape, and their elements as sets in PGL."""
    assert isinstance(ours, type(theirs))
    if isinstance(theirs, bool):
        assert ours == theirs
    elif isinstance(theirs, tuple):
        assert ours[1] == theirs[1]
        assert_same(ours[0], theirs[0])
    elif len(theirs) == 2 and isinstance(theirs[1], list):
        assert ours[0].base_ring().order() <= theirs[0].base_ring().order()
        assert sorted(map(str, map(entries, ours[1]))) == sorted(map(str, map(entries, theirs[1])))
    else:
        assert len(ours) == len(theirs)
        assert all(entries(m) in list(map(entries, ours)) for m in theirs)


@pytest.mark.slow
@pytest.mark.parametrize("cls, name", SAGE_METHODS)
def test_the_examples_in_sages_docstrings(cls, name, monkeypatch):
    """Run the installed Sage's examples, and repeat each outermost call on our classes."""
    text = inspect.getdoc(getattr(cls, name))
    compared, depth = [], [0]

    def both(original):
        def method(self, *args, **keywords):
            if depth[0]:
                return original(self, *args, **keywords)
            ours = getattr(DynamicalSystem(self), original.__name__)(*args, **keywords)
            depth[0] += 1
            try:
                theirs = original(self, *args, **keywords)
            except (ValueError, NotImplementedError):  # Sage raises for 1/z^2, and we answer
                assert original.__name__ == "conjugating_set" and len(ours) == 2
                assert all(self.conjugate(m) == args[0] for m in ours)
                theirs = None
            finally:
                depth[0] -= 1
            if self.degree() < 2 and isinstance(ours, list):  # any one witness will do
                assert len(ours) == len(theirs) == 1
                assert self.conjugate(ours[0]) == args[0]
            elif theirs is not None:
                assert_same(ours, theirs)
            compared.append(ours)
            return ours

        return method

    sage_conjaut.DynamicalSystem  # noqa: B018  (loaded before Sage's methods are wrapped)
    for owner, attribute in SAGE_METHODS:
        monkeypatch.setattr(owner, attribute, both(vars(owner)[attribute]))
    lines = text.replace("sage:", ">>>").replace("....:", "...")
    sources = [example.source for example in doctest.DocTestParser().get_examples(lines)]
    namespace = {}
    exec("from sage.all import *\nfrom sage.misc.verbose import set_verbose", namespace)
    for source in sources:
        exec(preparse(source), namespace)
    assert len(compared) >= sum(f".{name}(" in source for source in sources) > 0


def essence(result):
    """What any right answer of a method has in common with any other."""
    if isinstance(result, (list, tuple)):
        return type(result), [essence(part) for part in result]
    if hasattr(result, "resultant"):
        return abs(result.resultant(normalize=True))
    return "matrix" if hasattr(result, "nrows") else result


@pytest.mark.parametrize(
    "name", ["minimal_model", "all_minimal_models", "is_PGL_minimal", "is_polynomial", "is_newton"]
)
def test_the_examples_of_the_other_methods_of_the_line(name, monkeypatch):
    cls = projective_ds.DynamicalSystem_projective_field
    original, compared, depth = getattr(cls, name), [], [0]

    def both(self, *args, **keywords):
        depth[0] += 1
        try:
            theirs = original(copy(self), *args, **keywords)
        finally:
            depth[0] -= 1
        if not depth[0]:
            ours = getattr(DynamicalSystem(self), name)(*args, **keywords)
            compared.append(essence(ours) == essence(theirs))
        return theirs

    monkeypatch.setattr(next(c for c in cls.__mro__ if name in vars(c)), name, both)
    lines = inspect.getdoc(original).replace("sage:", ">>>").replace("....:", "...")
    namespace = {}
    exec("from sage.all import *", namespace)
    for example in doctest.DocTestParser().get_examples(lines):
        if "Traceback" not in example.want and "long time" not in example.source:
            exec(preparse(example.source), namespace)
    assert compared and all(compared)


def test_subschemes_get_r_and_num_cpus(monkeypatch):
    P = ProjectiveSpace(QQ, 2, "x,y,z")
    x, y, z = P.gens()
    f = DynamicalSystem([x**2, y**2, z**2], P.subscheme([x - y]))
    seen, swap = [], matrix(3, 3, [0, 2, 0, 2, 0, 0, 0, 0, 2])

    def spy(first, second, **keywords):
        seen.append((first.domain().dimension(), first.base_ring(), keywords))
        return [m.change_ring(first.base_ring()) for m in (swap, swap**2)]

    monkeypatch.setitem(ORIGINALS, "conjugating_set", spy)
    group = f.automorphism_group(num_cpus=1)
    assert group == [1, swap / 2]
    assert len(f.conjugating_set(f, R=GF(5), num_cpus=1)) == 2
    assert seen == [(1, QQ, {"num_cpus": 1}), (1, GF(5), {"num_cpus": 1})]
    with pytest.warns(UserWarning, match="iso_type"):
        assert f.automorphism_group(iso_type=True) == group
    assert DynamicalSystem([x**2, y**2, z**2]).conjugating_set(f) == group
    with pytest.raises(ValueError, match="subscheme"):
        f.symmetry_group()


def test_install_and_uninstall():
    classes = {cls for cls, _ in SAGE_METHODS}
    before = {cls: dict(vars(cls)) for cls in classes}
    x, y = ProjectiveSpace(QQ, 1, "x,y").gens()
    f = sage.DynamicalSystem([4 * x**2 - 7 * y**2, 4 * y**2])
    g = sage.DynamicalSystem_affine(sage.QQ["u"]("u^2 - u - 1")).homogenize(1)
    u, v, w = ProjectiveSpace(QQ, 2, "u,v,w").gens()
    sage_conjaut.install()
    sage_conjaut.install()
    try:
        assert as_set(f.conjugating_set(g)) == {normal(matrix(QQ, 2, 2, [2, -1, 0, 2]))}
        for ring in (ZZ, GF(10007), QuadraticField(2)):
            assert f.change_ring(ring).automorphism_group_order(absolute=True) == 1
            assert f.change_ring(ring).is_conjugate(f.change_ring(ring))
        assert f.conjugacy_label() == g.conjugacy_label() and not f.is_PGL_minimal()
        assert type(f.canonical_form()) is type(f) and not f.is_chebyshev()
        assert type(f.change_ring(QuadraticField(2)).model_over_field_of_moduli()) is type(f)
        with pytest.raises(NotImplementedError, match="ZZ or QQ"):
            f.change_ring(GF(5)).minimal_model()
        assert len(sage.DynamicalSystem([u**2, v**2, w**2]).automorphism_group()) == 6
    finally:
        sage_conjaut.uninstall()
    assert {cls: dict(vars(cls)) for cls in classes} == before


@pytest.mark.slow
def test_importing_patches_nothing():
    code = """
import sage.all
from sage.dynamics.arithmetic_dynamics.projective_ds import DynamicalSystem_projective as C
before = dict(vars(C))
from sage_conjaut import *
assert dict(vars(C)) == before
"""
    subprocess.run([sys.executable, "-c", code], check=True)


def test_projective_space_never_calls_sages_routines(monkeypatch):
    for owner, attribute in SAGE_METHODS:
        monkeypatch.delattr(owner, attribute)
    for attribute in ("conjugating_set", "is_conjugate"):
        monkeypatch.delitem(ORIGINALS, attribute)
    for K in (QQ, GF(7)):
        f = DynamicalSystem(sage.polygen(K) ** 3)
        assert f.automorphism_group() == f.conjugating_set(f) and f.is_conjugate(f)
        x, y, z = ProjectiveSpace(K, 2, "x,y,z").gens()
        f, g = DynamicalSystem([x**2, y**2, z**2]), DynamicalSystem([2 * x**2, y**2, z**2])
        assert len(f.automorphism_group()) == len(f.conjugating_set(g)) == 6 and f.is_conjugate(g)


def answer_of(call):
    try:
        return repr(call())
    except (TypeError, ValueError, NotImplementedError) as error:
        return type(error)


#: The maps below are not Lattes, and the other three methods need an argument.
NOT_ANSWERED = {
    "Lattes_to_curve",
    "multiplier_spectra",
    "potential_good_reduction",
    "sigma_invariants",
}

#: The methods that do not serve a ring.
REFUSED = {
    QQ: "twists",
    ZZ: "twists",
    GF(7): """all_minimal_models automorphism_group_QQ conjugacy_locus is_PGL_minimal minimal_model
        minimal_resultant primes_of_bad_reduction reduced_form symmetry_locus twist_parameter""",
    QuadraticField(2): """all_minimal_models canonical_form conjugacy_locus symmetry_locus
        twists""",
    QQ["t"]: """all_minimal_models canonical_form conjugacy_label critical_point_portrait
        field_of_moduli is_postcritically_finite model_over_field_of_moduli postcritical_set
        primes_of_bad_reduction reduced_form twists""",
}


@pytest.mark.slow
@pytest.mark.parametrize("ring", REFUSED, ids=str)
def test_affine_systems_answer_as_their_homogenisations(ring):
    w, (u, v) = sage.polygen(ring, "w"), sage.AffineSpace(ring, 2, "u,v").gens()
    q = sage.AffineSpace(ring, 1, "q").gen()
    systems = [sage.DynamicalSystem_affine(f) for f in (w**3 - 3 * w, [(q * q + 4) / q])]
    systems.append(sage.DynamicalSystem_affine([v**2, u**2]))
    before = dict(vars(sage.DynamicalSystem_affine))
    # The second map is no polynomial, and has infinite critical orbits in characteristic 0.
    orbits = {"critical_point_portrait", "postcritical_set"} if ring is not GF(7) else set()
    lacking = [NOT_ANSWERED, NOT_ANSWERED | orbits | {"normal_form"}, {"canonical_form"}]
    names = sorted(METHODS.keys() - PROJECTIVE_ONLY - {"plot_symmetries"})
    sage_conjaut.install()
    try:
        for f, order, refused in zip(systems, (2, 2, 6), lacking):
            g = f.homogenize(len(list(f)))
            assert f.automorphism_group_order(absolute=True) == order
            assert f.is_conjugate(g) and g.is_conjugate(f)
            for name in names if len(list(f)) == 1 else ["automorphism_group", "canonical_form"]:
                args = [f] * ("other" in signature(METHODS[name]).parameters)
                ours, theirs = (partial(getattr(h, name), *args) for h in (f, g))
                assert (answer := answer_of(ours)) == answer_of(theirs)
                assert isinstance(answer, str) != (name in refused | set(REFUSED[ring].split()))
        assert f.is_conjugate([v**2, u**2]) and not f.is_conjugate(other=[u**2, v**2 + u])
    finally:
        sage_conjaut.uninstall()
    assert dict(vars(sage.DynamicalSystem_affine)) == before


@pytest.mark.parametrize("K", [GF(7), GF(2**31 - 1)["s,t"].fraction_field()], ids=str)
def test_affine_systems_that_sage_cannot_homogenise(K):
    w, c = sage.polygen(K, "w"), K.gen() + 3
    for function in (w + c / w, w**3 + c * w):
        f = sage_conjaut.DynamicalSystem(sage.DynamicalSystem_affine(function))
        assert f.conjugating_set(function)[0].is_one() and f.automorphism_group_order() == 2
