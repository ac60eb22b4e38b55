"""The shear calibration of Slobbe, Rózsás and Yang, and FORM with resistance formulas."""

import numpy as np
import pytest
import yaml
from helpers import example, result, study
from studies.code.samples import values
from studies.faults import fault

import calib
from calib import resources
from calib.studies.code.members import situations_of

pytestmark = pytest.mark.slow


def with_methods(name, methods):
    keys = yaml.safe_load((resources.EXAMPLES / f"{name}.yaml").read_text())
    return calib.compute(keys | {"methods": methods})


def test_the_example_gives_the_published_factor():
    assert values(example("shear")[1], "calibrated") == pytest.approx([1.543], abs=6e-4)
    by_form = values(with_methods("shear", "form"), "calibrated", "form")
    assert by_form == pytest.approx([1.53], abs=0.005)


def test_its_grid_is_the_114_situations_that_were_worked_by_hand():
    def rows(checked):
        found = situations_of(checked)
        loads = [found.formulas[0].fixed[symbol] for symbol in "GTSWI"]
        means = found.column(
            [sum(a.variable.mean for a in g.members[0].actions) for g in found.groups]
        )
        table = np.column_stack([*loads, found.weights, means])
        return table[np.lexsort(table[:, :5].round(4).T)]

    typed = rows(study(fault("shear_114_situations")))
    assert len(typed) == 114 and rows(example("shear")[0]) == pytest.approx(typed, rel=2e-4)


def test_form_with_a_formula():
    found = result(fault("form_with_formula"))
    assert values(found, "calibrated", "form") == pytest.approx([1.430], abs=6e-4)
    assert set(found["achieved"]["status"]) == {"ok"}


def test_concrete_by_both_methods():
    found = with_methods("concrete", ["exact", "form"])
    exact = values(example("concrete")[1], "calibrated")
    assert values(found, "calibrated") == pytest.approx(exact) and found["verdict"]["passed"].all()
    assert values(found, "calibrated", "form") == pytest.approx(exact, abs=0.03)
