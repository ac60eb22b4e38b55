"""A study of kind `code`: its faults, what needs attention in it, and its jobs."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain
from typing import Any

from ... import limits
from ...methods.model.member import LIFETIME, TURKSTRA
from ..base import Caution, Job, Problem
from ..shared.loads import cap_cautions, term_cautions
from ..shared.with_tests import jobs_for
from . import members, problems, signs
from .basis import loads_in_units
from .keys import PRESENT, CodeKeys, Ratios
from .resistances import resistance_of

#: A larger study is split into jobs of about this many situations.
SITUATIONS_A_JOB = 2500
_LEAST_COST = 60  # a search costs about as much as the curves of this many situations


class CodeStudy(CodeKeys):
    """Calibration of a code's factors."""

    results = (
        *("factors", "achieved", "summary", "sensitivities", "influence", "closed_forms"),
        *("companions", "nominals", "beta_curves", "warnings"),
    )

    def reference_member(self) -> dict[str, float]:
        """The study's own target and period."""
        if self.beta_target in (None, PRESENT):
            return {"years": self.years}
        return {"beta": self.converted(self.beta_target or 0.0), "years": self.target_period}

    def own_problems(self) -> Iterator[Problem]:
        """Faults between the keys, then those of the members that they describe."""
        faults = [*problems.list_problems(self), *problems.name_problems(self)]
        yield from faults
        for target in (self.beta_target, *(material.beta_target for material in self.materials)):
            if target != PRESENT:
                yield from self.target_problems(target)
        if (count := members.count_of(self)) > limits.SITUATIONS:
            text = f"{count} situations, over the limit of {limits.SITUATIONS}; thin them"
            yield ("materials",), text
        elif not faults:
            yield from self._member_problems()

    def _member_problems(self) -> Iterator[Problem]:
        for i, material in enumerate(self.materials):
            try:
                for parameters, _ in material.designs():
                    resistance_of(material, parameters)
            except ValueError as error:
                yield ("materials", i, "formula"), str(error)
                return
        yield from signs.sizing_problems(self, members.Builder(self).situations())

    def own_cautions(self) -> Iterator[Caution]:
        """What had to be assumed, and the keys that have no effect."""
        situations = members.Builder(self).situations()
        yield from term_cautions(self)
        yield from self.target_cautions(True)
        if not self.load_ratio_basis:
            yield from (Caution("loads_in_units", name) for name in loads_in_units(self))
        yield from signs.sign_cautions(situations)
        for load, group in {group.load: group for group in situations.groups}.items():
            first = group.members[0]
            leaders = sum(a.varies for member in group.members for a in member.actions)
            if leaders < sum(not action.is_permanent for action in first.actions):
                yield Caution("never_leads", load)
            elif group.rule == LIFETIME and self.main_method == "form":
                yield Caution("form_over_life", load)
            elif group.rule == TURKSTRA and not any(action.duration for action in first.actions):
                yield Caution("turkstra", load)
            for member in group.members:
                yield from self.time_cautions(member)
        targets = {m.name: m.beta_target or self.beta_target for m in self.materials}
        for name, group in {group.material: group for group in situations.groups}.items():
            yield from cap_cautions(group.members[0], name, targets[name])
        yield from self._ratio_cautions()
        yield from (Caution("ignored_key", key) for key in self._unused_keys())

    def _ratio_cautions(self) -> Iterator[Caution]:
        pairs = [(material, load) for material in self.materials for load in self.loads]
        named: list[tuple[str, Ratios]] = [("", self)]
        for key, items in self.named_lists().items():
            named += [(f"{key}.{item.name}.", item) for item in items]
        for path, block in named:
            if block.load_ratios and not any(self.ratios_from(*p) is block for p in pairs):
                yield Caution("ignored_key", f"{path}load_ratios")
            if block.load_ratio_weights and not any(self.weights_from(*p) is block for p in pairs):
                yield Caution("ignored_key", f"{path}load_ratio_weights")
        for material, load in pairs if self.load_ratio_weights else ():
            if self.weights_from(material, load) is None:
                yield Caution("equal_weights", load.name if load.load_ratios else material.name)

    def _unused_keys(self) -> Iterator[str]:
        with_self_weight = [bool(material.self_weight) for material in self.materials]
        if self.changed("self_weight_shares") and not any(with_self_weight):
            yield "self_weight_shares"
        if all(with_self_weight) and self.self_weight_shares == [1.0]:
            yield "permanent (self_weight_shares = 1)"
        if self.changed("asymmetry") and self.penalty == "squared":
            yield "asymmetry"
        if self.changed("step") and all(factor.step for factor in self.free.values()):
            yield "step"
        if self.beta_target and all(material.beta_target for material in self.materials):
            yield "beta_target"
        if self.permanent.favourable is not None and all(load.permanent for load in self.loads):
            yield "permanent.favourable"
        for name, factor in self.factors.items():
            if factor.step and not factor.is_free:
                yield f"factors.{name}.step"

    def jobs(self) -> list[Job]:
        """Small points go whole, several to a job. A large one goes through stages, in batches."""
        study = self.numbers()
        jobs: list[Job] = []
        batches: list[dict[int, list[str]]] = []  # the methods of each point, by its number
        room = 0
        for number, point in enumerate(self.points(), 1):
            plain = self.at(*point)
            count = members.count_of(plain)
            if count > SITUATIONS_A_JOB:
                jobs += plain._stages(self.columns_at(number, point))
                continue
            if count + _LEAST_COST > room:
                batches.append({})
                room = SITUATIONS_A_JOB
            batches[-1][number] = list(plain.methods)
            room -= count + _LEAST_COST
        for n, batch in enumerate(batches, 1):
            for method in dict.fromkeys(chain(*batch.values())):
                params = {"study": study, "numbers": list(batch), "method": method}
                jobs.append(Job(f"calibrate_{method}_{n}", "code.steps:whole", params))
        needs = tuple(job.name for job in jobs if not job.name.startswith("curves"))
        jobs += jobs_for(self.first_point(), "code.tests_effect:effect")
        return [*jobs, Job("assess", "code.assess:assess", {"study": study}, needs)]

    def _stages(self, where: dict[str, Any]) -> Iterator[Job]:
        """β curves, the search, then the β of each set computed afresh."""
        batches, count = [[0, 0]], 0
        for group in members.Builder(self).situations().groups:
            if count >= SITUATIONS_A_JOB:
                batches.append([batches[-1][1]] * 2)
                count = 0
            batches[-1][1] += 1
            count += len(group.weight)
        for method in self.methods:
            name = f"{method}_point_{where['point']}"
            params = {"study": self.numbers(), "method": method}
            curves = [
                Job(f"curves_{name}_{n}", "code.steps:curves", params | {"groups": groups})
                for n, groups in enumerate(batches, 1)
            ]
            needs = tuple(job.name for job in curves)
            search = Job(f"search_{name}", "code.steps:search", params | {"where": where}, needs)
            yield from (*curves, search)
            for n, groups in enumerate(batches, 1):
                part = params | {"where": where, "groups": groups}
                yield Job(f"achieve_{name}_{n}", "code.steps:achieve", part, (search.name,))


STUDY = CodeStudy
