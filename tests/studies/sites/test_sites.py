"""Studies of kind sites, from the file to the printed load, against independent numbers."""

import io

import numpy as np
import openpyxl
import pandas as pd
import pytest
from helpers import DATA, refusal, result, study
from scipy import integrate, optimize, special, stats

import calib
from calib import limits
from calib.errors import InputError
from calib.methods.sites import refinement
from calib.methods.sites.site_loads import rounded_up
from calib.studies.sites import jobs

ASCE = """\
kind: sites
beta_target: [2.5, 3.0, 3.25, 3.5]
sites: {file: s.csv, present: today}
load:
  {name: S, type: annual, family: gev, location: {column: location}, scale: {column: scale},
   shape: {column: shape}, zero_share: {column: zeros}}
variables:
  - {name: R, family: normal, mean: 1.049, cov: 0.09}
  - {name: D, family: normal, mean: 15.75, cov: 0.1}
  - {name: e, family: normal, mean: 0, std: 0.18645}
limit_state:
  g: R * (18 + 0.7 * p) / 0.9 - D - 20.8855 * S *
    min(1, max(0, 0.9865 - 0.11921 * ln(min(max(20.8855 * S, 0.002), 50)) + e))^2
  size: p
step: 1
"""
#: Location, scale, shape and share of zeros, from Parry and Bean's R package gr.model.
STATIONS = {
    "Duluth": (0.96984, 0.42717, 0, 0),
    "Rochester": (0.45738, 0.22764, 0.10253, 0),
    "Denver-Stapleton": (0.19995, 0.09375, 0.24639, 0),
    "Atlanta Hartsfield": (0.06475, 0.02749, 0.25, 0.5495),
}
BY_QUADRATURE = [
    *(73.59, 91.16, 100.84, 111.22, 49.05, 64.92, 74.99, 86.79),
    *(34.92, 52.89, 66.97, 85.90, 9.30, 13.94, 17.16, 21.33),
]
#: With a lognormal load over the period, ln(R p / S) is normal.
PLAIN = """\
kind: sites
beta_target: 3
sites: {file: s.csv}
load: {name: S, type: lifetime, family: lognormal, mean: {column: mean}, cov: {column: cov}}
variables: [{name: R, family: lognormal, mean: 1, cov: 0.15}]
limit_state: {g: R * p - S, size: p}
"""
ONE = {"s.csv": "name,mean,cov\nA,2,0.3\n"}


def with_g(g, text=PLAIN):
    return text.replace("R * p - S", f"'{g}'")


def beta_of(size, mean, cov, covs=(0.15,)):
    load, others = np.log1p(np.square(cov)), np.log1p(np.square(covs)).sum()
    return (np.log(size / mean) + (load - others) / 2) / np.sqrt(load + others)


@pytest.mark.slow
def test_four_stations_of_asce_7_22():
    rows = ["name,location,scale,shape,zeros,today"]
    for (name, numbers), fifty in zip(STATIONS.items(), (55, 32, 17, 4), strict=True):
        rows.append(f"{name},{','.join(map(str, numbers))},{1.6 * fifty:.1f}")
    found = result(ASCE, {"s.csv": "\n".join(rows)})
    table = found["sites"]
    assert table["required"].tolist() == pytest.approx(BY_QUADRATURE, rel=1e-3)
    assert table["printed"].tolist() == np.ceil(BY_QUADRATURE).tolist()
    assert (table["status"] == "ok").all() and (table["beta"] >= table["beta_target"]).all()
    assert table["present_beta"][::4].tolist() == pytest.approx([2.91, 2.58, 2.16, 2.07], abs=0.006)
    duluth = stats.gumbel_r(*STATIONS["Duluth"][:2])
    assert table["return_period"][0] == pytest.approx(1 / duluth.sf(74 / 20.8855))
    assert found["scope"]["size_as_load"][0] == "p / 20.8855"


