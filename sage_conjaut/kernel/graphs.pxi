cdef int tabulate(int *images, f, g, int *inverses, modulus *M) except -1:
    cdef int i, t, d = len(f) - 1, p = M.n
    cdef word top, bottom
    cdef word *c = <word *> zeros(2 * (d + 1) * sizeof(word))
    try:
        for i in range(d + 1):
            c[2 * i], c[2 * i + 1] = residue(f[i], p), residue(g[i], p)
        for t in range(p + 1):
            if d > SHORT:
                spend(d)
            top, bottom = c[2 * d], c[2 * d + 1]
            for i in range(d - 1 if t < p else -1, -1, -1):
                top = reduced(M, top * t + c[2 * i])
                bottom = reduced(M, bottom * t + c[2 * i + 1])
            images[t] = reduced(M, top * inverses[bottom]) if bottom else p
    finally:
        free(c)
    return 0


cdef bint orbit_frame(word *out, int *images, int a, modulus *M):
    cdef int b = images[a], c = images[b], p = M.n
    if a == b or b == c or a == c:
        return False
    cdef word a0 = 1 if a == p else a, b0 = 1 if b == p else b, c0 = 1 if c == p else c
    cdef word a1 = a < p, b1 = b < p, c1 = c < p
    cdef word u = minus(c0 * b1, c1 * b0, p), v = minus(a0 * c1, a1 * c0, p)
    out[0], out[1], out[2], out[3] = reduced(M, u * a0), reduced(M, v * b0), u * a1, v * b1
    return True


cdef inline int moved(word *m, int t, int *inverses, modulus *M):
    cdef word top = m[0], bottom = m[2]
    if t < <int> M.n:
        top, bottom = top * t + m[1], reduced(M, bottom * t + m[3])
    return reduced(M, top * inverses[bottom]) if bottom else M.n


def intertwiners(f, g, F, G, int p):
    if not (2 <= p < 1 << 20 and len(f) == len(g) > 0 and len(F) == len(G) > 0):
        raise ValueError("the prime must be small, and the forms of a map of one degree")
    cdef modulus M = make_modulus(p)
    cdef int *inverses = <int *> zeros(3 * (p + 1) * sizeof(int))
    cdef int *phi = inverses + p + 1
    cdef int *psi = phi
    cdef word base[4]
    cdef word frame[4]
    cdef word m[4]
    cdef word unit
    cdef int i, t, y
    try:
        inverses[1] = 1
        for t in range(2, p):
            inverses[t] = reduced(&M, <word> (p - p // t) * inverses[p % t])
        tabulate(phi, f, g, inverses, &M)
        if F is not f or G is not g:
            psi = phi + p + 1
            tabulate(psi, F, G, inverses, &M)
        for t in range(p + 1):
            if orbit_frame(base, psi, t, &M):
                break
        else:
            return None
        found = []
        for y in range(p + 1):
            if y & 63 == 63:
                spend(64 * p)
            if not orbit_frame(frame, phi, y, &M):
                continue
            for i in range(0, 4, 2):
                m[i] = reduced(&M, frame[i] * base[3] + frame[i + 1] * (p - base[2]))
                m[i + 1] = reduced(&M, frame[i] * (p - base[1]) + frame[i + 1] * base[0])
            for t in range(p + 1):
                if phi[moved(m, t, inverses, &M)] != moved(m, psi[t], inverses, &M):
                    break
            else:
                unit = inverses[m[0] if m[0] else m[1]]
                found.append(tuple([reduced(&M, m[i] * unit) for i in range(4)]))
        return found
    finally:
        free(inverses)
