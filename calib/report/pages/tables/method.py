"""The method, with the equation numbers of Mori (2002)."""

from ....studies.tables.checks import TablesStudy
from ...document import Page


def write(page: Page, study: TablesStudy) -> None:
    """The equations that the tables belong to, and how they were made."""
    page.heading("method")
    page.paragraph("method_factors")
    page.equation(r"\phi\, R_n = \sum_i \gamma_i\, S_{ni}", "1")
    page.equation(
        r"\phi = \frac{\exp(-\alpha_R \beta_T \sigma_{\ln R})}{\sqrt{1+V_R^2}}"
        r"\frac{\mu_R}{R_n},\qquad"
        r"\gamma_i = \frac{\exp(\alpha_{S_i} \beta_T \sigma_{\ln S_i})}{\sqrt{1+V_{S_i}^2}}"
        r"\frac{\mu_{S_i}}{S_{ni}}",
        "2, 3",
    )
    page.paragraph("method_alpha")
    page.equation(
        r"\alpha_R = \frac{\sigma_{\ln R}}{m},\qquad \alpha_S = \frac{\sigma_{\ln S}}{m},\qquad"
        r" m = \sqrt{\sigma_{\ln R}^2 + \sigma_{\ln S}^2}",
        "6",
    )
    page.equation(
        r"\alpha_R = \frac{u\, V_R \sum \mu_{S_i}}{d},\qquad"
        r" \alpha_{S_i} = \frac{u\, \sigma_{S_i}}{d},"
        r"\qquad d^2 = \left(V_R \sum \mu_{S_i}\right)^2 + \sum \sigma_{S_i}^2",
        "13, 14",
    )
    page.paragraph("several_loads")
    page.paragraph("method_guideline_text")
    page.equation(
        r"\ln\frac{s_{50}}{\mu_S} = \sum_j e_j V^j,\qquad"
        r" \frac{\ln(s_p/s_{50})}{\Phi^{-1}(p)} = \sigma_{\ln S} = \sum_j s_j V^j,\qquad"
        r" \tilde V = \sqrt{\exp(\sigma_{\ln S}^2) - 1}",
        "15–19",
    )
    page.paragraph("method_mean")
    page.equation(
        r"\tilde{\mu}_S = \mu_S \sqrt{1 + \tilde V^2}\, \exp\left(\sum_j e_j V^j\right)", "20"
    )
    page.paragraph("method_mori_text")
    page.equation(
        r"\beta = -\Phi^{-1}(P_f),\qquad P_f = \int_0^\infty \left(1 - F_S(r)\right) f_R(r)\, dr",
        "22, 25",
    )
    page.equation(r"\tilde V = \sum_{i,j} b_{ij}\, V^i \beta_T^{-j}", "28, 29")
    if study.optimise and study.optimise.correction:
        page.paragraph("method_correction")
        page.equation(
            r"\tilde V = \sum_{i,j} b_{ij}\, V^i \beta_T^{-j} + \ln\frac{V_R}"
            rf"{{{study.grid.reference_resistance_cov:g}}}"
            rf"\sum_{{i,j}} c_{{ij}}\, V^i \beta_T^{{-j}}"
        )
    page.paragraph("method_rounding")
    page.paragraph("method_source")
