"""The sizes above which a request is refused instead of attempted."""

from __future__ import annotations

#: Matrices in one answer. PGL2(F_q) fits up to q = 128.
LIST_LENGTH = 2_100_000

#: Degree over QQ of a number field that is built. The worst icosahedral group needs 120 over QQ.
NUMBER_FIELD_DEGREE = 256

#: Degree over the base field of any other extension that is built.
EXTENSION_DEGREE = 1024

#: Size of a field over which ``algorithm='exhaustive'`` walks PGL2.
EXHAUSTIVE_FIELD_SIZE = 128

_WAY_OUT = (
    "automorphism_group_order(), and is_conjugate() with no certificate or named algorithm, "
    "answer without it, with absolute=True too"
)


class TooLargeError(ValueError):
    """The answer exists, but it is too large to write down. The message says how to go on."""


def check_list_length(length: int) -> None:
    """Refuse a list of ``length`` matrices if it is too long."""
    if length > LIST_LENGTH:
        raise TooLargeError(
            f"the list would hold {length} matrices, and the limit is {LIST_LENGTH}; {_WAY_OUT}"
        )


def check_field_degree(degree: int, limit: int) -> None:
    """Refuse a field of degree at least ``degree`` if that is above ``limit``."""
    if degree > limit:
        raise TooLargeError(
            f"the field would have degree at least {degree}, and the limit is {limit}; {_WAY_OUT}"
        )


#: The largest prime that the kernels take, and the first that is tried.
FIRST_PRIME = 2**31 - 1
