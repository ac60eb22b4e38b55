"""Distribution families in standard form: X = loc + scale * Y(shape).

Probabilities travel as ln F. That keeps both tails: far up, ln F is a tiny negative number that
holds 1 − F to full precision, and the maximum of t repetitions is simply t * ln F.

To add a family, add an entry to `_BUILT_IN`. Studies, fits and reports take all they know from it.
"""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

import numpy as np
from scipy import special

from ..arrays import Array, finite_array, log_std

Function = Callable[[Array, Array], Array]

_MAX_COV = 100.0
_UNDERFLOW = -600.0  # a pulse of one day, F**(1/365), needs ln F far below this


@dataclass(frozen=True, eq=False)
class Family:
    """All that is known of one family. Each function takes the shape parameter last."""

    log_cdf: Function
    quantile: Function  # of ln F
    log_pdf: Function
    #: Mean and standard deviation; infinite where the family has none.
    moments: Callable[[Array], tuple[Array | float, Array | float]]
    #: Families with a lower bound of 0 take their shape from the cov; the others have none.
    shape_from_cov: Callable[[Array], Array] | None = None
    _: KW_ONLY
    name: str = "custom"
    #: For a family whose shape the user gives: that shape, or a ValueError.
    checked_shape: Callable[[Array], Array] | None = None
    #: If the largest of t draws is shift + stretch * Y: (shift, stretch) from t.
    maximum: Callable[[Array, Array], tuple[Array | float, Array | float]] | None = None
    #: Y from its normal score and back, if that is cheaper than through ln F.
    from_normal: Function | None = None
    to_normal: Function | None = None
    #: 0 for an upper tail that falls exponentially or faster, 2 for a power law, 1 in between.
    tail_weight: int = 0
    #: The name in reports, by language.
    wording: dict[str, str] = field(default_factory=dict)
    #: Further names in printed tables, as regular expressions in lower case.
    spellings: tuple[str, ...] = ()
    #: Without one it is not fitted to records, and no lognormal load can stand in for it.
    has_upper_tail: bool = True
    symmetric: bool = False
    #: Whether all authors mean `loc` and `scale` by its location and scale.
    takes_location: bool = False
    #: (p, the highest β_T that it serves) of Mori (2002), eq. 16, unless a study gives its own.
    upper_quantiles: tuple[tuple[float, float | None], ...] = ((0.99, None),)
    #: The variance is infinite from this shape on.
    heaviest_shape: float = np.inf
    #: The shape as textbooks give it.
    textbook_shape: Callable[[float], float] = float
    #: For a family whose shape the user gives: the one with a sample's skewness, or None.
    shape_from_skewness: Callable[[float], float | None] = lambda _: None

    @property
    def takes_shape(self) -> bool:
        """Whether the user gives a shape beside the mean and the cov."""
        return self.checked_shape is not None

    @property
    def takes_lower(self) -> bool:
        """Whether the family has a lower bound, which the user may move from 0."""
        return self.shape_from_cov is not None

    def check_shape_given(self, given: bool) -> None:
        """Refuse a shape that the family does not take, or the lack of one that it does."""
        if given != self.takes_shape:
            shaped = " or ".join(name for name, f in FAMILIES.items() if f.takes_shape)
            raise ValueError(f"the {shaped} family needs a shape, and no other family takes one")

    def parameters(
        self, mean: Array, std: Array, shape: Array | None, lower: Array | None
    ) -> tuple[Array, Array, Array]:
        """loc, scale and shape of the member with this mean and standard deviation."""
        self.check_shape_given(shape is not None)
        if self.shape_from_cov is None:
            if lower is not None:
                raise ValueError(f"a {self.name} variable takes no lower bound")
            form = np.zeros(())
            if self.checked_shape and shape is not None:
                form = self.checked_shape(shape)
            centre, spread = self.moments(form)
            scale = std / spread
            return mean - scale * centre, scale, form
        loc = np.zeros(()) if lower is None else lower
        if np.any(mean <= loc):
            raise ValueError(f"the mean of a {self.name} variable must be above its lower bound")
        ratio = std / (mean - loc)
        if np.any(ratio > _MAX_COV):
            raise ValueError(f"the cov of a {self.name} variable must be at most {_MAX_COV:g}")
        form = self.shape_from_cov(np.where(ratio > 0, ratio, 0.1))
        scale = (mean - loc) / self.moments(form)[0]
        if np.any(ratio == 0):  # a constant; the cov of 0.1 above only gave it some shape
            loc, scale = np.where(ratio > 0, loc, mean), np.where(ratio > 0, scale, 0.0)
        return loc, scale, form

    def located(self, location: Any, scale: Any, shape: Any) -> tuple[Array, Array, Array]:
        """loc, scale and shape of the member with this location and scale."""
        if not self.takes_location:
            raise ValueError(
                f"authors differ on the location and scale of a {self.name} variable; give its"
                " mean and cov instead"
            )
        if location is None or scale is None:
            raise ValueError("location and scale go together; give both")
        self.check_shape_given(shape is not None)
        form = self.checked_shape(finite_array("shape", shape)) if self.checked_shape else 0.0
        if np.any(finite_array("scale", scale) <= 0):
            raise ValueError("scale must be above 0; for a constant give a mean and cov: 0")
        return finite_array("location", location), np.asarray(scale), np.asarray(form)

    def __reduce_ex__(self, protocol: Any) -> Any:
        """Copy and pickle a built-in family by its name."""
        if FAMILIES.get(self.name) is self:
            return family_named, (self.name,)
        return super().__reduce_ex__(protocol)


