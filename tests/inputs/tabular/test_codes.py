"""Numbers that stand for a missing value."""

import pytest
from sample_records import GUSTS, read, table, warned


@pytest.mark.parametrize(
    ("odd", "kept", "warnings"),
    [
        ([4444, 4444], False, ["code_maximum"]),
        ([8888, 9999], False, []),
        ([-50, -50], False, ["code"]),
        ([4444], True, ["outlier"]),
        ([-1], True, ["outlier"]),
    ],
)
def test_numbers_that_may_mean_missing(odd, kept, warnings):
    found = read(table(values=[*GUSTS, 26, *odd]))
    assert (found.values, warned(found)) == ([*GUSTS, 26, *(odd if kept else [])], warnings)


def test_a_value_that_looks_like_a_code_can_be_declared_real():
    text = table(values=[*GUSTS, 99])
    found = read(text, not_missing=[99])
    assert (found.values, warned(found)) == ([*GUSTS, 99], [])
    assert warned(read(table(values=[2 * v for v in GUSTS] + [99.9]))) == ["code_kept"]
