title: {en: Code calibration, ja: 設計基準のキャリブレーション}
method_exact: {en: exact, ja: 厳密解}
method_form: FORM
present: {en: Present, ja: 現行}
calibrated: {en: Calibrated, ja: 最適値}
rounded: {en: Rounded, ja: 丸め後}
all_fixed: {en: all factors fixed, ja: すべて固定}
lead_set:
  en: '{set} ({factors}): mean $\beta$ {mean}, from {lowest} to {highest}.'
  ja: '{set}（{factors}）：$\beta$ の平均 {mean}、範囲 {lowest}〜{highest}。'
lead_worst:
  en: >-
    The target is {target} (method: {method}). With the rounded set the worst situation is
    {material} under {load} at load ratio {ratio}, and the required resistance changes by {change} %
    on average.
  ja: "目標は {target}（{method}）。丸め後の最悪の設計条件は {material}・{load}・荷重比 {ratio} で、必要耐力の変化は平均 {change} % です。"
lead_not_identifiable:
  en: >-
    Warning: {factors} are not identifiable. Other values give the same designs, so these are one
    answer of many. Fix one of them.
  ja: "警告：{factors} は一意に定まりません。他の値でも同じ設計になるため、示した値は解の一例です。いずれかを固定してください。"
lead_at_bound:
  en: "Warning: the bounds, not the target, decide {factors}."
  ja: "警告：{factors} は目標ではなく上下限で決まっています。"
lead_infeasible:
  en: 'No values of {factors} within their bounds keep every $\beta$ above the floor.'
  ja: '{factors} の上下限の範囲内に、すべての $\beta$ が下限値以上となる値はありません。'
check_failed: {en: 'Situations whose $\beta$ could not be computed', ja: '$\beta$ を計算できなかった設計条件の数'}
check_search: {en: Factors whose search did not converge, ja: 探索が収束しなかった係数の数}
check_curves: {en: 'Gap between the $\beta$ that the search saw and the true one', ja: '探索に用いた $\beta$ と再計算値の差'}
check_floor_calibrated: {en: 'Lowest $\beta$, calibrated ({subject})', ja: '最適値での最小の $\beta$（{subject}）'}
check_floor_rounded: {en: 'Lowest $\beta$, rounded ({subject})', ja: '丸め後の最小の $\beta$（{subject}）'}
factors_heading: {en: The factors, ja: 係数}
factors_table: {en: "Present, calibrated and best rounded factors", ja: 現行の係数、最適値、丸め後の最良の係数}
bounds: {en: Bounds, ja: 上下限}
fixed: {en: fixed, ja: 固定}
flag: {en: "! {factors}: {status}.", ja: "! {factors}：{status}。"}
status_at_bound: {en: on a bound, ja: 上下限に一致}
status_not_identifiable: {en: not identifiable, ja: 一意に定まらない}
status_count: {en: 'Warning: {count} values of $\beta$ have the status “{status}”.', ja: '警告：{count} 個の $\beta$ の状態が「{status}」です。'}
searched_all: {en: The rounded set is the best of all printable sets within the bounds., ja: 丸め後の係数は、上下限内のすべての組合せの中で最良のものです。}
searched_near:
  en: The rounded set is the best found by a search around the calibrated one; there are too many sets to try all.
  ja: 組合せが多いため、丸め後の係数は最適値の周辺を探索して得た最良のものです。
summary_table: {en: 'Weighted statistics of $\beta$', ja: '$\beta$ の重み付き統計量'}
set: {en: Set, ja: 係数}
deviation: {en: Deviation, ja: 標準偏差}
penalty: {en: Penalty, ja: 目的関数}
mean_exact: {en: Exact mean, ja: 厳密解の平均}
change: {en: "Resistance, %", ja: 必要耐力の変化 %}
before_after: {en: Before and after, ja: 現行との比較}
details_by: {en: "The rest of this report uses the {method} method's results.", ja: "以下は {method} による結果です。"}
material: {en: Material, ja: 材料}
weight: {en: Weight, ja: 重み}
load_ratio: {en: "load ratio $a$: the variable load's share", ja: 荷重比 $a$（変動荷重の割合）}
load_ratio_short: {en: Load ratio, ja: 荷重比}
self_weight_share: {en: Self-weight share, ja: 自重の割合}
self_weight: {en: self-weight, ja: 自重}
beta_present: {en: 'Present $\beta$', ja: '現行の $\beta$'}
beta_rounded: {en: 'Rounded $\beta$', ja: '丸め後の $\beta$'}
figure_materials:
  en: '$\beta$ against the load ratio. Lines are weighted means; bands span all loads and self-weight shares.'
  ja: '$\beta$ と荷重比の関係。実線は重み付き平均、帯はすべての荷重と自重の割合にわたる範囲。'
