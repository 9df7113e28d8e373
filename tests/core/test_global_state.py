"""No answer depends on the global settings of Sage or its libraries, and no call changes them.

Three new processes ask the questions below: one as it starts, one with values in PARI's
variables, and one with every setting changed.
"""

import json
import string
import subprocess
import sys
from pathlib import Path

import pytest
from sage import all as sage
from sage.all import GF, QQ, ZZ, QQbar, libgap, pari, polygen

#: Each is a question and its answer, or None if it need only be the same in both processes.
QUESTIONS = {
    "system(GF(9, 'a'), 'z**2').automorphism_group_order()": 2,
    "system(GF(257**2, 'a'), 'a/z**2').automorphism_group_order()": None,
    "system(GF(2**20, 'a'), '1/z**2').automorphism_group(absolute=True)": None,
    "system(GF(3**5, 'a'), 'a*z**3 + z**2').canonical_form(True)": None,
    "system(GF(2**127 - 1), '1/z**2').twists()": None,
    "system(QQ, ICOSAHEDRAL).automorphism_group(absolute=True)": None,
    "system(QQ, '2/z**2').conjugating_field(system(QQ, '1/z**2'))": None,
    "system(QQ, 'z**3 + 2*z').automorphism_group('CRT')": None,
    "system(QQ, TETRAHEDRAL).automorphism_group('groebner')": None,
    "system(QQ, '(z**3 - 36)/z**2').all_minimal_models()": None,
    "system(QuadraticField(94, 'a'), '(a + 9)**9*z**2 + 7*z').reduced_form()": None,
    "system(QuadraticField(-23, 'a'), 'a**3*z**3 + z + 1').minimal_model(True)": None,
    "system(QuadraticField(-5, 'a'), 'z**2 + a/18').minimal_resultant().norm()": None,
    "system(fractions(GF(9, 'g')), 'a*z**2 + 1').minimal_model(True)": None,
    "system(QQ, 'z**2 + 1/2').potential_good_reduction(2, True)": None,
    "system(QQ, '(z**2 + 2)**2/(4*z**3 - 8*z)').Lattes_to_curve(True)": None,
    "system(QQ, '2*z**3 + z**2').normal_form()": None,
    "system(QQ, 'z**2 + 10**4400').conjugacy_label()": None,
    "system(QQ, 'z**2 + 1').conjugating_scheme(system(QQ, 'z**2')).defining_polynomials()": None,
    "system(ZZ, 'z**2').automorphism_scheme().defining_polynomials()": None,
    "system(QQ, 'z**3').conjugating_set(system(QQ, '2*z**3'), R=QQbar)": None,
    "system(QQ, 'z**7').conjugating_set(system(QQ, 'z**7'), R=UniversalCyclotomicField())": None,
    "system(CyclotomicField(8, 'a'), 'a*z**2 + a').model_over_field_of_moduli()": None,
    "system(QuadraticField(-1, 'a'), 'a*((z - 1)/(z + 1))**3').model_over_field_of_moduli()": None,
    "system(QuadraticField(5, 'a'), 'a*z**4').automorphism_group(absolute=True)": None,
    "system(fractions(GF(5)), 'a*z**4').automorphism_group(absolute=True)": None,
    "system(fractions(QQ, 's,t'), 'a*z**3').automorphism_group('groebner')": None,
    "system(QQ, OCTAHEDRAL).symmetry_group(True).structure_description()": "S4",
    "system(QQ, OCTAHEDRAL).symmetry_group()[3].permutation()": None,
    "system(GF(5**5, 'a'), 'a/z**2').automorphism_group('groebner')": None,
    "DynamicalSystem(sqrt(2)*var('w')**2).is_conjugate(sqrt(3)*var('w')**2, R=AA)": True,
    "[(~g).order() for g in system(QQbar, '1/z**2').symmetry_group()]": None,
    "DynamicalSystem(sqrt(2)*var('w')**3).is_chebyshev()": False,
    "len(system(QQ, TETRAHEDRAL).plot_symmetries(pixels=20))": 3,
    "system(QQ, 'z**3 + 1/z').conjugacy_label()": None,
    "system(QQ, ICOSAHEDRAL).automorphism_field()": None,
    "system(QuadraticField(-5, 'a'), 'a/z**2').conjugacy_label()": None,
    "system(QuadraticField(2, 'a'), 'a*z**3').twists(count=3)": None,
    "system(fractions(GF(4, 'g')), 'a*z**2').twist_family()": None,
    "list(maps_up_to_conjugacy(GF(4, 'a'), 2))": None,
    "map_from_moduli_point(system(QQ, '(z**3 + 2)/(z + 5)').moduli_point())": None,
    "forms(QQ, 'y^2, z^2, x^2').automorphism_field()": None,
    "[c.positions for c in conjugacy_classes([system(QQ, f'z + {c}/z') for c in (1, 2, 4)])]": [
        (0, 2),
        (1,),
    ],
    "len(forms(QQ, 'y*z, a*x*z, x*y', 10**4400).automorphism_group())": 24,
    "len(next(automorphism_groups([forms(QQ, 'y*z, a*x*z, x*y', 10**4400)])))": 24,
    "forms(QQ, 'y^2, z^2, x^2').automorphism_group(absolute=True, iso_type=True)[1]": "C7 : C3",
    "forms(QQ, 'x^7, y^7, z^7').automorphism_group(absolute=True, iso_type=True)[1]": None,
    "forms(QQbar, 'x^4, y^4, z^4', 1).automorphism_group()": None,
    "forms(GF(4, 'a'), 'y^3, z^3, a*x^3').automorphism_group(absolute=True)": None,
    "forms(QQ, 'x*z, y*z, x*y').automorphism_group_order()": sage.Infinity,
    "forms(QQ, 'x*z, y*z, x^2 + y^2').is_conjugate(forms(QQ, 'x*z, y*z, 3*x^2 + 3*y^2'))": False,
    "list(system(QQ, 'z**3 + 5*z').symmetry_locus())": None,
    "list(system(fractions(GF(4, 'g')), 'z**3 + a*z**2 + z').symmetry_locus())": None,
    "list(maps_with_symmetry('C3', 4)[0].symmetry_locus())": None,
    "list(maps_with_symmetry(DihedralGroup(2), 3)[0].conjugacy_locus(var('w')**3))": None,
    "maps_with_symmetry([matrix(QQbar, [[0, 2], [1, 0]])], 2)": None,
    "forms(QQ, 'x^2, y^2, z^2').automorphism_scheme().defining_polynomials()": None,
}


