# cython: language_level=3, boundscheck=False, wraparound=False, cdivision=True
"""The compiled twin of ``kernel.py``, which has the documentation.

Residues are below 2^31, so a product of two, plus another such product, fits in 63 bits.
"""

from libc.stdint cimport int64_t, uint64_t
from libc.stdlib cimport calloc, free
from libc.string cimport memcpy

from .kernel import BASE_POINTS, FIRST_BASE_POINT

cdef extern from "Python.h":
    long long PyLong_AsLongLongAndOverflow(object value, int *overflow) except? -1

ctypedef uint64_t word

# A polynomial. The zero polynomial has degree -1, and c[degree] is never zero.
ctypedef struct poly:
    word *c
    int degree

cdef enum:
    TOP, BOTTOM, FIX, A1, B1, A2, B2, KEPT
cdef enum:
    SCRATCH = 7


cdef poly *allocate(int number, int length) except NULL:
    """Return `number` polynomials with room for `length` coefficients, in one block."""
    cdef poly *block = <poly *> calloc(number, sizeof(poly) + length * sizeof(word))
    cdef int i
    if block == NULL:
        raise MemoryError
    for i in range(number):
        block[i].c = <word *> (block + number) + <size_t> i * length
        block[i].degree = -1
    return block


cdef inline void trim(poly *a):
    while a.degree >= 0 and a.c[a.degree] == 0:
        a.degree -= 1


cdef inline word coefficient(poly *a, int i):
    return a.c[i] if 0 <= i <= a.degree else 0


cdef int read(poly *a, values, word p) except -1:
    cdef int overflow = 0
    cdef int64_t small
    a.degree = -1
    for value in values:
        small = PyLong_AsLongLongAndOverflow(value, &overflow)
        if overflow:
            small = value % <object> p
        small %= <int64_t> p
        a.degree += 1
        a.c[a.degree] = small + <int64_t> p if small < 0 else small
    trim(a)
    return 0


cdef word inverse(word a, word p):
    cdef unsigned int r = p, s = a, quotient
    cdef int64_t u = 0, v = 1
    while s:
        quotient = r // s
        r, s = s, r - quotient * s
        u, v = v, u - quotient * v
    return u + <int64_t> p if u < 0 else u


cdef word evaluate(poly *a, word x, word p):
    cdef word total = 0
    cdef int i
    for i in range(a.degree, -1, -1):
        total = (total * x + a.c[i]) % p
    return total


cdef void assign(poly *out, poly *a):
    out.degree = a.degree
    memcpy(out.c, a.c, (a.degree + 1) * sizeof(word))


cdef void combine(poly *out, word s, poly *a, word t, poly *b, int shift, word p):
    """Set out = s a + t y^shift b, for s, t at most p. `out` may be `a`."""
    cdef int i, degree = max(a.degree, b.degree + shift)
    for i in range(degree + 1):
        out.c[i] = (s * coefficient(a, i) + t * coefficient(b, i - shift)) % p
    out.degree = degree
    trim(out)


cdef void multiply(poly *out, poly *a, poly *b, word p):
    cdef int i, k
    cdef word low, high, term, carry = (<word> 1 << 32) % p
    out.degree = -1 if a.degree < 0 or b.degree < 0 else a.degree + b.degree
    for k in range(out.degree + 1):
        # The halves of the products are summed apart, so that one reduction serves them all.
        low = high = 0
        for i in range(max(0, k - b.degree), min(k, a.degree) + 1):
            term = a.c[i] * b.c[k - i]
            low += term & 0xFFFFFFFFu
            high += term >> 32
        out.c[k] = (high % p * carry + low) % p