materials_table: {en: '$\beta$ by material, and the change in required resistance', ja: '材料別の $\beta$ と必要耐力の変化'}
worst_table: {en: The worst situations with the rounded set, ja: 丸め後の係数で最も不利な設計条件}
sensitivities: {en: Sensitivities, ja: 感度}
alpha_table:
  en: 'Weighted mean of FORM''s $\alpha$ with the rounded set, positive where a variable adds safety'
  ja: '丸め後の係数での FORM の $\alpha$ の重み付き平均（安全側に働く変数が正）'
alpha_resistance: R
alpha_resistance_model: {en: R model, ja: R モデル}
alpha_permanent: "{symbol}"
alpha_self_weight: {en: Self-weight, ja: 自重}
alpha_variable_load: "{symbol}"
alpha_companion: {en: "{symbol} (companion)", ja: "{symbol}（従）"}
alpha_load_model: {en: "{symbol} model", ja: "{symbol} モデル"}
alpha_load_uncertainty: {en: Load model, ja: 荷重モデル}
slopes_table: {en: What raising one rounded factor by 0.05 does, ja: 丸め後の係数を一つだけ 0.05 上げたときの効果}
slope: {en: 'Change in mean $\beta$', ja: '$\beta$ の平均の変化'}
form_heading: {en: FORM against the exact value, ja: FORM と厳密解の比較}
form_gap:
  en: 'With the present factors, FORM''s $\beta$ less the exact one is {mean} on average, and from {lowest} to {highest}. Positive means that FORM overstates safety.'
  ja: '現行の係数で、FORM の $\beta$ から厳密解を引いた差は平均 {mean}、範囲 {lowest}〜{highest} です。正は FORM が安全性を過大評価することを表します。'
figure_form: {en: "FORM's error with the present factors, by load.", ja: 現行の係数での FORM の誤差（荷重別）。}
exact_beta: {en: 'exact $\beta$', ja: '厳密な $\beta$'}
form_minus_exact: {en: FORM − exact, ja: FORM − 厳密解}
situations: {en: "There are {count} design situations, over {years} years.", ja: "設計条件は {count} 通り、基準期間は {years} 年です。"}
format:
  en: "The design resistance {resistance} equals the largest of: {combinations}."
  ja: "設計耐力 {resistance} を、次の最大値に等しくします：{combinations}。"
weights_table: {en: "Weights, and factors set by a material or a load", ja: 重みと、材料・荷重ごとの係数}
group: {en: Material or load, ja: 材料・荷重}
own_factors: {en: Factors, ja: 係数}
method_limit_state:
  en: >-
    In each situation the code's formulas, with characteristic values, fix the size $z$. The member
    fails when $g$ is negative; $a$ is the load ratio and each $\theta$ a model uncertainty.
  ja: "各設計条件で、基準の式に特性値を代入して寸法 $z$ を定めます。$g$ が負のとき破壊します。$a$ は荷重比、$\\theta$ はモデル不確定性です。"
method_penalty: {en: 'The free factors minimise this penalty, with weights $w_j$ that add up to 1.', ja: '自由な係数は、和が 1 の重み $w_j$ による次の目的関数を最小にします。'}
method_search:
  en: >-
    The search reads $\beta$ from a curve against $z$ for each situation. Every $\beta$ in this
    report was then computed afresh; the exact ones by integration, to within 0.0001.
  ja: "探索では設計条件ごとの $z$ に対する曲線から $\\beta$ を読み取ります。本報告書の $\\beta$ はすべてその後に再計算したもので、厳密解は数値積分（誤差 0.0001 以下）によります。"
