"""Sage's methods for minimal and reduced models over QQ, with their signatures and shapes."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from sage.all import QQ, ZZ

from ..conversion.coefficients import on_the_line, read_system
from ..conversion.matrices import to_matrix
from ..conversion.systems import is_on_a_space, system_like
from ..core.guard import guarded
from ..core.types import Matrix, Moebius, System
from ..core.warning import warn_ignored
from ..geometry.rational_map import RationalMap
from ..moduli.integral import minimal
from ..moduli.integral.models import Model
from ..moduli.rational import canonical, heights
from .inherited import by_sage

#: The keywords of ``reduced_form``. All but the first two steer Sage's numerical search.
_KEYWORDS = {
    *("return_conjugation", "smallest_coeffs"),
    *("prec", "error_limit", "dynatomic", "start_n", "emb", "algorithm", "check_minimal"),
}


class MinimalModelMethods:
    """The methods of :class:`~sage_conjaut.DynamicalSystem` for small models over QQ and ZZ.

    Any input but a morphism of P^1 of degree at least 2 over those rings goes to Sage's methods.
    """

    @guarded
    def minimal_model(
        self: System,
        return_transformation: bool = False,
        prime_list: Iterable[int] | None = None,
        algorithm: str | None = None,
        check_primes: bool = True,
    ) -> Any:
        """Return a conjugate over QQ with integer coefficients and the least resultant.

        INPUT:

        - ``return_transformation`` -- whether to give the matrix too
        - ``prime_list`` -- the primes at which to minimise; by default all. With it nothing is
          factored.
        - ``algorithm`` -- ``'BM'`` and ``'HS'`` are accepted, and there is one algorithm
        - ``check_primes`` -- if ``False``, a composite entry stands for its prime factors

        OUTPUT:

        A map ``g``, or ``(g, m)`` with ``self.conjugate(m) == g``. A minimal map stays as it is.

        EXAMPLES::

            sage: from sage_conjaut import DynamicalSystem
            sage: P.<x,y> = ProjectiveSpace(QQ, 1)
            sage: f = DynamicalSystem([4*x^2 - 7*y^2, 4*y^2])
            sage: f.resultant(), f.minimal_model().resultant()
            (256, 1)
        """
        if (phi := _covered(self)) is None:
            options = return_transformation, prime_list, algorithm, check_primes
            return by_sage(self, "minimal_model", *options)
        _check_algorithm(algorithm)
        found = minimal.minimal_model(Model.of(phi), _primes(prime_list, check_primes))
        pair = _shown(self, *found.result())
        return pair if return_transformation else pair[0]

    @guarded
    def all_minimal_models(
        self: System,
        return_transformation: bool = False,
        prime_list: Iterable[int] | None = None,
        algorithm: str | None = None,
        check_minimal: bool = True,
    ) -> list[Any]:
        """Return the minimal models, one for each class of conjugating matrices modulo GL2(ZZ).

        In even degree there is one. Two of them may be equivalent under GL2(ZZ) only if the map
        has an automorphism. The arguments are those of :meth:`minimal_model`, and the map is
        minimised first whatever ``check_minimal`` is.

        OUTPUT:

        A list of maps ``g``, or of lists ``[g, m]`` with ``self.conjugate(m) == g``.

        EXAMPLES::

            sage: from sage_conjaut import DynamicalSystem
            sage: [list(g) for g in DynamicalSystem((x^3 - 36)/x^2).all_minimal_models()]
            [[X^3 - 36*Y^3, X^2*Y], [3*X^3 - 4*Y^3, 3*X^2*Y],
             [2*X^3 - 9*Y^3, 2*X^2*Y], [6*X^3 - Y^3, 6*X^2*Y]]
        """
        if (phi := _covered(self)) is None:
            options = return_transformation, prime_list, algorithm, check_minimal
            return list(by_sage(self, "all_minimal_models", *options))
        _check_algorithm(algorithm)
        primes = _primes(prime_list, check_minimal)
        found = minimal.minimal_models(minimal.minimal_model(Model.of(phi), primes), primes)
        pairs = (_shown(self, *model.result()) for model in found)
        return [list(pair) if return_transformation else pair[0] for pair in pairs]

    @guarded
    def is_PGL_minimal(self: System, prime_list: Iterable[int] | None = None) -> bool:
        """Return whether no conjugate over QQ has a smaller resultant, at all or at some primes.

        EXAMPLES::

            sage: from sage_conjaut import DynamicalSystem
            sage: f = DynamicalSystem(x^2 - 7/4)
            sage: f.is_PGL_minimal(), f.is_PGL_minimal([3, 7])
            (False, True)
        """
        if (phi := _covered(self)) is None:
            return bool(by_sage(self, "is_PGL_minimal", prime_list))
        return next(minimal.improvements(Model.of(phi), _primes(prime_list, False)), None) is None

    @guarded
    def reduced_form(self: System, **kwds: Any) -> Any:
        """Return a conjugate over QQ with small integer coefficients: the canonical form.

        INPUT:

        - ``return_conjugation`` -- (default ``True``) whether to give the matrix too
        - ``smallest_coeffs`` -- (default ``True``) if ``False``, give the conjugate of least height
          by a matrix in SL2(ZZ). That keeps the resultant, and factors nothing.
        - ``prec``, ``error_limit``, ``dynatomic``, ``start_n``, ``emb``, ``algorithm``,
          ``check_minimal`` -- accepted. The search is exact, and has no use for them.

        OUTPUT:

        The pair ``(g, m)`` with ``self.conjugate(m) == g``, or ``g``.

        EXAMPLES::

            sage: from sage_conjaut import DynamicalSystem
            sage: f = DynamicalSystem(x^3 + x).conjugate(matrix(QQ, [[-201221, -1], [1, 0]]))
            sage: list(f.reduced_form(return_conjugation=False))
            [X^3 + X*Y^2, Y^3]
        """
        if (phi := _covered(self)) is None:
            return by_sage(self, "reduced_form", **kwds)
        _check_algorithm(kwds.get("algorithm"))
        if unknown := sorted(kwds.keys() - _KEYWORDS):
            warn_ignored(*unknown, reason="as unknown")
        if kwds.get("smallest_coeffs", True):
            pair = _shown(self, *canonical.canonical_form(phi))
        else:
            pair = _shown(self, *heights.least_model([Model.of(phi)], proper=True).result())
        return pair if kwds.get("return_conjugation", True) else pair[0]


def _covered(system: System) -> RationalMap | None:
    """Return the map if it is a morphism of P^1 of degree at least 2 over QQ or ZZ."""
    ring = system.base_ring()
    if not (ring is QQ or ring is ZZ) or len(system._polys) != 2 or not is_on_a_space(system):
        return None
    source = on_the_line(read_system(system))
    phi = source.in_lowest_terms(QQ)
    return phi if phi.degree == source.degree > 1 else None


def _shown(system: System, psi: RationalMap, m: Moebius) -> tuple[System, Matrix]:
    return system_like(system, psi.entries()), to_matrix(QQ, m)


def _check_algorithm(algorithm: str | None) -> None:
    if algorithm is not None and str(algorithm).upper() not in ("BM", "HS"):
        warn_ignored(f"algorithm={algorithm!r}", reason="as unknown")


def _primes(prime_list: Iterable[int] | None, check: bool) -> list[int] | None:
    if prime_list is None:
        return None
    primes = []
    for p in prime_list:
        if p not in ZZ or not p or (check and not ZZ(p).is_prime(proof=True)):
            raise ValueError(f"prime_list contains {p} which is not prime")
        primes += [p] if check else [factor for factor, _ in ZZ(p).factor(proof=True)]
    return list(map(int, primes))
