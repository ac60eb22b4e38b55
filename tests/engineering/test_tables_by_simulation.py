"""Members designed by hand from the printed tables, then loaded year by year.

Written from docs/method/tables.md. Of the product, only its results and its printed CSV are used.
"""

import csv
from math import exp, gamma, log, pi, prod, sqrt
from statistics import NormalDist

import numpy as np
import pandas as pd
import pytest
from helpers import DATA, compute, example

import calib
from calib.report.render import build
from calib.report.spreadsheet import to_csv
from calib.studies.loading import load

pytestmark = pytest.mark.slow

LIVES = 150_000
FAMILIES = ["normal", "lognormal", "gumbel", "frechet", "weibull", "gamma", "gev"]


def power_with_cov(cov, end):
    """The s between 0 and `end` at which E**s, with E exponential, has this cov."""
    near, far = 0.0, end
    for _ in range(60):
        s = (near + far) / 2
        too_wide = gamma(1 + 2 * s) / gamma(1 + s) ** 2 > 1 + cov**2
        near, far = (near, s) if too_wide else (s, far)
    return s


def one_year(rng, row, cov):
    """Annual maxima of mean 1."""
    family, variance = row["family"], log(1 + cov**2)
    if family == "normal":
        return rng.normal(1, cov, LIVES)
    if family == "lognormal":
        return rng.lognormal(-variance / 2, sqrt(variance), LIVES)
    if family == "gumbel":
        return 1 + cov * sqrt(6) / pi * (rng.gumbel(size=LIVES) - np.euler_gamma)
    if family == "gamma":
        return rng.gamma(1 / cov**2, cov**2, LIVES)
    if family == "gev":
        xi = row["shape"]
        deviation = sqrt(gamma(1 - 2 * xi) - gamma(1 - xi) ** 2) * np.sign(xi)
        return 1 + cov * (rng.exponential(size=LIVES) ** -xi - gamma(1 - xi)) / deviation
    s = power_with_cov(cov, -0.5 if family == "frechet" else 5.0)
    return rng.exponential(size=LIVES) ** s / gamma(1 + s)


def factors(cells, row, method, cov, target, resistance_cov, reference):
    """φ on the mean resistance and γ on the annual mean load."""
    quantile = 0.999 if row["family"] == "frechet" and target > 2.5 else 0.99
    cells = cells[cells["quantile"].fillna(quantile) == quantile]
    terms = cells["printed"] * cov ** cells["i"] / target ** cells["j"]
    total = terms.groupby(cells["table"]).sum()
    equivalent = sqrt(np.expm1(total["s"] ** 2)) if method == "guideline" else total["b"]
    if method == "mori_c":
        equivalent += log(resistance_cov / reference) * total["c"]
    if row["keep"] == "median":
        mean = np.exp(total["e"]) * sqrt(1 + equivalent**2)
    else:
        mean = 1.0 if row["years"] == 1 else np.exp(total["e"])
    sigma_r, sigma_s = sqrt(log(1 + resistance_cov**2)), sqrt(log(1 + equivalent**2))
    alpha_r, alpha_s = np.array([sigma_r, sigma_s]) / np.hypot(sigma_r, sigma_s)
    phi = np.exp(-alpha_r * target * sigma_r) / sqrt(1 + resistance_cov**2)
    return phi, mean * np.exp(alpha_s * target * sigma_s) / sqrt(1 + equivalent**2)


def simulated_beta(rng, loads, mean_resistance, resistance_cov):
    """β, and four of its standard errors."""
    variance = log(1 + resistance_cov**2)
    resistances = mean_resistance * rng.lognormal(-variance / 2, sqrt(variance), LIVES)
    share = np.mean(resistances < loads)
    beta = -NormalDist().inv_cdf(share)
    return beta, 4 * sqrt(share * (1 - share) / LIVES) / NormalDist().pdf(beta)


def random_study(seed):
    rng = np.random.default_rng(seed)
    row = {"family": FAMILIES[seed % 7], "years": [1, 20, 5, 50][seed % 4]}
    row["keep"] = "mean" if seed % 3 == 0 else "median"
    if row["family"] == "gev":
        row["shape"] = float(rng.choice([-0.15, 0.15]))
    reference = float(rng.choice([0.15, 0.2, 0.25]))
    grid = {
        "cov": {"from": 0.1, "to": round(rng.uniform(0.4, 0.7), 1), "count": 6},
        "beta_target": {"from": 2 if row["keep"] == "mean" else 1, "to": 3, "count": 5},
        "resistance_cov": [0.1, reference, 0.35],
        "reference_resistance_cov": reference,
    }
    decimals = int(rng.integers(2, 4))
    return {"kind": "tables", "rows": [row], "grid": grid, "decimals": decimals}


