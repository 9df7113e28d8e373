cdef inline word dot(modulus *M, word a, word b, word c, word d):
    return below(times(M, a, b) + times(M, c, d), M.n)


cdef inline word wedge(modulus *M, word a, word b, word c, word d):
    return minus(times(M, a, b), times(M, c, d), M.n)


cdef void jet(modulus *M, word *out, word *form, int degree, word u, word v):
    cdef word value = form[degree], du = 0, dv = 0, power = 1, slope = 0
    cdef int i
    for i in range(degree - 1, -1, -1):
        power, slope = times(M, power, v), below(times(M, slope, v) + power, M.n)
        du, dv = below(times(M, du, u) + value, M.n), dot(M, dv, u, form[i], slope)
        value = dot(M, value, u, form[i], power)
    out[0], out[1], out[2] = value, du, dv


cdef int equation(
    modulus *M, word *row, word *forms, int d, word *m, int pivot, word x
) except -1:
    """Set `row` to the gradient in the three entries other than the pivot, then the value."""
    cdef word f[3]
    cdef word g[3]
    cdef word full[4]
    cdef word top = 0, bottom = 0, upper, lower, u, v, n = M.n
    cdef int i
    spend(16 * <word> d)
    for i in range(d, -1, -1):
        top = below(times(M, top, x) + forms[2 * (d + 1) + i], n)
        bottom = below(times(M, bottom, x) + forms[3 * (d + 1) + i], n)
    u, v = dot(M, m[0], x, m[1], 1), dot(M, m[2], x, m[3], 1)
    upper, lower = dot(M, m[0], top, m[1], bottom), dot(M, m[2], top, m[3], bottom)
    jet(M, f, forms, d, u, v)
    jet(M, g, forms + d + 1, d, u, v)
    u, v = wedge(M, f[1], lower, g[1], upper), wedge(M, f[2], lower, g[2], upper)
    full[0], full[1] = wedge(M, u, x, g[0], top), wedge(M, u, 1, g[0], bottom)
    full[2], full[3] = dot(M, v, x, f[0], top), dot(M, v, 1, f[0], bottom)
    for i in range(3):
        row[i] = full[i + (i >= pivot)]
    row[3] = wedge(M, f[0], lower, g[0], upper)


cdef void cross(modulus *M, word *out, word *a, word *b):
    cdef int i
    for i in range(3):
        out[i] = wedge(M, a[(i + 1) % 3], b[(i + 2) % 3], a[(i + 2) % 3], b[(i + 1) % 3])


cdef inline word inner(modulus *M, word *a, word *b):
    return below(dot(M, a[0], b[0], a[1], b[1]) + times(M, a[2], b[2]), M.n)


cdef bint is_independent(modulus *M, word *rows, int number, word p):
    """Return whether the row after the first `number` is independent of them modulo p."""
    cdef word normal[3]
    if number == 0:
        return rows[0] % p or rows[1] % p or rows[2] % p
    cross(M, normal, rows, rows + 4)
    if number == 1:
        return normal[0] % p or normal[1] % p or normal[2] % p
    return inner(M, normal, rows + 8) % p != 0


def lifted(f, g, F, G, start, word p, word n):
    cdef int i, j, d = len(f) - 1, number = 0, pivot = start.index(1)
    if not (len(f) == len(g) == len(F) == len(G) and len(start) == 4 and 2 <= p <= n < 1ull << 62):
        raise ValueError("the forms must have one degree, and the modulus at most 62 bits")
    cdef modulus M = make_modulus(n)
    cdef word *forms = <word *> zeros(4 * (d + 1) * sizeof(word))
    cdef word m[4]
    cdef word points[3]
    cdef word rows[12]
    cdef word columns[9]
    cdef word x, unit, step
    cdef wide precision = p
    try:
        for j, form in enumerate((f, g, F, G)):
            for i in range(d + 1):
                forms[j * (d + 1) + i] = residue(form[i], n)
        for i in range(4):
            m[i] = residue(start[i], n)
        for x in range(min(p, <word> 2 * d + 1)):
            equation(&M, rows + 4 * number, forms, d, m, pivot, x)
            if rows[4 * number + 3] % p:
                return None
            if is_independent(&M, rows, number, p):
                points[number] = x
                number += 1
                if number == 3:
                    break
        else:
            return None
        while precision < n:
            for i in range(3 if precision > p else 0):
                equation(&M, rows + 4 * i, forms, d, m, pivot, points[i])
            for i in range(3):
                cross(&M, columns + 3 * i, rows + 4 * ((i + 1) % 3), rows + 4 * ((i + 2) % 3))
            unit = inverse(inner(&M, rows, columns), n)
            for i in range(3):
                step = dot(&M, rows[3], columns[i], rows[7], columns[3 + i])
                step = below(step + times(&M, rows[11], columns[6 + i]), n)
                m[i + (i >= pivot)] = minus(m[i + (i >= pivot)], times(&M, step, unit), n)
            precision *= precision
        return m[0], m[1], m[2], m[3]
    finally:
        free(forms)
