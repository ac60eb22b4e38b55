import numpy as np
import pytest
from scipy import optimize

from calib.methods import frame
from calib.methods.frame.portal import PortalFrame


def test_an_off_centre_load_on_a_pinned_portal():
    found = {
        m.name: (m.hinges, m.work) for m in frame.portal_mechanisms(8, 4, False, {"P": 0.25}, ["H"])
    }
    assert len(found) == 9
    assert found["beam (cb)"] == (pytest.approx({"beam": 5 / 3, "column": 1}), {"P": 2})
    assert found["combined (c)"] == (
        pytest.approx({"beam": 4 / 3, "column": 4 / 3}),
        {"P": 2, "H": 4},
    )


@pytest.mark.parametrize("fixed", [True, False])
def test_mechanisms_and_statics_give_the_collapse_load_of_a_limit_analysis(fixed):
    """Loads of certain sign, so the list holds only what those signs need."""
    rng, at = np.random.default_rng(3), {"P": 0.2, "Q": 0.5, "R": 0.9}
    portal, x = PortalFrame(8, 4, fixed, at, ["H"]), np.array([0, *at.values(), 1])
    for _ in range(40):
        loads = dict(zip("PQRH", rng.normal(0, [1, 1, 1, 0.2]), strict=True))
        strength = dict(zip(("beam", "column"), rng.uniform(1, 3, 2), strict=True))
        free = sum(loads[n] * 8 * np.minimum(x * (1 - a), a * (1 - x)) for n, a in at.items())
        # Unknowns: the load factor, the beam's two end moments, and the two feet's together.
        inside = np.column_stack([free, 1 - x, x, 0 * x])
        joint, feet = min(strength.values()), 2 * strength["column"] * fixed
        factor = optimize.linprog(
            [-1, 0, 0, 0],
            np.vstack([inside, -inside]),
            np.full(10, strength["beam"]),
            [[4 * loads["H"], -1, 1, -1]],
            [0],
            [(0, None), (-joint, joint), (-joint, joint), (-feet, feet)],
        ).x[0]
        ratios = [
            sum(w * loads[n] for n, w in m.work.items())
            / sum(h * strength[n] for n, h in m.hinges.items())
            for m in portal.mechanisms({name: float(value < 0) for name, value in loads.items()})
        ]
        assert 1 / max(ratios) == pytest.approx(factor)
        either_side = {n: value * factor * np.array([0.999, 1.001]) for n, value in loads.items()}
        reserve = portal.reserve({n: np.full(2, m) for n, m in strength.items()}, either_side)
        assert reserve[0] > 0 > reserve[1]
