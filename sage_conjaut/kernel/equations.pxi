from .equations import BASE_POINTS, FIRST_BASE_POINT

cdef enum:
    TOP, BOTTOM, FIX, A1, B1, A2, B2, KEPT
cdef enum:
    SCRATCH = 12


def has_good_reduction(f, g, word p, tail=()):
    cdef field K
    cdef int d = len(f) - 1
    cdef poly *block = allocate(&K, p, tail, 2, max(d + 1, len(g)))
    try:
        return read_coprime(&K, block, f, g)
    finally:
        free(block)


cdef bint read_coprime(field *K, poly *pair, f, g) except -1:
    read(K, pair, f)
    read(K, pair + 1, g)
    if max(pair[0].degree, pair[1].degree) < len(f) - 1:
        return False
    gcd(K, pair, pair + 1)
    return pair.degree == 0


cdef int low_weights(field *K, poly *out, top, bottom, int64_t d, poly *scratch) except -1:
    cdef poly *f = out + TOP
    cdef poly *g = out + BOTTOM
    cdef poly *df = scratch
    cdef poly *dg = scratch + 1
    cdef poly *u = scratch + 2
    read(K, f, top)
    read(K, g, bottom)
    assign(K, out + FIX, f)
    add_integer_multiple(K, out + FIX, -1, g, 1)
    hasse(K, df, f, 1)
    hasse(K, dg, g, 1)
    multiply(K, out + B1, dg, f)
    add_product(K, out + B1, df, g, True)
    add_integer_multiple(K, df, -1, dg, 1)
    assign(K, out + A1, df)
    add_integer_multiple(K, out + A1, d, g, 0)
    u.degree = -1
    add_integer_multiple(K, u, d - 1, df, 0)
    add_integer_multiple(K, u, d * (d - 1) // 2, g, 0)
    multiply(K, out + A2, u, g)
    hasse(K, df, f, 2)
    hasse(K, dg, g, 2)
    add_integer_multiple(K, df, -1, dg, 1)
    add_product(K, out + A2, df, out + FIX, False)
    out[B2].degree = -2  # It is seldom needed, and costs as much as the rest.
    return 0


cdef int third_weight(field *K, poly *out, int d, poly *scratch) except -1:
    cdef poly *u = scratch
    cdef poly *v = scratch + 1
    if out[B2].degree == -2:
        hasse(K, u, out + BOTTOM, 2)
        multiply(K, v, u, out + TOP)
        hasse(K, u, out + TOP, 2)
        add_product(K, v, u, out + BOTTOM, True)
        multiply(K, out + B2, out + FIX, v)
        u.degree = -1
        add_integer_multiple(K, u, d - 1, out + BOTTOM, 0)
        add_product(K, out + B2, u, out + B1, False)


cdef object solve(field *K, poly *source, poly *target, int d, poly *scratch):
    cdef poly *common = scratch
    cdef poly *spare = scratch + 1
    cdef poly *h = scratch + 3
    cdef poly *power = scratch + 4
    cdef poly *other = scratch + 5
    cdef poly *x = scratch + 6
    cdef poly *t1 = scratch + 7
    cdef poly *scale = scratch + 8
    cdef poly *value = scratch + 9
    cdef word digits, first = FIRST_BASE_POINT
    cdef int i, step, index, weight, tries = BASE_POINTS
    cdef bint at_infinity
    for step in range(tries):
        digits = first + step
        for i in range(K.k):
            x.c[i], digits = digits % K.base.n, digits // K.base.n
        prepare(K, x.c, False)
        evaluate(K, t1, target + A1)
        evaluate(K, value, target + FIX)
        if t1.degree == value.degree == 0:
            break
    else:
        return None
    if source[A1].degree < 0:
        return ()
    at_infinity = source[FIX].degree == d + 1 and source[A1].degree == d - 1
    multiply(K, power, source + A1, source + A1)
    multiply(K, scale, t1, t1)
    for index in range(B1, KEPT):
        weight = 3 if index == B2 else 2
        if index == B2:
            if 0 <= h.degree <= 1 and not at_infinity:
                break
            third_weight(K, source, d, scratch)
            third_weight(K, target, d, scratch)
            assign(K, spare, power)
            multiply(K, power, source + A1, spare)
            assign(K, spare, scale)
            multiply(K, scale, spare, t1)
        prepare(K, x.c, False)
        evaluate(K, value, target + index)
        multiply(K, other, scale, source + index)
        add_product(K, other, value, power, True)
        at_infinity = at_infinity and other.degree < weight * (d - 1)
        gcd(K, h, other)
    if h.degree < 0 or at_infinity:
        return None
    for index in range(FIX, B1):
        assign(K, other, source + index)
        while h.degree > 0:
            divide(K, NULL, other, h)
            assign(K, common, h)
            gcd(K, common, other)
            if common.degree == 0:
                break
            divide(K, spare, h, common)
            assign(K, h, spare)
            assign(K, other, common)
    if h.degree != 1:
        return () if h.degree == 0 else None
    return sole_matrix(K, source, target, scratch)


cdef object sole_matrix(field *K, poly *source, poly *target, poly *scratch):
    """Return the matrix for the root of h, with `scratch` as `solve` leaves it."""
    cdef poly *h = scratch + 3
    cdef poly *x = scratch + 6
    cdef poly *t1 = scratch + 7
    cdef poly *u = scratch
    cdef poly *v = scratch + 1
    cdef poly *top = scratch + 2
    cdef poly *bottom = scratch + 4
    cdef poly *scale = scratch + 5
    cdef poly *m = scratch + 8
    cdef int i
    # The matrix is multiplied by a_1(y), and the constant term of h is -y.
    prepare(K, h.c, True)
    evaluate(K, scale, source + A1)
    evaluate(K, m, source + TOP)
    evaluate(K, m + 1, source + BOTTOM)
    multiply(K, u, t1, m)
    multiply(K, v, t1, m + 1)
    prepare(K, x.c, False)
    evaluate(K, m, target + TOP)
    evaluate(K, m + 1, target + BOTTOM)
    multiply(K, top, scale, m)
    multiply(K, bottom, scale, m + 1)
    h.degree = x.degree = 0
    assign(K, m, u)
    add_product(K, m, h, bottom, False)
    m[1].degree = -1
    add_product(K, m + 1, h, top, True)
    add_product(K, m + 1, x, u, True)
    assign(K, m + 2, v)
    add_integer_multiple(K, m + 2, -1, bottom, 0)
    assign(K, m + 3, top)
    add_product(K, m + 3, x, v, True)
    prepare_inverse(K, m[0].c if m[0].degree == 0 else m[1].c)
    for i in range(4):
        widen(K, m + i, 0)
        rescale(K, m[i].c, 1)
    return tuple([written(K, m[i].c) for i in range(4)])


def sole_candidate(f, g, F, G, word p, tail=()):
    cdef field K
    cdef int d = len(f) - 1
    if not len(f) == len(g) == len(F) == len(G):
        raise ValueError("the four forms must have one degree")
    cdef poly *source = allocate(&K, p, tail, 2 * KEPT + SCRATCH, 3 * d + 3)
    cdef poly *target = source
    cdef poly *scratch = source + 2 * KEPT
    try:
        low_weights(&K, source, f, g, d, scratch)
        if F is not f or G is not g:
            target = source + KEPT
            low_weights(&K, target, F, G, d, scratch)
        return solve(&K, source, target, d, scratch)
    finally:
        free(source)


cdef int multiply_by_norm(field *K, poly *result, poly *monic, poly *b, poly *a) except -1:
    """Multiply the constant `result` by the values of `b` at the roots of `monic`.

    `a` and `b` are destroyed.
    """
    cdef int i
    assign(K, a, monic)
    while a.degree > 0:
        divide(K, NULL, b, a)
        if b.degree < 0:
            memset(result.c, 0, K.k * sizeof(word))
            return 0
        prepare(K, leading(K, b), b.degree % 2)
        for i in range(a.degree):
            rescale(K, result.c, 1)
        if b.degree == 0:
            return 0
        make_monic(K, b)
        a[0], b[0] = b[0], a[0]


def multiplier_norms(f, g, levels, word p, tail=()):
    cdef field K
    cdef int i, d = len(f) - 1
    if len(g) != d + 1:
        raise ValueError("the two forms must have one degree")
    cdef poly *top = allocate(&K, p, tail, 9, d + 2)
    cdef poly *bottom = top + 1
    cdef poly *fix = top + 2
    cdef poly *slope = top + 3
    cdef poly *unit = top + 4
    cdef poly *norm = top + 5
    cdef poly *level = top + 6
    cdef poly *a = top + 7
    cdef poly *b = top + 8
    try:
        if not read_coprime(&K, top, f, g):
            return None
        read(&K, top, f)
        read(&K, bottom, g)
        assign(&K, fix, top)
        add_integer_multiple(&K, fix, -1, bottom, 1)
        if fix.degree < 0:
            return ()
        hasse(&K, slope, fix, 1)
        make_monic(&K, fix)
        unit.c[0] = 1
        assign(&K, b, bottom)
        multiply_by_norm(&K, unit, fix, b, a)
        if fix.degree <= d:
            prepare(&K, leading(&K, top), False)
            for i in range(d + 1 - fix.degree):
                rescale(&K, unit.c, 1)
        prepare_inverse(&K, unit.c)
        memset(unit.c, 0, K.k * sizeof(word))
        unit.c[0], unit.degree = 1, 0
        rescale(&K, unit.c, 1)
        found = []
        for c in levels:
            read(&K, level, [c])
            assign(&K, norm, unit)
            assign(&K, b, slope)
            add_product(&K, b, level, bottom, False)
            multiply_by_norm(&K, norm, fix, b, a)
            if fix.degree <= d:
                # At infinity f and g have the values f_d and 0, and the slope is g_(d-1) - f_d.
                read(&K, a, [f[d]])
                read(&K, b, [g[d - 1]])
                add_integer_multiple(&K, b, -1, a, 0)
                add_product(&K, b, level, a, False)
                widen(&K, b, 0)
                prepare(&K, b.c, False)
                for i in range(d + 1 - fix.degree):
                    rescale(&K, norm.c, 1)
            found.append(written(&K, norm.c))
        return tuple(found)
    finally:
        free(top)
