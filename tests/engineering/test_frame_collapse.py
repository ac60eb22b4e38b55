"""Frames that calib designed, loaded by plain NumPy as docs/frame.md describes them."""

import re

import numpy as np
import pytest
import yaml
from helpers import DATA, example, result
from scipy import integrate, stats

import calib
from calib import resources

pytestmark = pytest.mark.slow

WIND = (resources.EXAMPLES / "records" / "synthetic_wind.csv").read_text()
PRESSURE = np.array(re.findall(r"(?m)^\d{4},(\d\d\.\d)$", WIND), dtype=float) ** 2
RECORD = {"file": "wind.csv", "column": "speed", "power": 2}
DRAWS = 60_000


def design(**keys):
    keys = {"kind": "frame", "formulations": "failure_probability", "samples": 20_000} | keys
    found = result(yaml.safe_dump(keys, sort_keys=False), {"wind.csv": WIND})
    assert found.passed
    return found, found["designs"].set_index("member")["plastic_moment"]


def collapses(portal, beam, column, down, sideways):
    """Lower-bound theorem: search for end moments of the beam that nowhere exceed a strength.

    `down` pairs places with loads. The beam's end moments are m and m − fall.
    """
    x = np.array([0.0, 1.0, *(at for at, _ in down)])[:, None]
    free = sum(p * portal["span"] * np.where(x < a, x * (1 - a), a * (1 - x)) for a, p in down)
    strength = np.where((x == 0) | (x == 1), np.minimum(beam, column), beam)
    feet = 2 * column * (portal["base"] == "fixed")

    def room(fall):
        moment = free - fall * x
        return (strength - moment).min(0) + (strength + moment).min(0)

    low, high = sideways * portal["height"] - feet, sideways * portal["height"] + feet
    for _ in range(20):  # the room is concave in the fall
        middle = (low + high) / 2
        rising = room(middle + 1e-6) > room(middle)
        low, high = np.where(rising, middle, low), np.where(rising, high, middle)
    return room(low) < 0


def strengths(rng, moments, cov=0.1):
    return [m * rng.normal(1, cov, DRAWS) for m in moments]


def assert_share(failed, expected):
    assert failed.mean() == pytest.approx(expected, abs=4 * np.sqrt(expected / DRAWS))


@pytest.mark.parametrize("seed", range(3))
def test_random_portals_whose_loads_may_point_either_way(seed):
    rng = np.random.default_rng(seed)
    portal = {"span": rng.uniform(5, 12), "height": rng.uniform(3, 6)}
    portal["base"] = ("fixed", "pinned")[seed % 2]
    places = rng.uniform([0.1, 0.6], [0.4, 0.9]).round(2).tolist()
    means = rng.uniform([10, -60, -10], [60, 30, 10]).tolist()
    stds = rng.uniform([3, 3, 5], [30, 30, 20]).tolist()
    keys = [*({"direction": "vertical", "at": at} for at in places), {"direction": "horizontal"}]
    _, moments = design(
        portal=portal,
        loads=[
            k | {"name": n, "mean": m, "std": s}
            for k, n, m, s in zip(keys, "PQH", means, stds, strict=True)
        ],
        situations=[{"name": "all", "loads": list("PQH"), "probability_limit": 0.05}],
    )
    p, q, h = rng.normal(means, stds, (DRAWS, 3)).T
    down = list(zip(places, (p, q), strict=True))
    assert_share(collapses(portal, *strengths(rng, moments), down, h), 0.05)


def test_a_portal_that_sways_both_ways():
    portal, rng = {"span": 8, "height": 5, "base": "fixed"}, np.random.default_rng(0)
    _, moments = design(
        portal=portal,
        loads=[
            {"name": "V", "direction": "vertical", "mean": 30, "cov": 0.1},
            {"name": "H", "direction": "horizontal", "mean": 1, "std": 60},
        ],
        situations=[{"name": "quake", "loads": ["V", "H"], "probability_limit": 0.01}],
    )
    down, sideways = [(0.5, rng.normal(30, 3, DRAWS))], rng.normal(1, 60, DRAWS)
    assert_share(collapses(portal, *strengths(rng, moments), down, sideways), 0.01)
    one_way = strengths(rng, [161.645, 196.173])  # designed as if it swayed only to the right
    assert_share(collapses(portal, *one_way, down, sideways), 0.0190)


def post(situation, family="normal", **keys):
    return design(
        members={"post": 1},
        mechanisms=[{"name": "base", "hinges": {"post": 1}, "work": {"W": 1}}],
        loads=[{"name": "W", "family": family, "record": RECORD}],
        situations=[{"name": "storm", "loads": "W"} | situation],
        **keys,
    )


def post_collapse(moment, years, family="normal"):
    mean, std = PRESSURE.mean(), PRESSURE.std(ddof=1)
    scale = std * np.sqrt(6) / np.pi
    gumbel = stats.gumbel_r(mean - np.euler_gamma * scale, scale)
    annual = stats.norm(mean, std) if family == "normal" else gumbel
    u = np.linspace(-8, 8, 801)
    failing = -np.expm1(years * annual.logcdf(moment * (1 + 0.1 * u)))
    return integrate.trapezoid(stats.norm.pdf(u) * failing, u)


@pytest.mark.parametrize(
    ("interval", "family"),
    [
        (50, "normal"),
        (500, "normal"),
        (1, "normal"),
        (10, "gumbel"),
        (7 / 365, "gumbel"),
        (1 / 365, "normal"),
    ],
)
def test_a_record_brings_its_maximum_over_the_interval(interval, family):
    _, (moment,) = post({"interval_years": interval}, family, lifetime_probability=0.01)
    years = min(interval, 50)
    assert post_collapse(moment, years, family) == pytest.approx(1 - 0.99 ** (years / 50), rel=2e-3)
    assert post_collapse(moment, 50, family) <= 0.01 * 1.002


