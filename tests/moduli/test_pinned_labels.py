"""Canonical forms, moduli points and labels never change.

Each row of ``saved/*-labels.json`` holds a field, as its characteristic and modulus, a map, and the
answers that the version in the file's name gave. ``saved/*-number-fields.json`` holds base labels
over number fields. Never rewrite these files.
"""

import json
from functools import cache
from hashlib import sha256
from pathlib import Path

import pytest
from sage.all import GF, QQ, NumberField, PolynomialRing
from support import degree_of

from sage_conjaut import DynamicalSystem

SAVED = Path(__file__).parents[1] / "saved"
PINNED = sorted(SAVED.glob("*-labels.json"))


@cache
def _field(p, modulus):
    if not modulus:
        return GF(p) if p else QQ
    if p:
        return GF(p ** (len(modulus) - 1), "a", modulus=list(modulus))
    return NumberField(QQ["x"](list(modulus)), "a")


def field_of(spelling):
    return _field(spelling[0], tuple(spelling[1]))


def build(row):
    K = field_of(row["field"])
    k, R = K.prime_subfield(), PolynomialRing(K, "z")
    top, bottom = (
        R([K(c) if isinstance(c, str) else K(list(map(k, c))) for c in form]) for form in row["map"]
    )
    return DynamicalSystem(top / bottom)


def answers(f):
    K, d = f.base_ring(), degree_of(f)

    def written(values):
        return " ".join(str(c if K.degree() == 1 else c.polynomial().list()) for c in values)

    found = {
        "absolute": f.conjugacy_label(absolute=True),
        "point": sha256(written(f.moduli_point()).encode()).hexdigest()[:16],
    }
    if K is QQ or K.is_finite():
        found["label"] = f.conjugacy_label()
        found["form"] = [written(h[i, d - i] for i in range(d + 1)) for h in f.canonical_form()]
    return found


@pytest.mark.slow
@pytest.mark.parametrize("path", PINNED, ids=lambda path: path.stem)
def test_the_answers_of_earlier_versions(path):
    rows = json.loads(path.read_text())
    assert len(rows) > 300
    for row in rows:
        assert {"field": row["field"], "map": row["map"], **answers(build(row))} == row


def number(K, written):
    """A number is a fraction, or its list of coefficients over the field below."""
    if K is QQ:
        return QQ(written)
    return sum((number(K.base_field(), c) * K.gen() ** i for i, c in enumerate(written)), K.zero())


def build_over_a_tower(row):
    K = QQ
    for name, modulus in zip("ab", row["tower"]):
        K = K.extension(K["x"]([number(K, c) for c in modulus]), name)
    top, bottom = (K["z"]([number(K, c) for c in form]) for form in row["map"])
    return DynamicalSystem(top / bottom)


@pytest.mark.slow
def test_base_labels_over_number_fields():
    rows = json.loads((SAVED / "1.9.0-number-fields.json").read_text())
    assert len(rows) > 100
    assert [build_over_a_tower(row).conjugacy_label() for row in rows] == [r["label"] for r in rows]
