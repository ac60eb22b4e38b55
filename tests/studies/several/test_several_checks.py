"""Each check on both sides of its limit."""

import pytest
from studies.edits import assert_faults, edited

BASE, PAPER = "kind: several", {"paper_studies": True}
BANDS = {"beta_target": [[1, 2], [2, 3], [3, 5]]}
MANY = {"mixes": {"companions": {"count": [0, 3]}}}  # 4 families × 2 periods × 4 counts


def limit(**keys):
    return {"acceptance": {"max_error": 0.1, **keys}}


FAULTS = [
    (BANDS,),
    (
        {"beta_target": [[1, 2], [2, 2]]},
        "beta_target[2]: must lie above the band before; start at 2",
    ),
    ({"beta_target": [[1, 2], [1.9, 3]]}, "beta_target[2]: must lie above"),
    (PAPER | {"beta_target": [3, 5]},),
    (PAPER | {"beta_target": [1.1, 1.9]}, "paper_studies: no band holds"),
    (MANY | {"fit_mixes": 32, "fresh_mixes": 32},),
    (MANY | {"fit_mixes": 31, "fresh_mixes": 31}, "fit_mixes: too few", "fresh_mixes: too few"),
    (MANY | {"further": {"name": "x", "fresh_mixes": 31}}, "further[1].fresh_mixes: too few"),
    ({"further": [{"name": "x"}, {"name": "x"}]}, "further[2]: a second"),
    ({"further": {"name": "x"}} | limit(mixes="x", form="two_level", beta_target=[1, 3]),),
    (PAPER | limit(mixes="paper"),),
    (PAPER | BANDS | limit(mixes="paper", beta_target=[2, 3]),),
    (PAPER | BANDS | limit(beta_target=[3, 5]),),
    (PAPER | BANDS | limit(mixes="paper", beta_target=[3, 5]), "acceptance[1].beta_target: this"),
]


@pytest.mark.parametrize("case", FAULTS)
def test_faults(case):
    assert_faults(BASE, *case)


def test_a_target_of_the_paper_on_an_edge_goes_to_the_lower_band():
    checked = edited(BASE, PAPER | BANDS)
    assert [checked.paper_targets(band) for band in checked.beta_target] == [[1, 2], [3], []]
    assert edited(BASE, {}).paper_targets([1, 3]) == []
