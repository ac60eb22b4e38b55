title: {en: Partial factors for one member, ja: 部材の荷重・耐力係数}
method_design_point: {en: design point, ja: 設計点法}
method_simulation: {en: simulation, ja: シミュレーション法}
method_exact: {en: scaled to target, ja: 目標に調整}
lead_one:
  en: 'Method “{method}”: true $\beta$ {beta} against {target}, with a nominal resistance of {required}.'
  ja: '{method}：公称耐力 {required}、真の $\beta$ は {beta}（目標 {target}）。'
lead_sweep:
  en: 'Method “{method}”: at worst, true $\beta$ {beta} against {target} ({place}).'
  ja: '{method}：最悪の点で真の $\beta$ は {beta}、目標は {target}（{place}）。'
lead_warnings: {en: Read the warnings before using these factors., ja: 係数を用いる前に警告を確認してください。}
at_points: {en: " (at {count} of {points} points)", ja: "（{points} 点中 {count} 点）"}
warn_weak_dominance:
  en: >-
    Warning: {subject} dominates weakly when it leads{extent}: $r_\sigma$ = {value}, below 4. The
    practical methods are then less accurate, and Turkstra's rule, on which every $\beta$ here
    rests, can be unsafe.
  ja: "警告：{subject} は主の荷重としての支配性が弱く{extent}、$r_\\sigma$ = {value}（4 未満）です。略算法の精度が下がり、すべての $\\beta$ の前提である Turkstra 則も危険側になり得ます。"
warn_outside_range:
  en: "Warning, method “{method}”: {subject} is outside the table's range{extent}, so the factors are extrapolated."
  ja: "警告（{method}）：{subject} は表の適用範囲外で{extent}、係数は外挿値です。"
warn_no_table:
  en: "Warning, method “{method}”: the tables have no row for {subject}{extent}. Make one with a tables study."
  ja: "警告（{method}）：{subject} に対応する行が表にありません{extent}。tables の検討で作成してください。"
warn_several_design_points:
  en: 'Warning, method “{method}”: FORM found a second design point{extent}. Trust the true $\beta$, not FORM''s.'
  ja: '警告（{method}）：FORM で設計点が複数見つかりました{extent}。FORM ではなく真の $\beta$ を用いてください。'
warn_other: {en: "Warning, method “{method}”: {status}{extent}.", ja: "警告（{method}）：{status}{extent}。"}
status_not_applicable: {en: does not apply, ja: 適用不可}
status_no_table: {en: no table, ja: 該当する表なし}
status_no_failures: {en: no sample failed, ja: 破壊標本なし}
status_undefined: {en: limit state undefined for some values, ja: 限界状態関数が未定義}
check_failed: {en: Results that did not converge or could not be confirmed, ja: 収束しないか精度を確認できなかった結果の数}
check_unanswered: {en: 'Points where no method gave a $\beta$', ja: 'どの方法でも $\beta$ が得られなかった点の数'}
results: {en: The methods side by side, ja: 各方法の比較}
results_intro:
  en: >-
    Each method gives factors, and the factors demand a resistance. The true $\beta$ is that of a
    member with this resistance, in its least favourable combination.
  ja: "各方法から係数が定まり、係数から必要な耐力が定まります。真の $\\beta$ は、その耐力をもつ部材の最も不利な組合せでの値です。"
results_intro_one: {en: 'The true $\beta$ is that of the member in its least favourable combination.', ja: '真の $\beta$ は、最も不利な組合せでの値です。'}
assessed:
  en: 'The member is given here, and $\beta_T$ stands for its FORM estimate.'
  ja: 'ここでは部材が与えられており、$\beta_T$ はその FORM による推定値を表します。'
designs: {en: 'Required resistance and true $\beta$', ja: '必要耐力と真の $\beta$'}
point: {en: Point, ja: 条件}
required: {en: Nominal resistance, ja: 公称耐力}
safety_factor: {en: Central safety factor, ja: 中央安全率}
true_beta: {en: 'True $\beta$', ja: '真の $\beta$'}
form_beta: {en: '$\beta$ by FORM', ja: 'FORM による $\beta$'}
sampled_note:
  en: >-
    The true $\beta$ is found by importance sampling here. The scaled factors come from another
    sample, so they meet the target to within about this interval.
  ja: "ここでは真の $\\beta$ を重点サンプリングで求めています。目標に調整した係数は別の標本によるため、目標との差はこの区間の幅程度です。"