@pytest.mark.slow
def test_sites_of_any_scale_and_scatter_against_the_closed_form():
    mean, cov = np.geomspace(1e-3, 1e2, 12), np.tile([0.05, 0.3, 1.0], 4)
    rows = pd.DataFrame({"name": "A", "mean": mean, "cov": cov, "today": 2 * mean})
    text = PLAIN.replace("s.csv}", "s.csv, present: today}")
    table = result(text, {"s.csv": rows.to_csv(index=False)})["sites"]
    assert table["line"].tolist() == list(range(2, 14))
    assert beta_of(table["required"], mean, cov).tolist() == pytest.approx([3] * 12, abs=5e-4)
    for size, beta in (("printed", "beta"), ("present", "present_beta")):
        assert table[beta].to_numpy() == pytest.approx(beta_of(table[size], mean, cov), abs=1e-3)
    assert (table["printed"] / table["required"]).between(1, 1.01).all()
    assert table["change"].to_numpy() == pytest.approx(table["printed"] / (2 * mean) - 1)


@pytest.mark.slow
def test_five_variables():
    more = "".join(f", {{name: {n}, family: lognormal, mean: 1, cov: 0.1}}" for n in "ABCD")
    text = with_g("R * A * B * C * D * p - S").replace("cov: 0.15}", "cov: 0.15}" + more)
    required = result(text, ONE)["sites"]["required"][0]
    assert beta_of(required, 2, 0.3, [0.15] + [0.1] * 4) == pytest.approx(3, abs=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("g", "size"),
    [
        ("R * max(p, 1.5) - S", lambda p: max(p, 1.5)),
        ("R * if(p > 3, 1.2 * p, p) - S", lambda p: 1.2 * p),
        ("R - S / p^3", lambda p: p**3),
    ],
)
def test_a_size_that_enters_with_a_kink_a_jump_or_a_power(g, size):
    required = result(with_g(g), ONE)["sites"]["required"][0]
    assert beta_of(size(required), 2, 0.3) == pytest.approx(3, abs=1e-3)


@pytest.mark.slow
def test_a_jump_in_the_load_and_a_member_without_scatter():
    text = with_g("R * p - if(S > 4, 1.3 * S, S)")
    required = result(text, ONE)["sites"]["required"][0]
    load, resistance = (
        stats.lognorm(np.log1p(v * v) ** 0.5, 0, m / (1 + v * v) ** 0.5)
        for m, v in ((2, 0.3), (1, 0.15))
    )
    below = integrate.quad(lambda s: load.pdf(s) * resistance.cdf(s / required), 0, 4)[0]
    above = integrate.quad(lambda s: load.pdf(s) * resistance.cdf(1.3 * s / required), 4, 40)[0]
    assert -special.ndtri(below + above) == pytest.approx(3, abs=1e-3)
    exact = result(PLAIN.replace("0.15", "0"), ONE)["sites"]["required"][0]
    assert beta_of(exact, 2, 0.3, [0]) == pytest.approx(3, abs=1e-3)


@pytest.mark.slow
def test_the_units_of_two_ways_of_failing_do_not_matter():
    text = PLAIN.replace("cov: 0.15}", "cov: 0.15}, {name: B, family: normal, mean: 1, cov: 0.1}")
    alike, apart = (
        result(with_g(f"min(R * p - S, {unit} * (B * p - S))", text), ONE)["sites"]["required"][0]
        for unit in (1, 1e6)
    )
    assert apart == pytest.approx(alike, rel=2e-4)


def test_rules_that_disagree_give_no_number(monkeypatch):
    monkeypatch.setattr(refinement, "_MOST_SIZES", 0)
    found = result(with_g("R * max(p, 5) - S"), ONE)
    assert found["sites"]["status"][0] == "inaccurate" and not found.passed
    assert found["sites"][["required", "printed", "beta"]].isna().all(axis=None)


@pytest.mark.slow
def test_an_untidy_table():
    text = PLAIN.replace(
        "lognormal, mean: {column: mean}, cov: {column: cov}",
        "gev, location: {column: a}, scale: {column: b}, shape: {column: c},"
        " zero_share: {column: 5}",
    )
    rows = {
        "Empty,,,,": "missing",
        "Twin,2,0.5,0.1,0": "ok",
        "Other model,2,0.5,-10,0": "impossible",
        "Never,2,0.5,0.1,1": "impossible",
        "Twin,4,0.5,-0.3,0.2": "ok",
        "Code,-999,0.5,0.1,0": "missing",
        "Slip,2.1.1,0.5,0.1,0": "missing",
        "Comma, MN,2,0.5,0.1,0": "missing",
        "Flat,2,-1,0.1,0": "impossible",
        "Below,-50,1,0,0": "impossible",
        "#2 Mild,0.05,0.01,0,0.5": "not_needed",
        "Wrong unit,2e9,5e8,0.1,0": "outside_range",
    }
    found = result(with_g("R * (1 + p) - S", text), {"s.csv": "\n".join(["name,a,b,c,d", *rows])})
    table = found["sites"]
    assert table["status"].tolist() == list(rows.values())
    assert table["line"].tolist() == list(range(2, 14))
    assert table["printed"].notna().tolist() == [s in ("ok", "not_needed") for s in rows.values()]
    assert table["printed"][10] == 0 and "9 of 12 sites" in found.warnings[0]


