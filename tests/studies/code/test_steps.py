"""However a study is split into jobs, it gives the same tables."""

import pytest
import yaml
from helpers import compute, example, result, study
from studies.code.samples import SMALL, TWO_MATERIALS

from calib.report import render
from calib.studies.code import jobs

pytestmark = pytest.mark.slow


def test_a_large_study_in_parts_gives_what_it_gives_whole(monkeypatch):
    text = TWO_MATERIALS + "sweep: {beta_target: [3, 3.5]}"
    whole = result(text)
    monkeypatch.setattr("calib.studies.code.jobs.SITUATIONS_A_JOB", 1)
    staged = result(text)
    assert len(staged["influence"]) == 16
    for name in whole:
        assert staged[name].equals(whole[name]), name


def test_a_large_study_has_its_companions_too(monkeypatch):
    monkeypatch.setattr(jobs, "SITUATIONS_A_JOB", 1)
    checked, whole = example("companions")
    assert len(whole["companions"]) == 2
    assert compute(checked)["companions"].equals(whole["companions"])


def test_tables_with_nothing_to_say_are_empty_and_may_as_well_be_missing():
    keys = yaml.safe_load(SMALL) | {"factors": {}, "combinations": "1.2 * D + 1.6 * L"}
    checked = study(yaml.safe_dump(keys | {"design_resistance": "0.9 * R", "beta_target": None}))
    frames = compute(checked)
    empty = {"influence", "companions", "closed_forms", "nominals", "beta_curves"}
    for name in empty:
        assert frames[name].empty and "object" not in set(frames[name].dtypes.astype(str)), name
    pages = (
        render.build(checked, {n: frames[n] for n in names})
        for names in (frames, frames.keys() - empty)
    )
    with_them, without = ([block.kind for block in page.blocks] for page in pages)
    assert with_them == without


def test_a_study_is_not_mistaken_for_the_one_before():
    first, second = (result(SMALL.replace("0.13", cov))["summary"] for cov in ("0.13", "0.14"))
    assert first["mean"][0] > second["mean"][0] + 0.03