cdef void hasse(poly *out, poly *a, int order, word p):
    """Set `out` to the first or the second Hasse derivative of `a`."""
    cdef int64_t i
    out.degree = max(a.degree - order, -1)
    for i in range(order, a.degree + 1):
        out.c[i - order] = <word> (i if order == 1 else i * (i - 1) // 2) % p * a.c[i] % p
    trim(out)


cdef void divide(poly *quotient, poly *a, poly *b, word p):
    """Replace `a` by its remainder modulo the nonzero `b`. `quotient` may be NULL."""
    cdef int i, k, top = a.degree - b.degree
    cdef word factor, scaled, value, unit = inverse(b.c[b.degree], p)
    if quotient != NULL:
        quotient.degree = max(top, -1)
    for k in range(top, -1, -1):
        factor = a.c[k + b.degree] * unit % p
        if quotient != NULL:
            quotient.c[k] = factor
        # Shoup's multiplication: with this quotient known, the loop needs no division.
        factor = (p - factor) % p
        scaled = (factor << 32) // p
        for i in range(b.degree):
            value = a.c[k + i] + factor * b.c[i] - (scaled * b.c[i] >> 32) * p
            value = min(value, value - p)
            a.c[k + i] = min(value, value - p)
    a.degree = min(a.degree, b.degree - 1)
    trim(a)


cdef void gcd(poly *a, poly *b, word p):
    """Set `a` to a gcd of `a` and `b`, and destroy `b`."""
    while b.degree >= 0:
        divide(NULL, a, b, p)
        a[0], b[0] = b[0], a[0]


def has_good_reduction(f, g, word p):
    cdef int d = len(f) - 1
    cdef poly *block = allocate(2, max(d + 1, len(g)))
    try:
        read(block, f, p)
        read(block + 1, g, p)
        if max(block[0].degree, block[1].degree) < d:
            return False
        gcd(block, block + 1, p)
        return block.degree == 0
    finally:
        free(block)


cdef int low_weights(poly *out, top, bottom, int d, poly *scratch, word p) except -1:
    cdef poly *f = out + TOP
    cdef poly *g = out + BOTTOM
    cdef poly *df = scratch
    cdef poly *dg = scratch + 1
    cdef poly *u = scratch + 2
    cdef poly *v = scratch + 3
    read(f, top, p)
    read(g, bottom, p)
    combine(out + FIX, 1, f, p - 1, g, 1, p)
    hasse(df, f, 1, p)
    hasse(dg, g, 1, p)
    multiply(u, f, dg, p)
    multiply(v, g, df, p)
    combine(out + B1, 1, u, p - 1, v, 0, p)
    combine(u, 1, df, p - 1, dg, 1, p)
    combine(out + A1, 1, u, d % p, g, 0, p)
    combine(u, (d - 1) % p, u, <word> d * (d - 1) // 2 % p, g, 0, p)
    multiply(out + A2, u, g, p)
    hasse(df, f, 2, p)
    hasse(dg, g, 2, p)
    combine(u, 1, df, p - 1, dg, 1, p)
    multiply(v, u, out + FIX, p)
    combine(out + A2, 1, out + A2, 1, v, 0, p)
    multiply(u, f, dg, p)
    multiply(v, g, df, p)
    combine(u, 1, u, p - 1, v, 0, p)
    multiply(out + B2, u, out + FIX, p)
    multiply(v, g, out + B1, p)
    combine(out + B2, 1, out + B2, (d - 1) % p, v, 0, p)
    return 0


cdef object solve(poly *source, poly *target, int d, poly *scratch, word p):
    cdef poly *h = scratch + 4
    cdef poly *power = scratch + 5
    cdef poly *other = scratch + 6
    cdef poly *common = scratch
    cdef poly *spare = scratch + 1
    cdef word x = 0, t1 = 0, scale, y, u, v, top, bottom, first = FIRST_BASE_POINT
    cdef word m[4]
    cdef int step, index, weight, tries = BASE_POINTS
    cdef bint at_infinity
    for step in range(tries):
        x = (first + step) % p
        t1 = evaluate(target + A1, x, p)
        if t1 and evaluate(target + FIX, x, p):
            break
    else:
        return None
    if source[A1].degree < 0:
        return ()
    at_infinity = source[FIX].degree == d + 1 and source[A1].degree == d - 1
    multiply(power, source + A1, source + A1, p)
    scale = t1 * t1 % p
    for index in range(B1, KEPT):
        weight = 3 if index == B2 else 2
        if index == B2:
            if 0 <= h.degree <= 1 and not at_infinity:
                break
            assign(spare, power)
            multiply(power, spare, source + A1, p)
            scale = scale * t1 % p
        combine(other, scale, source + index, p - evaluate(target + index, x, p), power, 0, p)
        at_infinity = at_infinity and other.degree < weight * (d - 1)
        gcd(h, other, p)
    if h.degree < 0 or at_infinity:
        return None
    multiply(other, source + FIX, source + A1, p)
    while True:
        assign(common, h)
        gcd(common, other, p)
        if common.degree == 0:
            break
        divide(spare, h, common, p)
        assign(h, spare)
        assign(other, common)
    if h.degree != 1:
        return () if h.degree == 0 else None
    y = (p - h.c[0]) * inverse(h.c[1], p) % p
    scale = t1 * inverse(evaluate(source + A1, y, p), p) % p
    u = scale * evaluate(source + TOP, y, p) % p
    v = scale * evaluate(source + BOTTOM, y, p) % p
    top = evaluate(target + TOP, x, p)
    bottom = evaluate(target + BOTTOM, x, p)
    m[0] = (u + y * (p - bottom)) % p
    m[1] = (y * top + u * (p - x)) % p
    m[2] = (v + p - bottom) % p
    m[3] = (top + v * (p - x)) % p
    scale = inverse(m[0] if m[0] else m[1], p)
    return m[0] * scale % p, m[1] * scale % p, m[2] * scale % p, m[3] * scale % p


def sole_candidate(f, g, F, G, word p):
    cdef int d = len(f) - 1
    if not len(f) == len(g) == len(F) == len(G):
        raise ValueError("the four forms must have one degree")
    cdef poly *source = allocate(2 * KEPT + SCRATCH, 3 * d + 3)
    cdef poly *target = source
    cdef poly *scratch = source + 2 * KEPT
    try:
        low_weights(source, f, g, d, scratch, p)
        if F is not f or G is not g:
            target = source + KEPT
            low_weights(target, F, G, d, scratch, p)
        scratch[4].degree = -1
        return solve(source, target, d, scratch, p)
    finally:
        free(source)
