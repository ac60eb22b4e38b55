"""A study of kind `code`: its faults, and what needs attention in it."""

from __future__ import annotations

from collections.abc import Iterator

from ... import limits
from ...methods.code import signs
from ..base import Caution, Problem
from ..shared.cautions import cap_cautions, term_cautions
from . import guesses, members, problems
from .keys import PRESENT, CodeKeys
from .load_keys import Ratios
from .resistances import resistance_of


class CodeStudy(CodeKeys):
    """Finds the few factors that bring many design situations nearest to their target β.

    With no free factor, it assesses the present code. A study may have 200,000 situations.
    """

    def reference_member(self) -> dict[str, float]:
        """The study's own target and period."""
        if self.beta_target in (None, PRESENT):
            return {"years": self.years}
        return {"beta": self.converted(self.beta_target or 0.0), "years": self.target_period}

    def own_problems(self) -> Iterator[Problem]:
        """Faults between the keys, then those of the members that they describe."""
        faults = [*problems.list_problems(self), *problems.name_problems(self)]
        faults = faults or [*guesses.problems(self), *self.change_problems()]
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
        yield from problems.sizing_problems(self, members.situations_of(self))
        groups = members.situations_of(self).groups if self.follows_years else ()
        changing = [member for group in groups for member in group.members if member.changes]
        yield from dict.fromkeys(p for member in changing for p in self.changing_problems(member))
        if changing and "form" in self.methods:
            yield (
                ("methods",),
                "form is not applicable with a trend, deterioration or age; use exact",
            )

    def own_cautions(self) -> Iterator[Caution]:
        """What had to be assumed, and the keys that have no effect."""
        situations = members.situations_of(self)
        yield from term_cautions(self)
        yield from self.target_cautions(True)
        yield from guesses.cautions(self)
        yield from (Caution("combination_unsuited", str(n + 1)) for n in signs.unsuited(situations))
        yield from (
            Caution("never_together", " + ".join(s)) for s in signs.never_together(situations)
        )
        for load, group in {group.load: group for group in situations.groups}.items():
            first = group.members[0]
            leaders = sum(a.varies for member in group.members for a in member.actions)
            if leaders < sum(not action.is_permanent for action in first.actions):
                yield Caution("never_leads", load)
            elif shortcut := group.time.shortcut(first, self.main_method == "form"):
                yield Caution(shortcut, load)
            for member in group.members:
                yield from self.time_cautions(member)
        targets = {m.name: m.beta_target or self.beta_target for m in self.materials}
        for group in {(g.material, g.labels["parameters"]): g for g in situations.groups}.values():
            yield from cap_cautions(group.members[0], group.material, targets[group.material])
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

    def _unused_permanent(self) -> Iterator[str]:
        if not self.permanent:
            return
        ratios = {a for m in self.materials for q in self.loads for a in self.ratios_of(m, q)[0]}
        if all(m.self_weight for m in self.materials) and self.self_weight_shares == [1.0]:
            yield "permanent (self_weight_shares = 1)"
        elif ratios == {1.0}:
            yield "permanent (load_ratios = 1)"
        if self.permanent.favourable is not None and all(load.permanent for load in self.loads):
            yield "permanent.favourable"

    def _unused_keys(self) -> Iterator[str]:
        with_self_weight = [bool(material.self_weight) for material in self.materials]
        if self.changed("self_weight_shares") and not any(with_self_weight):
            yield "self_weight_shares"
        yield from self._unused_permanent()
        if self.changed("asymmetry") and self.penalty == "squared":
            yield "asymmetry"
        if self.changed("step") and all(factor.step for factor in self.free.values()):
            yield "step"
        if self.beta_target and all(material.beta_target for material in self.materials):
            yield "beta_target"
        for name, factor in self.factors.items():
            if factor.step and not factor.is_free:
                yield f"factors.{name}.step"


STUDY = CodeStudy
