"""The picture: where its marks are, and where it is dark."""

import pytest
from sage.all import GF, QQ, NumberField, QQbar, polygen
from support import ICOSAHEDRAL, OCTAHEDRAL, TETRAHEDRAL, system


@pytest.mark.parametrize(
    "text, marks",
    [
        (TETRAHEDRAL, {2: 6, 3: 8}),
        (OCTAHEDRAL, {2: 12, 3: 8, 4: 6}),
        (ICOSAHEDRAL, {2: 30, 3: 20, 5: 12}),
        ("z**2 + 1", {}),
    ],
)
def test_the_marks_are_the_edges_faces_and_vertices(text, marks):
    found = {}
    for primitive in list(system(QQ, text).plot_symmetries(pixels=20))[1:]:
        label = primitive.options()["legend_label"]
        found[int(label.split()[1])] = len(primitive.xdata) + ("infty" in label)
    assert found == marks


def test_the_julia_set_of_the_squaring_map_is_the_circle(tmp_path):
    picture = system(QQ, "z**2").plot_symmetries(radius=2, pixels=200)
    shades = picture[0].xy_data_array
    dark = [
        abs(complex(j - 99.5, i - 99.5)) / 50
        for i in range(200)
        for j in range(200)
        if shades[i][j] < 0.45
    ]
    assert len(dark) > 20 and all(abs(r - 1) < 0.05 for r in dark)
    picture.save(str(tmp_path / "circle.png"))
    assert (tmp_path / "circle.png").read_bytes()[1:4] == b"PNG"


def test_a_julia_set_that_is_the_whole_sphere_keeps_its_contrast():
    shades = [
        x
        for row in system(QQ, TETRAHEDRAL).plot_symmetries(pixels=40)[0].xy_data_array
        for x in row
    ]
    assert min(shades) < 0.2 and 0.7 < max(shades) < 0.9


def test_the_field_must_lie_in_the_complex_numbers():
    K = NumberField(polygen(QQ) ** 3 - 2, "a")
    for field in (GF(5), K):
        with pytest.raises(TypeError, match="not a subfield"):
            system(field, "a*z**3").plot_symmetries()
    assert len(system(K, "a*z**3").plot_symmetries(pixels=9, embedding=K.embeddings(QQbar)[1])) == 2


def test_a_picture_in_strips_is_the_same(monkeypatch):
    def shades():
        return system(QQ, "z**2 - 1").plot_symmetries(pixels=30)[0].xy_data_array.tolist()

    whole = shades()
    monkeypatch.setattr("sage_conjaut.interface.plotting._STRIP", 130)
    assert shades() == whole
