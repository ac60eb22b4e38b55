"""The results of a calibration as tables, and the tables that a later step reads, back again."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ...methods.code import closed_forms
from ...methods.code.calibration import SETS, Calibrated
from ...methods.code.curve_pieces import TERMS, Piece
from ...methods.code.search import OFFSETS
from ...methods.code.situations import Situations
from ...methods.code.validation import DesignPoints, Validation, resistance_factor
from ...probability.arrays import OK, Array
from ..results import joined, typed
from .keys import CodeKeys

SERIES = [f"c_{term}" for term in range(TERMS)]
_AT_OFFSETS = [f"beta_{n + 1}" for n in range(len(OFFSETS))]
#: The columns of the tables that may have no lines.
ALPHAS = {"material": "str", "variable": "str", "symbol": "str", "sum": float, "weight": float}
INFLUENCE = {"input": "str", "given": float, "raised": float, "factor": "str", "change": float}
BY_YEAR = {"situation": int, "material": "str", "load": "str", "load_ratio": float}
BY_YEAR |= dict.fromkeys(("year", "beta_annual", "beta_cumulative"), float)
NOMINALS = {"situation": int, "entry": "str", "relief": float}
PSI = {"load": "str", "symbol": "str", "cov": float, "repetitions": float}
PSI |= dict.fromkeys(("annex_c", *SETS), float)


def with_text(table: pd.DataFrame) -> pd.DataFrame:
    """Text in an empty table has no type until it is given one."""
    untyped = [name for name, kind in table.dtypes.items() if kind.name == "object"]
    return table.assign(**{name: table[name].astype("str") for name in untyped})


def curves(numbers: Array, centre: Array, beta: Array, periods: list[float]) -> pd.DataFrame:
    """One line a curve, of the situations of these `numbers`."""
    at, period, curve = np.indices(beta.shape[:3]).reshape(3, -1)
    labels = {"situation": numbers[at] + 1, "period": np.take(periods, period), "curve": curve + 1}
    values = dict(zip(_AT_OFFSETS, beta.reshape(-1, len(OFFSETS)).T, strict=True))
    return pd.DataFrame(labels | {"centre": centre[at]} | values)


def curves_in(table: pd.DataFrame) -> tuple[Array, Array]:
    """The centres, and β as (situations, periods, combinations, offsets)."""
    shape = (-1, table["period"].nunique(), table["curve"].max())
    beta = np.column_stack([table[column] for column in _AT_OFFSETS])
    return table["centre"].to_numpy().reshape(shape)[:, 0, 0], beta.reshape(*shape, len(OFFSETS))


def _factors(study: CodeKeys, free: dict[str, dict[str, tuple]], exhaustive: bool) -> pd.DataFrame:
    """`free` has the value, the status and the slope of each free factor, by set."""
    lines = [
        (which, name, *free[which].get(name, (given.present, "fixed", np.nan)), exhaustive)
        for which in SETS
        for name, given in study.factors.items()
    ]
    types = {"set": "str", "factor": "str", "value": float, "status": "str"}
    return typed(lines, types | {"beta_slope": float, "exhaustive": bool})


def factors(study: CodeKeys, found: Calibrated) -> pd.DataFrame:
    """Every factor in each set."""
    free = {}
    for which in SETS:
        each = zip(found.sets[which], found.statuses(which), found.slopes(which), strict=True)
        free[which] = dict(zip(found.names, each, strict=True))
    return _factors(study, free, found.exhaustive)


def factors_not_found(study: CodeKeys, cause: str) -> pd.DataFrame:
    """The same where no search could be made."""
    free = {which: dict.fromkeys(study.free, (np.nan, cause, np.nan)) for which in SETS[1:]}
    present = {name: (factor.present, OK, np.nan) for name, factor in study.free.items()}
    return _factors(study, {**free, "present": present}, False)


def sets_in(table: pd.DataFrame) -> list[dict[str, float]]:
    """The factors of each of the `SETS`, by name."""
    lines = list(zip(table["set"], table["factor"], table["value"], strict=True))
    return [{name: value for of, name, value in lines if of == which} for which in SETS]


def expected(situations: Situations, found: Calibrated) -> pd.DataFrame:
    """Each situation's target, and the β that the curves give it under each set."""
    columns = {"beta_target": found.targets, "present_on_first_curves": found.present_beta}
    for which in SETS:
        columns[which] = np.full(len(situations.weights), np.nan)
        columns[which][situations.weights > 0] = found.search.beta(found.sets[which])
    return pd.DataFrame(columns | {"curve_status": OK})


def nothing_expected(targets: Array, causes: Array) -> pd.DataFrame:
    """The same where some situations have no curves, with the status of each one's."""
    unknown = dict.fromkeys(("present_on_first_curves", *SETS), np.nan)
    return pd.DataFrame({"beta_target": targets, **unknown, "curve_status": causes})


