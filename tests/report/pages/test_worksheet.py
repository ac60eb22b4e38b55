import math
import re
from itertools import pairwise

import numpy as np
import pytest

from calib import Variable
from calib.methods import fractile
from calib.methods.fractile.rules import RULES, Rule
from calib.probability.margin import Margin
from calib.report.document import Page
from calib.report.pages import worksheet as sheet_page
from calib.report.text import Wording
from calib.studies.results import joined
from calib.studies.shared.worksheet import worksheet

RESISTANCE = Variable("lognormal", 1.2, 0.15)
LOADS = {
    "dead": Variable("normal", 40.0, 0.1),
    "snow": Variable("gumbel", 25.0, 0.6).maximum(50),
    "live": Variable("lognormal", 30.0, 0.5),
}
MEMBER = Margin.of(RESISTANCE, list(LOADS.values()))


def page_of(*frames, language="en"):
    page = Page(Wording("factors", language), language, "", [], [], None)
    sheet_page.write(page, joined(frames))
    return page


def as_python(formula):
    """A formula as the terminal prints it. A Σ runs to the next / or + outside brackets."""
    text = formula.translate(str.maketrans("−[]", "-()")).replace("^", "**")
    text = re.sub(r"Σ ((?:\([^()]*\)|[^()/+])+)", r"SUM(\1)", text).replace("_j", "_i")
    text = text.replace("√", " sqrt")
    tokens = re.findall(r"\*\*|[^\W\d]\w*|[\d.]+|\S", text)
    calls, out = ("SUM", "sqrt", "ln", "exp"), tokens[:1]
    for before, token in pairwise(tokens):
        closes = (before == ")" or before[0].isalnum()) and before not in calls
        out += ["*"] * (closes and (token == "(" or token[0].isalnum())) + [token]
    return "".join(out)


@pytest.mark.parametrize("form", RULES)
@pytest.mark.parametrize("common", [None, Variable("lognormal", 1.1, 0.1)])
def test_each_printed_number_follows_from_its_printed_formula(form, common):
    margin = Margin.of(RESISTANCE, list(LOADS.values()), common)
    page = page_of(worksheet(fractile.design(margin, 3.8, RULES[form]), list(LOADS)))
    rows = [[str(c.text) for c in row] for table in page.tables.values() for row in table.rows]
    known = {"SUM": np.sum, "sqrt": math.sqrt, "ln": np.log, "exp": math.exp}
    known |= {f"k_{i}": k for i, k in enumerate(RULES[form][1].constants, 1)}
    known["x_i"] = lambda z: np.array([load.from_normal(z) for load in LOADS.values()])
    checked = 0
    for _, _, formula, *cells in sorted(rows, key=lambda row: int(row[0])):
        printed = np.squeeze([float(cell.replace("−", "-")) for cell in cells])
        name, _, right = formula.rpartition(" = ")
        if re.fullmatch(r"\w+", formula):
            name = formula
        else:
            value = eval(as_python(right).replace("x_i*", "x_i"), known)
            assert value == pytest.approx(printed, rel=1e-3, abs=1e-4), formula
            checked += 1
        known[name] = printed
    assert checked >= 20 and not page.warnings


@pytest.mark.parametrize("language", ["en", "ja"])
def test_a_doubt_is_said_once_and_a_failed_sheet_shows_no_number(language):
    beyond = fractile.design(MEMBER, 5.5)
    rare = Margin.of(RESISTANCE, [LOADS["live"].sometimes_zero(0.7)])
    page = page_of(
        worksheet(beyond, list(LOADS), "snow"),
        worksheet(beyond, list(LOADS), "live"),
        worksheet(fractile.design(rare, 3.0), ["flood"], "flood"),
        language=language,
    )
    outside, no_number = map(str, page.warnings)
    assert "β_T" in outside and "5" in outside and "flood" in no_number
    assert {name.split("-")[1] for name in page.tables} == {"1", "2"}


def test_typed_constants_are_shown_and_never_pass_as_validated():
    design = fractile.design(MEMBER, 2.5, [Rule("one_level", (0.69, 1.41, 0.65, 1.11))])
    page = page_of(worksheet(design, list(LOADS)))
    assert "typed in" in str(page.warnings[0])
    assert "0.69, 1.41, 0.65, 1.11" in str(page.tables["worksheet-1-member"].notes[0])


def test_many_loads_go_over_several_tables():
    names = [f"S{i}" for i in range(7)]
    design = fractile.design(Margin.of(RESISTANCE, [LOADS["live"]] * 7), 3.0)
    tables = page_of(worksheet(design, names)).tables
    assert [str(c) for n, t in tables.items() if "loads" in n for c in t.columns[3:]] == names
