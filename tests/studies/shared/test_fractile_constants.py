from functools import cache

import pytest
from helpers import DATA, result

from calib.errors import InputError
from calib.inputs.sources import Sources
from calib.methods.fractile.rules import RULES
from calib.pipeline import parquet
from calib.studies.shared.worksheet import FractileRule

KEPT = (DATA / "kept" / "several.yaml").read_text()


SMALL = "kind: several\nfit_mixes: 24\nfresh_mixes: 24\n"


WIND = SMALL + "mixes: {leading: {family: gumbel, years: 50}, companions: false}\n"


@cache
def kept():
    return result(KEPT)


def chosen(frames, keys):
    files = {"run/rules.parquet": parquet.to_bytes(frames["rules"], "")}
    block = FractileRule.model_validate(keys, context=Sources(files))
    return FractileRule.model_validate(block.model_dump(mode="json")).rules()


@pytest.mark.slow
def test_another_study_can_take_a_runs_constants():
    printed = kept()["coefficients"].groupby("method")["printed"].agg(tuple)
    (plain,) = chosen(kept(), "run")
    assert (plain.constants, plain.scope.beta, plain.added) == (printed["two_level"], (2, 4), 0)
    assert plain.scope.resistance_cov == (0.1, 0.25) and plain.scope.loads == 3
    assert chosen(kept(), {"run": "run/", "form": "one_level"})[0].constants == printed["one_level"]
    assert chosen(kept(), {"run": "run", "safe_side": True})[0].added == printed["safe_side"][0] > 0
    assert chosen(kept(), {"form": "one_level"}) == RULES["one_level"]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("one_level", "write {form: one_level}"),
        ({"safe_side": True}, "needs a run"),
        ({"constants": [0.69, 1.41, 0.65, 1.11]}, "one_level has 4 constants"),
        ({"run": "run", "constants": [1] * 6}, "not both"),
        ({"run": "run", "form": "one_level", "safe_side": True}, "no safe-side one_level"),
    ],
)
def test_a_choice_of_constants_that_cannot_be_met_is_refused(keys, words):
    with pytest.raises((ValueError, InputError)) as caught:
        chosen(kept(), keys)
    assert words in str(caught.value)


def test_a_missed_limit_fails_the_run_and_bars_its_constants():
    found = result(WIND + "acceptance: {max_error: 0.0001}")
    assert not found.passed
    with pytest.raises((ValueError, InputError), match="missed a check"):
        chosen(found, "run")
