title: {en: Partial factors for one member, ja: 部材の荷重・耐力係数}
method_design_point: {en: design point, ja: 設計点法}
method_simulation: {en: simulation, ja: シミュレーション法}
method_exact: {en: scaled to target, ja: 目標に調整}
warn_no_table:
  en: "Warning, {method}: the tables have no row for {subject}{extent}. Make one with a tables study."
  ja: "警告（{method}）：{subject} に対応する行が表にありません{extent}。tables の検討で作成してください。"
status_not_applicable: {en: does not apply, ja: 適用不可}
status_no_table: {en: no table, ja: 該当する表なし}
status_no_failures: {en: no sample failed, ja: 破壊標本なし}
status_undefined: {en: limit state undefined for some values, ja: 限界状態関数が未定義}
check_failed: {en: Results that did not converge or could not be confirmed, ja: 収束しないか精度を確認できなかった結果の数}
check_unanswered: {en: 'Points where no method gave a $\beta$', ja: 'どの方法でも $\beta$ が得られなかった点の数'}
results: {en: The methods side by side, ja: 各方法の比較}
required: {en: Nominal resistance, ja: 公称耐力}
safety_factor: {en: Central safety factor, ja: 中央安全率}
form_beta: {en: '$\beta$ by FORM', ja: 'FORM による $\beta$'}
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
figure_alpha: {en: "Sensitivities ({methods}).", ja: "感度係数（{methods}）。"}
figure_factor: {en: "Factors ({methods}).", ja: "係数（{methods}）。"}
drawn_line: {en: "lines: {method}", ja: "実線：{method}"}
drawn_simulation: {en: "rings: {method}", ja: "丸印：{method}"}
limit_state_g: {en: "Failure is {g} < 0.", ja: "破壊の条件は {g} < 0 です。"}
limit_state_sides:
  en: "The resistance is a multiple of {resistance}, and the load is {load}."
  ja: "耐力は {resistance} の定数倍、荷重は {load} です。"
