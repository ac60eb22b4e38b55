with_trend:
  en: 'The load {name} is multiplied by {formula}, where t is the years since construction: by {value} at t = {t}.'
  ja: '荷重 {name} に {formula} を乗じます（t は建設からの年数）。t = {t} では {value} 倍です。'
with_deterioration:
  en: 'The share of {name} that is left is {formula}, where t is the years since construction: {value} at t = {t}.'
  ja: '{name} の残存率は {formula} です（t は建設からの年数）。t = {t} では {value} です。'
with_parameter:
  en: ' That is at the median of {name} ({family}, mean {mean}, cov {cov}).'
  ja: 'これは {name}（{family}、平均値 {mean}、変動係数 {cov}）の中央値での値です。'
lead_uses_time:
  en: 'In the limit state, t is taken as the years since construction, and the member is judged at the end of its life.'
  ja: '限界状態関数の t は建設からの年数とみなし、供用期間の終わりで判定します。'
lead_worst_period:
  en: 'A $\beta$ over less than the whole life, such as an annual one, is that of the worst such period.'
  ja: '年間の $\beta$ など、供用期間より短い期間の $\beta$ は、最も不利な期間の値です。'
lead_changing_factors:
  en: >-
    Nominal values and safety factors are those of the statistics as typed, without trend or
    deterioration. Only the method “scaled to target” follows the years: its load factors and $\alpha$ are those
    of a like member that is steady and new, and $\phi$ carries the rest.
  ja: '公称値と安全率は、トレンドと劣化を含まない入力どおりの統計量によります。年ごとの変化を考慮するのは「目標に調整」のみで、荷重係数と $\alpha$ は定常な新設部材のものとし、残りは $\phi$ で調整します。'
lead_changing_code:
  en: >-
    Nominal values are those of the statistics as typed, without trend or deterioration. FORM and
    the closed forms do not apply to a member that changes or has stood, so a point with one has no
    $\alpha$ and no table of what moves the factors.
  ja: '公称値は、トレンドと劣化を含まない入力どおりの統計量によります。経年変化する部材や既存部材には FORM と略算式を適用できないため、そのような部材を含む点では $\alpha$ と入力の影響の表は示しません。'
lead_survived:
  en: >-
    Here $\beta$ is that of the remaining life, given that the member has stood for {age}
    years{proof}. Without that update, a $\beta$ of {beta} would be {without}{place}.
  ja: 'ここでの $\beta$ は、部材が {age} 年間破壊しなかったこと{proof}を条件とする残存供用期間の値です。この更新を行わない場合、{beta} の $\beta$ は {without} になります{place}。'
proof_in_factors:
  en: ' and then carried a proof load of {load} beside its permanent loads'
  ja: '、およびその時点で固定荷重に加えて {load} の載荷試験に耐えたこと'
proof_in_code:
  en: ' and then carried {load} times its nominal variable load beside its permanent loads'
  ja: '、およびその時点で固定荷重に加えて変動荷重の公称値の {load} 倍の載荷試験に耐えたこと'
lead_survival_assumes:
  en: >-
    The update assumes that the past loads really followed the distribution given, and left no
    damage. Design models usually overstate past loads, and then the updated $\beta$ is too high.
  ja: 'この更新は、過去の荷重が実際に与えた分布に従い、損傷を残さなかったことを仮定しています。設計用のモデルは過去の荷重を過大に評価することが多く、その場合、更新後の $\beta$ は過大です。'
warn_unlikely_survival:
  en: >-
    Warning: that the member survived its past was itself unlikely{extent}: the chance was as low as
    {value}. Its $\beta$ then rests mostly on that survival. Check the statistics of the resistance
    and of the past loads, and look at $\beta$ without the update.
  ja: '警告：部材がこれまで破壊しなかったこと自体が起こりにくい事象で{extent}、その確率は最小 {value} です。$\beta$ は主にこの事実に依存しています。耐力と過去の荷重の統計量を確認し、更新前の $\beta$ も参照してください。'
warn_survival_suffices:
  en: >-
    Warning: no size has the target $\beta${extent}. What the member has survived may meet the target
    by itself, whatever its size: assess the member as it is, by giving its resistance.
  ja: '警告：目標の $\beta$ となる寸法がありません{extent}。寸法によらず、これまで破壊しなかった事実だけで目標を満たす可能性があります。耐力を与えて、実際の部材を評価してください。'
beta_without_update: {en: '$\beta$ without the update', ja: '更新前の $\beta$'}
by_year_heading: {en: 'Reliability year by year', ja: '年ごとの信頼性'}
by_year_intro:
  en: >-
    A year's own $\beta$ is that of failing in it, for a member that stands at its start. The
    cumulative $\beta$ is that of failing at any time from now to the end of that year.
  ja: '各年の $\beta$ は、その年の初めに健全な部材がその年に破壊する確率に対応します。累積の $\beta$ は、現在からその年の終わりまでに破壊する確率に対応します。'