def test_a_record_with_a_limit_of_its_own():
    found, (moment,) = post({"probability_limit": 0.01})
    assert moment == pytest.approx(1221.114, rel=1e-5)
    assert post_collapse(moment, 50) == pytest.approx(0.268, abs=1e-3)
    assert any("one year only" in warning for warning in found.warnings)
    found, (moment,) = post({"probability_limit": 0.01, "interval_years": 50}, "gumbel")
    assert post_collapse(moment, 50, "gumbel") == pytest.approx(0.01, rel=2e-3)
    assert found.warnings == []


def test_a_safety_factor_multiplies_at_least_the_mean_annual_maximum():
    _, (moment,) = post({"safety_factor": 2, "interval_days": 1}, formulations="safety_factors")
    assert moment == pytest.approx(2 * PRESSURE.mean())


@pytest.mark.parametrize("interval", [0.01, 20])
def test_a_record_is_absent_where_it_would_be_favourable(interval):
    """Wind lifts a beam against its weight: it fails upwards in a storm, or downwards in a calm."""
    rng = np.random.default_rng(1)
    _, moments = design(
        members={"beam": 1},
        mechanisms=[{"name": "sag", "hinges": {"beam": 1}, "work": {"D": 1, "W": -1}}],
        loads=[{"name": "D", "mean": 500, "cov": 0.2}, {"name": "W", "record": RECORD}],
        situations=[
            {
                "name": "s",
                "loads": ["D", "W"],
                "probability_limit": 0.02,
                "interval_years": interval,
            }
        ],
    )
    (beam,), weight = strengths(rng, moments), rng.normal(500, 100, DRAWS)
    wind = stats.norm.ppf(
        rng.random(DRAWS) ** (1 / interval), PRESSURE.mean(), PRESSURE.std(ddof=1)
    )
    assert_share((weight > beam) | (wind - weight > beam), 0.02)


@pytest.mark.parametrize(
    ("extra", "reversible", "expected"),
    [
        ([], True, lambda m, h: np.abs(h) > m),
        ([], False, lambda m, h: h > m),
        (
            [{"name": "back", "hinges": {"post": 3}, "work": {"H": -2}}],
            True,
            lambda m, h: (h > m) | (-2 * h > 3 * m),
        ),
    ],
)
def test_a_listed_mechanism_under_a_load_that_reverses(extra, reversible, expected):
    rng = np.random.default_rng(2)
    base = {"name": "base", "hinges": {"post": 1}, "work": {"H": 1}, "reversible": reversible}
    _, moments = design(
        members={"post": 1},
        mechanisms=[base, *extra],
        loads=[{"name": "H", "mean": 0, "std": 50}],
        situations=[{"name": "quake", "loads": "H", "probability_limit": 0.05}],
    )
    assert_share(expected(*strengths(rng, moments), rng.normal(0, 50, DRAWS)), 0.05)


def test_units_and_the_order_of_entries_change_nothing():
    def moments(force, length, order):
        mechanisms = [
            {"name": "a", "hinges": {"x": 2, "y": 1}, "work": {"P": 2 * length}},
            {"name": "b", "hinges": {"y": 3}, "work": {"P": length, "Q": 3 * length}},
            {"name": "c", "hinges": {"x": 3}, "work": {"Q": 2 * length}},
        ]
        loads = [{"name": n, "mean": m * force, "cov": 0.2} for n, m in (("P", 50), ("Q", 20))]
        situations = [
            {"name": n, "loads": list(n), "safety_factor": 1.5, "interval_years": 2}
            for n in ("P", "PQ")
        ]
        found, _ = design(
            members=dict([("x", 4 * length), ("y", 6 * length), ("z", length)][::order]),
            mechanisms=[*mechanisms, {"name": "d", "hinges": {"z": 1}, "work": {"P": length}}][
                ::order
            ],
            loads=loads[::order],
            situations=situations[::order],
            formulations=["safety_factors", "failure_probability"][::order],
            samples=2000,
        )
        table = found["designs"].sort_values(["formulation", "member"])
        return table["plastic_moment"].to_numpy() / (force * length)

    usual = moments(1, 1, 1)
    assert moments(1e-9, 1e-3, 1) == pytest.approx(usual, rel=1e-4)
    assert moments(1e3, 1e3, -1) == pytest.approx(usual, rel=2e-3)


def test_the_released_example_keeps_its_numbers():
    frames = example("frame")[1]
    safety = [233.333, 166.667]
    expected = [*safety, 197.120, 164.725, 225.906, 170.525]
    expected += [*safety, 172.683, 168.329, 192.459, 186.871]
    assert frames["designs"]["plastic_moment"].tolist() == pytest.approx(expected, rel=5e-5)
    collapse = [7.891e-8, 3.044e-2, 5.773e-6, 6.126e-2, 1.780e-7, 2.487e-2]
    assert frames["probabilities"]["collapse"][:6].tolist() == pytest.approx(collapse, rel=1e-3)


def test_the_kept_study_keeps_its_numbers():
    found = calib.compute(DATA / "format-1" / "frame.yaml")
    expected = [124.8, 124.8, 135.298, 112.114, 130.931, 113.266]
    assert found["designs"]["plastic_moment"].tolist() == pytest.approx(expected, rel=5e-5)
    assert "probability 0.02 in one event of earthquake, where 0.01" in found.warnings[0]
