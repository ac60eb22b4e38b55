title: {en: Least-weight frame, ja: ラーメンの最小重量設計}
short_safety_factors: {en: Safety factors, ja: 安全率}
short_failure_probability: {en: Failure probability, ja: 破壊確率}
short_extended_reliability: {en: Ang's risk, ja: 危険確率}
lead_ok: {en: "{formulation}, $V_M$ = {cov}: weight {weight} ({moments}).", ja: "{formulation}、$V_M$ = {cov}：重量 {weight}（{moments}）。"}
lead_infeasible:
  en: >-
    {formulation}, $V_M$ = {cov}: infeasible. No plastic moments meet the limit; a normal strength
    caps $\beta$ near $1/V_M$ however large it is.
  ja: "{formulation}、$V_M$ = {cov}：実行不可能です。条件を満たす全塑性モーメントはありません。強度が正規分布のとき、$\\beta$ は強度によらず $1/V_M$ 程度が上限です。"
lead_not_converged: {en: "{formulation}, $V_M$ = {cov}: the search did not converge.", ja: "{formulation}、$V_M$ = {cov}：探索が収束しませんでした。"}
check_unsolved: {en: Formulations without a design, ja: 解が得られなかった定式化の数}
check_unconfirmed: {en: Probabilities that the simulation contradicts, ja: シミュレーションと一致しない確率の数}
designs_heading: {en: The lightest frames, ja: 最小重量設計}
designs_table: {en: Mean plastic moments and weight (length times moment), ja: 全塑性モーメントの平均値と重量（長さとモーメントの積の和）}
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
probabilities_table: {en: "Probability that any mechanism forms in one load event, $V_M$ = {cov}", ja: "1 回の荷重作用でいずれかの機構が生じる確率（$V_M$ = {cov}）"}
situation: {en: Situation, ja: 荷重状態}
integrated: {en: Integral, ja: 積分値}
bounds: {en: Bounds, ja: 上下界}
lower: {en: lower, ja: 下界}
upper: {en: upper, ja: 上界}
simulation: {en: Simulation, ja: シミュレーション}
collapse: {en: Collapse, ja: 崩壊}
probabilities_note:
  en: 'For Ang''s risk the loads are multiplied by $\nu$ in every column but the last. The bounds are Ditlevsen''s.'
  ja: '危険確率では、最後の列を除き荷重を $\nu$ 倍しています。上下界は Ditlevsen によります。'
portal:
  en: >-
    A portal frame of span {span} and height {height}, with {base} bases. In a mechanism's name, b
    and c say whether the beam or the column yields at each joint.
  ja: "スパン {span}、高さ {height} の門形ラーメン（柱脚は{base}）です。機構名の b と c は、各節点で梁と柱のどちらが降伏するかを表します。"
base_fixed: {en: fixed, ja: 固定}
base_pinned: {en: pinned, ja: ピン}
mechanisms_table: {en: Mechanisms, ja: 崩壊機構}
mechanism: {en: Mechanism, ja: 機構}
internal: {en: Work of the plastic moments, ja: 全塑性モーメントの仕事}
external: {en: Work of the loads, ja: 荷重の仕事}
safety_factor: {en: Safety factor, ja: 安全率}
method_mechanisms:
  en: >-
    The method is that of Cho and Koyama. Mechanism $i$ forms when the work $S_i$ of the loads
    exceeds the work $R_i$ of the hinges. Loads and plastic moments are normal, one variable each,
    and the moments have the coefficient of variation $V_M$.
  ja: "長・小山の方法によります。荷重の仕事 $S_i$ がヒンジの仕事 $R_i$ を超えると機構 $i$ が生じます。荷重と全塑性モーメントはそれぞれ 1 つの正規確率変数で、後者の変動係数は $V_M$ です。"
method_formulations:
  en: 'Each situation must meet, in turn: a safety factor $F$ on the means; an allowable failure probability; or Ang''s limit $\alpha$, with $\nu$ = {nu}.'
  ja: '各荷重状態の制約は、順に、平均値に対する安全率 $F$、許容破壊確率、Ang の許容危険確率 $\alpha$（$\nu$ = {nu}）です。'
method_allowable:
  en: 'Unless it is given, $P_0$ spreads $P_T$ = {probability} in $T$ = {years} years over load events that come every $\Delta T$.'
  ja: '$P_0$ は、指定がなければ、$T$ = {years} 年間の許容確率 $P_T$ = {probability} を間隔 $\Delta T$ の荷重作用に配分して求めます。'
