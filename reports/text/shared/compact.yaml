# The compact table, in reports of the kinds tables and factors.
compact: {en: Compact, ja: 簡約表}
method_compact: {en: our own form, ja: 独自の式}
way_compact: "{variant}"
compact_of: {en: "Compact, {count} numbers", ja: "簡約表（係数 {count} 個）"}
compact_print_closest:
  en: "Print the compact table, from which a designer finds the load and resistance factors: with {count} numbers for each load, it comes closest to the target."
  ja: "荷重・耐力係数を求める表には、荷重ごとに係数 {count} 個で目標に最も近い簡約表の掲載を推奨します。"
compact_print_enough:
  en: "Print the compact table, from which a designer finds the load and resistance factors: with {count} numbers for each load, it meets the limits."
  ja: "荷重・耐力係数を求める表には、荷重ごとに係数 {count} 個で限界値を満たす簡約表の掲載を推奨します。"
compact_print_safe_side:
  en: "Print the compact table, from which a designer finds the load and resistance factors: it has {count} numbers for each load, and is fitted on the safe side."
  ja: "荷重・耐力係数を求める表には、荷重ごとに係数 {count} 個で安全側に回帰した簡約表の掲載を推奨します。"
compact_print_not_yet:
  en: "The compact table, with {count} numbers for each load, is the one to consider, but misses a limit: do not print it yet."
  ja: "候補は荷重ごとに係数 {count} 個の簡約表ですが、限界値を満たさないため、このままでは掲載できません。"
compact_print_and_why:
  en: >-
    {advice} A member designed with it for one load has a reliability index $\beta$ that differs
    from its target $\beta_T$ by {lowest} to {highest}, anywhere in its range. Negative is unsafe.
  ja: '{advice}この表で単一荷重に対して設計した部材の信頼性指標 $\beta$ と目標値 $\beta_T$ との差は、適用範囲の全体で {lowest}〜{highest} です（負は危険側）。'
compact_summary_note:
  en: "The compact table has a form of calib's own, whose terms are chosen too. It leaves out no corner of the range."
  ja: "簡約表は項の選択も含めた calib 独自の式によるもので、適用範囲から除く部分はありません。"
check_compact:
  en: 'Worst $|\beta - \beta_T|$: {variant}, {rows}, $V_R$ = {resistance}'
  ja: '$|\beta - \beta_T|$ の最大値：{variant}、{rows}、$V_R$ = {resistance}'
check_compact_shortfall: {en: 'Largest fall of $\beta$ below its target, compact', ja: '簡約表で $\beta$ が目標を下回る最大量'}
errors_compact: {en: '$\beta - \beta_T$ of the compact table, anywhere in its range', ja: '簡約表の $\beta - \beta_T$（適用範囲の全体）'}

compact_heading: {en: The compact table, ja: 簡約表}
compact_intro:
  en: >-
    Multiply each number in the load's column by its term, and add. The two sums describe a
    lognormal load that stands in for the real one: $E$ is the logarithm of its median over the
    annual mean, and $\sigma$ its logarithmic deviation. This form is calib's own, not a published
    method, and is validated for one load.
  ja: '荷重の列の各係数に項を乗じて合計します。二つの和は実際の荷重の代わりに用いる対数正規分布を表し、$E$ は（中央値／年最大値の平均値）の対数、$\sigma$ は対数標準偏差です。この式は calib 独自のもので、既発表の方法ではありません。検証は単一荷重について行っています。'
compact_table: {en: "The compact table of {count} numbers for each load", ja: "簡約表（荷重ごとに係数 {count} 個）"}
compact_sum: {en: Sum, ja: 和}
compact_term: {en: Term, ja: 項}
compact_formula:
  en: >-
    $E$ and $\sigma$ are the sums of number × term, with $x = V/(1 + V)$ and $w = V/(V + V_R)$. Then
    $\phi = \exp(-\beta_T \sigma_R^2 / m) / \sqrt{1 + V_R^2}$ on the mean resistance and
    $\gamma = \exp(E + \beta_T \sigma^2 / m)$ on the mean of the annual maximum, where
    $\sigma_R^2 = \ln(1 + V_R^2)$ and $m = \sqrt{\sigma_R^2 + \sigma^2}$.
  ja: '$E$ と $\sigma$ は（係数×項）の和で、$x = V/(1 + V)$、$w = V/(V + V_R)$。耐力の平均値に乗じる係数は $\phi = \exp(-\beta_T \sigma_R^2 / m) / \sqrt{1 + V_R^2}$、年最大値の平均値に乗じる係数は $\gamma = \exp(E + \beta_T \sigma^2 / m)$。ここで $\sigma_R^2 = \ln(1 + V_R^2)$、$m = \sqrt{\sigma_R^2 + \sigma^2}$。'
