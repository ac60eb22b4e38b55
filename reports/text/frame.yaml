title: {en: Least-weight frame, ja: ラーメンの最小重量設計}
short_safety_factors: {en: Safety factors, ja: 安全率}
short_failure_probability: {en: Failure probability, ja: 破壊確率}
short_extended_reliability: {en: Ang's risk, ja: 危険確率}
opening:
  en: >-
    The table gives the mean plastic moments of the lightest frame that meets the limit of every
    load situation. Weight is the sum of length times moment, and $V_M$ is the moments' coefficient
    of variation.
  ja: "すべての荷重状態の制約を満たす最も軽い骨組の全塑性モーメント（平均値）を表に示します。重量は長さとモーメントの積の和、$V_M$ は全塑性モーメントの変動係数です。"
opening_weights:
  en: >-
    The table gives the weight of the lightest frame that meets the limit of every load situation;
    its plastic moments follow below. Weight is the sum of length times mean plastic moment, and
    $V_M$ is the moments' coefficient of variation.
  ja: "すべての荷重状態の制約を満たす最も軽い骨組の重量を表に示します（全塑性モーメントは後掲）。重量は長さと全塑性モーメントの平均値の積の和、$V_M$ は全塑性モーメントの変動係数です。"
meaning_safety_factors:
  en: "Safety factors: the mean strength carries the mean loads times the factor."
  ja: 安全率：平均強度が、平均荷重に安全率を乗じた値以上。
meaning_failure_probability:
  en: "Failure probability: the chance of collapse in one load event is limited."
  ja: 破壊確率：1 回の荷重作用で崩壊する確率を制限。
meaning_extended_reliability:
  en: 'Ang''s risk: the chance of collapse under $\nu$ = {nu} times the loads is limited.'
  ja: '危険確率：荷重を $\nu$ = {nu} 倍したときに崩壊する確率を制限（Ang）。'
reason_infeasible:
  en: >-
    Where the table says infeasible, no plastic moments meet the limit. A normal strength caps the
    reliability index $\beta$ near $1/V_M$ however large it is.
  ja: '「実行不可能」の欄では、制約を満たす全塑性モーメントがありません。強度が正規分布のとき、信頼性指標 $\beta$ は強度によらず $1/V_M$ 程度が上限です。'
reason_not_converged:
  en: Where the table says not converged, the search found no design that it could confirm.
  ja: 「収束せず」の欄では、確認できる解が探索で得られませんでした。
too_likely:
  en: >-
    Not every design meets the allowed probability of collapse. The worst ({formulation}, $V_M$ =
    {cov}) collapses with probability {collapse} in one event of {situation}, where {limit} is allowed.
  ja: "許容破壊確率を満たさない設計があります。最も不利な設計（{formulation}、$V_M$ = {cov}）は、{situation} の 1 回の作用で確率 {collapse} で崩壊します（許容値 {limit}）。"
likely:
  en: >-
    A design that meets its own limit ({formulation}, $V_M$ = {cov}) still collapses with probability
    {collapse} in one event of {situation}. Add failure_probability to the formulations.
  ja: "制約を満たす設計（{formulation}、$V_M$ = {cov}）でも、{situation} の 1 回の作用で確率 {collapse} で崩壊します。formulations に failure_probability を加えてください。"
reverse_governs:
  en: >-
    The loads can drive a listed mechanism backwards, and that governs: {names}. It was given the
    same plastic moments. If they differ, list the reverse; if it cannot occur, set reversible: false.
  ja: "入力した機構が荷重により逆向きに生じ、それが支配的です：{names}。全塑性モーメントは同じとしました。異なる場合は逆向きの機構を入力し、生じ得ない場合は reversible: false としてください。"
no_moment:
  en: >-
    A design leaves no plastic moment to {names}. Axial force and buckling are not modelled, so size
    such a member by those.
  ja: "{names} の全塑性モーメントが 0 となる設計があります。軸力と座屈は考慮していないため、この部材はそれらで断面を決めてください。"
record_period: {en: "{years} in {situation}", ja: "{situation} では {years} 年"}
record_periods:
  en: >-
    A load given by its maxima is listed below as given, a record by its annual maximum. One event
    brings its maximum over this many years: {periods}. Where it would hold a mechanism back, it is taken as absent.
  ja: "最大値で与えた荷重は、下表では入力値（観測記録は年最大値）で示します。1 回の作用では次の期間の最大値をとります：{periods}。機構の形成を妨げる向きのときは作用しないものとします。"
record_one_year:
  en: >-
    The limits of {names} hold for one year only, because a load is given by its maxima and no
    interval is stated. For a longer period, add interval_years.
  ja: "{names} の制約は 1 年間に対するものです。荷重が最大値で与えられ、間隔の指定がないためです。より長い期間には interval_years を指定してください。"
records_together:
  en: >-
    In {names}, every event brings each varying load's whole annual maximum, which is on the safe side.
    Annual maxima do not say how often several loads meet within a year.
  ja: "{names} では、毎回の作用で各変動荷重の年最大値が同時に生じるものとしました（安全側）。年最大値からは、複数の荷重が 1 年の間に重なる頻度が分からないためです。"
maximum_shortened:
  en: >-
    The maximum of {names} in one event is derived from that over a longer period, as if the load
    were drawn anew each time. That is unsafe for a load that lasts longer than the interval: give
    its value in one event, with no type.
  ja: "{names} の 1 回の作用での最大値は、毎回独立であるとして、より長い期間の最大値から求めています。作用の間隔より長く継続する荷重では危険側になるため、type を指定せず 1 回の作用での値を与えてください。"
record_normal:
  en: >-
    The maxima of {names} are taken as normal, whose upper tail is usually too light for
    maxima. Consider family: gumbel; for a record, compare the fits below.
  ja: "{names} の最大値を正規分布としています。最大値の分布としては上側の裾が軽すぎることが多いため、family: gumbel を検討してください。観測記録では後掲の適合度を比べてください。"
unused:
  en: "No design depends on these entries of the study file; remove them, or add what uses them: {keys}."
  ja: "入力ファイルの次の項目はどの設計にも影響しません。削除するか、これらを用いる設定を加えてください：{keys}。"
horizontal_at:
  en: Horizontal loads act at the level of the beam, whatever their key at says.
  ja: 水平荷重は、at の値によらず梁の高さに作用します。
no_safety_design:
  en: No formulation of this study uses the safety factors.
  ja: この計算の定式化では安全率を用いていません。
check_unsolved: {en: Formulations without a design, ja: 解が得られなかった定式化の数}
check_unconfirmed: {en: Probabilities that the simulation contradicts, ja: シミュレーションと一致しない確率の数}
designs_heading: {en: The lightest frames, ja: 最小重量設計}
designs_table: {en: The lightest frame for each way of stating the limit, ja: 定式化ごとの最小重量設計}
moments_table: {en: Mean plastic moments, ja: 全塑性モーメントの平均値}
frame_member: {en: Member, ja: 部材}
moment_cov: $V_M$
formulation: {en: Formulation, ja: 定式化}
plastic_moment: {en: Plastic moment, ja: 全塑性モーメント}
weight: {en: Weight, ja: 重量}
feasible: {en: feasible, ja: 許容領域}
equal_weight: {en: equal weight, ja: 等重量線}
optimum: {en: optimum, ja: 最適解}
panel: {en: "{formulation}, $V_M$ = {cov}", ja: "{formulation}、$V_M$ = {cov}"}
moment_of: {en: "plastic moment of {member}", ja: "{member} の全塑性モーメント"}
figure_regions: {en: "The limit of each situation, the region that meets them all, and the optimum.", ja: 各荷重状態の制約、許容領域、最適解。}
probabilities_heading: {en: How likely collapse is, ja: 崩壊の確率}
probabilities_intro:
  en: >-
    Each probability is integrated over the mechanisms. A simulation checks it without them: it
    draws moments and loads, and asks by statics whether the portal stands.
  ja: 各確率は崩壊機構について積分して求めます。検証のシミュレーションは機構を用いず、モーメントと荷重の標本ごとに、釣合いを満たす応力分布があるかを調べます。
probabilities_intro_listed:
  en: >-
    Each probability is integrated over the mechanisms, and checked by a simulation that tries each
    listed mechanism in both directions. Neither can see a mechanism that is missing from the list.
  ja: 各確率は崩壊機構について積分して求め、入力した各機構を正逆両方向に調べるシミュレーションで検証します。入力にない機構はどちらでも検出できません。
probabilities_table: {en: "Probability that any mechanism forms in one load event, $V_M$ = {cov}", ja: "1 回の荷重作用でいずれかの機構が生じる確率（$V_M$ = {cov}）"}
situation: {en: Situation, ja: 荷重状態}
integrated: {en: Integral, ja: 積分値}
bounds: {en: Bounds, ja: 上下界}
lower: {en: lower, ja: 下界}
upper: {en: upper, ja: 上界}
simulation: {en: Simulation, ja: シミュレーション}
collapse: {en: Collapse, ja: 崩壊}
probabilities_note:
  en: "The bounds are Ditlevsen's, which hold for normal loads only."
  ja: 上下界は Ditlevsen によります（荷重が正規分布の場合のみ）。
risk_note:
  en: 'For Ang''s risk the loads are multiplied by $\nu$ in every column but the last.'
  ja: '危険確率では、最後の列を除き荷重を $\nu$ 倍しています。'
portal:
  en: >-
    A portal frame of span {span} and height {height}, with {base} bases. In a mechanism's name, b
    and c say whether the beam or the column yields at each joint. Sway is to the right and
    the beam sags, unless the name says left or up.
  ja: "スパン {span}、高さ {height} の門形ラーメン（柱脚は{base}）です。機構名の b と c は、各節点で梁と柱のどちらが降伏するかを表します。left は左向きの層間変形、up は梁が持ち上がる機構です。"
base_fixed: {en: fixed, ja: 固定}
base_pinned: {en: pinned, ja: ピン}
mechanisms_table: {en: Mechanisms, ja: 崩壊機構}
mechanism: {en: Mechanism, ja: 機構}
internal: {en: Work of the plastic moments, ja: 全塑性モーメントの仕事}
external: {en: Work of the loads, ja: 荷重の仕事}
safety_factor: {en: Safety factor, ja: 安全率}
method_mechanisms:
  en: >-
    The method and the equation numbers are those of Cho and Koyama. Member $j$ has the length $L_j$
    and the plastic moment $M_j$, one normal variable. Mechanism $i$ turns its hinges by $a_{ij}$
    and moves the load $P_k$ by $b_{ik}$. It forms when the work $S_i$ of the loads exceeds the work
    $R_i$ of the hinges.
  ja: "方法と式番号は長・小山によります。部材 $j$ の長さを $L_j$、全塑性モーメントを $M_j$（1 つの正規確率変数）とします。機構 $i$ でのヒンジの回転角を $a_{ij}$、荷重 $P_k$ の変位を $b_{ik}$ とし、荷重の仕事 $S_i$ がヒンジの仕事 $R_i$ を超えると機構が生じます。"
method_formulations:
  en: 'Each situation must meet, as the formulation has it, a safety factor $F$ on the means; an allowable failure probability $P_0$; or Ang''s limit $\alpha$, with $\nu$ = {nu}.'
  ja: '各荷重状態の制約は、定式化に応じて、平均値に対する安全率 $F$、許容破壊確率 $P_0$、Ang の許容危険確率 $\alpha$（$\nu$ = {nu}）です。'
method_allowable:
  en: 'Unless it is given, $P_0$ spreads $P_T$ = {probability} in $T$ = {years} years over load events that come every $\Delta T$.'
  ja: '$P_0$ は、指定がなければ、$T$ = {years} 年間の許容確率 $P_T$ = {probability} を間隔 $\Delta T$ の荷重作用に配分して求めます。'
limit_likely:
  en: >-
    The limit of {situation} lets the frame collapse with probability {limit} in one event. An event
    much rarer than the lifetime is hardly designed for; to survive it, give a small
    probability_limit.
  ja: '{situation} の制約は、1 回の事象での崩壊確率 {limit} を許容しています。供用期間よりはるかにまれな事象はほとんど設計に反映されません。その事象に耐えるには、小さい probability_limit を指定してください。'
