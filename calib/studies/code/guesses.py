"""What is guessed where a study does not say: `load_ratio_basis`, and each entry's `member`."""

from collections.abc import Iterator
from itertools import combinations
from math import isclose

from ...methods.code.shares import NEAR_MISS, could_be_one_member, near, same_member
from ..base import Caution, Problem
from ..shared.loads import LoadTerm
from .keys import CodeKeys
from .load_keys import LoadCase

#: The shares multiply the loads as they are typed. It is guessed if no load is in units.
AS_GIVEN = "as_given"
_ABOUT_ONE = (0.5, 2.0)


def _has_mean_one(load: LoadTerm) -> bool:
    return isclose(load.moments()[0], 1.0)


def _has_nominal_one(load: LoadTerm) -> bool:
    """A record is scaled so that it has."""
    return bool(load.record) or isclose(load.nominal_value(), 1.0)


def loads_in_units(study: CodeKeys) -> list[str]:
    """The loads whose mean and nominal value are both other than 1."""
    return [
        n for n, load in study.all_loads() if not (_has_mean_one(load) or _has_nominal_one(load))
    ]


def basis_of(study: CodeKeys) -> str:
    """What the load ratios are ratios of."""
    return study.load_ratio_basis or ("nominal" if loads_in_units(study) else AS_GIVEN)


def stated_basis(study: CodeKeys) -> str:
    """The same for a reader: loads as given may all be nominal values, or all means."""
    if (basis := basis_of(study)) != AS_GIVEN:
        return basis
    if all(_has_nominal_one(load) for _, load in study.all_loads()):
        return "nominal"
    return "mean" if all(_has_mean_one(load) for _, load in study.all_loads()) else AS_GIVEN


def _one_leader(first: LoadCase, second: LoadCase) -> bool:
    """Whether the two leading loads have the same symbol and statistics."""
    own = {"name", "weight", "factors", "companions", "member", "load_ratios", "load_ratio_weights"}
    return first.model_dump(exclude=own) == second.model_dump(exclude=own)


def _seem_one_member(first: LoadCase, second: LoadCase) -> bool:
    alike = ("load_ratios", "load_ratio_weights", "permanent")
    if any(getattr(first, key) != getattr(second, key) for key in alike):
        return False
    one, other = first.shares_under_one_leader(), second.shares_under_one_leader()
    return could_be_one_member(one, other) and same_member(one, other, _one_leader(first, second))


def load_cases(study: CodeKeys) -> list[list[int]]:
    """The positions in `loads`, gathered where they list one member again for each leader."""
    named: dict[str | int, list[int]] = {}
    guessed: list[list[int]] = []
    for number, load in enumerate(study.loads):
        if load.member or not load.shares_under_one_leader():
            named.setdefault(load.member or number, []).append(number)
            continue
        for entries in guessed:
            if all(_seem_one_member(study.loads[entry], load) for entry in entries):
                entries.append(number)
                break
        else:
            guessed.append([number])
    return sorted([*named.values(), *guessed])


def _ratios_near(study: CodeKeys, first: LoadCase, second: LoadCase) -> bool:
    one, other = (sorted(study.ratios_of(study.materials[0], load)[0]) for load in (first, second))
    return near(one, other, NEAR_MISS)


def cautions(study: CodeKeys) -> Iterator[Caution]:
    """Each guess that decides a result, and each that only just went the other way."""
    if not study.load_ratio_basis:
        if in_units := loads_in_units(study):
            yield from (Caution("loads_in_units", name) for name in in_units)
        else:
            by_mean = [name for name, load in study.all_loads() if not _has_nominal_one(load)]
            key = f"basis_guessed_{stated_basis(study)}"
            yield from (Caution(key, name) for name in by_mean)
    cases = [[study.loads[n] for n in entries] for entries in load_cases(study)]
    for loads in cases:
        if len(loads) > 1 and not loads[0].member:
            yield Caution("one_member_guessed", " / ".join(load.name for load in loads))
    led_by_one = [(c[0], shares) for c in cases if (shares := c[0].shares_under_one_leader())]
    for (first, one), (second, other) in combinations(led_by_one, 2):
        is_open = not (first.member and second.member) and could_be_one_member(one, other)
        if is_open and _ratios_near(study, first, second) and not _one_leader(first, second):
            yield Caution("two_members_guessed", f"{first.name} / {second.name}")


def problems(study: CodeKeys) -> Iterator[Problem]:
    """What the study says of these two, where it cannot be so."""
    for name, load in study.all_loads() if study.load_ratio_basis == AS_GIVEN else ():
        sizes, (low, high) = (load.moments()[0], load.nominal_value()), _ABOUT_ONE
        if not load.record and not any(low <= size <= high for size in sizes):
            text = f"as_given needs loads of about 1, and {name} is not; write nominal or mean"
            yield ("load_ratio_basis",), text
    for first, *others in load_cases(study):
        for number in others if study.loads[first].member else ():
            if fault := _difference(study, study.loads[first], study.loads[number]):
                text = f"is that of {study.loads[first].name} too, but {fault}"
                yield ("loads", number, "member"), f"{text}; or give it another name"


def _difference(study: CodeKeys, first: LoadCase, second: LoadCase) -> str | None:
    one, other = first.shares_under_one_leader(), second.shares_under_one_leader()
    if not (one and other):
        return "each entry of one member needs companions with one share and no type; give those"
    if not could_be_one_member(one, other):
        return "their loads or shares differ; give each load one symbol and one share in both"
    for key, of in (("load_ratios", study.ratios_of), ("permanent", study.favourable_under)):
        if any(of(material, first) != of(material, second) for material in study.materials):
            return f"they differ in {key}; make that alike"
    return None
