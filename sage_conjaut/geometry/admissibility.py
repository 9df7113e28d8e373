"""The primes at which reduction may fail to be injective on Conj over a number field."""

from __future__ import annotations


def is_exceptional(p: int, field_degree: int, degree: int) -> bool:
    """Return whether ``p`` is in the paper's set S_0, for maps of the given ``degree``.

    The kernel of reduction is a p-group. An automorphism of odd prime order p needs the real
    cyclotomic field of degree (p - 1)/2 in the base field, and p dividing d - 1, d or d + 1.
    """
    return p == 2 or (field_degree % ((p - 1) // 2) == 0 and (degree**3 - degree) % p == 0)
