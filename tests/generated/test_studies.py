"""Generated studies. `make fuzz` draws many more."""

import pytest
from generated import drawn_studies as studies
from generated import study_properties as must
from generated.drawn_parts import drawn, with_cases
from hypothesis import Phase, assume, given, seed, settings
from hypothesis import strategies as st

from calib.studies import KINDS

pytestmark = [pytest.mark.hypothesis]


def for_drawn(build, share, holds):
    """Try `holds` on this share of the profile's examples. It may draw one from a list."""

    # Shrinking a study takes minutes, so only `make fuzz` does it.
    phases = [Phase.generate] if settings().derandomize else list(Phase)

    @settings(max_examples=max(1, round(settings().max_examples * share)), phases=phases)
    @given(drawn(build), st.data())
    def test(keys, data):
        holds(keys, lambda options: [data.draw(st.sampled_from(options))])

    # Most studies take a second, but some half a minute. This seed draws none of those.
    (seed(2)(test) if settings().derandomize else test)()


def integrated(dice):
    """A study of kind `factors` whose β is not sampled, as that takes too long to do twice."""
    keys = studies.plain_factors(dice)
    assume("loads" in keys and "correlation" not in keys)
    return keys


def test_every_kind_is_generated():
    assert set(studies.BY_KIND) == set(KINDS)


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_a_study_is_refused_with_a_remedy_or_gives_its_report(kind):
    share = {"factors": 0.1, "code": 0.05}.get(kind, 0.03)
    for_drawn(studies.BY_KIND[kind], share, lambda keys, _: must.is_refused_or_runs(keys))


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_a_changed_number_changes_a_result_or_is_warned_of(kind):
    build = {"factors": integrated, "code": studies.whole_code}
    share = {"factors": 0.08}.get(kind, 0.02)
    for_drawn(build.get(kind, studies.BY_KIND[kind]), share, must.numbers_count)


@pytest.mark.slow
@pytest.mark.parametrize("computed", [False, True])
@pytest.mark.parametrize("kind", ["factors", "code"])
def test_the_order_of_cases_changes_no_warning(kind, computed):
    plain, cases = {
        "factors": (integrated if computed else studies.plain_factors, studies.FACTORS_CASES),
        "code": (studies.whole_code, studies.CODE_CASES),
    }[kind]
    for_drawn(
        lambda dice: with_cases(dice, plain(dice), cases, 2 if computed else 3),
        0.02 if computed else 0.2,
        lambda keys, _: must.order_is_idle(keys, computed=computed),
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("build", "share"), [(studies.member, 0.05), (studies.plain_code, 0.03), (studies.sites, 0.02)]
)
def test_more_load_or_scatter_or_a_higher_target_never_needs_less(build, share):
    for_drawn(build, share, must.harsher_needs_more)
