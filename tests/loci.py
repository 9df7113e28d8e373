"""Families, and the check of a locus against its members, point by point."""

from itertools import product

from sage.all import GF, ZZ, PolynomialRing, ProjectiveSpace, prod

from sage_conjaut import DynamicalSystem


def family(k, names, text):
    """The family over k[names] that `text` spells, with `g` for the generator of k."""
    F = PolynomialRing(k, ["z", *names]).fraction_field()
    return DynamicalSystem(F(eval(text, {**F.gens_dict(), "g": F(k.gen())})), variable="z")


def moved(f, a, b, c, d):
    X, Y = f.domain().gens()
    u, v = (form(X * a + Y * b, X * c + Y * d) for form in f)
    return DynamicalSystem([u * d - v * b, v * a - u * c], f.domain())


def value(poly, point, into):
    if poly.parent() is ZZ:
        return into(poly)
    terms = ((c, e if len(point) > 1 else [e]) for e, c in poly.dict().items())
    return sum(into(c) * prod(map(pow, point, e)) for c, e in terms) + into(0)


def member(f, point, into):
    """The map at a point, or None if that is bad. The coefficients of f must be coprime."""
    L, d = into(0).parent(), f.degree()
    space = ProjectiveSpace(L, 1, "X,Y")
    S, R = space.coordinate_ring(), L["x"]
    forms = [S({e: value(c, point, into) for e, c in form.dict().items()}) for form in f]
    u, v = (R({e[0]: c for e, c in form.dict().items()}) for form in forms)
    if u and v and max(u.degree(), v.degree()) == d and u.gcd(v).degree() == 0:
        return DynamicalSystem(forms, space)
    return None


def passes(ideal, point, into):
    return not any(value(poly, point, into) for poly in ideal.gens())


def points(k, degree, number):
    """One point of each Galois orbit over an extension, and the embedding."""
    L = GF(k.order() ** degree, "b")
    into = L if k.degree() == 1 else k.hom([k.modulus().roots(L)[0][0]])
    seen = set()
    for point in product(L, repeat=number):
        if point not in seen:
            seen.update(tuple(x ** k.order() ** i for x in point) for i in range(degree))
            yield point, into


def assert_groups(f, locus, places):
    """Return the strata that were the last through some point."""
    needed = set()
    for point, into in places:
        g = member(f, point, into)
        assert (g is None) == (not value(locus.bad, point, into))
        if g is not None:
            last = max(i for i, s in enumerate(locus) if passes(s.ideal, point, into))
            assert locus[last].order == g.automorphism_group_order(absolute=True), point
            if last not in needed and (last or point):
                assert locus[last].iso_type == g.symmetry_group(absolute=True).iso_type()
            needed.add(last)
    return needed


def assert_conjugates(f, h, locus, places):
    found = 0
    for point, into in places:
        pair = [member(g, point, into) for g in (f, h)]
        if None not in pair:
            verdict = pair[0].is_conjugate(pair[1], absolute=True)
            assert verdict == any(passes(P, point, into) for P in locus), point
            found += verdict
    return found


def rows(locus):
    return [(sorted(map(str, s.ideal.gens())), s.order) for s in locus]
