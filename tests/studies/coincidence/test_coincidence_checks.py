"""Each check on both sides of its limit."""

import pytest
from studies.edits import OUT, RECORD, assert_faults, edited

PAIR = """\
kind: coincidence
loads:
  - {name: A, per_year: 365, hours: 24, cov: 0.1, mean: 10}
  - {name: B, per_year: 5, hours: 6, cov: 0.15}
combinations: [{name: A+B, means: {A: , B: [5, 10]}}]
"""
POISSON, MEANS = {"counting": "poisson"}, "combinations.0.means"
FROM_RECORD = {"loads.1.cov": OUT, "loads.1.record": RECORD}
THIRD = {"loads.2": {"name": "C", "per_year": 1, "hours": 1, "cov": 0.1}}

FAULTS = [
    ({},),
    ({"loads.0.per_year": 365.5, "loads.0.hours": 1}, "loads[1]: daily counting"),
    ({"loads.1.hours": 24.5}, "loads[2]: daily counting"),
    (POISSON | {"loads.1.hours": 1752},),
    (POISSON | {"loads.1.hours": 1753}, "loads[2]: its events last longer"),
    ({"loads.1.per_year": 0.04},),
    ({"loads.1.per_year": 0.039}, "loads[2].per_year: a lifetime maximum needs"),
    (FROM_RECORD,),
    (
        FROM_RECORD
        | POISSON
        | {"years": 1e-4, "loads.0.per_year": 1e5, "loads.0.hours": 0.01}
        | {"loads.1.per_year": 1e5, "loads.1.hours": 0.01},
        "loads[2].record: has no positive maximum",
    ),
    ({"loads.2": {"name": "A", "per_year": 1, "hours": 1, "cov": 0.1, "mean": 1}}, "loads[3]: a"),
    ({"combinations.1": {"name": "A+B", "means": {"A": 1, "B": 1}}}, "combinations[2]: a second"),
    ({"combinations.0.covs": {"A": 0.2}},),
    ({"combinations.0.covs": {"C": 0.2}}, "combinations[1].covs: 'C' is not under means"),
    ({f"{MEANS}.C": 1}, "combinations[1].means: no load is named 'C'"),
    ({f"{MEANS}.B": None}, "combinations[1].means: B has no mean"),
    ({f"{MEANS}.A": [1, 2]},),
    ({f"{MEANS}.A": [1, 2, 3]}, "combinations[1].means: the lists run side by side; give B"),
    ({"combinations.0.min_share": 0.5},),
    (THIRD | {f"{MEANS}.C": 1, "combinations.0.min_share": 0.34}, "combinations[1].min_share"),
    ({"lifetimes": 27_397},),  # × 50 years × 2 loads × 365 days is just under 10⁹
    ({"lifetimes": 27_398}, "combinations[1].means: would simulate"),
]


@pytest.mark.parametrize("case", FAULTS)
def test_faults(case):
    assert_faults(PAIR, *case)


@pytest.mark.parametrize(
    ("changes", "unused"),
    [
        ({}, []),
        ({f"{MEANS}.A": 3}, ["loads: A: mean"]),
        ({"combinations.0.covs": {"A": 0.2}}, ["loads: A: cov"]),
        ({f"{MEANS}.A": 3, "combinations.1": {"name": "x", "means": {"A": None, "B": 1}}}, []),
        (THIRD, ["loads: C"]),
        (FROM_RECORD, []),
        (FROM_RECORD | {"combinations.0.covs": {"B": 0.2}}, ["loads: B: record"]),
        (FROM_RECORD | {"combinations.0.covs": {"B": 0.2}, f"{MEANS}.B": None}, []),
    ],
)
def test_unused_keys(changes, unused):
    assert list(edited(PAIR, changes).unused_keys()) == unused


def test_a_single_mean_stands_beside_each_of_a_list():
    checked = edited(PAIR, {"years": 30})
    assert checked.means_of(checked.combinations[0]) == [[10, 10], [5, 10]]
    assert checked.reference_member() == {"years": 30}