@pytest.mark.slow
def test_a_table_without_a_usable_site_and_a_target_out_of_reach():
    assert not result(PLAIN, {"s.csv": "name,mean,cov\nA,2,30\n"}).passed
    capped = result(with_g("R * min(p, 3) - S"), ONE)
    assert capped["sites"]["status"][0] == "no_root" and not capped.passed


@pytest.mark.slow
def test_a_workbook_in_batches_gives_what_one_batch_does(monkeypatch):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for row in [
        ("name", "mean", "cov"),
        *((f"S{i}", 1 + i, 0.3) for i in range(5)),
        ("X", 1, None),
    ]:
        book.active.append(row)
    book.save(stream)
    text, files = PLAIN.replace("s.csv", "s.xlsx"), {"s.xlsx": stream.getvalue()}
    whole = result(text, files)["sites"]
    monkeypatch.setattr(jobs, "_SITES_A_JOB", 2)
    checked = study(text, files)
    assert [job.folder for job in checked.all_jobs() if "S4" in str(job.params)] == [
        "describe_sites/3"
    ]
    assert "S4" not in checked.model_dump_json()
    pd.testing.assert_frame_equal(calib.compute(checked)["sites"], whole)
    assert beta_of(whole["required"][4], 5, 0.3) == pytest.approx(3, abs=1e-3)


@pytest.mark.slow
def test_a_long_record_is_fitted_station_by_station():
    random = np.random.default_rng(1)
    records = {
        name: random.gumbel(20, 4, n).round(1)
        for name, n in (("Long", 160), ("Short", 20), ("New", 3))
    }
    records["Short"][::5] = 0
    rows = [
        f"{name},{1850 + i},{v}" for name, values in records.items() for i, v in enumerate(values)
    ]
    text = PLAIN.replace("s.csv}", "s.csv, present: today}").replace(
        "lifetime, family: lognormal, mean: {column: mean}, cov: {column: cov}",
        "annual, family: gumbel, record: {file: r.csv, column: v, station_column: id, scale: 2}",
    )
    files = {"r.csv": "\n".join(["id,year,v", *rows]), "s.csv": "name,today\nshort,99\nGone,5\n"}
    found = result(text, files)
    table = found["sites"].set_index("site")
    assert table["status"].to_dict() == {
        "short": "ok",
        "Gone": "no_record",
        "Long": "ok",
        "New": "no_record",
    }
    values = 2 * records["Short"][records["Short"] > 0]
    scale = values.std(ddof=1) * np.sqrt(6) / np.pi
    annual = stats.gumbel_r(values.mean() - np.euler_gamma * scale, scale)
    u, weights = special.roots_hermitenorm(60)
    resistance = np.exp(u * np.log1p(0.15**2) ** 0.5) / (1 + 0.15**2) ** 0.5

    def gap(p):
        return np.average(
            1 - (1 - 0.8 * annual.sf(resistance * p)) ** 50, weights=weights
        ) - special.ndtr(-3)

    assert table["required"]["short"] == pytest.approx(optimize.brentq(gap, 50, 500), rel=3e-4)
    known = table.dropna(subset="required")
    assert known["required"].between(known["required_low"], known["required_high"]).all()
    widths = (known["required_high"] - known["required_low"]) / known["required"]
    assert 1.5 < widths["short"] / widths["Long"] < 5  # about the root of 160 / 16
    assert "short" in found["doubts"]["site"].tolist()
    alone = result(text.replace("sites: {file: s.csv, present: today}\n", ""), files)["sites"]
    assert alone["line"][:2].tolist() == [2, 162]


