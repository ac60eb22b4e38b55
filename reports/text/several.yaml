title: {en: The fractile rule for several loads, ja: 複数の荷重に対するフラクタイル則}
span: {en: "{low} to {high}", ja: "{low}〜{high}"}
band: '$\beta_T$ {band}'
error: $\beta - \beta_T$
r_sigma: {en: 'Dominance ratio $r_\sigma$ of the leading load', ja: '主の荷重の卓越度 $r_\sigma$'}
lowest_error: {en: Lowest error, ja: 誤差の最小}
highest_error: {en: Highest error, ja: 誤差の最大}
within: {en: "% within {tolerance}", ja: "{tolerance} 以内 (%)"}
mixes: {en: Mixes, ja: 荷重構成}
points: {en: Points, ja: 点数}
role_leading: {en: leading, ja: 主の荷重}
set_fresh: {en: the fitted range, ja: 回帰範囲}
set_paper: {en: "Mori's Tables 3 and 4", ja: 森の表 3・4}
method_two_level: {en: two-level rule, ja: 2 水準則}
method_one_level: {en: one-level rule, ja: 1 水準則}
method_safe_side: {en: safe-side rule, ja: 安全側の規則}
method_u: {en: "eqs 13-14, $u$ = {u}", ja: "式 (13)・(14)、$u$ = {u}"}
method_u_fitted: {en: "eqs 13-14, $u$ fitted", ja: "式 (13)・(14)、$u$ を回帰"}
short_two_level: {en: two-level, ja: 2 水準則}
short_one_level: {en: one-level, ja: 1 水準則}
short_u_1.00: $u$ = 1.00
short_u_1.05: $u$ = 1.05
short_u_fitted: {en: $u$ fitted, ja: $u$ を回帰}

what_to_print:
  en: >-
    The fractile rule gives, by hand and without iteration, the resistance that a member under several loads needs.
    It is calib's own, not a published method.
    Print the constants below, the steps of the first section, and the range of the second.
    The error is the exact reliability index $\beta$ of the rule's design minus its target $\beta_T$, on {count} members that the fit never saw.
  ja: >-
    フラクタイル則は、複数の荷重を受ける部材の必要耐力を、反復なしの手計算で与えます。calib 独自の方法で、公表された方法ではありません。下表の定数、最初の節の計算手順、次の節の適用範囲を掲載してください。誤差は、回帰に用いていない
    {count} 部材について、この規則で設計したときの厳密な信頼性指標 $\beta$ から目標 $\beta_T$ を引いた値です。
not_to_print:
  en: >-
    Do not print these constants of the fractile rule until the checks are met: narrow the range of the mixes, or split the band of $\beta_T$.
    The error is the exact reliability index $\beta$ of the rule's design minus its target $\beta_T$, on {count} members that the fit never saw.
  ja: >-
    判定基準を満たすまで、このフラクタイル則の定数は掲載しないでください。荷重構成の範囲を狭めるか、$\beta_T$ の区間を分けてください。誤差は、回帰に用いていない
    {count} 部材について、この規則で設計したときの厳密な信頼性指標 $\beta$ から目標 $\beta_T$ を引いた値です。
constants: {en: "Constants of the {method}", ja: "{method}の定数"}
band_edge:
  en: 'A target on the edge between two bands takes the lower one.'
  ja: '区間の境界上の目標には、低い方の区間の定数を用います。'

steps_heading: {en: "The steps, with an example", ja: 計算手順と例}
example:
  en: 'The example has a lognormal resistance of cov $V_R$ = {cov}, so that $\sigma_R = \sqrt{\ln(1 + V_R^2)}$ and $\nu = \sqrt{1 + V_R^2}$. It carries these loads: {loads}.'
  ja: '例の耐力は変動係数 $V_R$ = {cov} の対数正規分布に従い、$\sigma_R = \sqrt{\ln(1 + V_R^2)}$、$\nu = \sqrt{1 + V_R^2}$ です。荷重は {loads} です。'
example_leading:
  en: "the {years}-year maximum of a {family} load of annual mean {mean} and cov {cov} ({role})"
  ja: "{role}：年最大値が{family}分布（平均値 {mean}、変動係数 {cov}）の {years} 年最大値"
example_load:
  en: "a {family} load of mean {mean} and cov {cov} ({role})"
  ja: "{role}：{family}分布（平均値 {mean}、変動係数 {cov}）"
example_uncertainty:
  en: "Each load has a lognormal model uncertainty of mean 1 and cov {cov}."
  ja: "各荷重には、平均値 1、変動係数 {cov} の対数正規分布に従うモデル不確定性があります。"
example_sheet: {en: "Example of the {method}", ja: "{method}の計算例"}
other_heading: {en: "The other form: the {method}", ja: "もう一つの形式：{method}"}

range_heading: {en: Where the rule was validated, ja: 検証した範囲}
drawn:
  en: >-
    The constants were fitted to {fit} mixes of loads from the first range below, and validated on other mixes from each range.
    Means are drawn evenly in their logarithm and the rest evenly; a sixth of each input's draws lie on its ends.
  ja: >-
    定数は下表の最初の範囲から抽出した {fit} 組の荷重構成に回帰し、各範囲から別に抽出した荷重構成で検証しました。平均値は対数について一様に、ほかは一様に抽出し、各入力の
    6 分の 1 は範囲の両端に置いています。
ranges: {en: Ranges of the mixes, ja: 荷重構成の範囲}
ranges_note:
  en: "The leading load's statistics are those of its annual maximum. Companions act with the statistics shown. All variables are independent."
  ja: "主の荷重の統計量は年最大値のものです。従の荷重は表の統計量のまま作用します。変数はすべて独立です。"
