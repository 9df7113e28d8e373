# Aut over QQ of a small map, in words. Its twin is the route `small_primes`, which has the proof
# and takes whatever is declined here.
#
# The candidates at one prime are lifted and checked. The list is complete once, for each value of
# trace^2/det, some prime has no more candidates than were found.

cdef enum:
    SHORT_FORM = 13  # The most coefficients of a form

SMALL_PRIMES = 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89


cdef bint reconstruct(int64_t *m, residues, word n):
    """Guess coprime integers with the given ratios, as `rational_point` does."""
    cdef modulus M = make_modulus(n)
    cdef int64_t r, s, u, v, quotient, scale = 1, content = 0, bound = 1 << 24
    cdef int i
    for i in range(4):
        r, s, u, v = n, times(&M, residues[i], scale), 0, 1
        while s > bound:
            quotient = r // s
            r, s, u, v = s, r - quotient * s, v, u - quotient * v
        if llabs(v) > bound or scale * llabs(v) > bound:
            return False
        scale *= llabs(v)
    for i in range(4):
        m[i] = times(&M, residues[i], scale)
        m[i] -= n * (2 * m[i] > <int64_t> n)
        r = llabs(m[i])
        while r:
            content, r = r, content % r
    for i in range(4):
        m[i] //= content
    return True


cdef bint commutes(int64_t *m, int64_t *f, int64_t *g, int d):
    """Return True only if phi o m and m o phi have proportional forms, and m is invertible."""
    cdef int64_t left[2 * SHORT_FORM]
    cdef int64_t right[2 * SHORT_FORM]
    cdef int64_t power[SHORT_FORM]
    cdef int64_t *out
    cdef signed_wide bound = 0, size = 0
    cdef int i, j, side, pivot = 0
    for i in range(4):
        size += llabs(m[i])
    for i in range(d + 1):
        bound += llabs(f[i]) + llabs(g[i])
    for i in range(d):
        bound *= size
        if bound >> 62:  # below this, nothing overflows
            return False
    for side in range(2):
        out = left + side * (d + 1)
        out[0], power[0] = (g if side else f)[d], 1
        for i in range(1, d + 1):
            out[i] = power[i] = 0
            for j in range(i, -1, -1):
                power[j] = power[j] * m[3] + (power[j - 1] * m[2] if j else 0)
                out[j] = out[j] * m[1] + (out[j - 1] * m[0] if j else 0)
                out[j] += (g if side else f)[d - i] * power[j]
        for i in range(d + 1):
            right[side * (d + 1) + i] = m[2 * side] * f[i] + m[2 * side + 1] * g[i]
    if m[0] * m[3] == m[1] * m[2]:
        return False
    while not right[pivot]:
        pivot += 1
    for i in range(2 * d + 2):
        if <signed_wide> left[i] * right[pivot] != <signed_wide> right[i] * left[pivot]:
            return False
    return True


def rational_automorphisms(f, g):
    cdef int i, kind, d = len(f) - 1
    cdef int64_t top[SHORT_FORM]
    cdef int64_t bottom[SHORT_FORM]
    cdef int64_t m[4]
    cdef int64_t a, b, c, e, p
    cdef int room[4]
    cdef int counts[4]
    cdef word n
    if not 2 <= d < SHORT_FORM or len(g) != len(f):
        return None
    for i in range(d + 1):
        if not (-(1ll << 48) < f[i] < 1ll << 48 and -(1ll << 48) < g[i] < 1ll << 48):
            return None
        top[i], bottom[i] = f[i], g[i]
    found = None
    for p in SMALL_PRIMES:
        candidates = intertwiners(f, g, f, g, p) if has_good_reduction(f, g, p, ()) else None
        if candidates is None:
            continue
        n = 0
        if found is None:
            found, n = [(1, 0, 0, 1)], p
            room[0] = room[1] = room[2] = room[3] = len(candidates)
            while n < (1ull << 62) // p:
                n *= p
        counts[0] = counts[1] = counts[2] = counts[3] = 0
        for start in candidates:
            a, b, c, e = start
            for kind in range(4):
                if not ((a + e) * (a + e) - kind * (a * e - b * c)) % p:
                    counts[kind] += 1
                    residues = lifted(f, g, f, g, start, p, n) if n else None
                    if residues and reconstruct(m, residues, n) and commutes(m, top, bottom, d):
                        if (m[0], m[1], m[2], m[3]) not in found:
                            found.append((m[0], m[1], m[2], m[3]))
        for kind in range(4):
            room[kind] = min(room[kind], counts[kind])
        if len(found) == 1 + room[0] + room[1] + room[2] + room[3]:
            return found
    return None