compact_example: {en: "A worked example: {place}", ja: "計算例：{place}"}
compact_step_x: $x = V / (1 + V)$
compact_step_w: $w = V / (V + V_R)$
compact_step_e: $E$ = {sum}
compact_step_sigma: $\sigma$ = {sum}
compact_step_sigma_r: $\sigma_R = \sqrt{\ln(1 + V_R^2)}$
compact_step_m: $m = \sqrt{\sigma_R^2 + \sigma^2}$
compact_step_phi:
  en: 'Factor on the mean resistance: $\phi = \exp(-\beta_T \sigma_R^2 / m) / \sqrt{1 + V_R^2}$'
  ja: '耐力の平均値に乗じる係数：$\phi = \exp(-\beta_T \sigma_R^2 / m) / \sqrt{1 + V_R^2}$'
compact_step_gamma:
  en: 'Factor on the mean of the annual maximum: $\gamma = \exp(E + \beta_T \sigma^2 / m)$'
  ja: '荷重の年最大値の平均値に乗じる係数：$\gamma = \exp(E + \beta_T \sigma^2 / m)$'
compact_step_resistance:
  en: 'Mean resistance over the annual mean load: $\gamma / \phi$'
  ja: '耐力の平均値／荷重の年最大値の平均値：$\gamma / \phi$'
compact_step_beta: {en: '$\beta$ of that member under the real load, by integration', ja: '実際の荷重に対するその部材の $\beta$（数値積分）'}
compact_example_note:
  en: "$V$ is that of the annual maximum in every column. For a factor on a nominal value, multiply by mean over nominal."
  ja: "$V$ はどの列でも年最大値の変動係数。公称値に対する係数は、これらに（平均値／公称値）を乗じた値です。"
compact_search:
  en: >-
    A seeded search chose the terms. The numbers were fitted to make the worst error in $\beta$
    small, and rounded together: use every digit.
  ja: '項は乱数の種を固定した探索で選びました。係数は $\beta$ の最大誤差が小さくなるように回帰し、まとめて丸めています。すべての桁を用いてください。'
compact_own_terms:
  en: >-
    The terms are the study's own. The numbers were fitted to make the worst error in $\beta$ small,
    and rounded together: use every digit.
  ja: '項は検討ファイルで指定されたものです。係数は $\beta$ の最大誤差が小さくなるように回帰し、まとめて丸めています。すべての桁を用いてください。'
compact_safe_side:
  en: 'The fit is on the safe side: $\beta$ is to fall at most {amount} below its target, anywhere in the range.'
  ja: '安全側の回帰です。適用範囲の全体で、$\beta$ が目標を下回る量を {amount} 以下としています。'
compact_safe_side_missed:
  en: 'With the compact table $\beta$ falls {fall} below its target, {excess} more than allowed ({place}). Raise max_below, numbers or decimals.'
  ja: '簡約表では $\beta$ が目標を {fall} 下回り、許容量を {excess} 超えます（{place}）。max_below、numbers、decimals のいずれかを増やしてください。'

about_mori_by_compact:
  en: "Mori's method with a table of calib's own form: each load becomes the lognormal that has its median and suits the target, using {tables}. That table is validated for one load."
  ja: "森の方法に calib 独自の簡約表を用います。各荷重を、中央値が等しく目標に応じた対数正規分布に置き換えます。用いた表は{tables}です。この表の検証は単一荷重について行っています。"

lengths: {en: Accuracy against length, ja: 係数の個数と精度}
lengths_intro:
  en: >-
    Each length has terms of its own. The rest of this report is about the table of {count} numbers.
    calib takes the shortest that meets the limits on the compact table; if there are none, or no
    length meets them, it takes the most accurate.
  ja: "項は係数の個数ごとに選んでいます。本報告書の他の箇所は、係数 {count} 個の表についてのものです。簡約表の限界値を満たす最も短い表を採用し、限界値がない場合やどの表も満たさない場合は、最も精度の高い表を採用します。"
numbers_a_row: {en: Numbers for each load, ja: 荷重ごとの係数の個数}
worst_error: {en: 'Worst $|\beta - \beta_T|$', ja: '$|\beta - \beta_T|$ の最大値'}
lengths_caption:
  en: The worst error of any load, anywhere in the range, against the length of the table.
  ja: 表の長さと、すべての荷重・適用範囲の全体での最大誤差との関係。
lengths_table: {en: '$\beta - \beta_T$ at each length, as printed', ja: '係数の個数ごとの $\beta - \beta_T$（印刷どおり）'}
in_its_range: {en: "{tables} (in its narrower range)", ja: "{tables}：その適用範囲内"}

try_step_x: $x = V / (1 + V)$
try_step_w: $w = V / (V + V_R)$
try_step_median: {en: '$E$: the sum of number × term', ja: '$E$：（係数×項）の和'}
try_step_deviation: {en: '$\sigma$: the sum of number × term', ja: '$\sigma$：（係数×項）の和'}
try_step_m: $m = \sqrt{\sigma_R^2 + \sigma^2}$