by_year_figure: {en: '$\beta$ by year.', ja: '年ごとの $\beta$。'}
by_year_member: {en: Member, ja: 部材}
by_year_note:
  en: 'Members shown: {shown} of {count}. by_year.parquet has every year. A dash is a year whose $\beta$ could not be confirmed.'
  ja: '{count} 部材のうち {shown} 部材を示します。すべての年は by_year.parquet にあります。「–」は精度を確認できなかった年です。'
by_year_of_code:
  en: 'Each member is the least safe situation of its material, under the rounded factors, or the present ones if none is free.'
  ja: '各部材は、丸め後の係数（調整する係数がない場合は現行の係数）で各材料の $\beta$ が最小となる設計条件です。'
year_since: {en: Years since construction, ja: 建設からの年数}
beta_annual: {en: 'Annual $\beta$', ja: '年間の $\beta$'}
beta_cumulative: {en: 'Cumulative $\beta$', ja: '累積の $\beta$'}
lead_cost:
  en: 'The target is the cost-optimal one: a marginal cost of {cost} implies an annual $\beta$ of {beta}.'
  ja: '目標は費用最小の値です。限界費用 {cost} に対する年間の $\beta$ は {beta} です。'
cost_heading: {en: The cost-optimal target, ja: 費用最小の目標信頼性}
cost_intro:
  en: >-
    The best member minimises $K p + P_f$ (Rackwitz 2000). $p$ is its mean resistance over the mean
    of a year's load, $P_f$ its annual probability of failure, and $K$ the yearly cost of one more
    unit of $p$ over the cost of a failure. Limits for the safety of people may ask for more.
  ja: '最適な部材は $K p + P_f$ を最小にします（Rackwitz 2000）。$p$ は耐力の平均値と 1 年間の荷重の平均値の比、$P_f$ は年破壊確率、$K$ は $p$ を 1 増やすための年間費用と破壊時の損失の比です。人命の安全のために、より高い信頼性が必要な場合があります。'
cost_figure: {en: 'Cost against $\beta$. A star marks the optimum.', ja: '$\beta$ と費用の関係。星印は最適点です。'}
cost_relative: {en: Cost over the least cost, ja: 費用と最小費用の比}
warn_no_optimum:
  en: 'Warning: the cost has no minimum at a positive $\beta${extent}. Lower marginal_cost, or give the target as a number.'
  ja: '警告：正の $\beta$ の範囲に費用の最小値がありません{extent}。marginal_cost を小さくするか、目標を数値で与えてください。'
method_design_value: {en: design values, ja: 設計値法}
about_design_value:
  en: >-
    Design values: each variable takes its fractile $\Phi(-\alpha \beta)$, with $\alpha$ given and not
    searched for. Unless the study gives others, $\alpha$ is 0.8 for the resistance, −0.7 for the
    leading load, and 0.4 times those for the rest (EN 1990:2002, C.7).
  ja: '設計値法：各変数の設計値を、与えた $\alpha$ による分位点 $\Phi(-\alpha \beta)$ とします。指定がなければ、$\alpha$ は耐力 0.8、主の荷重 −0.7、その他はそれらの 0.4 倍です（EN 1990:2002、C.7）。'
results_assessed_without_form:
  en: 'FORM does not apply to this member. Each method that does sizes a member for the $\beta$ of the given one.'
  ja: 'この部材には FORM を適用できません。適用できる各方法は、与えられた部材の $\beta$ に対して部材を設計します。'
warning_trend_fitted:
  en: >-
    Warning: {name}: a straight trend is fitted, of {rate} % of the level of {year} a year, with a
    standard error of {error} %. All values are brought to that level, and the trend goes on from
    there. Neither $\beta$ nor the bootstrap includes its uncertainty, and the past need not
    continue: try other trends too.
  ja: '警告：{name}：直線のトレンドをあてはめました。変化率は {year} 年の水準に対して年 {rate} %、標準誤差は {error} % です。すべての値をこの年の水準に換算し、以後も同じトレンドが続くとします。その不確定性は $\beta$ にもブートストラップにも含まれず、過去の傾向が続くとは限りません。他のトレンドも検討してください。'
sites_trend:
  en: 'In year t, the load {name} is multiplied by {formula}. Return periods are those of its statistics as given, without that trend.'
  ja: 't 年目の荷重 {name} に {formula} を乗じます。再現期間は、このトレンドを含まない入力どおりの統計量によります。'
