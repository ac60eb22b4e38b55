"""A family is added in one place. The test adds one to a copy of calib, and uses it everywhere."""

import pickle
import shutil
import subprocess
import sys

import numpy as np
import pytest
from helpers import SMALL_TABLES
from scipy import integrate, stats

from calib import resources
from calib.probability.variables.families import FAMILIES

LOGISTIC = """_BUILT_IN = (
    Family(
        name="logistic",
        wording={"en": "Verhulst's logistic", "ja": "ロジスティック"},
        upper_quantiles=((0.995, None),),
        log_cdf=lambda y, _: special.log_expit(y),
        quantile=lambda log_p, _: log_p - _log_complement(log_p),
        log_pdf=lambda y, _: special.log_expit(y) + special.log_expit(-y),
        moments=lambda _: (0.0, np.pi / np.sqrt(3)),
    ),
"""
FACTORS = """\
kind: factors
beta_target: 3
methods: [exact]
resistance: {cov: 0.2}
loads: [{name: Q, type: annual, family: logistic, mean: 1, cov: 0.4}]
"""
TABLES = SMALL_TABLES.replace("gumbel", "logistic")
PROGRAM = """
import pathlib, pickle, calib
from calib.methods.statistics.extremes import CANDIDATES
from calib.report import render
from calib.studies.loading import load
import calib.inputs.printed.labels as printed_labels

assert "logistic" in CANDIDATES and printed_labels.family("50年 ロジスティック") == "logistic"
found = {}
for kind in ("factors", "tables"):
    study = load(pathlib.Path(f"{kind}.yaml")).study
    found[kind] = frames = dict(calib.compute(study))
    for language in ("en", "ja"):
        shown = study.model_copy(update={"language": language})
        files = render.html_files(shown, render.build(shown, frames), frames)
        found[kind, language] = files["report.html"].decode()
pathlib.Path("found").write_bytes(pickle.dumps(found))
"""


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    root = tmp_path_factory.mktemp("with_logistic")
    shutil.copytree(resources.PACKAGE, root / "calib")
    for name in ("reports", "config", "Snakefile"):
        (root / name).symlink_to(resources.ROOT / name)
    source = root / "calib/probability/variables/families.py"
    source.write_text(source.read_text().replace("_BUILT_IN = (\n", LOGISTIC))
    (root / "factors.yaml").write_text(FACTORS)
    (root / "tables.yaml").write_text(TABLES)
    subprocess.run([sys.executable, "-c", PROGRAM], cwd=root, check=True)
    return pickle.loads((root / "found").read_bytes())


def beta_by_quadrature(mean_resistance):
    """Against the 50-year maximum of a logistic load of mean 1 and cov 0.4."""
    annual = stats.logistic(1, 0.4 * np.sqrt(3) / np.pi)
    resistance = stats.lognorm(np.sqrt(np.log(1.04)), scale=mean_resistance / np.sqrt(1.04))
    failure = integrate.quad(lambda r: resistance.pdf(r) * (1 - annual.cdf(r) ** 50), 0, 20)[0]
    return stats.norm.isf(failure)


@pytest.mark.slow
def test_a_new_family_is_computed_in_factors_and_tables(found):
    designed = found["factors"]["designs"]["required"].item()
    solved = found["tables"]["solved"].query("cov == 0.4 and beta_target == 3")
    for mean in (designed, solved["required_mean"].item()):
        assert beta_by_quadrature(mean) == pytest.approx(3, abs=1e-4)
    assert set(found["tables"]["coefficients"]["quantile"].dropna()) == {0.995}
    assert found["tables"]["errors"].query("method == 'mori'")["worst"].abs().item() < 0.05


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["factors", "tables"])
def test_a_new_family_is_named_in_both_languages(found, kind):
    assert "Verhulst" in found[kind, "en"] and "ロジスティック" in found[kind, "ja"]


def test_every_family_has_its_wording():
    assert all(set(family.wording) == {"en", "ja"} for family in FAMILIES.values())
