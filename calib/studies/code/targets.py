"""What a calibration aims at: each situation's target, and the floor."""

from __future__ import annotations

import numpy as np

from ...methods.code.calibration import Aim
from ...methods.code.situations import Situations
from ...probability.arrays import Array
from .keys import PRESENT, CodeKeys


def aim_of(study: CodeKeys, situations: Situations) -> Aim:
    """The study's targets and floor."""
    material_of = situations.column([group.material for group in situations.groups])
    own = {m.name: m.beta_target for m in study.materials if m.beta_target}
    stated = [(target, material_of == name) for name, target in own.items()]
    if len(own) < len(study.materials) and study.beta_target:
        stated.append((study.beta_target, ~np.isin(material_of, list(own))))

    # A situation that needs no resistance today says nothing of what today's factors achieve.
    sized = situations.size({})[0] > 0

    def mean_of(beta: Array, where: Array) -> float:
        choices = (situations.weights * where * sized, situations.weights * where, 1.0 * where)
        return float(np.average(beta, weights=next(w for w in choices if w.any())))

    def targets(present_beta: Array) -> Array:
        found = np.full(len(material_of), np.nan)
        for target, where in stated:
            if target == PRESENT:
                found[where] = mean_of(present_beta, where)
            else:
                found[where] = study.converted(target)
        return found

    asymmetry = study.asymmetry if study.penalty == "asymmetric" else None
    return Aim(study.target_period, targets, asymmetry, study.beta_floor, study.years)
