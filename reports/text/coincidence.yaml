title: {en: Load combination factors, ja: 荷重組合せ係数}
lead:
  en: "{name}: use {factor} where every load has at least {share} % (largest computed: {highest})."
  ja: "{name}：各荷重の割合が {share} % 以上のとき {factor} を推奨（計算値の最大は {highest}）。"
lead_turkstra:
  en: "Turkstra's rule gives a design load up to {percent} % lower ({name}, means {means})."
  ja: "Turkstra 則による設計荷重は最大で {percent} % 小さくなります（{name}、平均値 {means}）。"
lead_disagrees:
  en: "{name}: the formula differs from the simulation by up to {gap}; the report says why."
  ja: "{name}：計算式とシミュレーションの差は最大 {gap} です。理由は本文に示します。"
check_failed: {en: Factors that could not be computed, ja: 計算できなかった係数の数}
factors_heading: {en: The factors, ja: 組合せ係数}
recommended_table: {en: One factor for each combination, ja: 組合せごとの推奨値}
min_share: {en: Least share, ja: 割合の下限}
points: {en: Points, ja: 点数}
recommended: {en: Recommended, ja: 推奨値}
recommended_note:
  en: >-
    The largest factor at the range's corners and the swept points in it, rounded up to a multiple of {step}. Where
    the formula is below the simulation's interval, the simulated factor counts instead.
  ja: "範囲の端点と範囲内の計算点での最大値を {step} 刻みで切り上げた値。計算式がシミュレーションの信頼区間を下回る点ではシミュレーションの値を用います。"
coincidence: {en: Coincidence, ja: 同時発生の計算}
turkstra: {en: Turkstra, ja: Turkstra 則}
simulated: {en: Simulated, ja: シミュレーション}
simulation_band: {en: "Simulated, 95 % interval", ja: シミュレーション（95 % 区間）}
share_of: {en: "{name} (share of {load})", ja: "{name}（{load} の割合）"}
share: {en: share of the sum of the means, ja: 平均値の和に対する割合}
figure_factor: {en: The combination factor against a load's share., ja: 組合せ係数と荷重の割合の関係。}
figure_distribution: {en: "The lifetime maximum of the combined load, for the most even mix.", ja: 割合が最も均等な点での合成荷重の供用期間最大値の分布。}
combined_maximum: {en: lifetime maximum, ja: 供用期間最大値}
probability: {en: probability of not exceeding it, ja: 非超過確率}
check_heading: {en: Check by simulation, ja: シミュレーションによる検証}
simulation_intro:
  en: "{lifetimes} lifetimes were simulated event by event (seed {seed}), without the expected counts."
  ja: "発生回数の期待値を用いず、{lifetimes} 回の供用期間を事象ごとにシミュレートしました（乱数の種 {seed}）。"
agrees: {en: "{name}: the formula is within the 95 % interval at all {points} points.", ja: "{name}：{points} 点すべてで計算式は 95 % 区間内にあります。"}
disagrees:
  en: "{name}: the formula is outside the interval at {count} of {points} points, by up to {gap} from the simulated factor. {reason}"
  ja: "{name}：{points} 点中 {count} 点で計算式が区間外にあり、差は最大 {gap} です。{reason}"
because_negative:
  en: >-
    Eq. 1 makes many single events negative here ({shares}). The formula lets them relieve the other
    loads, while in time a long event also acts alone before and after a short one.
  ja: "(1)式では 1 回分の荷重の多くが負になります（{shares}）。計算式では負の値が他の荷重を打ち消しますが、実際の時刻歴では長い事象は短い事象の前後に単独でも作用します。"
because_chance:
  en: A 95 % interval misses one time in twenty, and the points share one sample; more lifetimes will tell.
  ja: 95 % 区間は 20 回に 1 回は外れ、各点は同じ標本を用いています。回数を増やせば判別できます。
because_overlaps:
  en: >-
    The formula takes all overlaps as independent, but a long event keeps its size through several
    of them; this matters when loads act for much of the time.
  ja: 計算式は重なりをすべて独立としますが、長い事象は複数の重なりで同じ大きさを保ちます。荷重の作用時間の割合が大きいと差が生じます。
exponential_cov:
  en: "Exponential events cannot follow the given covs. The lifetime maxima, and their design values, have these instead: {covs}."
  ja: "指数分布の事象では入力の変動係数を再現できません。供用期間最大値とその設計値の変動係数は次のとおりです：{covs}。"
factors_table: {en: Factors at each point, ja: 各点の組合せ係数}
means: {en: Means, ja: 平均値}
corner: {en: "{means} (corner)", ja: "{means}（端点）"}
design_value: $S^*$
apart_note: {en: "! Outside the simulation's interval.", ja: "! シミュレーションの区間外。"}
counts_heading: {en: How often the loads coincide, ja: 同時発生の回数}
counts_table: {en: "Expected count of each case in {years} years", ja: "{years} 年間の各ケースの発生回数の期待値"}
case: {en: Acting together, ja: 同時に作用する荷重}
expected_count: {en: Count, ja: 回数}
loads_table: {en: The loads; the cov is that of the lifetime maximum, ja: 荷重特性（変動係数は供用期間最大値のもの）}
per_year: {en: Events a year, ja: 年間発生回数}
hours: {en: Hours each, ja: 継続時間 h}
method_daily:
  en: >-
    The method is that of Yoda, Tsuno and a co-author. Events are counted by days: a load occurs at
    most once a day, and two on one day overlap with probability $(d_1 + d_2)$ / 24 h, at most 1.
    Each event belongs to one case.
  ja: "依田・津野ほかの方法によります。事象は日単位で数え、各荷重は 1 日に高々 1 回発生し、同じ日の 2 つの事象は確率 $(d_1 + d_2)$ / 24 h（最大 1）で重なります。各事象は 1 つのケースに属します。"
method_poisson:
  en: >-
    The method is that of Yoda, Tsuno and a co-author, with events as Poisson pulses: two loads meet
    at the rate $\lambda_1 \lambda_2 (d_1 + d_2)$.
  ja: "依田・津野ほかの方法で、事象をポアソンパルスとします。2 つの荷重が重なる頻度は $\\lambda_1 \\lambda_2 (d_1 + d_2)$ です。"
method_gumbel:
  en: One of a load's $N$ events is Gumbel, with the deviation of the lifetime maximum and this mean.
  ja: 荷重の $N$ 回のうち 1 回分はグンベル分布に従い、標準偏差は供用期間最大値と同じで、平均値は次式です。
method_exponential:
  en: One of a load's $N$ events is exponential, with this mean.
  ja: 荷重の $N$ 回のうち 1 回分は指数分布に従い、平均値は次式です。
method_factor:
  en: >-
    The events of each case $c$ are added, and its distribution is raised to its count $n_c$. A star
    marks the {percent} % fractile of a lifetime maximum.
  ja: "各ケース $c$ の事象の和の分布を発生回数 $n_c$ で累乗します。星印は供用期間最大値の {percent} % 値を表します。"
method_turkstra:
  en: >-
    Turkstra's rule takes one load's lifetime maximum with whatever happens to act during that
    event. It misses the maxima in which no load is at its own peak, which matter when none dominates.
  ja: Turkstra 則は、1 つの荷重の供用期間最大値に、そのとき作用している他の荷重を加えます。どの荷重も自身の最大値ではない場合を見落とすため、支配的な荷重がないときに小さめの値となります。
