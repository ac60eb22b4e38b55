"""The input of a calibration, and its method."""

import re
from itertools import chain

import pandas as pd

from ....methods.model.time_model import rules_to_explain
from ....studies.code import guesses, members
from ....studies.code.checks import CodeStudy
from ....studies.code.keys import Material
from ...document import Page, Paragraph, Row
from ...text import Text, figures, listed, symbol
from .. import common


def _typeset(expression: str) -> Text:
    """An expression of the study, with its names as symbols and × for *."""
    expression = expression.replace("**", "^").replace("*", "×").replace(" - ", " − ")
    pieces = re.split(r"(?<![\w.])([^\W\d]\w*)", expression)
    return Text.of(*(symbol(piece) if i % 2 else piece for i, piece in enumerate(pieces)))


def design_rule(page: Page, study: CodeStudy) -> Text:
    """The code's format in a sentence: where each factor stands."""
    resistance, loads = _typeset(study.design_resistance), list(map(_typeset, study.combinations))
    if len(loads) == 1:
        return page.say("rule_of_one", resistance=resistance, combination=loads[0])
    numbered = [Text.of(f"({number}) ", load) for number, load in enumerate(loads, 1)]
    combinations = listed(numbered, str(page.say("semicolon")))
    return page.say("format", resistance=resistance, combinations=combinations)


def divisors(page: Page, study: CodeStudy) -> None:
    """Say in the opening which factors stand inside the resistance formulas."""
    variables = (v for material in study.materials for v in material.variables)
    if divided := dict.fromkeys((v.name, v.factor) for v in variables if v.factor):
        ratios = [
            Text.of(
                symbol(name), " / ", _typeset(factor if factor.isidentifier() else f"({factor})")
            )
            for name, factor in divided
        ]
        page.lead("lead_divisors", ratios=listed(ratios, str(page.say("semicolon"))))


def _material_rows(page: Page, material: Material) -> list[Row]:
    name, rows = material.name, []
    if material.resistance:
        rows += common.term_rows(page, name, page.say("role_resistance"), material.resistance)
    for v in material.variables:
        role = symbol(v.name)
        if v.factor:
            role = page.say("divided_by", name=role, factor=_typeset(v.factor))
        rows.append([name, role, *common.statistics(page, v), figures(v.nominal_value())])
    rows += common.uncertainty_rows(page, name, material.uncertainty)
    if material.self_weight:
        rows += common.term_rows(page, name, page.say("self_weight"), material.self_weight)
    return rows


def _listed(values: list[float], weights: list[float] | None) -> str:
    if not weights or len(set(weights)) == 1:
        return ", ".join(figures(value, 3) for value in values)
    return ", ".join(
        f"{figures(v, 3)} ({figures(w)})" for v, w in zip(values, weights, strict=True)
    )


def _weights(page: Page, study: CodeStudy) -> None:
    rows: list[Row] = []
    for item in chain(*study.named_lists().values()):
        if isinstance(item, Material):
            pairs = [(item, load) for load in study.loads if not load.load_ratios]
        else:
            pairs = [(material, item) for material in study.materials if item.load_ratios]
        ratios = dict.fromkeys(_listed(*study.ratios_of(*pair)) for pair in pairs)
        own = [Text.of(symbol(name), " = ", _typeset(text)) for name, text in item.factors.items()]
        rows.append([item.name, figures(item.weight), listed(own), "; ".join(ratios)])
    heads = page.headings("group weight own_factors load_ratios")
    notes = [page.say("weights_note")] * any("(" in str(row[-1]) for row in rows)
    page.table("weights", page.say("weights_table"), heads, rows, notes=notes)


def write(page: Page, study: CodeStudy, place: str) -> None:
    """The formulas, the variables and the weights, of the point that `place` names."""
    page.heading("inputs")
    years = common.period(page, study.years)
    page.paragraph("situations", count=members.count_of(study), years=years)
    page.blocks.append(Paragraph(design_rule(page, study)))
    uplift = [
        load.name
        for load in study.loads
        if any(any(study.favourable_under(material, load)) for material in study.materials)
    ]
    if uplift:
        page.paragraph("favourable_under", loads=listed(uplift))
    for entries in guesses.load_cases(study):
        if len(entries) > 1:
            page.paragraph("one_member", loads=listed([study.loads[n].name for n in entries]))
    for material in (m for m in study.materials if m.formula):
        grid = [
            page.say(
                "parameter",
                name=symbol(name),
                values=_listed(values, material.parameter_weights.get(name)),
            )
            for name, values in material.parameters.items()
        ]
        page.paragraph(
            "formula",
            name=material.name,
            formula=_typeset(material.formula or ""),
            grid=Text.of(*grid),
        )

    rows: list[Row] = []
    if study.permanent:
        role = page.say("role_permanent")
        rows += common.term_rows(page, study.permanent_symbol, role, study.permanent)
    for load in study.loads:
        for given in load.variable_loads:
            name = f"{load.name}: {given.symbol}" if load.companions else load.name
            rows += common.load_rows(page, name, given, study.years)
        for other in load.companions:
            key = "shares" if other.share else "own_ratios"
            sizes = _listed(other.sizes, other.load_ratio_weights)
            page.paragraph(key, load=load.name, symbol=other.symbol, shares=sizes)
    rows += common.uncertainty_rows(page, page.say("whole_load"), study.load_uncertainty)
    for material in study.materials:
        rows += _material_rows(page, material)
    common.input_table(page, rows, place)
    _weights(page, study)


def method(page: Page, study: CodeStudy, achieved: pd.DataFrame) -> None:
    """The limit state, the penalty and the search."""
    page.heading("method")
    page.paragraph("method_limit_state")
    page.equation(r"g = z\, \theta_R R - \theta_E \left( (1 - a)\, G + a\, \theta_Q Q \right)")
    for rule in rules_to_explain(achieved["rule"]):
        page.paragraph(f"method_{rule}")
    if not study.free:
        return
    page.paragraph("method_penalty")
    if study.penalty == "squared":
        page.equation(r"\sum_j w_j \left(\beta_j - \beta_T\right)^2")
    else:
        page.equation(
            rf"\sum_j w_j \left(d_j - 1 + e^{{-d_j}}\right),\qquad d_j ="
            rf" {study.asymmetry:g}\, (\beta_j - \beta_T)"
        )
    page.paragraph("method_search")
