import pytest
import yaml
from helpers import refusal, study


@pytest.mark.parametrize("typed", ["[1, 3]", "{from: 1, to: 3}", "[[1, 3]]", "[{to: 3, from: 1}]"])
def test_a_band_may_be_typed_in_any_way(typed):
    assert study(f"kind: several\nbeta_target: {typed}").beta_target == [[1, 3]]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"beta_target": [1, 2, 3]}, "between two ends"),
        ({"beta_target": {"from": 1, "to": 3, "step": 0.5}}, "between two ends"),
        ({"beta_target": {"from": 3, "to": 1}}, "write {from: 1, to: 3}"),
        ({"beta_target": [[1, 3], [2, 4]]}, "start at 3"),
        ({"beta_target": [4, 5], "paper_studies": True}, "no band holds"),
        ({"mixes": {"leading": {"cov": 40}}}, "at most 1.5"),
        ({"mixes": {"leading": {"family": []}}}, "at least one"),
        ({"mixes": {"companions": {"count": [0, 5]}}, "fit_mixes": 30}, "give 48 or more"),
        ({"further": {"name": "fresh"}}, "another name"),
        ({"acceptance": {"form": "two_level"}}, "limits nothing"),
        ({"acceptance": {"form": "one_level", "max_error": 0.1}}, "add it to forms"),
        ({"acceptance": {"mixes": "paper", "max_error": 0.1}}, "no mixes are named"),
        ({"acceptance": {"beta_target": [1, 2], "max_error": 0.1}}, "{from: 1, to: 3}"),
        ({"acceptance": {"min_within": 99}}, "at most 1"),
    ],
)
def test_refusals(keys, words):
    assert words in refusal(yaml.safe_dump({"kind": "several"} | keys))
