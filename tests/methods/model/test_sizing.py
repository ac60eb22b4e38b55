import numpy as np
import pytest
from scipy import special

from calib import Variable
from calib.methods.model.sizing import Sampling, SizedLimitState
from calib.probability.expression import Expression

HOW = Sampling(30_000)
STANDARD = Variable("normal", 0, std=1)


def member(text, **variables):
    """The size is called z."""
    g = Expression(text)

    def named(values, size):
        return dict(zip(variables, values, strict=True)) | {"z": size}

    return SizedLimitState(
        list(variables.values()),
        lambda x, size: g(named(x, size)),
        bounds=lambda ranges, size: g.bounds(named(ranges, (size, size))),
    )


def between(low, high):
    return Variable("uniform", (low + high) / 2, std=(high - low) / 12**0.5)


@pytest.mark.slow
@pytest.mark.parametrize("near", [2.05, np.nan, 1e-3, 50.0])
def test_a_chain_of_four_is_sized_from_any_first_guess(near):
    links = dict.fromkeys("abcd", Variable("lognormal", 1, 0.15))
    chain = member("z * min(a, b, c, d) - S", **links, S=Variable("normal", 1, 0.05))
    assert chain.size_exactly(4.7, near, HOW) == (pytest.approx(2.204, abs=0.003), "ok")


@pytest.mark.parametrize(
    ("text", "target", "size"),
    [
        ("z / 1e6 - a", 4, 4e6),
        ("z * 1e5 - a", 3, 3e-5),
        ("10 - z - a", 4, 6),
        ("z - 5 - a", -3, 2),
    ],
)
def test_sizes_of_any_magnitude_and_sense(text, target, size):
    linear = member(text, a=STANDARD)
    assert linear.size_by_form(target) == (pytest.approx(size, rel=1e-6), "ok")
    assert linear.size_exactly(target, np.nan, HOW) == (pytest.approx(size, rel=0.005), "ok")


def test_a_size_where_form_has_no_gradient():
    step = member("if(a > z, -1, 1)", a=STANDARD)
    assert step.size_by_form(3.5)[1] == "not_converged"
    assert step.size_exactly(3.5, np.nan, HOW) == (pytest.approx(3.5, abs=0.01), "ok")


def test_a_size_just_short_of_certain_safety():
    bounded = member("z - S", S=between(1, 2))
    size = pytest.approx(2 - special.ndtr(-3), abs=5e-5)
    assert bounded.size_by_form(3) == (size, "ok")
    assert bounded.size_exactly(3, np.nan, HOW) == (size, "ok")


@pytest.mark.slow
@pytest.mark.parametrize("text", ["min(z - a, 3 - b)", "if(z > 2, 6, 2) - a - 0 * b"])
def test_a_target_that_no_size_gives(text):
    capped = member(text, a=STANDARD, b=STANDARD)
    for size, status in (capped.size_by_form(4), capped.size_exactly(4, 3.0, HOW)):
        assert np.isnan(size) and status == "no_root"


@pytest.mark.parametrize(
    ("size", "beta", "probability", "status"),
    [(1, np.inf, 0, "cannot_fail"), (0.2, -np.inf, 1, "always_fails")],
)
def test_certain_outcomes_are_proved(size, beta, probability, status):
    apart = member("z * R - S", R=between(3, 4), S=between(1, 2))
    for result in (apart.achieved(size, HOW), apart.form(size)):
        assert (result.beta, result.status) == (beta, status)
    assert apart.achieved(size, HOW).probability == probability


def test_ranges_that_only_touch_cannot_fail():
    touching = member("R * S", R=Variable("lognormal", 1, 0.2), S=between(1, 2))
    assert touching.achieved(1, HOW).status == "cannot_fail"


@pytest.mark.parametrize("text", ["max(4 - a, 0)", "if(a < 4, 1, 0)"])
def test_failure_written_as_zero_is_not_called_safe(text):
    result = member(text, a=STANDARD).achieved(1, HOW)
    assert result.status == "never_negative" and np.isnan(result.beta)
