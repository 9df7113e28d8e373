"""Maps to test on, and the definition of a conjugation, written without the package's code."""

import gc
from contextlib import contextmanager
from itertools import product
from unittest.mock import patch

from sage.all import GF, QQ, PolynomialRing, ProjectiveSpace, matrix

from sage_conjaut import DynamicalSystem

TETRAHEDRAL = "(z**3 - 3)/(-3*z**2)"
FAR_TETRAHEDRAL = f"{TETRAHEDRAL.replace('z', '(z + 10**70 * a)')} - 10**70 * a"
OCTAHEDRAL = "(z**5 - 5*z)/(1 - 5*z**4)"
ICOSAHEDRAL = "(z**11 + 66*z**6 - 11*z)/(-11*z**10 - 66*z**5 + 1)"

#: Maps with automorphisms, and the orders of their groups over the closure in characteristic 0.
SYMMETRIC = {
    "z**2": 2,
    "1/z**2": 6,
    "z + 3/z": 2,
    "z**3": 4,
    "z**3 + 2*z": 2,
    "2*z**5": 8,
    "z**4 + z": 3,
    "(z**3 - 3*z)/(1 - 3*z**2)": 8,
    "(z**4 + 1)/z**3": 4,
    TETRAHEDRAL: 12,
    OCTAHEDRAL: 24,
}


def function(K, text):
    """The rational function over K that `text` spells, with `a` for the generator of K."""
    F = PolynomialRing(K, "z").fraction_field()
    return F(eval(text, {"z": F.gen(), "a": F(K.gen())}))


def system(K, text):
    return DynamicalSystem(function(K, text))


def normal(m):
    entries = m.list() if hasattr(m, "list") else list(m)
    lead = next(x for x in entries if x)
    return tuple(x / lead for x in entries)


def as_set(matrices):
    return {normal(m) for m in matrices}


def satisfies_definition(f, g, m, embedding=None):
    """Whether f o m = m o g, as an identity of polynomials over the ring of m."""
    L = m.base_ring()
    R = PolynomialRing(L, "zz")
    into = embedding or L

    def value(form, u, v):
        return sum(R([into(c)]) * u ** e[0] * v ** e[1] for e, c in form.dict().items())

    a, b, c, d = m.list()
    top, bottom = (value(form, R([b, a]), R([d, c])) for form in f)
    u, v = (value(form, R.gen(), R.one()) for form in g)
    return a * d != b * c and top * (c * u + d * v) == bottom * (a * u + b * v)


def pgl2(K):
    rows = [(0, 1)] + [(1, b) for b in K]
    for (a, b), c, d in product(rows, K, K):
        if a * d != b * c:
            yield matrix(K, 2, 2, [a, b, c, d])


def brute_force(f, g):
    """Every element of PGL2 that satisfies the definition. Most fail at a rational point."""
    K = f.base_ring()
    vectors = list(product(K, repeat=2))
    F, G = ({v: [form(*v) for form in h] for v in vectors} for h in (f, g))

    def holds_at_points(a, b, c, d):
        for x, y in reversed(vectors):
            (top, bottom), (u, v) = F[a * x + b * y, c * x + d * y], G[x, y]
            if top * (c * u + d * v) != bottom * (a * u + b * v):
                return False
        return True

    candidates = (m for m in pgl2(K) if holds_at_points(*m.list()))
    return as_set(m for m in candidates if satisfies_definition(f, g, m))


def random_element(K, rng, size=5):
    if K is QQ:
        return K(rng.randint(-size, size))
    if K.is_finite():
        return sum(rng.randrange(K.characteristic()) * b for b in K.gen().powers(K.degree()))
    return K(rng.randint(-size, size)) + rng.randint(-size, size) * K.gen()


def random_matrix(K, rng, size=5):
    while True:
        m = matrix(K, 2, 2, [random_element(K, rng, size) for _ in range(4)])
        if m.determinant():
            return m


def random_map(K, degree, rng, size=5):
    R = PolynomialRing(K, "z")
    while True:
        f, g = (R([random_element(K, rng, size) for _ in range(degree + 1)]) for _ in "fg")
        if max(f.degree(), g.degree()) == degree and f.resultant(g):
            return DynamicalSystem(f / g)


def all_maps(K, degree):
    """Every map of P^1 of that degree over a finite field, once."""
    R, space = PolynomialRing(K, "z"), ProjectiveSpace(K, 1)
    X, Y = space.gens()
    polys = [R(list(c)) for c in product(K, repeat=degree + 1)]
    forms = {p: sum(c * X**i * Y ** (degree - i) for i, c in enumerate(p)) for p in polys}
    for g in filter(lambda p: p and p.is_monic(), polys):
        for f in polys:
            if f and max(f.degree(), g.degree()) == degree and f.gcd(g) == 1:
                yield DynamicalSystem([forms[f], forms[g]], space)


def degree_of(f):
    return max(form.degree() for form in f)


def finite_field(q):
    return GF(q, "a")


@contextmanager
def results_of(module, name):
    """Give a list that collects what a function returns, to confirm that a shortcut ran."""
    results, function = [], getattr(module, name)

    def recorded(*args):
        results.append(function(*args))
        return results[-1]

    with patch.object(module, name, recorded):
        yield results


@contextmanager
def cyclic_garbage():
    """Give a set that then holds the types of what the block left to the garbage collector."""
    kinds = set()
    gc.collect(0)
    gc.disable()
    try:
        yield kinds
        gc.set_debug(gc.DEBUG_SAVEALL)
        gc.collect(0)
        kinds.update(map(type, gc.garbage))
    finally:
        gc.set_debug(0)
        gc.garbage.clear()
        gc.enable()
