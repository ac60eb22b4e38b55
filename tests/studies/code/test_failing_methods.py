"""A method that fails at one point gets its cause, and leaves the other results alone."""

import numpy as np
import pytest
from helpers import result
from studies.code.samples import NCHRP, values
from studies.faults import warned

from calib.methods.code.groups import Group
from calib.probability import form

pytestmark = pytest.mark.slow

BOTH = NCHRP + "methods: [exact, form]\n"


def test_form_without_a_design_point_leaves_the_exact_factors(monkeypatch):
    exact, search = values(result(NCHRP), "calibrated"), form.form

    def never_converges(*arguments, **options):
        found = search(*arguments, **options)
        found.beta[:], found.status[:] = np.nan, "not_converged"
        return found

    monkeypatch.setattr(form, "form", never_converges)
    found = result(BOTH)
    by_form = found["factors"].query("method == 'form' and set != 'present'")
    assert values(found, "calibrated") == exact
    assert by_form["value"].isna().all() and set(by_form["status"]) == {"not_converged"}
    assert warned(found, "design point does not converge for footing / live")
    assert not found["verdict"].set_index("check")["passed"]["search"]


def test_a_point_that_cannot_fail_leaves_the_other_points():
    certain = "{permanent.cov: 0, loads.live.cov: 0, materials.footing.resistance.cov: 0}"
    found = result(NCHRP + f"cases: {{certain: {certain}, usual: {{}}}}")
    lines = found["factors"].query("set == 'calibrated'").set_index("case")
    assert lines["value"]["usual"] == values(result(NCHRP), "calibrated")[0]
    assert np.isnan(lines["value"]["certain"]) and lines["status"]["certain"] == "cannot_fail"
    unsized = found["achieved"].query("case == 'certain' and set != 'present'")
    assert set(unsized["status"]) == {"no_factors"} and unsized["beta"].isna().all()
    assert warned(found, "footing / live cannot fail or always fails")


def test_a_few_missing_points_of_a_curve_do_not_stop_the_search(monkeypatch):
    whole, curves = values(result(BOTH), "calibrated", "form"), Group.curves

    def with_gaps(*arguments, **options):
        found = curves(*arguments, **options)
        if options.get("sketch"):
            found[0][:, [0, 4]] = np.nan
        return found

    monkeypatch.setattr(Group, "curves", with_gaps)
    assert values(result(BOTH), "calibrated", "form") == pytest.approx(whole, abs=1e-4)