@pytest.mark.parametrize("seed", range(7))
def test_printed_coefficients_give_the_reported_beta(seed):
    keys, rng = random_study(seed), np.random.default_rng(100 + seed)
    (row,), reference = keys["rows"], keys["grid"]["reference_resistance_cov"]
    result = calib.compute(keys)
    achieved = result["achieved"].query("status == 'ok'")
    cov = rng.choice(achieved["cov"].unique())
    loads = np.max([one_year(rng, row, cov) for _ in range(row["years"])], axis=0)
    for (variant, method), points in achieved[achieved["cov"] == cov].groupby(
        ["variant", "method"]
    ):
        cells = result["coefficients"][result["coefficients"]["variant"] == variant]

        def simulated(target, resistance_cov, cells=cells, method=method):
            phi, factor = factors(cells, row, method, cov, target, resistance_cov, reference)
            return simulated_beta(rng, loads, factor / phi, resistance_cov)

        for point in points.sample(2, random_state=seed).itertuples():
            beta, error = simulated(point.beta_target, point.resistance_cov)
            assert point.beta == pytest.approx(beta, abs=error)
        # Away from every point that was computed, the reported worst case still holds.
        target = rng.uniform(points["beta_target"].min(), 2.5)
        beta, error = simulated(target, rng.uniform(0.1, 0.35))
        worst = result["worst"].query("variant == @variant and method == @method")
        assert worst["lowest"].min() - error <= beta - target <= worst["highest"].max() + error


def value_of(term, symbols):
    """Such as "x^2 w/β_T", as the CSV spells it."""

    def power(factor):
        symbol, _, exponent = factor.partition("^")
        return symbols[symbol] ** int(exponent or 1)

    above, *below = term.lstrip("'").split("/")
    return prod(map(power, above.split())) / prod(map(power, below))


def compact_factors(lines, column, cov, target, resistance_cov):
    symbols = {"1": 1, "V": cov, "β_T": target, "V_R": resistance_cov}
    symbols |= {"x": cov / (1 + cov), "w": cov / (cov + resistance_cov)}
    e, sigma = (
        sum(float(n[column]) * value_of(n["Term"], symbols) for n in lines if n["Sum"] == part)
        for part in "Eσ"
    )
    variance = log(1 + resistance_cov**2)
    m = sqrt(variance + sigma**2)
    phi = exp(-target * variance / m) / sqrt(1 + resistance_cov**2)
    return phi, exp(e + target * sigma**2 / m)


def test_designs_from_the_csv_of_the_compact_table_reach_their_target():
    tables, rng = build(*example("config")).tables, np.random.default_rng(7)
    lines, worked = (
        list(csv.DictReader(to_csv(tables[name]).decode("utf-8-sig").splitlines()))
        for name in ("compact", "compact-example")
    )
    assert len(lines) == 16
    for column, family, years, cov in [
        ("annual normal", "normal", 1, 1.0),  # at β_T = 1, the corner that Mori leaves out
        ("annual Gumbel", "gumbel", 1, 0.83),
        ("annual Fréchet", "frechet", 1, 0.27),
        ("50-year normal", "normal", 50, 0.1),
        ("50-year lognormal", "lognormal", 50, 0.95),
        ("50-year Gumbel", "gumbel", 50, 0.4),
        ("50-year Fréchet", "frechet", 50, 0.62),
    ]:
        loads = np.max([one_year(rng, {"family": family}, cov) for _ in range(years)], axis=0)
        for target, resistance_cov in [(1, 0.1), (1, 0.4), (1.7, 0.13), (2.4, 0.33), (3, 0.4)]:
            phi, factor = compact_factors(lines, column, cov, target, resistance_cov)
            beta, error = simulated_beta(rng, loads, factor / phi, resistance_cov)
            assert beta == pytest.approx(target, abs=0.01 + error), (column, target)
    shown = [float(line["Value"]) for line in worked if line["Step"].startswith("Factor on")]
    by_hand = compact_factors(lines, "50-year Gumbel", 0.4, 2.5, 0.2)
    assert shown == pytest.approx(by_hand, abs=5.1e-5)


def test_the_order_of_rows_and_of_grid_values_changes_nothing():
    keys = random_study(1) | {"published": "mori2002", "compact": 8}
    keys["rows"] += [{"family": "gumbel", "years": 50}]
    keys["acceptance"] = [{"variant": "optimised", "method": "mori_c", "max_error": 0.05}]
    turned = keys | {"rows": keys["rows"][::-1]}
    turned["grid"] = keys["grid"] | {"resistance_cov": keys["grid"]["resistance_cov"][::-1]}
    first, second = calib.compute(keys), calib.compute(turned)
    for name in ("coefficients", "achieved", "worst", "audit", "compact", "verdict"):
        by = [key for key in ("variant", "row") if key in first[name]]
        ordered = (
            r[name].sort_values(by, kind="stable", ignore_index=True) for r in (first, second)
        )
        pd.testing.assert_frame_equal(*ordered, check_exact=True)


@pytest.mark.parametrize("name", ["config", "extended", "tables"])
def test_released_studies_keep_their_numbers(name):
    """The file holds what release 1 printed, and β − β_T over its lines of achieved.parquet."""
    kept = DATA / "format-1/tables.yaml"
    frames = compute(load(kept).study) if name == "tables" else example(name)[1]
    released = pd.read_csv(DATA / "released/tables.csv").query("study == @name")
    frames = frames | {"achieved": frames["achieved"].query("variant != 'compact'")}
    assert len(frames["achieved"]) == released["points"].sum() and frames["verdict"]["passed"].all()
    cells, points = (frames[n].groupby(["variant", "row"]) for n in ("coefficients", "achieved"))
    for line in released.itertuples():
        used = cells.get_group((line.variant, line.row))["used"]
        assert used.tolist() == [float(text) for text in line.used.split()]
        error = points.get_group((line.variant, line.row)).eval("beta - beta_target")
        found = error.min(), error.mean(), error.max()
        assert found == pytest.approx((line.lowest, line.mean, line.highest), abs=2e-6)
