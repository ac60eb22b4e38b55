# The worked sheet of the fractile rule. A line has a meaning, and a formula under the key
# …_is; or under …_in_<form>, or …_with_uncertainty where the sum of the loads has one.
method_fractile: {en: fractile rule, ja: フラクタイル則}
status_not_validated: {en: outside the validated range, ja: 検証範囲外}
fractile_heading: {en: "The fractile rule, line by line", ja: フラクタイル則の計算書}
fractile_about:
  en: >-
    The fractile rule is calib's own, not a published method. It replaces the sum of the loads by one
    lognormal load of median $Q$ and log deviation $s$. Below, $x_i(z)$ is the fractile $\Phi(z)$ of load $i$
    as it acts in the combination, times its model uncertainties. Follow the line numbers through both tables.
  ja: >-
    フラクタイル則は calib 独自の方法であり、公表された方法ではありません。荷重の和を、中央値 $Q$、対数標準偏差 $s$
    の対数正規分布に従う一つの荷重に置き換えます。$x_i(z)$ は、組合せにおける荷重 $i$（モデル不確定性を含む）の非超過確率
    $\Phi(z)$ に対する値です。二つの表を行番号の順にたどってください。
fractile_sheet: {en: Worked sheet, ja: 計算書}
fractile_sheet_of: {en: "Worked sheet, {name} leading", ja: "計算書（主の荷重：{name}）"}
fractile_each: {en: "{sheet}: each load", ja: "{sheet}：各荷重"}
fractile_whole: {en: "{sheet}: the member", ja: "{sheet}：部材"}
fractile_line: {en: Line, ja: 行}
fractile_meaning: {en: Meaning, ja: 意味}
fractile_formula: {en: Formula, ja: 式}
fractile_constants:
  en: 'The constants $k_1$, $k_2$, … for $\beta_T$ from {low} to {high} are {constants}. In their validation, $\beta - \beta_T$ lay between {lowest} and {highest}.'
  ja: '$\beta_T$ = {low}〜{high} の定数 $k_1$, $k_2$, … は {constants} です。検証では $\beta - \beta_T$ は {lowest}〜{highest} の範囲でした。'
fractile_given_constants:
  en: 'The constants $k_1$, $k_2$, … are {constants}, as the study gives them.'
  ja: '定数 $k_1$, $k_2$, … は入力された値 {constants} です。'
fractile_added:
  en: 'To stay on the safe side, $\beta$ is $\beta_T$ + {added}.'
  ja: '安全側とするため、$\beta$ は $\beta_T$ + {added} としています。'

fractile_beta: {en: Index to design for, ja: 設計に用いる信頼性指標}
fractile_beta_is: $\beta$
fractile_sigma_r: {en: Log deviation of resistance, ja: 耐力の対数標準偏差}
fractile_sigma_r_is: $\sigma_R$
fractile_sigma_r_with_uncertainty: $\sigma_R = \sqrt{(\sigma_0^2 + \sigma_\theta^2)}$
fractile_mean_ratio: {en: Mean over median resistance, ja: 耐力の平均値と中央値の比}
fractile_mean_ratio_is: $\nu$
fractile_own_sigma: {en: Its own log deviation, ja: 耐力のみの対数標準偏差}
fractile_own_sigma_is: $\sigma_0$
fractile_common_sigma: {en: That of the uncertainty on all loads, ja: 荷重全体の不確定性の対数標準偏差}
fractile_common_sigma_is: $\sigma_\theta$
fractile_common_median: {en: Median of that uncertainty, ja: 荷重全体の不確定性の中央値}
fractile_common_median_is: $m_\theta$
fractile_mean: {en: Mean, ja: 平均値}
fractile_mean_is: $\mu_i$
fractile_median: {en: Median, ja: 中央値}
fractile_median_is: $m_i = x_i(0)$
fractile_halfway: {en: Halfway fractile, ja: 中間の分位値}
fractile_halfway_is: $x_i(\beta/2)$
fractile_far: {en: Far fractile, ja: 上側の分位値}
fractile_far_is: $x_i(\beta)$
fractile_excess: {en: Excess, ja: 超過量}
fractile_excess_is: $\Delta_i = x_i(\beta) - m_i$
fractile_half_excess: {en: Halfway excess, ja: 中間の超過量}
fractile_half_excess_is: $H_i = x_i(\beta/2) - m_i$
fractile_share: {en: Share, ja: 分担率}
fractile_share_is: $a_i = \Delta_i^2 / \sum \Delta_j^2$
fractile_tail: {en: Tail, ja: 裾の重さ}
fractile_tail_is: $t_i = (2/\beta) \ln(\Delta_i / H_i - 1)$
fractile_mean_tail: {en: Mean tail, ja: 裾の重さの平均}
fractile_mean_tail_is: $t = \sum a_i t_i$
fractile_power: {en: Power, ja: べき指数}
fractile_power_in_one_level: $p = 2 + k_1 \beta \sum \Delta_i t_i / \sum \Delta_i$
fractile_power_in_two_level: $p = 2 + k_1 t \beta^3 / 10$
fractile_half_power: {en: Halfway power, ja: 中間のべき指数}
fractile_half_power_is: $q = 2 + k_2 t \beta^3 / 10$
fractile_total_excess: {en: Excess of the sum, ja: 和の超過量}
fractile_total_excess_is: $\Delta = (\sum \Delta_i^p)^{(1/p)}$
fractile_design_share: {en: Design share, ja: 設計値の分担率}
fractile_design_share_is: $d_i = (\Delta_i / \Delta)^p$
fractile_total_half_excess: {en: Its halfway excess, ja: 和の中間の超過量}
fractile_total_half_excess_is: $H = (\sum H_i^q)^{(1/q)}$
fractile_half_share: {en: Halfway share, ja: 中間の分担率}
fractile_half_share_is: $h_i = (H_i / H)^q$
fractile_total_median: {en: Median of the sum, ja: 和の中央値}
fractile_total_median_in_one_level: $Q = \sum m_i + k_2 \sum (\mu_i - m_i)(1 - a_i)$
fractile_total_median_in_two_level: $Q = \sum m_i + (k_3 + k_4 t) \sum (\mu_i - m_i)(1 - h_i)$
fractile_s0: {en: Its far log deviation, ja: 上側の対数標準偏差}
fractile_s0_is: $s_0 = \ln(1 + \Delta / Q) / \beta$
fractile_s1: {en: Its halfway log deviation, ja: 中間の対数標準偏差}
fractile_s1_is: $s_1 = \ln(1 + H / Q) / (\beta/2)$
fractile_alpha: {en: Its sensitivity, ja: 荷重の和の分離係数}
fractile_alpha_is: $\alpha = s_0 / \sqrt{(s_0^2 + \sigma_R^2)}$
fractile_s: {en: Log deviation to use, ja: 設計点の対数標準偏差}
fractile_s_in_one_level: $s = s_0 [1 - (t - s_0)(1 - \alpha)(k_3 \beta - k_4)]$
fractile_s_in_two_level: $s = s_0 + (s_1 - s_0)(1 - \alpha)(k_5 - k_6 / \beta^2)$
fractile_median_resistance: {en: Median resistance, ja: 耐力の中央値}
fractile_median_resistance_is: $r = Q\,\exp(\beta \sqrt{(s^2 + \sigma_R^2)})$
fractile_alpha_r: {en: Its sensitivity, ja: 耐力の分離係数}
fractile_alpha_r_is: $\alpha_R = \sigma_R / \sqrt{(s^2 + \sigma_R^2)}$
fractile_design_sum: {en: Design sum of the loads, ja: 荷重の和の設計値}
fractile_design_sum_is: $S = r\,\exp(-\alpha_R \beta \sigma_R)$
fractile_design_load: {en: Design value, ja: 設計値}
fractile_design_load_is: $m_i + d_i (S - \sum m_j)$
fractile_design_uncertainty: {en: Design value of the uncertainty, ja: 荷重全体の不確定性の設計値}
fractile_design_uncertainty_is: $\theta = m_\theta\,\exp(\alpha_R \beta \sigma_\theta^2 / \sigma_R)$
fractile_mean_resistance: {en: Mean resistance, ja: 耐力の平均値}
fractile_mean_resistance_is: $\mu_R = \nu r$
fractile_mean_resistance_with_uncertainty: $\mu_R = \nu r m_\theta$
fractile_phi: {en: Factor on the mean, ja: 平均値に対する耐力係数}
fractile_phi_is: $\phi = S / \mu_R$
fractile_phi_with_uncertainty: $\phi = \theta S / \mu_R$

