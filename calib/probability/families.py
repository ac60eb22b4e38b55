"""Distribution families in standard form: X = loc + scale * Y(shape).

Probabilities travel as ln F. That keeps both tails: far up, ln F is a tiny negative number that
holds 1 − F to full precision, and the maximum of t repetitions is simply t * ln F.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import special

from .arrays import Array, log_std


@dataclass(frozen=True)
class Family:
    """The functions of one family; each takes the shape parameter last."""

    log_cdf: Callable[[Array, Array], Array]
    quantile: Callable[[Array, Array], Array]  # of ln F
    log_pdf: Callable[[Array, Array], Array]
    moments: Callable[[Array], tuple[Array | float, Array | float]]  # mean, standard deviation
    #: Families with a lower bound of 0 take their shape from the cov; the others have none.
    shape_from_cov: Callable[[Array], Array] | None = None


def _log_complement(log_p: Array) -> Array:
    """ln(1 − p) from ln p."""
    return np.where(log_p > -0.7, np.log(-np.expm1(log_p)), np.log1p(-np.exp(log_p)))


def _log(y: Array) -> Array:
    return np.log(np.maximum(y, 0.0))


def _spread(s: Array) -> Array:
    """ln(Γ(1 − 2s) / Γ(1 − s)²) / s², by its series where the difference would cancel."""
    small = np.abs(s) < 1e-3
    t = np.where(small, 0.1, s)
    direct = (special.gammaln(1 - 2 * t) - 2 * special.gammaln(1 - t)) / t**2
    z2, z3, z4, z5 = special.zeta([2, 3, 4, 5])
    return np.where(small, z2 + s * (2 * z3 + s * (3.5 * z4 + 6 * z5 * s)), direct)


def _power_shape(cov: Array, grid: Array) -> Array:
    """The s at which E**−s, with E exponential, has this cov: Newton steps from a table."""
    target = log_std(cov)
    s = np.interp(target, np.abs(grid) * np.sqrt(_spread(grid)), grid)
    for _ in range(3):
        value = np.abs(s) * np.sqrt(_spread(s))
        s = s - (value - target) * value / (special.digamma(1 - s) - special.digamma(1 - 2 * s))
    return s


_FRECHET_GRID = 0.5 * -np.expm1(-np.geomspace(1e-9, 20, 600))
_WEIBULL_GRID = -np.geomspace(1e-9, 30, 600)


def _power_moments(s: Array) -> tuple[Array, Array]:
    mean = special.gamma(1 - s)
    return mean, mean * np.sqrt(np.expm1(_spread(s) * s**2))


def _gev_moments(xi: Array) -> tuple[Array, Array]:
    log_gamma = np.where(
        np.abs(xi) < 1e-5, xi * (np.euler_gamma + xi * np.pi**2 / 12), special.gammaln(1 - xi)
    )
    return np.expm1(log_gamma) / xi, _power_moments(xi)[1] / np.abs(xi)


def _gev_reduced(y: Array, xi: Array) -> Array:
    return np.log1p(np.maximum(xi * y, -1.0)) / xi


def _gumbel_log_pdf(w: Array) -> Array:
    return -w - np.exp(-w)


def _normal_log_pdf(u: Array) -> Array:
    return -0.5 * u**2 - 0.5 * np.log(2 * np.pi)


def _gamma_log_cdf(y: Array, k: Array) -> Array:
    y = np.maximum(y, 0.0)
    upper = special.gammaincc(k, y)
    return np.where(upper < 0.5, np.log1p(-upper), np.log(special.gammainc(k, y)))


def _gamma_quantile(log_p: Array, k: Array) -> Array:
    log_p, k = np.broadcast_arrays(log_p, k)
    high = log_p > -0.7
    y = np.empty(log_p.shape)
    y[high] = special.gammainccinv(k[high], -np.expm1(log_p[high]))
    y[~high] = special.gammaincinv(k[~high], np.exp(log_p[~high]))
    return y


FAMILIES: dict[str, Family] = {
    "normal": Family(
        log_cdf=lambda y, _: special.log_ndtr(y),
        quantile=lambda log_p, _: special.ndtri_exp(log_p),
        log_pdf=lambda y, _: _normal_log_pdf(y),
        moments=lambda _: (0.0, 1.0),
    ),
    "lognormal": Family(
        log_cdf=lambda y, s: special.log_ndtr(_log(y) / s),
        quantile=lambda log_p, s: np.exp(s * special.ndtri_exp(log_p)),
        log_pdf=lambda y, s: _normal_log_pdf(_log(y) / s) - _log(s * y),
        moments=lambda s: (np.exp(s**2 / 2), np.exp(s**2 / 2) * np.sqrt(np.expm1(s**2))),
        shape_from_cov=log_std,
    ),
    "gumbel": Family(
        log_cdf=lambda y, _: -np.exp(-y),
        quantile=lambda log_p, _: -np.log(-log_p),
        log_pdf=lambda y, _: _gumbel_log_pdf(y),
        moments=lambda _: (np.euler_gamma, np.pi / np.sqrt(6)),
    ),
    # The shape of the Fréchet and Weibull families is 1/k.
    "frechet": Family(
        log_cdf=lambda y, s: -np.exp(_log(y) * (-1 / s)),
        quantile=lambda log_p, s: np.exp(-s * np.log(-log_p)),
        log_pdf=lambda y, s: _gumbel_log_pdf(_log(y) / s) - _log(s * y),
        moments=_power_moments,
        shape_from_cov=lambda cov: _power_shape(cov, _FRECHET_GRID),
    ),
    "weibull": Family(
        log_cdf=lambda y, s: _log_complement(-np.exp(_log(y) / s)),
        quantile=lambda log_p, s: np.exp(s * np.log(-_log_complement(log_p))),
        log_pdf=lambda y, s: _gumbel_log_pdf(-_log(y) / s) - _log(s * y),
        moments=lambda s: _power_moments(-s),
        shape_from_cov=lambda cov: -_power_shape(cov, _WEIBULL_GRID),
    ),
    # ξ has the textbooks' sign: positive is the heavy tail. SciPy's c is −ξ.
    "gev": Family(
        log_cdf=lambda y, xi: -np.exp(-_gev_reduced(y, xi)),
        quantile=lambda log_p, xi: np.expm1(-xi * np.log(-log_p)) / xi,
        log_pdf=lambda y, xi: _gumbel_log_pdf(_gev_reduced(y, xi)) - xi * _gev_reduced(y, xi),
        moments=_gev_moments,
    ),
    "gamma": Family(
        log_cdf=_gamma_log_cdf,
        quantile=_gamma_quantile,
        log_pdf=lambda y, k: (k - 1) * np.log(y) - y - special.gammaln(k),
        moments=lambda k: (k, np.sqrt(k)),
        shape_from_cov=lambda cov: 1 / cov**2,
    ),
    "uniform": Family(
        log_cdf=lambda y, _: np.log(np.clip(y, 0.0, 1.0)),
        quantile=lambda log_p, _: np.exp(log_p),
        log_pdf=lambda y, _: np.where((y >= 0) & (y <= 1), 0.0, -np.inf),
        moments=lambda _: (0.5, np.sqrt(1 / 12)),
    ),
}