def assign_variables():
    for number, name in enumerate(string.ascii_letters):
        if name not in "IO":
            pari(f"{name} = {number + 2}")


def change_everything():
    from sage.libs.singular.option import opt

    assign_variables()
    defaults = {"realprecision": 5, "seriesprecision": 1, "simplify": 0, "strictargs": 1}
    for name, value in {**defaults, "factor_proven": 1, "new_galois_format": 1}.items():
        pari.default(name, value)
    pari.setrand(12345)
    opt["deg_bound"], opt["mult_bound"] = 2, 1
    for name in ("red_sb", "red_tail", "return_sb", "int_strategy", "not_sugar"):
        opt[name] = not opt[name]
    libgap.PushOptions(libgap({"short": True, "nice": True}))
    libgap.GlobalMersenneTwister.Reset(12345)
    sage.proof.all(False)
    QQbar.options.display_format = "radical"
    vars(sys.modules["sage.rings.real_mpfi"]).update(printing_style="brackets")
    __import__("numpy").seterr(all="raise")
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(640)


def state():
    from sage.libs.singular.option import opt, opt_verb

    defaults = ["realprecision", "seriesprecision", "simplify", "strictargs", "factor_proven"]
    return [
        [pari.default(name) for name in defaults],
        [pari(name) for name in "xyt"],
        (pari.getrand(), pari.addprimes(), opt.save(), int(opt_verb)),
        [libgap.GlobalMersenneTwister.State(), libgap.GlobalRandomSource.State()],
        (sage.current_randstate(), sage.proof.all(), QQbar.options.display_format),
        (sys.modules["sage.rings.real_mpfi"].printing_style, __import__("numpy").geterr()),
        getattr(sys, "get_int_max_str_digits", int)(),
    ]


def ask(change):
    """Print the answers, and the questions after which a setting was not as before."""
    change()  # before the package is imported
    import rings
    import spaces
    import support

    import sage_conjaut
    from sage_conjaut.core.guard import guarded, printed

    public = {name: getattr(sage_conjaut, name) for name in sage_conjaut.__all__}
    names = {**vars(sage), **vars(support), **vars(spaces), **public}
    # Sage itself reads and changes the settings while the test builds a map or prints an answer.
    names.update((f.__name__, guarded(f)) for f in (support.system, spaces.forms, rings.fractions))
    answers, leaks = {}, []
    for question in QUESTIONS:
        before = state()
        answer = eval(question, names)
        leaks += [question] * (state() != before)
        answers[question] = guarded(printed)(answer)
    print(json.dumps([answers, leaks]))


@pytest.fixture(scope="module")
def runs():
    def run(change):
        code = f"from core.test_global_state import *; ask({change})"
        tests = Path(__file__).parents[1]
        output = subprocess.check_output([sys.executable, "-c", code], cwd=tests)
        return json.loads(output.splitlines()[-1])

    return list(map(run, ["lambda: None", "assign_variables", "change_everything"]))


@pytest.mark.slow
@pytest.mark.parametrize("question", QUESTIONS)
def test_an_answer_is_the_same_with_every_setting_changed(runs, question):
    usual, *others = (answers for answers, _ in runs)
    assert [answers[question] for answers in others] == [usual[question]] * 2
    assert QUESTIONS[question] is None or usual[question] == str(QUESTIONS[question])


@pytest.mark.slow
def test_no_call_changes_a_setting(runs):
    assert [leaks for _, leaks in runs] == [[], [], []]


def test_settings_come_back_after_an_error():
    from sage.libs.singular.option import opt_ctx

    from sage_conjaut import DynamicalSystem

    f = DynamicalSystem(polygen(GF(5)) ** 2)
    with opt_ctx(deg_bound=2), sage.proof.WithProof("polynomial", False):
        before = state()
        with pytest.raises(TypeError):
            f.is_conjugate(polygen(QQ) ** 2)
        assert state() == before


def test_an_empty_scheme_under_a_bound_on_degrees():
    from sage.libs.singular.option import opt_ctx

    from sage_conjaut import DynamicalSystem

    z = polygen(ZZ)
    with opt_ctx(deg_bound=2):
        scheme = DynamicalSystem(polygen(QQ) ** 2 + 1).conjugating_scheme(z**2)
    assert scheme.dimension() == -1