def _sized(
    situations: Situations, targets: Array, first: dict[str, Any], sizes: Array, **last: Any
) -> pd.DataFrame:
    """One line for each situation and each of its `sizes`; `first` and `last` add columns."""
    groups, column = situations.groups, situations.column
    labels = {
        "situation": situations.numbers + 1,
        "material": column([group.material for group in groups]),
        "load": column([group.load for group in groups]),
        **{name: column([group.labels[name] for group in groups]) for name in groups[0].labels},
        "weight": situations.weights,
        "beta_target": targets,
    }
    columns = first | {name: values[:, None] for name, values in labels.items()}
    columns |= {"required": sizes, "phi": resistance_factor(situations, sizes)} | last
    return pd.DataFrame({k: np.broadcast_to(v, sizes.shape).ravel() for k, v in columns.items()})


@np.errstate(invalid="ignore")
def achieved(study: CodeKeys, found: Validation, expected: pd.DataFrame) -> pd.DataFrame:
    """Each situation under each set."""
    applying = np.where(np.isfinite(found.demands), found.demands, np.nan)
    over = {years: found.beta_over(years) for years in set(study.periods.values())}
    targets, by_curves = expected["beta_target"].to_numpy(), expected[list(SETS)].to_numpy()
    is_exact = found.method == "exact"
    columns = {
        "combination": found.demands.argmax(-1) + 1,
        **{f"required_{n + 1}": applying[..., n] for n in range(applying.shape[-1])},
        **vars(found.by_method),
        "beta_exact": found.exact.beta,
        "beta_form": found.form.beta,
        "period": found.years,
        **{column: over[years] for column, years in study.periods.items()},
        "rule": found.rules()[:, None],
        "beta_turkstra": found.of_worst_combination(),
        "curve_error": np.abs(found.by_method.beta - by_curves),
        "curve_status": expected["curve_status"].to_numpy()[:, None],
        "exact_status": found.exact.status,
        "exact_over_years": over[study.years]
        if is_exact
        else found.beta_over(study.years, "exact"),
        **dict(zip(("beta_without_update", "survival"), found.without_update(), strict=True)),
    }
    return _sized(found.situations, targets, {"set": SETS}, found.required, **columns)


def by_closed_forms(found: Validation, targets: Array, sizes: Array) -> pd.DataFrame:
    """Each situation under each closed form that applies to it."""
    forms = {"form": np.array(closed_forms.FORMS)[: sizes.shape[1]]}
    table = _sized(found.situations, targets, forms, sizes, **vars(found.of_further))
    return table[np.isfinite(sizes.ravel())]


def design_points(found: Validation) -> pd.DataFrame:
    """FORM's, under the calibrated factors."""
    worst, u = DesignPoints.of(found.situations, found.forms, SETS.index("calibrated"))
    labels = {"situation": found.situations.numbers + 1, "combination": worst + 1}
    return pd.DataFrame(labels | {f"u_{n}": each for n, each in enumerate(u.T, 1)})


def design_points_in(table: pd.DataFrame) -> DesignPoints:
    """Those of such a table."""
    return DesignPoints(table["combination"].to_numpy() - 1, table.filter(regex="^u_").to_numpy())


def beta_curves(situations: Situations, pieces: Sequence[tuple[int, float, Piece]]) -> pd.DataFrame:
    """From each piece with its situation's position and its period, in the order of the lines."""
    counts = [len(piece.series) for *_, piece in pieces]
    labels = [
        (situations.numbers[at] + 1, years, *piece.stretch[1:]) for at, years, piece in pieces
    ]
    series = np.vstack([np.empty((0, TERMS)), *(piece.series for *_, piece in pieces)])
    situation, years, *ends = np.repeat(np.reshape(labels, (-1, 4)), counts, axis=0).T
    values = (situation.astype(int), years, *np.round(ends, 9), *series.T.round(6) + 0.0)
    names = ("situation", "period", "low", "high", *SERIES)
    return pd.DataFrame(dict(zip(names, values, strict=True)))


def nominals(study: CodeKeys, situations: Situations) -> pd.DataFrame:
    """The values in the formulas: one line for each situation and each of its entries."""
    in_formula = {m.name: {v.name: v.nominal_value() for v in m.variables} for m in study.materials}
    own = pd.DataFrame([{**in_formula[g.material], **g.parameters} for g in situations.groups])
    own = own.add_prefix("formula:").astype(float).take(situations.group_of).reset_index(drop=True)
    counts, parts = situations.column([len(group.entries) for group in situations.groups]), []
    for number, formulas in enumerate(situations.formulas):
        leading = [e.member.actions[e.roles.index("variable_load")] for e in formulas.entries]
        columns = {
            "situation": situations.numbers + 1,
            "entry": situations.column([action.name for action in leading]),
            "relief": situations.favourable,
            **{f"load:{s}": formulas.fixed[s] for s in sorted(situations.code.symbols)},
            **{f"suits_{n}": each for n, each in enumerate(formulas.suits, 1)},
        }
        parts.append(pd.DataFrame(columns).join(own)[number < counts])
    by_group = np.argsort(
        situations.group_of[np.concatenate([p.index for p in parts])], stable=True
    )
    return joined(parts).take(by_group)
