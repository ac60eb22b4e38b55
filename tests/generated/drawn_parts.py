"""Variables, loads, cases and sweeps as engineers type them, for the generated studies.

Each function takes a `Dice` and returns keys as a dict. The first choice is always the plainest, so
that Hypothesis shrinks a failing study to a short one. Most of what is drawn is valid, but not all.
"""

from hypothesis import assume
from hypothesis import strategies as st

FILES = {
    "wind.csv": "year,peak\n"
    + "".join(f"{1990 + i},{0.7 + (i * 7 % 24) ** 2 / 800:.3f}\n" for i in range(24)),
    "tests.csv": "measured,predicted\n"
    + "".join(f"{(100 + 9 * i) * (0.9 + i * 5 % 12 / 30):.1f},{100 + 9 * i}\n" for i in range(12)),
    "sites.csv": "name,size,spread,zeros,today\nA,1,0.3,0,4\nB,2.5,0.5,0.6,9\nC,,0.2,0,3\n",
}
RECORD = {"file": "wind.csv", "column": "peak"}
TESTS = {"file": "tests.csv", "measured": "measured", "predicted": "predicted"}


class Dice:
    def __init__(self, random):
        self.random, self.is_plainest = random, True

    def pick(self, *options):
        number = self.random.randrange(len(options))
        self.is_plainest &= number == 0
        return options[number]

    def one_in(self, count):
        return self.pick(*range(count)) == count - 1

    def maybe(self, count, **options):
        """Each key once in so many times, with one of its values."""
        return {key: self.pick(*values) for key, values in options.items() if self.one_in(count)}

    def some(self, *options):
        """One of them at least."""
        return [option for option in options if self.one_in(3)] or [self.pick(*options)]


@st.composite
def drawn(draw, build):
    """What `build` returns. Hypothesis starts with the plainest, which other tests have tried."""
    keys = build(dice := Dice(draw(st.randoms(use_true_random=False))))
    assume(not dice.is_plainest)
    return keys


def statistics(dice, mean, families=("gumbel", "lognormal", "normal", "gamma", "gev", "frechet")):
    family, cov = dice.pick(*families), dice.pick(0.2, 0.1, 0.35)
    keys = {"family": family} | ({"shape": dice.pick(0.1, -0.2)} if family == "gev" else {})
    if family in ("gumbel", "gev", "normal") and dice.one_in(4):
        return keys | {"location": mean, "scale": round(mean * cov, 4)}
    if family in ("lognormal", "gamma", "weibull"):
        keys |= dice.maybe(6, lower=[mean / 4])
    return (
        keys | {"mean": mean} | ({"std": round(mean * cov, 4)} if dice.one_in(5) else {"cov": cov})
    )


def uncertainty(dice):
    if dice.one_in(8):
        return {"tests": TESTS}
    rare = dice.maybe(12, family=["normal"], nominal=[1.1]) | dice.maybe(30, zero_share=[0.3])
    return {"cov": dice.pick(0.1, 0.05)} | dice.maybe(3, bias=[1.1, 0.9]) | rare


def nominal(dice, mean, fractile):
    return dice.pick({}, {"bias": 1.05}, {"fractile": fractile}, {"nominal": round(1.1 * mean, 4)})


def resistance(dice):
    if dice.one_in(7):
        return {"tests": TESTS | dice.maybe(3, known_cov=[0.12], sample_uncertainty=[False])}
    keys = {"cov": dice.pick(0.15, 0.08, 0.25)} | dice.pick({}, {"bias": 1.1}, {"fractile": 0.05})
    keys |= dice.maybe(5, family=["normal", "weibull", "gamma", "uniform"])
    keys |= dice.maybe(12, zero_share=[1e-5])
    return keys | ({"uncertainty": uncertainty(dice)} if dice.one_in(5) else {})


def permanent_load(dice, mean):
    return statistics(dice, mean, ("normal", "lognormal", "uniform")) | nominal(dice, mean, 0.6)


def variable_load(dice, mean, *, timed=False, accompanies=False):
    if dice.one_in(8):
        keys = {"type": "annual", "family": dice.pick("gumbel", "lognormal"), "record": RECORD}
    else:
        keys = dice.pick(
            {"type": "annual"}, {"type": "lifetime"}, {"type": "maximum", "period_years": 5}
        )
        keys |= statistics(dice, mean) | dice.maybe(6, zero_share=[0.4, 0.9])
    keys |= nominal(dice, mean, 0.98)
    if timed:
        keys |= dice.pick({"duration_days": 7}, {"duration_years": 1}, {"duration_years": 0.5})
    elif dice.one_in(5):  # beside durations, each one multiplies the time by five or more
        keys["uncertainty"] = uncertainty(dice)
    if "fractile" in keys:
        keys |= dice.maybe(3, fractile_years=[1, 10])
        keys |= (
            dice.maybe(2, fractile_with_uncertainty=[True, [1]]) if "uncertainty" in keys else {}
        )
    if accompanies and dice.one_in(4):
        keys["companion"] = statistics(dice, mean / 2)
    return keys


def in_time(dice, resistance, load):
    """Adds a deterioration and a trend to those two, or not. Returns the study's own keys."""
    resistance |= dice.maybe(2, deterioration=["1 - 0.003 * t"])
    load |= dice.maybe(2, trend=["1 + 0.004 * t"]) if load["type"] == "annual" else {}
    return dice.pick({}, {"age": 20}, {"age": 10, "proof_load": 1.5})


def periods(dice):
    keys = dice.maybe(4, years=[25, 100, 1])
    if dice.one_in(5):
        keys |= {"target_years": 1} | dice.maybe(2, target_conversion=["independent_years"])
    return keys | dice.maybe(4, language=["ja"])


def numbers_in(keys, path=()):
    """The place and the value of each number in a study."""
    if isinstance(keys, dict | list):
        for key, part in keys.items() if isinstance(keys, dict) else enumerate(keys):
            yield from numbers_in(part, (*path, key))
    elif isinstance(keys, int | float) and not isinstance(keys, bool):
        yield path, keys


def with_number(keys, path, value):
    """A copy of the study with another value at that place."""
    if not path:
        return value
    copy = keys.copy()
    copy[path[0]] = with_number(keys[path[0]], path[1:], value)
    return copy


def another(path, value):
    """A number that could have been typed there instead."""
    if path[-1] in ("fractile", "p"):
        return round(1 - (1 - value) * 0.8, 6)
    return value + max(1, value // 5) if isinstance(value, int) else round(value * 0.8, 8)


def _settable(keys):
    """Each number that a path can name, with that path."""
    for path, value in numbers_in(keys):
        if isinstance(path[-1], str):
            words = (str(key + 1) if isinstance(key, int) else key for key in path)
            yield ".".join(words), value, another(path, value)


def with_cases(dice, keys, others, count=2):
    """The study with cases that set one of its numbers, or the keys of one of `others`."""
    numbers = [{path: other} for path, _, other in _settable(keys)]
    changes = (dice.pick(*(others if dice.one_in(2) else numbers)) for _ in range(count - 1))
    return keys | {"cases": dict(zip("abcd", [{}, *changes], strict=False))}


def varied(dice, keys, others):
    """The study as it is, with cases, with a sweep, or with both."""
    path, *values = dice.pick(*_settable(keys))
    keys = with_cases(dice, keys, others) if dice.one_in(4) else keys
    return keys | ({"sweep": {path: values}} if dice.one_in(6) else {})
