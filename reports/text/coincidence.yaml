title: {en: Load combination factors, ja: 荷重組合せ係数}
opening:
  en: >-
    Loads that come and go seldom peak together. Add their design values (the {percent} % fractile
    of each load's {years}-year maximum) and multiply the sum by the combination factor $\phi$ of
    the table. It holds in a range of mixes: no load's mean may be a smaller share of their sum
    than the table gives.
  ja: '断続的な荷重が同時に最大となることはまれです。各荷重の設計値（{years} 年最大値の {percent} % 値）の和に、表の組合せ係数 $\phi$ を乗じてください。平均値の和に対する各荷重の割合が下限以上のときに使えます。'
outside_range:
  en: 'Outside that range $\phi$ is larger: {factor} for the means {means} in {name}.'
  ja: 'この範囲の外では $\phi$ は大きくなります（{name} の平均値 {means} で {factor}）。'
none_in_range:
  en: >-
    The recommended factor of {name} covers none of its own mixes: the means {means} need {factor}.
    Lower min_share until they are inside the range.
  ja: "{name} の推奨値は、入力したどの割合にも使えません。平均値 {means} では {factor} が必要です。範囲に入るまで min_share を下げてください。"
turkstra_gap:
  en: >-
    Turkstra's rule, which takes one load at its maximum at a time, gives a design load up to
    {percent} % lower ({name}, means {means}).
  ja: "1 つの荷重だけを最大値とする Turkstra 則では、設計荷重が最大で {percent} % 小さくなります（{name}、平均値 {means}）。"
unused:
  en: "No combination takes these entries of the study file, so they change nothing: {keys}."
  ja: "入力ファイルの次の項目はどの組合せでも使われず、結果に影響しません：{keys}。"
check_failed: {en: Factors that could not be computed, ja: 計算できなかった係数の数}
factors_heading: {en: The factors, ja: 組合せ係数}
recommended_table: {en: One factor for each combination, ja: 組合せごとの推奨値}
min_share: {en: Least share, ja: 割合の下限}
points: {en: mixes, ja: 点数}
computed: {en: Computed in the range, ja: 範囲内の計算値}
recommended: {en: 'Recommended $\phi$', ja: '推奨値 $\phi$'}
recommended_note:
  en: >-
    The highest factor in the range, rounded up to a multiple of {step}. Where a simulation of whole
    lifetimes shows the formula to be too low, the simulated factor counts.
  ja: "範囲内の最大値を {step} 刻みで切り上げた値。供用期間のシミュレーションより計算式が明らかに小さい点では、シミュレーションの値を用います。"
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
agrees: {en: "The formula is within the 95 % interval at all {points} points.", ja: "{points} 点すべてで計算式は 95 % 区間内にあります。"}
formula_below:
  en: >-
    The formula is below the simulation's 95 % interval at {count} of {points} points ({names}), by up
    to {gap} from the simulated factor. The recommendation follows the simulation there. {reason}
  ja: "{points} 点中 {count} 点（{names}）で計算式がシミュレーションの 95 % 区間を下回り、差は最大 {gap} です。これらの点では推奨値にシミュレーションの値を用います。{reason}"
formula_above:
  en: >-
    The formula is above the interval, on the safe side, at {count} of {points} points ({names}), by up
    to {gap} from the simulated factor. {reason}
  ja: "{points} 点中 {count} 点（{names}）で計算式が区間を上回り（安全側）、差は最大 {gap} です。{reason}"
because_below:
  en: The formula gives each event to one case, but a long event can meet several short ones in turn.
  ja: 計算式は各事象を 1 つのケースに割り当てますが、長い事象は複数の短い事象と次々に重なることがあります。
because_chance:
  en: So small a gap may be chance, as the points share one sample; more lifetimes will tell.
  ja: 各点は同じ標本を用いており、この程度の差は偶然でも生じます。回数を増やせば判別できます。
because_above:
  en: >-
    The formula takes all overlaps as independent, but a long event keeps its size through several
    of them; this matters when loads act for much of the time.
  ja: 計算式は重なりをすべて独立としますが、長い事象は複数の重なりで同じ大きさを保ちます。荷重の作用時間の割合が大きいと差が生じます。
negative_events:
  en: >-
    With these covs, eq. 1 below gives many events a negative size ({shares}). They are taken as
    absent, so that they are never favourable.
  ja: "この変動係数では、後掲の (1) 式による 1 回分の荷重の多くが負になります（{shares}）。他の荷重を打ち消さないよう、これらは作用しないものとします。"
exponential_cov:
  en: "Exponential events cannot follow the given covs. The lifetime maxima, and their design values, have these instead: {covs}."
  ja: "指数分布の事象では入力の変動係数を再現できません。供用期間最大値とその設計値の変動係数は次のとおりです：{covs}。"
factors_table: {en: Factors at each point, ja: 各点の組合せ係数}
means: {en: Means, ja: 平均値}
corner: {en: "{means} (corner)", ja: "{means}（端点）"}
design_value: $S^*$
factors_note:
  en: '$S^*$ is the design value of the combined load. A corner is a mix in which all loads but one have the least share.'
  ja: '$S^*$ は合成荷重の設計値です。端点は、1 つを除くすべての荷重の割合が下限である点です。'
apart_note: {en: "! Outside the simulation's interval.", ja: "! シミュレーションの区間外。"}
counts_heading: {en: How often the loads coincide, ja: 同時発生の回数}
counts_table: {en: "Expected count of each case in {years} years", ja: "{years} 年間の各ケースの発生回数の期待値"}
case: {en: Acting together, ja: 同時に作用する荷重}
expected_count: {en: Count, ja: 回数}
loads_table: {en: The loads; the cov is that of the lifetime maximum, ja: 荷重特性（変動係数は供用期間最大値のもの）}
load_as_typed: {en: '{name} as given: {typed}.', ja: '{name} の入力値：{typed}。'}
per_year: {en: Events a year, ja: 年間発生回数}
hours: {en: Hours each, ja: 継続時間 h}
method_daily:
  en: >-
    The method and the equation numbers are those of Yoda, Tsuno and a co-author. Events are counted by days: a load occurs at
    most once a day, and two on one day, lasting $d_1$ and $d_2$, overlap with probability $(d_1 + d_2)$ / 24 h, at most 1.
    Each event belongs to one case.
  ja: "方法と式番号は依田・津野ほかによります。事象は日単位で数え、各荷重は 1 日に高々 1 回発生し、同じ日の 2 つの事象（継続時間 $d_1$、$d_2$）は確率 $(d_1 + d_2)$ / 24 h（最大 1）で重なります。各事象は 1 つのケースに属します。"
method_poisson:
  en: >-
    The method and the equation numbers are those of Yoda, Tsuno and a co-author, with events as Poisson pulses: two loads of
    rates $\lambda_i$ and durations $d_i$ meet at the rate $\lambda_1 \lambda_2 (d_1 + d_2)$.
    A long event that meets two or more is also taken once with the largest that it meets. Both
    counts err on the safe side, and the closer one is used.
  ja: "方法と式番号は依田・津野ほかにより、事象をポアソンパルスとします。発生率 $\\lambda_i$、継続時間 $d_i$ の 2 つの荷重が重なる頻度は $\\lambda_1 \\lambda_2 (d_1 + d_2)$ です。複数の事象と重なる長い事象は、重なる最大の事象と一度だけ組み合わせる計算も行い、どちらも安全側なので近い方を用います。"
method_gumbel:
  en: 'A load''s lifetime maximum has the mean $\mu_N$ and the deviation $\sigma_N$. One of its $N$ events is Gumbel, with that deviation and this mean.'
  ja: '供用期間最大値の平均値を $\mu_N$、標準偏差を $\sigma_N$ とします。$N$ 回のうち 1 回分はグンベル分布に従い、標準偏差は同じで、平均値は次式です。'
method_exponential:
  en: 'A load''s lifetime maximum has the mean $\mu_N$. One of its $N$ events is exponential, with this mean.'
  ja: '供用期間最大値の平均値を $\mu_N$ とします。$N$ 回のうち 1 回分は指数分布に従い、平均値は次式です。'
method_factor:
  en: >-
    The events of each case $c$ are added, and the distribution $F_c$ of that sum is raised to its
    count $n_c$. A star marks the {percent} % fractile of a lifetime maximum: of the combined load
    $S$, or of one load $X_i$. Where fewer of the loads give a larger $S^*$, that counts.
  ja: "各ケース $c$ の事象の和の分布 $F_c$ を発生回数 $n_c$ で累乗します。星印は、合成荷重 $S$ または各荷重 $X_i$ の供用期間最大値の {percent} % 値です。一部の荷重だけのほうが $S^*$ が大きい場合はその値を用います。"
method_turkstra:
  en: >-
    Turkstra's rule takes one load's lifetime maximum with whatever happens to act during that
    event. It misses the maxima in which no load is at its own peak, which matter when none dominates.
  ja: Turkstra 則は、1 つの荷重の供用期間最大値に、そのとき作用している他の荷重を加えます。どの荷重も自身の最大値ではない場合を見落とすため、支配的な荷重がないときに小さめの値となります。
