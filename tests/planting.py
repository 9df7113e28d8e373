"""Small maps over number fields, and their resultants and heights by the definitions."""

from functools import cache
from math import log

from sage.all import (
    QQ,
    ComplexField,
    NumberField,
    ProjectiveSpace,
    QuadraticField,
    gcd,
    matrix,
    polygen,
)

from sage_conjaut import DynamicalSystem

x = polygen(QQ)

#: The class numbers of -5, -23 and 10 are 2, 3 and 2, and the unit of 94 has seven digits.
FIELDS = {
    "i": lambda: QuadraticField(-1, "a"),
    "-5": lambda: QuadraticField(-5, "a"),
    "-23": lambda: QuadraticField(-23, "a"),
    "10": lambda: QuadraticField(10, "a"),
    "94": lambda: QuadraticField(94, "a"),
    "not monic": lambda: NumberField(2 * x**2 - 3, "a"),
    "cubic": lambda: NumberField(x**3 - x**2 - 2 * x - 8, "a"),
    "real quartic": lambda: NumberField(x**4 - 4 * x**2 + 2, "a"),
    "relative": lambda: field("i").extension(x**2 - 2, "b"),
}


@cache
def field(name):
    return FIELDS[name]()


@cache
def integral_basis(K):
    return [K(1)] if K is QQ else [K(b) for b in K.integral_basis()]


def integer(K, rng, size):
    return sum(rng.randint(-size, size) * b for b in integral_basis(K))


def rows(f):
    return [[form[i, f.degree() - i] for i in range(f.degree() + 1)] for form in f]


def with_rows(space, top, bottom):
    S, d = space.coordinate_ring(), len(top) - 1
    forms = [S({(i, d - i): c for i, c in enumerate(row) if c}) for row in (top, bottom)]
    return DynamicalSystem(forms, space)


def moved(f, m):
    """The conjugate by the adjugate, by substitution in one variable."""
    z, n = polygen(f.base_ring(), "z"), f.degree()
    a, b, c, d = map(f.base_ring(), m)
    terms = [(a * z + b) ** i * (c * z + d) ** (n - i) for i in range(n + 1)]
    F, G = (sum(u * term for u, term in zip(row, terms)) for row in rows(f))
    return with_rows(f.domain(), *(h.padded_list(n + 1) for h in (d * F - b * G, a * G - c * F)))


def sylvester(f):
    d = f.degree()
    shifts = [[0] * i + row[::-1] + [0] * (d - 1 - i) for row in rows(f) for i in range(d)]
    return matrix(f.base_ring(), shifts).det()


def content(f):
    values = [c for form in f for c in form.coefficients()]
    return gcd(values) if f.base_ring() is QQ else f.base_ring().ideal(values)


def resultant_ideal(f):
    return f.base_ring().ideal(sylvester(f)) / content(f) ** (2 * f.degree())


@cache
def embeddings(K):
    return K.embeddings(ComplexField(1000))


def log_height(f):
    K, values = f.base_ring(), [c for form in f for c in form.coefficients()]
    if K is QQ:
        return log(max(map(abs, values)) / gcd(values))
    total = sum(float(max(abs(into(c)) for c in values).log()) for into in embeddings(K))
    return (total - log(content(f).absolute_norm())) / K.absolute_degree()


def planted(K, degree, rng, size=3):
    """A random map with coprime integer coefficients that is minimal."""
    while True:
        top, bottom = ([integer(K, rng, size) for _ in range(degree + 1)] for _ in range(2))
        f = with_rows(ProjectiveSpace(K, 1, "X,Y"), top, bottom)
        if sylvester(f) and content(f) == 1 and f.is_PGL_minimal():
            return f