leading: {en: Leading load, ja: 主の荷重}
role_leading: {en: leading, ja: 主の荷重}
role_variable: {en: variable, ja: 変数}
role_load: {en: load, ja: 荷重}
role_uncertainty: {en: uncertainty, ja: 不確定性}
whole_resistance: {en: whole resistance, ja: 耐力全体}
whole_load_uncertainty: {en: load model, ja: 荷重モデル}
while_leading: {en: "{name} ({leading} leads)", ja: "{name}（主の荷重 {leading}）"}
table_factor: {en: 'Factors on the nominal values: $\phi$ for the resistance, $\gamma$ for the loads', ja: '公称値に乗じる係数（耐力は $\phi$、荷重は $\gamma$）'}
table_psi: {en: '$\psi$: a load''s factor as companion over its factor when it leads', ja: '$\psi$：従の荷重としての係数と主の荷重としての係数の比'}
table_alpha: {en: 'Sensitivities $\alpha$, positive where a variable adds safety', ja: '感度係数 $\alpha$（安全側に働く変数が正）'}
alpha: $\alpha$
flag_note: {en: "! See this method's warning.", ja: "! この方法の警告を参照。"}
figure_beta: {en: 'True $\beta$ of each method''s design.', ja: '各方法で設計した部材の真の $\beta$。'}
figure_alpha: {en: "Sensitivities ({methods}).", ja: "感度係数（{methods}）。"}
figure_factor: {en: "Factors ({methods}).", ja: "係数（{methods}）。"}
drawn_line: {en: "lines: {method}", ja: "実線：{method}"}
drawn_simulation: {en: "rings: {method}", ja: "丸印：{method}"}
period: {en: "The reference period is {years} years.", ja: "基準期間は {years} 年です。"}
limit_state_g: {en: "Failure is {g} < 0.", ja: "破壊の条件は {g} < 0 です。"}
limit_state_sides:
  en: "The resistance is a multiple of {resistance}, and the load is {load}."
  ja: "耐力は {resistance} の定数倍、荷重は {load} です。"
correlated: {en: "{first} and {second} have the correlation {rho}.", ja: "{first} と {second} の相関係数は {rho} です。"}
case_sets: {en: "Case “{name}” sets {changes}.", ja: "ケース「{name}」の変更点：{changes}。"}
case_plain: {en: "Case “{name}” is as given.", ja: "ケース「{name}」は入力値のままです。"}
method_turkstra:
  en: >-
    Each variable load leads in turn with its maximum over the reference period, while the others
    act as companions (Turkstra's rule). The combination that demands most governs. A factor
    includes the effect of the model uncertainties.
  ja: "各変動荷重を順に主の荷重として基準期間の最大値をとり、他は従の荷重とします（Turkstra 則）。必要耐力が最大となる組合せで設計します。係数にはモデル不確定性の影響を含みます。"
tables_published: {en: "the paper's tables, with their two misprints mended and lost cells estimated", ja: 論文の表（誤植 2 か所を修正し、欠落を推定したもの）}
tables_run: {en: "the {variant} tables of the run {run}", ja: "実行結果 {run} の表（{variant}）"}
about_guideline:
  en: "Guideline: each load becomes the lognormal with its median and an upper quantile (Mori 2002, eqs 17–20), with $u$ = {u} for several loads."
  ja: "指針案：各荷重を、中央値と上側分位点が一致する対数正規分布に置き換えます（森 2002、(17)〜(20)式）。複数の荷重では $u$ = {u}。"
about_mori:
  en: "Mori: each load becomes the lognormal that suits the target (eqs 28 and 29), using {tables}."
  ja: "森の方法：各荷重を目標に応じた対数正規分布に置き換えます（(28)、(29)式）。用いた表は{tables}です。"
about_design_point:
  en: "Design point: the member is sized so that FORM gives the target, and a factor is design value over nominal value (Li et al.)."
  ja: "設計点法：FORM で目標を満たすように部材を定め、設計点の値と公称値の比を係数とします（李ほか）。"
about_simulation:
  en: >-
    Simulation: the member is sized so that $\mu_g / \sigma_g$ is the target, and the likeliest
    failing sample gives one factor for the resistance and one for all loads (JSCE 2018, III-073).
    That ratio equals the true $\beta$ only when $g$ is normal.
  ja: "シミュレーション法：$\\mu_g / \\sigma_g$ が目標となるように部材を定め、同時確率密度が最大の破壊標本から耐力と荷重全体の係数を求めます（土木学会 2018、III-073）。この比が真の $\\beta$ に等しいのは $g$ が正規分布のときだけです。"
about_exact:
  en: 'Scaled to target: the design point''s load factors, with $\phi$ scaled until the true $\beta$ is the target.'
  ja: '目標に調整：荷重係数は設計点法のままとし、真の $\beta$ が目標に一致するように $\phi$ を調整します。'
