"""Maps of P^N to test on, and the definition of a conjugation, without the package's code."""

from functools import cache
from itertools import combinations, combinations_with_replacement, product

from sage.all import GF, QQ, PolynomialRing, ProjectiveSpace, matrix, vector
from support import as_set, random_element

from sage_conjaut import DynamicalSystem

CREMONA = "y*z, x*z, x*y"
HENON = "y*z, y^2 - x*z + 3*z^2, z^2"

#: Maps over QQ with the orders of their groups, over QQ and over its closure. A power map has the
#: permutations and the roots of unity of order d - 1, and the cycles have those of order 7 and 15.
KNOWN = {
    "x^2, y^2, z^2": (6, 6),
    "x^3, y^3, z^3": (24, 24),
    "x^4, y^4, z^4": (6, 54),
    "y^2, z^2, x^2": (3, 21),
    "x^2, y^2, z^2, w^2": (24, 24),
    "y^2, z^2, w^2, x^2": (4, 60),
    "y^2 - 2*x*z, x^2 - 2*y*z, z^2": (2, 6),
    "x^2 + z^2, y^2 + z^2, z^2": (2, 2),
    CREMONA: (24, 24),
    HENON: (1, 1),
}


def forms(K, text, a=None):
    """The map that `text` spells in x, y, z, w, with `a` for the generator of K."""
    parts = text.replace("^", "**").split(",")
    P = ProjectiveSpace(K, len(parts) - 1, list("xyzw")[: len(parts)])
    S = P.coordinate_ring()
    names = {**S.gens_dict(), "a": S(K.gen() if a is None else a)}
    return DynamicalSystem([S(eval(part.strip(), names)) for part in parts], P)


def klein(K=QQ):
    """The cross product of the gradients of Klein's quartic and of its Hessian."""
    P = ProjectiveSpace(K, 2, "x,y,z")
    x, y, z = P.gens()
    quartic = x**3 * y + y**3 * z + z**3 * x
    hessian = matrix([g.gradient() for g in quartic.gradient()]).determinant()
    return DynamicalSystem(
        list(vector(quartic.gradient()).cross_product(vector(hessian.gradient()))), P
    )


def random_matrix(K, size, rng, height=3):
    while True:
        m = matrix(K, size, size, [random_element(K, rng, height) for _ in range(size * size)])
        if m.determinant():
            return m


def random_map(K, size, degree, rng, height=9, terms=None):
    """A map with all monomials, or with at most `terms` of them in each form."""
    P = ProjectiveSpace(K, size - 1, "x")
    choices = combinations_with_replacement(range(size), degree)
    monomials = [tuple(map(choice.count, range(size))) for choice in choices]
    found = []
    while len(found) < size:
        chosen = rng.sample(monomials, min(terms, len(monomials))) if terms else monomials
        if form := P.coordinate_ring()({e: random_element(K, rng, height) for e in chosen}):
            found.append(form)
    return DynamicalSystem(found, P)


def _times(m, entries):
    return [sum(entry * c for c, entry in zip(row, entries)) for row in m.rows()]


def _at(form, values, into):
    total = values[0] * 0
    for e, c in form.dict().items():
        term = values[0].parent()({(0,) * len(values): into(c)})
        for value, k in zip(values, e):
            term *= value**k
        total += term
    return total


def moved(f, m):
    """The conjugate m^-1 o f o m."""
    point = _times(m, f.domain().gens())
    images = [_at(form, point, f.base_ring()) for form in f]
    return DynamicalSystem(_times(m.adjugate(), images), f.domain())


def somewhere(f, rng):
    """The map in a random coordinate."""
    return moved(f, random_matrix(f.base_ring(), len(list(f)), rng))


def satisfies_definition(f, g, m, embedding=None):
    """Whether f o m = m o g, as an identity of polynomials over the ring of m."""
    L = m.base_ring()
    options = (
        {"implementation": "generic"} if L.characteristic() > 2**29 else {}
    )  # Singular's limit
    x = PolynomialRing(L, m.nrows(), "zz", **options).gens()
    left = [_at(form, _times(m, x), embedding or L) for form in f]
    right = _times(m, [_at(form, x, embedding or L) for form in g])
    return bool(m.determinant()) and _are_parallel(left, right, lambda value: value)


def _are_parallel(u, v, tidy):
    return not any(tidy(u[i] * v[j] - u[j] * v[i]) for i, j in combinations(range(len(u)), 2))


@cache
def _pgl(p, size):
    """The vectors over GF(p), and each element of PGL as its rows and the images of those."""
    vectors = list(product(range(p), repeat=size))
    values = {row: [sum(map(int.__mul__, row, v)) % p for v in vectors] for row in vectors[1:]}
    group = []
    for rows in product(values, repeat=size):
        images = list(zip(*map(values.get, rows)))
        if next(filter(None, rows[0])) == 1 and len(set(images)) == len(vectors):
            group.append((rows, dict(zip(vectors, images))))
    return vectors, group


def brute_force(f, g):
    """Every element of PGL over a prime field that satisfies the definition."""
    p = int(f.base_ring().order())
    vectors, group = _pgl(p, len(list(f)))
    F, G = ({v: tuple(int(form(*v)) for form in h) for v in vectors} for h in (f, g))
    candidates = (
        matrix(GF(p), rows)
        for rows, m in group
        if all(_are_parallel(F[m[v]], m[G[v]], lambda value: value % p) for v in vectors[::-1])
    )
    return as_set(m for m in candidates if satisfies_definition(f, g, m))


def assert_conjugations(f, g, matrices, size, embedding=None):
    assert len(matrices) == size == len({str(m / next(filter(None, m.list()))) for m in matrices})
    assert all(satisfies_definition(f, g, m, embedding) for m in matrices)
