"""What users save opens again, now and with later versions.

The files in ``saved/`` were written by ``save(examples(), ...)``, or from ``extensions()`` or
``moduli()`` if they are named so, with the package version and the Sage version in their names.
Never rewrite them.
"""

import subprocess
import sys
from pathlib import Path

import pytest
from sage.all import GF, QQ, ZZ, CyclotomicField, NumberField, dumps, load, loads, polygen, save
from sage.version import version
from support import TETRAHEDRAL, system

from sage_conjaut import DynamicalSystem, MapError, conjugacy_classes

SAVED = sorted((Path(__file__).parent / "saved").glob("*.sobj"))


def release(text):
    return [int(part) for part in text.split("sage-")[-1].split(".")[:2]]


def needs_a_sage_no_older(path):
    if release(path.stem) > release(version):
        pytest.skip("Sage cannot load its own fields from a later release")


def examples():
    z, K = polygen(QQ), NumberField(polygen(QQ) ** 2 + 1, "i")
    f, g = system(QQ, TETRAHEDRAL), system(GF(9, "a"), "a*z**6")
    return {
        "systems": [f, g, DynamicalSystem(polygen(ZZ) ** 2), system(K, "a*z**3")],
        "matrices": system(QQ, "z**3").automorphism_group(iso_type=True),
        "absolute": system(K, "1/z**2").automorphism_group(absolute=True),
        "field": system(QQ, "2/z**2").conjugating_field(1 / z**2)[::2],
        "groups": [f.symmetry_group(True), g.symmetry_group(True)],
        "element": f.symmetry_group(True)[5],
        "classes": conjugacy_classes([z + 1 / z, z + 2 / z, z + 4 / z], absolute=True),
        "error": MapError(3, "a reason"),
    }


def extensions():
    f = system(QQ["t"].fraction_field(), "a*z**4")
    return f.automorphism_group(absolute=True), f.symmetry_group(True), f.automorphism_field()[0]


def moduli():
    K = NumberField(polygen(QQ) ** 4 + 1, "a")
    f, g, h = system(QQ, TETRAHEDRAL), system(GF(9, "a"), "a/z**2"), system(K, "a*z**2 + a")
    k, embedding = h.field_of_moduli()
    return {
        "forms": [f.canonical_form(True), g.canonical_form(True), f.all_minimal_models(True)],
        "labels": [f.conjugacy_label(), g.conjugacy_label(), h.conjugacy_label(True)],
        "points": [f.moduli_point(), h.moduli_point()],
        "descent": (k, embedding(k.gen()), h.model_over_field_of_moduli()),
        "twists": g.twists(),
        "group": f.symmetry_group(True),
    }


def check(loaded):
    expected = examples()
    assert loaded.pop("error").position == expected.pop("error").position
    assert loaded == expected
    assert [f.automorphism_group_order(True) for f in loaded["systems"]] == [12, 10, 2, 4]
    assert loaded["groups"][0].structure_description() == "A4"
    assert loaded["element"] ** 6 == loaded["groups"][0].one()
    assert loaded["matrices"][0][1].is_immutable()


def test_a_field_of_moduli_is_saved_with_its_embedding():
    f = system(CyclotomicField(8, "a"), "a*z**2 + a")
    (k, embedding), g = loads(dumps((f.field_of_moduli(), f.model_over_field_of_moduli())))
    assert g.base_ring() is k and g.change_ring(embedding).is_conjugate(f, absolute=True)


def test_save_and_load(tmp_path):
    save(examples(), str(tmp_path / "results.sobj"))
    check(load(str(tmp_path / "results.sobj")))


@pytest.mark.parametrize("path", SAVED, ids=lambda path: path.stem)
def test_files_from_earlier_versions(path):
    needs_a_sage_no_older(path)
    if release(path.stem)[0] != release(version)[0]:
        pytest.skip("Sage's own fields do not load as equal in another major version")
    if "extensions" in path.stem:
        assert load(str(path)) == extensions()
    elif "moduli" in path.stem:
        assert load(str(path)) == moduli()
    else:
        check(load(str(path)))


@pytest.mark.parametrize("path", SAVED, ids=lambda path: path.stem)
def test_load_may_be_the_first_to_import_the_package(path):
    needs_a_sage_no_older(path)
    code = f"""
import sys
from sage.all import load
assert "sage_conjaut" not in sys.modules
print(load({str(path)!r}))
"""
    shown = subprocess.run([sys.executable, "-c", code], check=True, stdout=subprocess.PIPE).stdout
    assert b"Group of 6 Moebius maps" in shown or b"Group of 12 Moebius maps" in shown


@pytest.mark.parametrize("k", [QQ, GF(5)])
def test_results_over_an_extension_of_a_function_field(k):
    f = system(k["t"].fraction_field(), "a*z**4")
    results = f.automorphism_group(absolute=True), f.symmetry_group(True), f.automorphism_field()[0]
    assert loads(dumps(results)) == results and len(results[0][1]) == 6
    L, embedding = loads(dumps(f.automorphism_field()))
    assert embedding(f.base_ring().gen()) == L(f.base_ring().gen())
