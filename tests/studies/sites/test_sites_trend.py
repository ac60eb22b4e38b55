"""A trend by site, against kind `factors` with the same member."""

import pytest
from helpers import refusal, result, study

from calib.report.render import build

FILES = {"s.csv": "name,growth\na,0\nb,0.006\nc,-0.004\nd,-0.03\ne,0.6\nf,\n"}
SITES = """
kind: sites
beta_target: 3
sites: {file: s.csv}
load: {name: S, type: annual, family: gumbel, mean: 0.5, cov: 0.35, trend: %s}
variables: [{name: R, family: lognormal, mean: 1, cov: 0.15}]
limit_state: {g: R * p - S, size: p}
"""
MEMBER = """
kind: factors
beta_target: 3
methods: exact
resistance: {cov: 0.15}
loads: [{name: S, type: annual, family: gumbel, mean: 0.5, cov: 0.35}]
cases:
  a: {}
  b: {loads.S.trend: 1 + 0.006 * t}
  c: {loads.S.trend: 1 - 0.004 * t}
"""


@pytest.mark.slow
@pytest.mark.parametrize("trend", ["{column: growth}", "1 + growth * t"])
def test_a_trend_from_a_column(trend):
    found = result(SITES % trend, FILES)
    required = result(MEMBER)["designs"]["required"].tolist()
    assert found["sites"]["required"][:3].tolist() == pytest.approx(required, rel=5e-4)
    assert found["sites"]["status"][3:].tolist() == ["impossible", "impossible", "missing"]
    assert "multiplied by" in str(build(study(SITES % trend, FILES), dict(found)).summary)


def test_refusals():
    assert "must stay positive" in refusal(SITES % "1 - 0.03 * t", FILES)
    assert "type: annual" in refusal(SITES.replace("annual", "lifetime") % "1 + t / 99", FILES)
    assert "age" in refusal(SITES % "1" + "age: 5", FILES)