fractile_outside:
  en: "The fractile rule was not validated for this member: {why}. Go by the exact $\\beta$ of its design."
  ja: "この部材はフラクタイル則の検証範囲外です：{why}。設計の厳密な $\\beta$ で判断してください。"
fractile_no_number:
  en: "The fractile rule gives no factors: {why}. Use another method."
  ja: "フラクタイル則では係数を求められません：{why}。他の方法を用いてください。"
fractile_why_relief: {en: a load is favourable, ja: 他の荷重と逆向きに働く荷重があります}
fractile_why_target: {en: the target is not above 0, ja: 目標が 0 以下です}
fractile_why_negative_resistance:
  en: the resistance, or a factor on it, scatters down to zero
  ja: 耐力またはその係数のばらつきが 0 に達します
fractile_why_median:
  en: "the median of {load} is not above zero, as when a load is absent in most years"
  ja: "{load} の中央値が 0 以下です（荷重が生じない年が半数以上の場合など）"
fractile_why_integration:
  en: "the fractiles of {load} times its uncertainties could not be computed"
  ja: "{load} とモデル不確定性の積の分位値を計算できません"
fractile_why_breakdown: {en: its formulas break down on these loads, ja: これらの荷重では式が成り立ちません}
fractile_why_resistance_family:
  en: the resistance or an uncertainty on the whole member is not lognormal, and was replaced by one that is
  ja: 耐力または部材全体のモデル不確定性が対数正規分布でないため、対数正規分布に置き換えました
fractile_why_constants: {en: its constants were typed in, ja: 定数が直接入力されています}
fractile_why_zeros: {en: "{load} is sometimes zero", ja: "{load} は 0 になることがあります"}
fractile_why_beta:
  en: '$\beta_T$ is outside the nearest validated band, {beta_from} to {beta_to}'
  ja: '$\beta_T$ が最も近い検証範囲 {beta_from}〜{beta_to} の外にあります'
fractile_why_resistance_cov:
  en: "the cov of the resistance, with its uncertainties, is outside {resistance_cov_from} to {resistance_cov_to}"
  ja: "モデル不確定性を含む耐力の変動係数が {resistance_cov_from}〜{resistance_cov_to} の範囲外です"
fractile_why_loads: {en: "more than {loads_to} loads vary", ja: "変動する荷重の数が {loads_to} を超えています"}
fractile_why_tail:
  en: "the tail $t_i$ of {load} is outside {tail_from} to {tail_to}"
  ja: "{load} の裾の重さ $t_i$ が {tail_from}〜{tail_to} の範囲外です"
fractile_why_spread:
  en: '{load} scatters more than any load tried: $\ln(x_i(\beta) / m_i) / \beta$ is above {spread_to}'
  ja: '{load} のばらつきが検証したどの荷重よりも大きく、$\ln(x_i(\beta) / m_i) / \beta$ が {spread_to} を超えています'
