"""The step that describes each list of tests: its statistics, its points, and what it costs."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ...methods.statistics import from_tests
from ...methods.statistics.from_tests import CHARACTERISTIC, DESIGN
from ..results import Frames, joined
from .tests_keys import Tests

USUAL_BETAS = (2.33, 3.0)


def _summary(tests: Tests) -> pd.DataFrame:
    fit, values = tests.estimate(), tests.values
    power, chance = np.nan, np.nan
    if tests.is_ratio:
        power, chance = from_tests.trend(np.array([p for _, p in tests.rows.values()]), values)
    scatters_more = tests.known_cov and from_tests.contradicts(values, tests.known_cov)
    row = {
        "n": len(values),
        "mean": tests.mean,
        "cov": tests.cov,
        "n_fitted": fit.count,
        "log_mean": fit.log_mean,
        "log_std": fit.log_std,
        "k_characteristic": fit.factor(CHARACTERISTIC),
        "characteristic": fit.value(CHARACTERISTIC),
        "k_design": fit.factor(DESIGN),
        "design": fit.value(DESIGN),
        "trend": power,
        "trend_p_value": chance,
        "trends": chance < from_tests.SIGNIFICANCE,
        "exceeds_known_cov": bool(scatters_more),
    }
    return pd.DataFrame([row])


def _points(tests: Tests) -> pd.DataFrame:
    rows, values, excluded = tests.all_rows, tests.values, set(tests.exclude)
    points = pd.DataFrame(
        {
            "line": line,
            "measured": row[0],
            "predicted": row[1] if tests.is_ratio else np.nan,
            "value": tests.value_of(row),
            "excluded": line in excluded,
            "outlier": False,
            "score": np.nan,
        }
        for line, row in rows.items()
    )
    points.loc[~points["excluded"], "outlier"] = from_tests.outliers(values)
    points.loc[~points["excluded"], "score"] = from_tests.normal_scores(values)
    return points


def _cost(tests: Tests, betas: Sequence[float]) -> pd.DataFrame:
    """The factor for reference loads: by moments, by the fit, and by the next result."""
    models = {
        "moments": from_tests.by_moments(tests.values, tests.known_cov).fitted(),
        "fitted": tests.variable(with_sample_uncertainty=False),
        "predictive": tests.variable(with_sample_uncertainty=True),
    }
    parts = []
    for model, variable in models.items():
        found = from_tests.reference_factor(variable, np.array(betas))
        columns = {"beta": betas, "factor": found.value, "status": found.status.astype(str)}
        parts.append(pd.DataFrame({"model": model, **columns}))
    return joined(parts)


def describe_tests(
    frames: Frames, tests: dict[str, Tests], betas: Sequence[float] = USUAL_BETAS
) -> Frames:
    """The tables tests_summary, tests_points and tests_cost; their column `tests` has the names."""
    parts: dict[str, list[pd.DataFrame]] = {}
    for name, given in tests.items():
        tables = {"tests_summary": _summary(given), "tests_points": _points(given)}
        tables["tests_cost"] = _cost(given, sorted(set(betas)))
        for table, frame in tables.items():
            frame.insert(0, "tests", name)
            parts.setdefault(table, []).append(frame)
    return {table: joined(found) for table, found in parts.items()}