leading_over: {en: "leading; years: {years}", ja: "主の荷重（{years} 年）"}
companions: {en: "companions: {count}", ja: "従の荷重（{count} 個）"}
scope:
  en: 'For $\beta_T$ {band}, do not use the rule unless $V_R$ is {covs}, at most {loads} loads vary, and each has a tail $t_i$ of {tails} and $\ln(x_i(\beta) / m_i) / \beta$ of at most {spread}.'
  ja: '$\beta_T$ {band} では、$V_R$ が {covs}、変動する荷重が {loads} 個以下で、各荷重の裾の重さ $t_i$ が {tails}、$\ln(x_i(\beta) / m_i) / \beta$ が {spread} 以下の場合に限って用いてください。'

accuracy_heading: {en: Accuracy, ja: 精度}
accuracy_about:
  en: >-
    Each member was sized with the constants as printed, and its $\beta$ found by numerical integration. A negative error is unsafe.
    For comparison, eqs 13-14 of Mori (2002) size the same members, each load entering as the exact lognormal stand-in that his tables approximate.
  ja: >-
    各部材を掲載する桁数の定数で設計し、その $\beta$ を数値積分で求めました。負の誤差は危険側です。比較のため、同じ部材を森 (2002)
    の式 (13)・(14) でも設計しています。その際の各荷重は、係数表が近似する等価な対数正規分布そのものとしました。
figure_dominance:
  en: "Lowest and highest error in the fitted range, against the leading load's standard deviation over that of the others' sum (eq. 21)"
  ja: "回帰範囲での誤差の最小と最大。横軸は、主の荷重の標準偏差とほかの荷重の和の標準偏差の比（式 (21)）"
errors: {en: 'Error $\beta - \beta_T$ for $\beta_T$ {band}', ja: '$\beta_T$ {band} での誤差 $\beta - \beta_T$'}
errors_note:
  en: "Eqs 13-14 have fewer points where a load has no stand-in. With one load they become eq. 6, which the exact stand-in makes exact."
  ja: "等価な対数正規分布が存在しない荷重があると、式 (13)・(14) の点数は少なくなります。荷重が一つのときは式 (6) となり、誤差はありません。"
fitted_u:
  en: "The $u$ with the least worst error is {u}."
  ja: "最大誤差を最小にする $u$ は {u} です。"

paper_heading: {en: "Mori's Tables 3 and 4", ja: 森の表 3・4}
paper_about:
  en: >-
    These are the paper's cases of two and of four loads; no fit has seen them. The leading load has an annual cov of 0.1 to 1.
    It is lognormal, with $V_R$ 0.1, 0.2 and 0.4, or Gumbel or Fréchet over 1 or 50 years, with $V_R$ 0.2. The targets are those of 1, 2 and 3 that a band serves.
  ja: >-
    論文の 2 荷重と 4 荷重のケースで、回帰には用いていません。主の荷重の年最大値の変動係数は 0.1〜1 で、対数正規分布（$V_R$ = 0.1、0.2、0.4）、または
    1 年・50 年のグンベル分布・フレシェ分布（$V_R$ = 0.2）です。目標は 1、2、3 のうち区間に含まれるものです。
paper: {en: 'Error $\beta - \beta_T$ in each of the paper''s cases', ja: '論文の各ケースでの誤差 $\beta - \beta_T$'}
paper_case: {en: Table-case, ja: 表-ケース}
paper_table: {en: "Mori's Table {n}", ja: "森の表 {n}"}
figure_paper: {en: "Lowest and highest error in the paper's cases", ja: 論文のケースでの誤差の最小と最大}

check_error:
  en: 'Largest error of the {method}, $\beta_T$ {band}, on {mixes}'
  ja: '{method}の最大誤差（$\beta_T$ {band}、{mixes}）'
check_within:
  en: 'Share within {tolerance} for the {method}, $\beta_T$ {band}, on {mixes}'
  ja: '{method}の誤差が {tolerance} 以内の割合（$\beta_T$ {band}、{mixes}）'
check_shortfall:
  en: 'Largest shortfall of the {method}, $\beta_T$ {band}, on {mixes}'
  ja: '{method}の目標に対する最大の不足（$\beta_T$ {band}、{mixes}）'
check_unusable:
  en: 'Points at which the rule gave no design, or $\beta$ could not be computed'
  ja: '設計値が得られないか $\beta$ を計算できなかった点の数'
errors_in:
  en: '{lowest} to {highest} for $\beta_T$ {band}'
  ja: '$\beta_T$ {band} で {lowest}〜{highest}'
safe_side_in:
  en: >-
    {added} for $\beta_T$ {band} (the error in the fitted range is then {lowest} to {highest})
  ja: '$\beta_T$ {band} では {added}（回帰範囲での誤差は {lowest}〜{highest}）'
lead_further:
  en: 'On the other mixes of loads that were tried, the rule errs by {bands}.'
  ja: '回帰範囲のほかに試した荷重構成では、この規則の誤差は {bands} です。'
lead_u:
  en: >-
    On the members of the table, eqs 13-14 of Mori (2002), with their safety factor $u$ = 1.05, err
    by {bands}.
  ja: '表と同じ部材で、森（2002）の式 (13)・(14)（安全係数 $u$ = 1.05）の誤差は {bands} です。'
lead_safe_side:
  en: 'To stay on the safe side, raise the target by {bands}.'
  ja: '安全側とするには、目標に次の値を加えて設計します：{bands}。'