def family_named(name: str) -> Family:
    """The built-in family of this name."""
    if name not in FAMILIES:
        raise ValueError(f"unknown family {name!r}; use one of {', '.join(FAMILIES)}")
    return FAMILIES[name]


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


def _gev_shape(xi: Array) -> Array:
    if np.any((xi >= 0.5) | (xi < -1)):
        raise ValueError("shape must be at least -1 and below 0.5 (a finite variance)")
    return np.where(np.abs(xi) < 1e-14, 1e-14, xi)  # the formulas divide by ξ


def _gev_shape_from_skewness(skewness: float) -> float | None:
    from scipy.optimize import brentq

    def excess(xi: float) -> float:
        xi = xi if abs(xi) > 1e-3 else 1e-3
        g1, g2, g3 = special.gamma(1 - xi * np.arange(1, 4))
        return np.sign(xi) * (g3 - 3 * g2 * g1 + 2 * g1**3) / (g2 - g1**2) ** 1.5 - skewness

    return brentq(excess, -1.0, 0.33) if excess(-1.0) < 0 < excess(0.33) else None


def _gev_reduced(y: Array, xi: Array) -> Array:
    return np.log1p(np.maximum(xi * y, -1.0)) / xi


def _gumbel_log_pdf(w: Array) -> Array:
    return -w - np.exp(-w)


def _normal_log_pdf(u: Array) -> Array:
    return -0.5 * u**2 - 0.5 * np.log(2 * np.pi)


def _gamma_far_below(log_y: Array, k: Array) -> tuple[Array, Array]:
    """ln F where F itself underflows, and its slope by ln y. Abramowitz and Stegun, eq. 6.5.12."""
    y = np.exp(log_y)
    series = special.hyp1f1(1.0, k + 1, y)
    return k * log_y - y - special.gammaln(k + 1) + np.log(series), k / series


def _gamma_log_cdf(y: Array, k: Array) -> Array:
    y, k = np.broadcast_arrays(np.maximum(y, 0.0), k)
    high = y > k
    log_p = np.empty(y.shape)
    log_p[high] = np.log1p(-special.gammaincc(k[high], y[high]))
    log_p[~high] = np.log(special.gammainc(k[~high], y[~high]))
    far = (log_p < _UNDERFLOW) & (y > 0)
    log_p[far] = _gamma_far_below(np.log(y[far]), k[far])[0]
    return log_p


def _gamma_quantile(log_p: Array, k: Array) -> Array:
    log_p, k = np.broadcast_arrays(log_p, k)
    high = log_p > -0.7
    y = np.empty(log_p.shape)
    y[high] = special.gammainccinv(k[high], -np.expm1(log_p[high]))
    y[~high] = special.gammaincinv(k[~high], np.exp(np.maximum(log_p[~high], _UNDERFLOW)))
    y[np.isneginf(log_p)] = 0.0
    far = (log_p < _UNDERFLOW) & (y > 0)
    if far.any():
        log_y = np.log(y[far])
        for _ in range(8):  # Newton's method
            value, slope = _gamma_far_below(log_y, k[far])
            log_y += (log_p[far] - value) / slope
        y[far] = np.exp(log_y)
    return y


