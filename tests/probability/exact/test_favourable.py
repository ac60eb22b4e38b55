import numpy as np
import pytest
from scipy import stats

from calib import Variable
from calib.probability import exact, form
from calib.probability.margin import Margin


def test_a_favourable_normal_load_has_a_closed_form():
    resistance, wind, weight = (
        Variable("normal", mean, std=std) for mean, std in ((3, 0.3), (4, 0.8), (2, 0.2))
    )
    margin = Margin((resistance,), ((wind,),), favourable=((weight,),))
    expected = 1 / np.sqrt(0.3**2 + 0.8**2 + 0.2**2)
    assert exact.reliability(margin).beta == pytest.approx(expected, abs=1e-6)
    assert form.margin_form(margin).beta == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize("family", ["normal", "lognormal", "gumbel", "gamma", "weibull"])
@pytest.mark.parametrize("size", [1e-6, 0.5, 4.0])
def test_any_favourable_load_against_gauss_hermite_quadrature(family, size):
    weight, model = Variable(family, 1.5, 0.15), Variable("lognormal", 1, 0.1)
    resistance, wind = Variable("lognormal", 1, 0.15), Variable("gumbel", 1, 0.4)
    margin = Margin((resistance,), ((wind,),), (model,), ((weight, model),))
    u, w = np.polynomial.hermite_e.hermegauss(24)
    r, e, d, m = np.ix_(*(v.from_normal(u) for v in (resistance, model, weight, model)))
    tail = stats.gumbel_r.sf(size * r / e + d * m, wind.loc, wind.scale)
    expected = stats.norm.isf(np.einsum("ijkl,i,j,k,l", tail, *[w / w.sum()] * 4))
    assert exact.reliability(margin, size).beta == pytest.approx(expected, abs=1e-4)
    if size > 0.1:
        assert exact.required_scale(margin, expected).value == pytest.approx(size, abs=3e-4)
