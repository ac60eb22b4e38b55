"""One member whose loads are listed again for each that leads."""

import pytest
from helpers import refusal, result
from studies.faults import calibrated, fault, present, warned

pytestmark = pytest.mark.slow


def test_two_leading_loads_are_one_member():
    found = result(fault("two_leading_loads"))
    assert len(present(found)) == 1 and calibrated(found) == pytest.approx([0.802], abs=6e-4)
    assert warned(found, "Turkstra")
    assert present(found, "required_1") + present(found, "required_2") == pytest.approx(
        [(0.36 + 1.6 * 0.525 + 0.5 * 0.175) / 0.9, (0.36 + 0.5 * 0.525 + 1.6 * 0.175) / 0.9]
    )


def test_entries_that_are_not_one_member_say_that_a_companion_never_leads():
    found = result(fault("two_leading_loads", "share: 0.75", "share: 0.5"))
    assert len(present(found)) == 2 and warned(found, "never leads")


def test_leaders_listed_again_under_one_symbol_are_one_member_too():
    text = fault(
        "two_leading_loads",
        *("[1.2*D + 1.6*L + 0.5*W, 1.2*D + 0.5*L + 1.6*W]", "1.2*D + 1.6*Q + 0.5*C"),
        *("leads, symbol: L,", "leads,", "leads, symbol: W,", "leads,"),
        *("symbol: W, share", "symbol: C, share", "symbol: L, share", "symbol: C, share"),
    )
    assert calibrated(result(text)) == pytest.approx([0.802], abs=6e-4)
    # The same leader at two shares is two members.
    assert len(present(result(text.replace("0.78, cov: 0.37", "1.0, cov: 0.25")))) == 2


@pytest.mark.parametrize(
    "new",
    [
        "share: [0.25, 0.5], family: gumbel, bias: 0.33, cov: 0.6}",
        "share: 0.25, family: gumbel, cov: 0.6}, duration_years: 1",
    ],
)
def test_shares_and_durations_need_the_loads_listed_once(new):
    old = "share: 0.25, family: gumbel, bias: 0.33, cov: 0.6}"
    assert "list the loads once" in refusal(fault("two_leading_loads", old, new))
