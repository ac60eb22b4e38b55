"""Combination factors against loads laid out hour by hour, as docs/coincidence.md describes."""

import numpy as np
import pytest
import yaml
from helpers import DATA, example, result

import calib

pytestmark = pytest.mark.slow

NEGATIVE_EVENTS = """\
kind: coincidence
lifetimes: 400
loads:
  - {name: L, per_year: 365, hours: 24, cov: 0.2}
  - {name: W, per_year: 2, hours: 2, cov: 0.4}
combinations:
  - {name: L+W, means: {L: 5, W: 15}, min_share: 0.25}
"""


def combine(loads, means, **keys):
    min_share = keys.pop("min_share", 0.2)
    keys = {"kind": "coincidence", "years": 2, "lifetimes": 100, "loads": loads} | keys
    keys["combinations"] = [{"name": "all", "means": means, "min_share": min_share}]
    return result(yaml.safe_dump(keys, sort_keys=False))


def load(name, per_year, hours, cov):
    return {"name": name, "per_year": per_year, "hours": hours, "cov": cov}


def hour_by_hour(rng, loads, means, years, counting, lifetimes):
    """Lifetime maxima of the sum, with every load a row of hours that is zero between events."""
    maxima = []
    for _ in range(lifetimes):
        total = np.zeros(years * 365 * 24)
        for given in loads:
            if counting == "daily":
                days = np.flatnonzero(rng.random(years * 365) < given["per_year"] / 365)[:, None]
                clock = rng.integers(24, size=days.shape) + np.arange(given["hours"])
                hours = 24 * days + clock % 24
            else:
                starts = rng.integers(len(total), size=(rng.poisson(given["per_year"] * years), 1))
                hours = (starts + np.arange(given["hours"])) % len(total)
            scale = means[given["name"]] * given["cov"] * np.sqrt(6) / np.pi
            shift = np.euler_gamma + np.log(given["per_year"] * years)
            own = np.zeros(len(total))
            own[hours] = rng.gumbel(means[given["name"]] - scale * shift, scale, (len(hours), 1))
            total += own.clip(0)
        maxima.append(total.max())
    return np.array(maxima)


def design_value(mean, cov):
    return mean * (1 + cov * np.sqrt(6) / np.pi * (-np.log(-np.log(0.9)) - np.euler_gamma))


@pytest.mark.parametrize("seed", range(4))
def test_random_studies(seed):
    rng, counting = np.random.default_rng(seed), ("daily", "poisson")[seed % 2]
    loads = [
        load(name, int(rng.integers(8, most)), int(rng.integers(8, 24)), rng.uniform(0.1, 0.35))
        for name, most in list(zip("ABC", (120, 40, 20), strict=True))[: 2 + seed // 2]
    ]
    means = {given["name"]: rng.uniform(8, 12) for given in loads}
    found = combine(loads, means, counting=counting)["factors"].iloc[0]
    own = sum(design_value(means[given["name"]], given["cov"]) for given in loads)
    assert found["design_sum"] == pytest.approx(own)
    maxima = hour_by_hour(rng, loads, means, 2, counting, 1500)
    assert np.mean(maxima <= found["factor"] * own) == pytest.approx(0.9, abs=0.03)


def test_negative_events_are_not_favourable():
    found = result(NEGATIVE_EVENTS)
    first = found["factors"].iloc[0]
    assert first["design_value"] >= design_value(15, 0.4)
    assert first["turkstra"] * first["design_sum"] >= design_value(15, 0.4)
    assert first["factor"] == pytest.approx(0.784, abs=5e-4)
    assert found["recommended"]["factor"].item() == 0.8


def test_nor_are_they_favourable_in_the_simulation():
    loads = [load("L", 365, 24, 0.5), load("W", 20, 2, 0.1)]
    found = combine(loads, {"L": 5, "W": 15}, lifetimes=1000)["factors"].iloc[0]
    assert found["simulated"] * found["design_sum"] >= 0.98 * design_value(15, 0.1)


def test_a_further_load_never_lowers_the_result():
    """A long event meets both daily loads in turn, though the count gives it to only one."""
    loads = [load("A", 2, 24, 0.05), load("B", 365, 1, 0.1), load("C", 365, 2, 0.1)]
    means = {"A": 10, "B": 0.5, "C": 10}
    whole = combine(loads, means)["factors"]["design_value"][0]
    for left_out in means:
        fewer = combine(loads, {name: m for name, m in means.items() if name != left_out})
        assert whole >= fewer["factors"]["design_value"][0] * (1 - 1e-9)


def test_the_recommendation_follows_the_simulation_and_is_rounded_up():
    loads = [load("A", 20, 24, 0.01), *(load(name, 365, 1, 0.25) for name in "BC")]
    found = combine(loads, dict.fromkeys("ABC", 1), lifetimes=1000, step=0.002, min_share=0.33)
    factors, recommended = found["factors"], found["recommended"]["factor"].item()
    worst = factors.loc[factors["simulated"].idxmax()]
    assert worst["factor"] < worst["simulated_low"] and worst["factor"] < worst["simulated"] - 0.002
    assert worst["simulated"] <= recommended < worst["simulated"] + 0.002
    assert "follows the simulation" in found.warnings[0]


def test_units_and_the_order_of_entries_change_nothing():
    def tables(unit, order):
        loads = [load("A", 2, 24, 0.1), load("B", 365, 2, 0.1), load("C", 365, 2, 0.2)][::order]
        means = dict([("A", 10 * unit), ("B", 6 * unit), ("C", 8 * unit)][::order])
        found = combine(loads, means)
        factors = found["factors"].sort_values("factor")[["factor", "turkstra", "simulated"]]
        return [*factors.to_numpy().ravel(), *sorted(found["counts"]["count"])]

    assert tables(1e-6, -1) == pytest.approx(tables(1e3, 1), rel=1e-4)


def test_the_released_example_keeps_its_numbers():
    recommended = example("coincidence")[1]["recommended"]
    assert recommended["factor"].tolist() == [0.85, 0.8, 0.65, 0.65]
    highest = recommended["highest"].tolist()
    assert highest[:1] + highest[2:] == pytest.approx([0.807679, 0.647610, 0.647610], abs=2e-6)
    # With more scatter, W alone needs 0.760 at the means 5 : 15.
    assert design_value(15, 0.2) / 24.892066 < highest[1] < 0.77
    assert example("coincidence")[1]["factors"]["agrees"].all()


def test_the_kept_study_keeps_its_numbers():
    found = calib.compute(DATA / "format-1" / "coincidence.yaml")
    expected = [0.709896, 0.583337, 0.744618, 0.678403]
    assert found["factors"]["factor"].tolist() == pytest.approx(expected, abs=2e-6)
    assert found["recommended"]["factor"].item() == 0.8