@pytest.mark.slow
def test_a_shape_of_each_stations_own_is_warned_of_and_a_fit_must_reach_the_record():
    values = {"A": [20, 22, 25, 21, 30, 23], "B": [10, 29, 30, 30.5, 31, 31.5, 32, 36]}
    rows = [f"{name},{1990 + i},{v}" for name in values for i, v in enumerate(values[name])]
    text = PLAIN.replace("sites: {file: s.csv}\n", "").replace(
        "lifetime, family: lognormal, mean: {column: mean}, cov: {column: cov}",
        "annual, family: gev, record: {file: r.csv, column: v, station_column: id}",
    )
    files = {"r.csv": "\n".join(["id,year,v", *rows])}
    assert any("regional shape" in warning for warning in result(text, files).warnings)
    bounded = result(text.replace("gev,", "gev, shape: -0.99,"), files)
    assert bounded["statistics"]["detail"].str.contains("ends below the largest").any()


def test_a_return_period_is_given_only_in_a_known_unit():
    text = with_g("1e-3 * R * p - S").replace("lifetime", "maximum, period_years: 50")
    assert result(text, ONE)["sites"]["return_period"].isna().all()
    row = result(text.replace("size: p", "size: p, size_as_load: p / 1000"), ONE)["sites"].iloc[0]
    lifetime = stats.lognorm(np.log(1.09) ** 0.5, 0, 2 / 1.09**0.5)
    assert row["return_period"] == pytest.approx(
        1 / (1 - lifetime.cdf(row["printed"] / 1e3) ** 0.02)
    )


@pytest.mark.parametrize(
    ("g", "message"),
    [
        ("R * p - S * exp(-S / 3)", "less likely as the load rises"),
        ("R * p + S", "never falls as S rises"),
        ("R / p - S", "more likely as the size rises"),
        ("R * if(p > 5, p / 2, p) - S", "more likely as the size rises"),
        ("R * p - sqrt(S - 1)", "g has no value"),
        ("R * p > S", "is a comparison"),
        ("R * p - s", "no variable is named 's'"),
        ("R * p - 1", "does not use the load"),
        ("R - S", "must be a name in g"),
    ],
)
def test_a_limit_state_that_does_not_suit_is_refused(g, message):
    with pytest.raises(InputError, match=message):
        result(with_g(g), ONE)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("{column: cov}", "cov", "write {column: cov}"),
        ("{column: cov}", "{column: cv}", "no column is headed 'cv'"),
        (", cov: {column: cov}", "", "give either cov or std"),
        ("{column: cov}", "30", "write 20 % as 0.2"),
        ("sites: {file: s.csv}", "", "sites: is missing"),
        ("s.csv}", "s.csv, latitude: mean}", "both latitude and longitude"),
        ("name: R", "name: S", "is the name of the load"),
        ("size: p", "size: p, size_as_load: S", "in p alone"),
        ("beta_target: 3", "beta_target: [3, 3]", "a second target"),
    ],
)
def test_a_faulty_key_is_refused(old, new, message):
    assert message in refusal(PLAIN.replace(old, new), ONE)


def test_the_limit_on_sites_and_the_options_of_their_file(monkeypatch):
    options = "s.csv, name: 1, decimal: comma, missing: 7, header_line: 2, encoding: cp932}"
    data = "表\n地点;mean;cov\n札幌;1,250;0,3\n青森;7;0,3\n".encode("cp932")
    listed = study(PLAIN.replace("s.csv}", options), {"s.csv": data}).listed
    assert (listed["site"], listed["mean"]) == (["札幌", "青森"], [1.25, None])
    chosen = study(
        PLAIN.replace("s.csv}", "s.csv, where: {name: b}}"), {"s.csv": ONE["s.csv"] + "B,1,1"}
    )
    assert chosen.listed["line"] == [3]
    monkeypatch.setattr(limits, "SITES", 0)
    assert "over the limit of 0 sites" in refusal(PLAIN, ONE)


def test_loads_are_rounded_up_to_clean_numbers():
    assert rounded_up(np.array([0.21, 0.0, 1.0]), 0.1).tolist() == [0.3, 0, 1]
    assert rounded_up(np.array([1231.0, 0.0012301]), None).tolist() == [1240, 0.00124]


def test_the_kept_study_keeps_its_numbers():
    printed = calib.compute(DATA / "kept/sites.yaml")["sites"]["printed"]
    assert printed.dropna().tolist() == [68.5, 76.5, 37.5, 41, 46, 50.5]