_BUILT_IN = (
    Family(
        name="normal",
        takes_location=True,
        wording={"en": "normal", "ja": "正規"},
        spellings=("gauss(?:ian)?",),
        symmetric=True,
        log_cdf=lambda y, _: special.log_ndtr(y),
        quantile=lambda log_p, _: special.ndtri_exp(log_p),
        log_pdf=lambda y, _: _normal_log_pdf(y),
        moments=lambda _: (0.0, 1.0),
        from_normal=lambda u, _: u,
        to_normal=lambda y, _: y,
    ),
    Family(
        name="lognormal",
        wording={"en": "lognormal", "ja": "対数正規"},
        spellings=("log[ -]normal",),
        log_cdf=lambda y, s: special.log_ndtr(_log(y) / s),
        quantile=lambda log_p, s: np.exp(s * special.ndtri_exp(log_p)),
        log_pdf=lambda y, s: _normal_log_pdf(_log(y) / s) - _log(s * y),
        moments=lambda s: (np.exp(s**2 / 2), np.exp(s**2 / 2) * np.sqrt(np.expm1(s**2))),
        shape_from_cov=log_std,
        from_normal=lambda u, s: np.exp(s * u),
        to_normal=lambda y, s: _log(y) / s,
        tail_weight=1,
    ),
    Family(
        name="gumbel",
        takes_location=True,
        wording={"en": "Gumbel", "ja": "グンベル"},
        spellings=(r"(?:type|ev)[ -]?[i1](?!\d)", "ガンベル", "極値[i1]型"),
        log_cdf=lambda y, _: -np.exp(-y),
        quantile=lambda log_p, _: -np.log(-log_p),
        log_pdf=lambda y, _: _gumbel_log_pdf(y),
        moments=lambda _: (np.euler_gamma, np.pi / np.sqrt(6)),
        maximum=lambda t, _: (np.log(t), 1.0),
    ),
    # The shape of the Fréchet and Weibull families is 1/k.
    Family(
        name="frechet",
        wording={"en": "Fréchet", "ja": "フレシェ"},
        spellings=("(?:type|ev)[ -]?(?:ii|2)", "フレッシェ", "フレッシュ", "極値(?:ii|2)型"),
        upper_quantiles=((0.99, 2.5), (0.999, None)),
        heaviest_shape=0.5,
        textbook_shape=lambda s: 1 / s if s else np.nan,
        log_cdf=lambda y, s: -np.exp(_log(y) * (-1 / s)),
        quantile=lambda log_p, s: np.exp(-s * np.log(-log_p)),
        log_pdf=lambda y, s: _gumbel_log_pdf(_log(y) / s) - _log(s * y),
        moments=_power_moments,
        shape_from_cov=lambda cov: _power_shape(cov, _FRECHET_GRID),
        maximum=lambda t, s: (0.0, t**s),
        tail_weight=2,
    ),
    Family(
        name="weibull",
        wording={"en": "Weibull", "ja": "ワイブル"},  # not "type III": some mean its mirror by that
        textbook_shape=lambda s: 1 / s if s else np.nan,
        log_cdf=lambda y, s: _log_complement(-np.exp(_log(y) / s)),
        quantile=lambda log_p, s: np.exp(s * np.log(-_log_complement(log_p))),
        log_pdf=lambda y, s: _gumbel_log_pdf(-_log(y) / s) - _log(s * y),
        moments=lambda s: _power_moments(-s),
        shape_from_cov=lambda cov: -_power_shape(cov, _WEIBULL_GRID),
    ),
    # ξ has the textbooks' sign: positive is the heavy tail. SciPy's c is −ξ.
    Family(
        name="gev",
        takes_location=True,
        wording={"en": "GEV", "ja": "GEV"},
        spellings=("generali[sz]ed extreme", "一般化極値"),
        heaviest_shape=0.5,
        shape_from_skewness=_gev_shape_from_skewness,
        log_cdf=lambda y, xi: -np.exp(-_gev_reduced(y, xi)),
        quantile=lambda log_p, xi: np.expm1(-xi * np.log(-log_p)) / xi,
        log_pdf=lambda y, xi: _gumbel_log_pdf(_gev_reduced(y, xi)) - xi * _gev_reduced(y, xi),
        moments=_gev_moments,
        checked_shape=_gev_shape,
        maximum=lambda t, xi: (np.expm1(xi * np.log(t)) / xi, t**xi),
        tail_weight=2,
    ),
    Family(
        name="gamma",
        wording={"en": "gamma", "ja": "ガンマ"},
        log_cdf=_gamma_log_cdf,
        quantile=_gamma_quantile,
        log_pdf=lambda y, k: (k - 1) * np.log(y) - y - special.gammaln(k),
        moments=lambda k: (k, np.sqrt(k)),
        shape_from_cov=lambda cov: 1 / cov**2,
    ),
    Family(
        name="uniform",
        wording={"en": "uniform", "ja": "一様"},
        has_upper_tail=False,
        symmetric=True,
        log_cdf=lambda y, _: np.log(np.clip(y, 0.0, 1.0)),
        quantile=lambda log_p, _: np.exp(log_p),
        log_pdf=lambda y, _: np.where((y >= 0) & (y <= 1), 0.0, -np.inf),
        moments=lambda _: (0.5, np.sqrt(1 / 12)),
    ),
)
FAMILIES: dict[str, Family] = {family.name: family for family in _BUILT_IN}
NORMAL, LOGNORMAL = FAMILIES["normal"], FAMILIES["lognormal"]


def with_upper_tail() -> tuple[str, ...]:
    """The families that are fitted to records, and that coefficient tables are made for."""
    return tuple(name for name, family in FAMILIES.items() if family.has_upper_tail)