correlated: {en: "{first} and {second} have the correlation {rho}.", ja: "{first} と {second} の相関係数は {rho} です。"}
method_turkstra:
  en: >-
    Each variable load leads in turn with its maximum over the reference period, while the others
    act as companions (Turkstra's rule). The combination that demands most governs. A factor
    includes the effect of the model uncertainties.
  ja: "各変動荷重を順に主の荷重として基準期間の最大値をとり、他は従の荷重とします（Turkstra 則）。必要耐力が最大となる組合せで設計します。係数にはモデル不確定性の影響を含みます。"
tables_published: {en: "the paper's tables, with their two misprints mended and lost cells estimated", ja: 論文の表（誤植 2 か所を修正し、欠落を推定したもの）}
tables_run: {en: "the {variant} tables of the run {run}", ja: "実行結果 {run} の表（{variant}）"}
about_guideline:
  en: "Guideline (the draft for limit state design of the Architectural Institute of Japan): each load becomes the lognormal with its median and an upper quantile (Mori 2002, eqs 17–20), with the safety factor $u$ = {u} for several loads."
  ja: "指針案（日本建築学会の限界状態設計指針案）：各荷重を、中央値と上側分位点が一致する対数正規分布に置き換えます（森 2002、(17)〜(20)式）。複数の荷重では安全係数 $u$ = {u}。"
about_mori:
  en: "Mori: each load becomes the lognormal that suits the target (eqs 28 and 29), using {tables}."
  ja: "森の方法：各荷重を目標に応じた対数正規分布に置き換えます（(28)、(29)式）。用いた表は{tables}です。"
about_design_point:
  en: "Design point: the member is sized so that FORM gives the target, and a factor is design value over nominal value (Li et al.)."
  ja: "設計点法：FORM で目標を満たすように部材を定め、設計点の値と公称値の比を係数とします（李ほか）。"
about_simulation:
  en: >-
    Simulation: the member is sized so that $\mu_g / \sigma_g$, the mean of the safety margin $g$
    over its deviation, is the target, and the likeliest failing sample gives one factor for the resistance and one for all loads (JSCE 2018, III-073).
    That ratio equals $\beta$ only when $g$ is normal.
  ja: "シミュレーション法：安全余裕 $g$ の平均値と標準偏差の比 $\\mu_g / \\sigma_g$ が目標となるように部材を定め、同時確率密度が最大の破壊標本から耐力と荷重全体の係数を求めます（土木学会 2018、III-073）。この比が $\\beta$ に等しいのは $g$ が正規分布のときだけです。"
lead_size:
  en: >-
    The member is sized for a reliability index $\beta$ of {target} over {period} (method:
    {method}).
  ja: '{period}の信頼性指標 $\beta$ = {target} に対して部材の寸法を定めます（{method}）。'
lead_required:
  en: 'That takes a nominal resistance of {required}, whose $\beta$ is {beta}.'
  ja: '必要な公称耐力は {required} で、その $\beta$ は {beta} です。'
lead_none:
  en: 'No method gave a design; the warnings and the statuses below say why.'
  ja: 'どの方法でも設計は得られませんでした。理由は警告と状態の欄に示します。'
lead_first_point:
  en: 'The study has {count} points. This is the first ({place}); the tables give them all.'
  ja: '検討点は {count} 点です。ここには最初の点（{place}）を示し、表にはすべての点を示します。'
lead_other_period:
  en: 'Over {period} the same member has $\beta$ = {beta}.'
  ja: '同じ部材の {period}の $\beta$ は {beta} です。'
lead_turkstra:
  en: >-
    This $\beta$ rests on Turkstra's rule: it is that of the worst combination, and the member's
    over its whole life can be lower. Give each variable load a duration to get that one.
  ja: 'この $\beta$ は Turkstra 則による最も不利な組合せの値で、供用期間全体の値はこれより低いことがあります。すべての変動荷重に継続時間を指定すると供用期間の値が得られます。'
lead_lifetime:
  en: >-
    This $\beta$ is that of the loads' whole history. Turkstra's rule, which looks only at the worst
    combination, gives {turkstra}.
  ja: 'この $\beta$ は荷重の時間変動全体を考慮した値です。最も不利な組合せのみを見る Turkstra 則では {turkstra} になります。'
lead_member:
  en: >-
    The member as given has the reliability index $\beta$ = {beta}: its probability of failure in
    {period} is {probability}.
  ja: '与えられた部材の信頼性指標は $\beta$ = {beta}、{period}の破壊確率は {probability} です。'
lead_members:
  en: >-
    The {count} members as given have reliability indices $\beta$ from {beta} to {highest}. The
    least safe ({place}) fails in {period} with the probability {probability}.
  ja: '与えられた {count} 個の部材の信頼性指標 $\beta$ は {beta}〜{highest} です。最も不利な部材（{place}）の {period}の破壊確率は {probability} です。'
lead_member_unknown:
  en: 'The reliability of the given member could not be found; its status says why.'
  ja: '与えられた部材の信頼性は求められませんでした。理由は状態の欄に示します。'
lead_sweep:
  en: 'Method “{method}”: at worst, $\beta$ is {beta} against {target} ({place}).'
  ja: '{method}：最悪の点で $\beta$ は {beta}、目標は {target}（{place}）。'
warn_several_design_points:
  en: >-
    Warning, {method}: FORM found a second design point{extent}. Its own $\beta$ is then
    too high, and its factors describe one way of failing only.
  ja: '警告（{method}）：FORM で設計点が複数見つかりました{extent}。FORM の $\beta$ は過大で、係数は一つの破壊モードのみを表します。'
warn_no_design_point:
  en: >-
    Warning: FORM found no design point{extent}, so there are no factors. The member's own $\beta$
    does not depend on FORM.
  ja: '警告：FORM で設計点が見つからないため{extent}、係数はありません。部材の $\beta$ は FORM に依存しません。'
warn_likely_to_fail:
  en: >-
    Warning: the given member is more likely to fail than not{extent}. Failure is where the limit
    state is below 0: check its sign and units.
  ja: '警告：与えられた部材は破壊する確率が 50 % を超えます{extent}。限界状態関数が負のとき破壊とします。符号と単位を確認してください。'
warn_no_mean_load:
  en: >-
    Warning: the mean load or resistance is not positive{extent}, so no member has this safety
    factor. Give the member's size, or a beta_target.
  ja: '警告：荷重または耐力の平均値が正でないため{extent}、この安全率をもつ部材はありません。部材の寸法か beta_target を指定してください。'
warn_not_needed:
  en: >-
    Warning, {method}: the favourable loads alone meet the target{extent}, so no
    resistance is needed and there are no factors.
  ja: '警告（{method}）：有利な荷重だけで目標を満たすため{extent}、耐力は不要で係数はありません。'
warn_helpful_maximum:
  en: >-
    Warning: {subject} adds safety, yet is taken at its maximum over the period{extent}, which is
    unsafe. A favourable load must be given by the value that is always there, without annual: true.
  ja: '警告：{subject} は安全側に働くのに期間最大値を用いており{extent}、危険側です。有利な荷重は annual: true とせず、常に存在する値で与えてください。'
warn_ignored_variable:
  en: 'Warning: the limit state does not use {subject}.'
  ja: '警告：{subject} は限界状態関数で使われていません。'
warn_ignored_by_methods:
  en: 'Warning: nothing that this study computes uses {subject}.'
  ja: '警告：この検討の計算では {subject} は使われません。'
status_not_needed: {en: 'no resistance needed', ja: '耐力不要'}
status_unconfirmed: {en: 'two samplings disagree', ja: '2 通りのサンプリングが不一致'}
status_never_negative:
  en: 'limit state reaches 0 but never goes below'
  ja: '限界状態関数が 0 に達するが負にならない'
check_floor: {en: 'Lowest $\beta$ over {period}{place}', ja: '{period}の $\beta$ の最小値{place}'}
member_heading: {en: 'The given members', ja: '与えられた部材'}
assessment: {en: 'The member as given', ja: '与えられた部材の信頼性'}
probability: {en: 'Failure probability', ja: '破壊確率'}
results_intro:
  en: >-
    Each method gives factors, and the factors demand a resistance. The $\beta$ shown is that of a
    member with this resistance, computed apart from the method.
  ja: '各方法から係数が定まり、係数から必要な耐力が定まります。$\beta$ は、その耐力をもつ部材について各方法とは独立に求めた値です。'
results_assessed:
  en: >-
    The design point's factors, by the first-order reliability method (FORM), belong to the given
    member. Every other method sizes another member, for the $\beta$ that FORM estimates for the
    given one, so that the factors can be compared.
  ja: '一次信頼性解析（FORM）による設計点法の係数は、与えられた部材のものです。他の方法は、係数を比較できるように、FORM が推定した $\beta$ に対して別の部材を設計します。'
designs:
  en: 'The resistance that each method demands, and its $\beta$'
  ja: '各方法の必要耐力とその $\beta$'
designs_note:
  en: 'The central safety factor is mean resistance over mean load.'
  ja: '中央安全率は耐力の平均値と荷重の平均値の比です。'
beta_target: {en: 'Target', ja: '目標'}
sized_for: {en: 'FORM''s $\beta$ of the given member', ja: '与えられた部材の FORM の $\beta$'}
form_of_member: {en: 'given member, by FORM', ja: '与えられた部材（FORM）'}
beta_single: '$\beta$'
beta_turkstra: {en: '$\beta$ by Turkstra', ja: 'Turkstra 則の $\beta$'}
beta_lifetime: {en: 'Lifetime $\beta$', ja: '供用期間の $\beta$'}
beta_over: {en: '$\beta$ over {period}', ja: '{period}の $\beta$'}
combinations_table:
  en: 'The nominal resistance that each combination demands; the largest governs'
  ja: '各組合せの必要公称耐力（最大値で設計）'
sampled_note:
  en: >-
    $\beta$ is sampled here, and confirmed by a second route. Sizes come from another sample, so
    they meet the target to within about this interval.
  ja: 'ここでは $\beta$ をサンプリングで求め、別の方法で確認しています。寸法は別の標本によるため、目標との差はこの区間の幅程度です。'
figure_beta: {en: '$\beta$ of each method''s design.', ja: '各方法で設計した部材の $\beta$。'}
period: {en: 'The reference period is {years}.', ja: '基準期間は {years}です。'}
method_format:
  en: >-
    A design must satisfy this for each combination. $R_n$ and $S_{ni}$ are the nominal resistance
    and loads, and a favourable load is subtracted.
  ja: '設計では各組合せについて次式を満たします。$R_n$ と $S_{ni}$ は耐力と荷重の公称値で、有利な荷重は差し引きます。'
about_exact:
  en: >-
    Scaled to target: the design point's load factors, with $\phi$ scaled until the member's $\beta$
    is the target.
  ja: '目標に調整：荷重係数は設計点法のままとし、部材の $\beta$ が目標に一致するように $\phi$ を調整します。'
warn_form_overstates:
  en: >-
    Warning: FORM overstates the given member's $\beta$ by more than 0.1{extent}, so its design
    point and factors do not tell the whole story.
  ja: '警告：FORM は与えられた部材の $\beta$ を 0.1 を超えて過大評価しており{extent}、設計点と係数は破壊の一部しか表しません。'
warn_weak_dominance:
  en: >-
    Warning: the leading load dominates weakly ({subject}){extent}: its deviation over that of the
    other loads, $r_\sigma$, is down to {value}, below 4. Whatever here assumes one dominant load
    (the guideline's method, Mori's, or Turkstra's rule) is then less accurate, and can be unsafe.
  ja: '警告：主の荷重（{subject}）の支配性が弱く{extent}、他の荷重に対する標準偏差の比 $r_\sigma$ は最小 {value}（4 未満）です。1 つの荷重が支配的であることを前提とする方法（指針案、森の方法、Turkstra 則）は精度が下がり、危険側になり得ます。'
lead_size_is:
  en: 'That takes {name} = {required}, which gives $\beta$ = {beta}.'
  ja: '{name} = {required} となり、その $\beta$ は {beta} です。'
lead_nominal: {en: 'The loads'' nominal values are: {values}.', ja: '荷重の公称値：{values}。'}
nominal_given: '{name} {value}'
nominal_mean: {en: '{name} {value} (the mean of {of})', ja: '{name} {value}（{of}の平均値）'}
nominal_fractile:
  en: '{name} {value} (the {percent} % fractile of {of})'
  ja: '{name} {value}（{of}の {percent} % 値）'
nominal_fractile_of_product:
  en: '{name} {value} (the {percent} % fractile of {of} times its uncertainty)'
  ja: '{name} {value}（{of}と不確定性の積の {percent} % 値）'
maximum_over: {en: 'its maximum over {period}', ja: '{period}の最大値'}
the_load: {en: 'the load', ja: '荷重'}
warn_member_status:
  en: >-
    Warning: the given member has the status “{subject}”{extent}. Failure is where the limit state,
    such as R − S, is below 0.
  ja: '警告：与えられた部材の状態は「{subject}」です{extent}。限界状態関数（R − S など）が負のとき破壊とします。'
warn_maxima_at_once:
  en: >-
    Warning: the expression takes the maxima of {subject} at the same moment{extent}, which
    overstates loads that add up. List them under loads to combine them in time.
  ja: '警告：式では {subject} の最大値が同時に作用するとしており{extent}、加算される荷重は過大になります。時間的な組合せを考えるには loads に記述してください。'
warn_degrees:
  en: >-
    Warning: {subject} takes sin, cos or tan of more than a full turn{extent}. Angles are in
    radians: for degrees write tan(phi * pi / 180).
  ja: '警告：{subject} の三角関数の引数が 1 回転を超えています{extent}。角度はラジアンです。度の場合は tan(phi * pi / 180) と書いてください。'
warn_not_applicable:
  en: >-
    Warning, {method}: not applicable to this member{extent}. The hand methods need
    independent loads, none favourable, and the guideline's and Mori's a lognormal resistance. Those
    two and the simulation need variables with a mean, which a short list of tests lacks. The
    simulation needs a resistance and a load side, and the design values independent loads. Only “scaled to target”
    takes a trend, deterioration or age into account.
  ja: '警告（{method}）：この部材には適用できません{extent}。略算法には、独立で有利な荷重を含まない荷重が、指針案と森の方法にはさらに対数正規分布の耐力が必要です。この 2 つとシミュレーション法は、少数の試験結果による平均値のない変数を扱えません。シミュレーション法には耐力側と荷重側の区別が、設計値法には独立な荷重が必要です。トレンド、劣化、経過年数を考慮できるのは「目標に調整」のみです。'
lead_all_lines:
  en: 'In each line another load leads, and the member must meet them all.'
  ja: '各行は主の荷重が異なり、部材はそのすべてを満たす必要があります。'
form_note:
  en: 'FORM is the first-order reliability method, the usual estimate of $\beta$.'
  ja: 'FORM（一次信頼性解析）は $\beta$ の一般的な推定法です。'
warn_short_of_target:
  en: >-
    Warning: some methods ({subject}) give designs whose reliability index falls short of the
    target{extent}, by up to {shortfall}.
  ja: '警告：一部の方法（{subject}）による設計は信頼性指標が目標を下回り{extent}、不足は最大 {shortfall} です。'
warn_outside_range:
  en: >-
    Warning, {method}: the factors are extrapolated{extent}, as the target or the statistics of
    {subject} lie outside the range of the coefficient table.
  ja: '警告（{method}）：目標または {subject} の統計量が係数表の適用範囲外で{extent}、係数は外挿値です。'
lead_equation:
  en: >-
    For a reliability index $\beta$ of {target} over {period}, design with these factors on the
    nominal values (method “{method}”; see Method).
  ja: '{period}の信頼性指標 $\beta$ = {target} に対し、公称値に次の係数を乗じて設計します（「方法」の節の「{method}」による）。'
status_failed: {en: 'ended in an error', ja: 'エラーで終了'}
warn_failed:
  en: >-
    Warning, {method}: the computation ended in an error{extent} ({subject}). The other methods'
    results stand. Remove it from methods, and report the study as a fault in calib.
  ja: '警告（{method}）：計算がエラーで終了しました{extent}（{subject}）。他の方法の結果は有効です。この方法を methods から除き、calib の不具合として報告してください。'
