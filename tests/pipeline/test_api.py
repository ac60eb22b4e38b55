import asyncio
import pickle
import shutil
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import yaml
from helpers import DATA, refusal, result

import calib

TEXT = """\
kind: factors
beta_target: 3
sweep: {beta_target: [2.5, 3]}
methods: [exact]
resistance: {cov: 0.2}
loads: [{name: "NO", type: permanent, family: lognormal, mean: 1, cov: 0.4}]
"""
KEYS = yaml.safe_load(TEXT)


@pytest.mark.slow
def test_a_file_and_a_dict_give_the_closed_form_and_write_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("s.yaml").write_text(TEXT)
    found = calib.compute("s.yaml")
    r, s = np.log1p([0.04, 0.16])
    phi = np.exp(-np.array([2.5, 3]) * r / np.sqrt(r + s) - r / 2)
    assert found["factors"].query("variable != 'NO'")["factor"].tolist() == pytest.approx(phi)
    assert found.passed and found.warnings == [] and "No limits were set" in found.headline
    load = KEYS["loads"][0] | {"mean": np.int64(1), "cov": Fraction(2, 5), "name": np.str_("NO")}
    unusual = {"sweep": {"beta_target": np.array([2.5, 3])}, "loads": (load,), "title": None}
    assert calib.compute(KEYS | unusual) == found
    assert [path.name for path in tmp_path.iterdir()] == ["s.yaml"]
    with pytest.raises(KeyError, match=r"this result has .*designs"):
        found["design"]


@pytest.mark.parametrize(
    "change",
    [{"titel": "x"}, {"years": True}, {"years": float("nan")}, {"resistance": {"cov": None}}],
)
def test_a_dict_is_refused_in_a_files_words(change):
    with pytest.raises(calib.InputError) as caught:
        calib.compute(KEYS | change)
    in_file = refusal(yaml.safe_dump(KEYS | change))
    assert str(caught.value) == "study: " + in_file.split(": ", 1)[1]


def test_what_cannot_be_a_study_is_refused():
    endless = {}
    endless["notes"] = endless
    for given, words in [
        (KEYS | {"years": {1}}, "years: a set"),
        (endless, "nested"),
        (TEXT, "path"),
    ]:
        with pytest.raises(calib.InputError, match=words):
            calib.compute(given)


@pytest.mark.slow
def test_run_works_twice_inside_an_event_loop_and_agrees_with_compute(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("r.csv").write_text("r\n" + "\n".join(map(str, [21, 25, 23, 26, 22, 27, 24])))
    tests = {"file": Path("r.csv"), "column": "r", "conventions": np.True_}
    keys = KEYS | {"resistance": {"nominal": 20, "tests": tests}}

    async def notebook():
        return calib.run(keys), calib.run(keys | {"language": "ja"}, "results/study", cores=1)

    first, second = asyncio.run(notebook())
    computed = calib.compute(keys)
    assert Path.cwd() == tmp_path and first == second and set(first) == set(computed)
    pd.testing.assert_frame_equal(first["factors"], computed["factors"])
    assert (first.headline, first.warnings) == (computed.headline, computed.warnings)
    assert "rests on 7 results" in "".join(first.warnings) and "警告" in second.headline


def test_a_released_folder_opens_whole_with_its_warnings(tmp_path):
    folder = shutil.copytree(DATA / "format-1/result", tmp_path / "kept")
    kept = calib.read(folder)
    assert set(kept) == {path.stem for path in folder.glob("*.parquet")}
    pd.testing.assert_frame_equal(kept["designs"], pd.read_parquet(folder / "designs.parquet"))
    assert kept.passed and kept.warnings == []
    with (folder / "report.html").open("a") as stream:
        stream.write('<p class="warning">Mind <math><mi>&#x003B2;</mi></math> &lt; 3.</p>')
    assert calib.read(folder).warnings == ["Mind β < 3."]
    pd.DataFrame({"finding": ["ok", "lost"]}).to_parquet(folder / "audit.parquet")
    manifest = (folder / "manifest.json").read_text()
    (folder / "manifest.json").write_text(manifest.replace("boundaries.parquet", "audit.parquet"))
    assert "table is faulty" in calib.read(folder).headline
    with pytest.raises(calib.InputError, match="no readable manifest"):
        calib.read(tmp_path)


def test_editing_a_table_leaves_the_result_alone():
    found = result(TEXT)
    table = found["verdict"]
    table["passed"] = False
    assert found.passed


@pytest.mark.slow
def test_loads_may_be_a_table_and_a_result_may_be_pickled():
    dead = {"name": "G", "type": "permanent", "family": "normal", "mean": 1, "std": 0.1}
    loads = [dead, *KEYS["loads"]]
    from_table = calib.compute(KEYS | {"loads": pd.DataFrame(loads)})
    assert from_table == calib.compute(KEYS | {"loads": loads})
    copy = pickle.loads(pickle.dumps(from_table))
    assert copy == from_table and copy.headline == from_table.headline
