"""Bad input, and where its message leads."""

import pytest
from helpers import refusal
from studies.code.samples import NCHRP, SMALL

from calib import resources


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("gL * L", "gl * L", "did you mean 'gL'"),
        (" + gL * L", " + gL", "the load L appears in none"),
        ("phi * R", "phi * R^2", "R times or over factors"),
        ("phi: 0.9", "phi: 0.9\n  xi: 0.85", "factors.xi: is used in no formula"),
        ("1.4 * D", "1.4D", "write every *"),
    ],
)
def test_refusals(old, new, message):
    assert message in refusal(SMALL.replace(old, new))


CONCRETE = (resources.EXAMPLES / "concrete.yaml").read_text()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (NCHRP.replace("phi * R", "phi * R^2"), "line 4: design_resistance: must be R times"),
        (NCHRP.replace("phi * R", "-phi * R"), "line 4: design_resistance: is not positive"),
        (NCHRP.replace("phi * R", "phi * R / d"), "under factors, or use one of: phi"),
        (NCHRP.replace("name: footing,", "name: footing, bias: 1,"), "belongs under 'resistance'"),
        (NCHRP + "sweep: {materials.fotting.weight: [1]}", "did you mean 'footing'"),
        (NCHRP + "cases: {a: {factors.psi: 1}}", "factors.psi: is used in no formula"),
        (NCHRP + "sweep: {resistance.cov: [1]}", "did you mean 'materials.*.resistance.cov'"),
        (NCHRP + "cases: {a: {permanent: {record: {file: x}}}}", "names a file"),
        (CONCRETE.replace("present: 1.15", "present: 0.87"), "write 1 / (gamma_S)"),
        (CONCRETE.replace("f_c * A", "f_c * a"), "did you mean 'A'"),
        (CONCRETE.replace("(d - 0.5", "(d - 500"), "at the nominal values with rho = 0.005"),
    ],
    ids=lambda value: value[-30:],
)
def test_messages_lead_somewhere(text, message):
    assert message in refusal(text)
