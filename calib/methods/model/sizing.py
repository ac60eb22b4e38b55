"""A limit state with a size to choose: its β at a size, and the size for a β."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import astuple, dataclass
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from scipy import optimize, special
from scipy.optimize.elementwise import bracket_root

from ...probability import exact, form
from ...probability.arrays import ALWAYS_FAILS, CANNOT_FAIL, NO_ROOT, NOT_CONVERGED, OK, Array
from ...probability.exact import Reliability
from ...probability.expression.intervals import Range
from ...probability.form import Form
from ...probability.limit_state import LimitState
from ...probability.margin import Margin
from ...probability.sampling import NEVER_NEGATIVE, confirmed
from ...probability.sampling.mixture import Mixture
from ...probability.variables.variable import Variable

_ONE = np.zeros(1, dtype=int)
_FAR = 50.0  # stands for an infinite or unknown β while a root is sought
_MET = 0.015  # a size meets the target when its β is this close
_NEARBY = 0.4  # samples drawn for one β are good for another this close
_ATTEMPTS = 6
_KEPT_NUMBERS = 20_000_000  # the most values that are held while a size is sought


@dataclass(frozen=True)
class Sampling:
    """How to simulate: the least number of samples, and their seed."""

    samples: int = 100_000
    seed: int = 0


@dataclass(frozen=True)
class Achieved:
    """The β of a design: exact, or sampled with a 95 % interval.

    β is ±∞ if the design cannot fail or always fails, and NaN for any other status but `ok`.
    """

    beta: float
    status: str
    low: float = np.nan
    high: float = np.nan

    @property
    def probability(self) -> float:
        """The failure probability, Φ(−β)."""
        return float(special.ndtr(-self.beta))


@dataclass(frozen=True)
class Betas(Reliability):
    """β at an array of sizes, with the 95 % interval where it was sampled."""

    low: Any = np.nan
    high: Any = np.nan
    #: Those of each combination, where these are the lowest of them.
    of_each: Sequence[Betas] = ()

    @staticmethod
    def lowest_of(each: Sequence[Betas]) -> Betas:
        """The lowest β at each size, with its own status and interval."""
        beta, status, low, high = _of_lowest(each, "beta", "status", "low", "high")
        return Betas(beta, status, low, high, each)

    def one(self) -> Achieved:
        """The result, where it is of one member at one size."""
        values = (self.beta, self.status, self.low, self.high)
        return Achieved(*(np.asarray(value).item() for value in values))


def lowest(results: Sequence[Reliability]) -> Reliability:
    """The lowest β, element by element. One that is unknown makes the answer unknown."""
    return Reliability(*_of_lowest(results, "beta", "status"))


def _of_lowest(results: Sequence[Reliability], *names: str) -> list[Array]:
    if len(results) == 1:
        return [getattr(results[0], name) for name in names]
    worst = np.argmin([result.beta for result in results], axis=0)  # takes a NaN before any number
    stacks = ([np.broadcast_to(getattr(r, n), np.shape(worst)) for r in results] for n in names)
    return [np.take_along_axis(np.array(stack), worst[None], 0)[0] for stack in stacks]


class Sized(NamedTuple):
    """A size and its status. The size is NaN where it is unknown, and 0 where none is needed."""

    size: float = np.nan
    status: str = OK


@dataclass(frozen=True)
class SizedLimitState:
    """g(x, size), and where it is size * R − S, `sides` gives R and S.

    `margin` is there when the exact β can be had: independent variables in products and sums.
    `bounds` turns the variables' ranges and a size into limits that g cannot pass.
    """

    variables: list[Variable]
    g: Callable[[list[Array], float], Array]
    sides: Callable[[list[Array]], tuple[Array, Array]] | None = None
    margin: Margin | None = None
    mixing: Array | None = None
    bounds: Callable[[list[Range], float], Range] | None = None

    @classmethod
    def of_sides(
        cls,
        variables: list[Variable],
        sides: Callable[[list[Array]], tuple[Array, Array]],
        margin: Margin | None = None,
        mixing: Array | None = None,
        bounds: Callable[[list[Range], float], Range] | None = None,
    ) -> SizedLimitState:
        """The member with g = size * R − S."""

        def g(x: list[Array], size: float) -> Array:
            resistance, load = sides(x)
            return size * resistance - load

        return cls(variables, g, sides, margin if mixing is None else None, mixing, bounds)

    def state(self, size: float) -> LimitState:
        """The limit state at one size."""
        return LimitState(self.variables, lambda x, _: self.g(x, size), self.mixing)

    def _certain(self, size: float) -> Achieved | None:
        """The answer, if the variables' ranges alone settle it."""
        if self.bounds is None:
            return None
        ranges = [(float(v.quantile(0.0)), float(v.quantile(1.0))) for v in self.variables]
        least, greatest = self.bounds(ranges, size)
        if greatest < 0:
            return Achieved(-np.inf, ALWAYS_FAILS)
        if least == 0:  # a g that is cut off at 0, such as max(R − S, 0), hides its failures
            far_points = self._widened(2.0).clip(-7, 7)
            if np.any(self.state(size).at(far_points, _ONE) == 0):
                return Achieved(np.nan, NEVER_NEGATIVE)
        return Achieved(np.inf, CANNOT_FAIL) if least >= 0 else None

    def _widened(self, spread: float) -> Array:
        """Fixed normal points with this deviation."""
        return spread * np.random.default_rng(0).standard_normal((len(self.variables), 20_000))

    def form(self, size: float) -> Form:
        """FORM's result for this one case."""
        if self.margin:
            return form.margin_form(self.margin, size)
        certain = self._certain(size)
        searched = form.form(self.state(size), iterations=0 if certain else 300)
        if certain:
            searched.beta[0], searched.status[0] = certain.beta, certain.status
        return Form(*(a[0] for a in vars(searched).values()))

    def achieved(self, size: float, how: Sampling) -> Achieved:
        """β at one size. Sampling makes no use of FORM."""
        if self.margin:
            result = exact.reliability(self.margin, size)
            return Achieved(float(result.beta), str(result.status))
        if certain := self._certain(size):
            return certain
        found = confirmed.sample(self.state(size), samples=how.samples, seed=how.seed)
        return Achieved(found.beta, found.status, found.low, found.high)

    def betas(self, sizes: Array, how: Sampling) -> Betas:
        """The same at an array of sizes, whose last axis shares one integration of the loads."""
        if self.margin:
            return Betas(**vars(exact.reliability_curve(self.margin, sizes)))
        each = np.vectorize(lambda size: astuple(self.achieved(size, how)), otypes="dOdd")
        return Betas(*each(sizes))

    def _medians(self) -> list[Array]:
        """Typical values; a heavy-tailed variable may have no mean."""
        return [np.asarray(v.from_normal(0.0)) for v in self.variables]

    def _first_guess(self) -> float:
        """The size with a safety factor of 2 on the medians; else 1."""
        if self.sides is None:
            return 1.0
        resistance, load = self.sides(self._medians())
        return 2 * float(load / resistance) if load * resistance > 0 else 1.0

    def size_by_form(self, target: float) -> tuple[float, str]:
        """The size at which FORM gives the target, and a status."""
        medians = self._medians()

        def beta(size: float) -> float:
            return float(self.form(size).beta)

        def guess(size: float) -> float:
            """Where FORM finds no design point, it is likeliest to be too far away."""
            return _FAR if self.g(medians, size) > 0 else -_FAR

        return _size_for(beta, target, self._first_guess(), 0.4, guess)

    def size_exactly(self, target: float, near: float, how: Sampling) -> tuple[float, str]:
        """The size whose β is the target, and a status. `near` is a first guess, or NaN.

        Samples drawn for one size propose the next, until new samples confirm that it meets the
        target. None of them are those of `achieved`.
        """
        if self.margin:
            required = exact.required_scale(self.margin, target)
            return float(required.value), str(required.status)
        if near > 0:
            size, status = self._size_from(near, target, how)
            if status == OK:
                return size, status
        size, status = self._rough_size(target)
        return self._size_from(size, target, how) if status == OK else (np.nan, status)

    def _values(self, u: Array) -> list[Array]:
        state = self.state(1.0)
        return state.values(state.scores(u), _ONE)

    def _rough_size(self, target: float) -> tuple[float, str]:
        """Widening every deviation s times divides the β of a plane surface by s."""
        spread = max(1.0, abs(target) / 2.5)  # 20,000 plain samples can find a β of 2.5
        x = self._values(self._widened(spread))

        def beta(size: float) -> float:
            return -spread * float(special.ndtri(np.mean(self.g(x, size) < 0)))

        return _size_for(beta, target, self._first_guess(), 0.4, met=0.5)

    def _size_from(self, size: float, target: float, how: Sampling) -> tuple[float, str]:
        """A size counts once samples drawn near it proposed it, and new ones confirm its β."""
        proposed_nearby = False
        for attempt in range(_ATTEMPTS):
            seed = how.seed + 1 + attempt
            found, mixture = confirmed.sample_with_mixture(self.state(size), how.samples, seed)
            if mixture is None:
                return np.nan, found.status
            if proposed_nearby and abs(found.beta - target) < _MET:
                return size, OK
            proposed_nearby = abs(found.beta - target) < _NEARBY
            count = min(2 * found.samples, _KEPT_NUMBERS // len(self.variables))
            beta = self._beta_near(mixture, found.beta > 0, count, seed)
            size, status = _size_for(beta, target, size, 0.03, met=np.inf)
            if status != OK:
                return np.nan, status
        return np.nan, NO_ROOT  # β jumps past the target

    def _beta_near(
        self, mixture: Mixture, mostly_safe: bool, count: int, seed: int
    ) -> Callable[[float], float]:
        """β as a function of the size, from one set of weighted samples."""
        u = mixture.draw(count, np.random.default_rng([seed, 3]))
        weights = mixture.weights_in_parts(u)
        x = self._values(u)

        def beta(size: float) -> float:
            g = self.g(x, size)
            rarer = ~(g >= 0) if mostly_safe else g >= 0
            score = float(special.ndtri(min(np.mean(weights * rarer), 1.0)))
            return -score if mostly_safe else score

        return beta


@np.errstate(all="ignore")
def _size_for(
    beta: Callable[[float], float],
    target: float,
    start: float,
    step: float,
    guess: Callable[[float], float] = lambda _: np.nan,
    met: float = _MET,
) -> tuple[float, str]:
    """The positive size at which a rising or falling β is the target, and a status.

    The search widens from `start`, at first by `step` in the logarithm. `guess` stands in for a β
    that is NaN. A root is refused if β jumps there and misses the target by more than `met`.
    """

    @cache
    def at(log_size: float) -> float:
        return beta(float(np.exp(log_size)))

    def gap(log_size: float) -> float:
        value = at(log_size)
        value = guess(float(np.exp(log_size))) if np.isnan(value) else value
        return float(np.clip(value, -_FAR, _FAR)) - target

    centre = np.log(start)
    doublings = int(np.ceil(np.log2(30 / step)))  # reaches sizes 1e13 times larger and smaller
    search = bracket_root(
        np.vectorize(gap, otypes=[float]), centre - step / 2, centre + step / 2, maxiter=doublings
    )
    if not search.success:
        return np.nan, NOT_CONVERGED if np.isnan(at(centre)) else NO_ROOT
    try:
        root = optimize.brentq(gap, *map(float, search.bracket), xtol=1e-7)
    except ValueError:  # NaN inside the bracket
        return np.nan, NOT_CONVERGED
    if abs(at(root) - target) <= met:
        return float(np.exp(root)), OK
    unknown = np.isnan([at(root - 1e-6), at(root), at(root + 1e-6)]).any()
    return np.nan, NOT_CONVERGED if unknown else NO_ROOT
