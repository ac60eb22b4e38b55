title: {en: Code calibration, ja: 設計基準のキャリブレーション}
method_exact: {en: exact, ja: 厳密解}
method_form: FORM
present: {en: Present, ja: 現行}
calibrated: {en: Calibrated, ja: 最適値}
rounded: {en: Rounded, ja: 丸め後}
check_failed: {en: 'Situations whose $\beta$ could not be computed', ja: '$\beta$ を計算できなかった設計条件の数'}
check_search: {en: Factors that the search did not find, ja: 探索で求まらなかった係数の数}
factors_heading: {en: The factors, ja: 係数}
factors_table: {en: "Present, calibrated and best rounded factors", ja: 現行の係数、最適値、丸め後の最良の係数}
bounds: {en: Bounds, ja: 上下限}
fixed: {en: fixed, ja: 固定}
flag: {en: "! {factors}: {status}.", ja: "! {factors}：{status}。"}
status_at_bound: {en: on a bound, ja: 上下限に一致}
status_not_identifiable: {en: not identifiable, ja: 一意に定まらない}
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
material: {en: Material, ja: 材料}
weight: {en: Weight, ja: 重み}
load_ratio: {en: "load ratio $a$: the variable load's share", ja: 荷重比 $a$（変動荷重の割合）}
load_ratio_short: {en: Load ratio, ja: 荷重比}
self_weight_share: {en: Self-weight share, ja: 自重の割合}
self_weight: {en: self-weight, ja: 自重}
beta_present: {en: 'Present $\beta$', ja: '現行の $\beta$'}
beta_rounded: {en: 'Rounded $\beta$', ja: '丸め後の $\beta$'}
materials_table: {en: '$\beta$ by material, and the change in required resistance', ja: '材料別の $\beta$ と必要耐力の変化'}
sensitivities: {en: Sensitivities, ja: 感度}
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
figure_form: {en: "FORM's error with the present factors, by load.", ja: 現行の係数での FORM の誤差（荷重別）。}
exact_beta: {en: 'exact $\beta$', ja: '厳密な $\beta$'}
form_minus_exact: {en: FORM − exact, ja: FORM − 厳密解}
weights_table: {en: "Weights, and factors set by a material or a load", ja: 重みと、材料・荷重ごとの係数}
group: {en: Material or load, ja: 材料・荷重}
own_factors: {en: Factors, ja: 係数}
lead_print:
  en: 'The best set to print is {factors}. {target}'
  ja: '規定値として最良の係数は {factors} です。{target}'
target_one:
  en: 'The target is a reliability index $\beta$ of {beta} over {period}.'
  ja: '目標は {period}の信頼性指標 $\beta$ = {beta} です。'
target_each:
  en: 'Materials have their own targets for the reliability index $\beta$ over {period}.'
  ja: '{period}の信頼性指標 $\beta$ の目標は材料ごとに定めています。'
target_none:
  en: '$\beta$ is the reliability index over {period}; no target is set.'
  ja: '$\beta$ は {period}の信頼性指標です。目標は設定されていません。'
lead_other_period:
  en: 'Over {period} the same designs have a mean $\beta$ of {mean}, and at least {lowest}.'
  ja: '同じ設計の {period}の $\beta$ は平均 {mean}、最小 {lowest} です。'
lead_lifetime:
  en: >-
    $\beta$ is that of the loads' whole history. Turkstra's rule, which looks only at the worst
    combination, gives a mean of {turkstra}.
  ja: '$\beta$ は荷重の時間変動全体を考慮した値です。最も不利な組合せのみを見る Turkstra 則では平均 {turkstra} になります。'
lead_form:
  en: >-
    $\beta$ is the estimate of the first-order reliability method (FORM), in each member's worst
    combination. The exact values stand beside it below.
  ja: '$\beta$ は、各部材の最も不利な組合せについての一次信頼性解析（FORM）の推定値です。厳密解は本文に併記します。'
lead_points_assessed:
  en: >-
    No factor is free, so the present code is assessed at each of {count} points, by its reliability
    index $\beta$ over {period}.
  ja: '自由な係数がないため、{count} 点のそれぞれで現行の基準を {period}の信頼性指標 $\beta$ により評価します。'
lead_points_lifetime:
  en: 'Where the loads have durations, the exact $\beta$ is that of their whole history.'
  ja: '荷重に継続時間がある場合、厳密な $\beta$ は時間変動全体を考慮した値です。'
basis_nominal:
  en: 'A load ratio is the variable load''s share of the total, in nominal values.'
  ja: '荷重比は、公称値で見た全荷重に対する変動荷重の割合です。'
basis_mean:
  en: >-
    A load ratio is the variable load's share of the total, in mean values as the input gives them.
  ja: '荷重比は、入力した平均値で見た全荷重に対する変動荷重の割合です。'
basis_as_given:
  en: >-
    A load ratio is the variable load's share of the total, with each load as the input gives it:
    in mean values for the loads of mean 1, and in nominal values for those of nominal value 1.
  ja: '荷重比は全荷重に対する変動荷重の割合で、各荷重は入力のまま（平均値が 1 の荷重は平均値、公称値が 1 の荷重は公称値）とします。'
choice_table: {en: 'The factors, and the $\beta$ that they give', ja: '係数とその $\beta$'}
mean_beta: {en: 'Mean $\beta$', ja: '$\beta$ の平均'}
lowest_beta: {en: 'Lowest $\beta$', ja: '$\beta$ の最小'}
highest_beta: {en: 'Highest $\beta$', ja: '$\beta$ の最大'}
warn_at_bound:
  en: 'Warning: the bounds, not the target, decide {subject}{extent}.'
  ja: '警告：{subject} は目標ではなく上下限で決まっています{extent}。'
warn_infeasible:
  en: >-
    Warning: no values of {subject} within their bounds keep every $\beta$ above the floor{extent}.
  ja: '警告：{subject} の上下限の範囲内に、すべての $\beta$ が下限値以上となる値はありません{extent}。'
warn_situation_status:
  en: 'Warning: some values of $\beta$ have the status “{subject}”{extent}.'
  ja: '警告：一部の $\beta$ の状態が「{subject}」です{extent}。'
warn_loads_in_units:
  en: >-
    Warning: neither the mean nor the nominal value of {subject} is 1{extent}, so all load ratios
    are read as ratios of nominal values. Set load_ratio_basis to nominal or mean to say which is
    meant.
  ja: '警告：{subject} は平均値も公称値も 1 ではないため{extent}、すべての荷重比を公称値の比とみなしました。load_ratio_basis で nominal か mean を指定してください。'
warn_never_leads:
  en: >-
    Warning: under {subject} a companion never leads{extent}, so $\beta$ covers only some of
    Turkstra's combinations and can be too high. Give each companion its own maximum, with a type.
  ja: '警告：{subject} には主の荷重とならない荷重があるため{extent}、$\beta$ は Turkstra 則の組合せの一部しか考慮せず、過大になり得ます。各 companion に type と最大値の統計量を指定してください。'
warn_never_together:
  en: >-
    Warning: a combination adds {subject}, but no member carries them together{extent}: each entry
    under loads is a situation of its own. To let them act together, list one under the other's
    companions.
  ja: '警告：{subject} を加える組合せがありますが、これらが同時に作用する部材はありません{extent}。loads の各項目は別々の設計条件です。同時に作用させるには一方を他方の companions に記述してください。'
warn_combination_unsuited:
  en: >-
    Warning: no situation is sized or assessed by combination {subject}{extent}, whose signs suit
    none of them. Uplift needs a load with a favourable permanent load, and gravity one without.
  ja: '警告：組合せ {subject} は符号がどの設計条件にも合わないため、設計にも評価にも使われていません{extent}。浮き上がりには常時荷重を favourable とした荷重が、鉛直荷重にはそうでない荷重が必要です。'
warn_equal_weights:
  en: >-
    Warning: the load ratios of {subject} weigh alike{extent}, as the study's load_ratio_weights go
    with other ratios. Give weights beside each list of ratios.
  ja: '警告：全体の load_ratio_weights は別の荷重比のものであるため、{subject} の荷重比の重みは等しくしました{extent}。荷重比ごとに重みを指定してください。'
check_curves:
  en: 'Gap between the $\beta$ that the search saw and the one computed afresh'
  ja: '探索に用いた $\beta$ と再計算値の差'
check_floor_present:
  en: 'Lowest exact $\beta$ over {period}, present ({subject})'
  ja: '現行の係数での {period}の厳密な $\beta$ の最小値（{subject}）'
check_floor_calibrated:
  en: 'Lowest exact $\beta$ over {period}, calibrated ({subject})'
  ja: '最適値での {period}の厳密な $\beta$ の最小値（{subject}）'
check_floor_rounded:
  en: 'Lowest exact $\beta$ over {period}, rounded ({subject})'
  ja: '丸め後の {period}の厳密な $\beta$ の最小値（{subject}）'
first_point:
  en: 'From here on, the report details the first point: {place}.'
  ja: '以下は最初の点（{place}）の詳細です。'
present_table: {en: 'The present factors', ja: '現行の係数'}
summary_note:
  en: >-
    The penalty measures the distance from the target; the last column is the change in required
    resistance from today's.
  ja: '目的関数は目標からの隔たりを、最後の列は現行に対する必要耐力の変化を表します。'
by_situation: {en: 'The situations', ja: '設計条件ごとの結果'}
materials_table_present: {en: '$\beta$ by material', ja: '材料別の $\beta$'}
companion_share: {en: 'Companions'' share', ja: '従の荷重の割合'}
worst_rounded: {en: 'The worst situations with the rounded set', ja: '丸め後の係数で最も不利な設計条件'}
worst_present: {en: 'The worst situations with the present factors', ja: '現行の係数で最も不利な設計条件'}
figure_materials:
  en: >-
    $\beta$ against the load ratio. Lines are weighted means; bands span all situations at that
    ratio.
  ja: '$\beta$ と荷重比の関係。実線は重み付き平均、帯はその荷重比のすべての設計条件にわたる範囲。'
influence_table: {en: 'The inputs that move the calibrated factors most', ja: '最適値への影響が大きい入力'}
influence_note:
  en: >-
    Each input is raised alone: a mean, bias or nominal value by 5 %, a scatter by 10 %, the target
    by 0.1. The changes are first-order estimates. {shown} of {count} inputs are shown.
  ja: '各入力を単独に増やした場合（平均値・偏り・公称値は 5 %、ばらつきは 10 %、目標は 0.1）の一次近似です。{count} 個中 {shown} 個を示します。'
input: {en: 'Input', ja: '入力'}
given: {en: 'Given', ja: '入力値'}
raised: {en: 'Raised', ja: '増加後'}
factor_change: {en: 'Change in', ja: '変化量'}
closed_heading: {en: 'The closed forms', ja: '略算式との比較'}
closed_table:
  en: 'Weighted mean of $\phi$, and the $\beta$ that it achieves'
  ja: '$\phi$ の重み付き平均とその $\beta$'
sized_by: {en: 'Sized by', ja: '設計方法'}
phi: '$\phi$'
aashto: {en: 'AASHTO''s formula', ja: 'AASHTO の式'}
annex_c: {en: 'EN 1990''s sensitivities', ja: 'EN 1990 の感度係数'}
psi: '$\psi_0$'
psi_table:
  en: >-
    The combination factor $\psi_0$: a load's factor as companion over its factor when it leads
  ja: '組合せ係数 $\psi_0$（従の荷重としての係数と主の荷重としての係数の比）'
repetitions: '$N_1$'
table_c4: 'EN 1990'
points_heading: {en: 'The factors at each point', ja: '各点の係数'}
points_table: {en: 'The factors and $\beta$ at each point', ja: '各点の係数と $\beta$'}
case: {en: 'Case', ja: 'ケース'}
grid_calibrated: {en: '{factor}, calibrated', ja: '{factor} の最適値'}
grid_rounded: {en: '{factor}, rounded', ja: '{factor} の丸め後の値'}
grid_beta: {en: 'Mean $\beta$ with the present factors', ja: '現行の係数での $\beta$ の平均'}
spreads_table:
  en: 'The most that each varied input moves each calibrated factor, over its values'
  ja: '各入力を範囲内で変えたときの最適値の最大の変化'
situations:
  en: 'Design situations: {count}. The reference period is {years}.'
  ja: '設計条件は {count} 通り、基準期間は {years}です。'
one_member:
  en: '{loads} describe one member, which is judged by its worst combination.'
  ja: '{loads} は同じ部材を表すため、最も不利な組合せで評価します。'
formula:
  en: 'The resistance of {name} is {formula}{grid}.'
  ja: '{name} の耐力は {formula} です{grid}。'
divided_by: {en: '{name}, over {factor}', ja: '{name}（{factor} で除す）'}
shares:
  en: 'Under {load}, the share of {symbol} in the variable load is {shares}.'
  ja: '{load} の変動荷重に占める {symbol} の割合は {shares} です。'
load_ratios: {en: 'Load ratios', ja: '荷重比'}
weights_note:
  en: 'Where load ratios differ in weight, the weights stand in brackets.'
  ja: '荷重比の重みが異なる場合は括弧内に示します。'
method_turkstra:
  en: >-
    Where a member has several variable loads, $Q$ is their sum. In Turkstra's combinations each
    leads in turn with its maximum over the period, while the others act as companions.
  ja: '変動荷重が複数ある部材では $Q$ はその和です。Turkstra 則の組合せでは、各荷重を順に主の荷重として期間最大値をとり、他は従の荷重とします。'
method_limit_state:
  en: >-
    In each situation the code's formulas, with nominal values, fix the size $z$. The member fails
    when $g$ is negative. $R$ is the resistance, $G$ the permanent load (negative where it
    is favourable), $Q$ the variable load, $a$ the load ratio and each $\theta$ a model uncertainty.
  ja: '各設計条件で、基準の式に公称値を代入して寸法 $z$ を定めます。$g$ が負のとき破壊します。$R$ は耐力、$G$ は常時荷重（有利な場合は負）、$Q$ は変動荷重、$a$ は荷重比、$\theta$ はモデル不確定性です。'
method_search:
  en: >-
    The search reads $\beta$ from a curve against $z$ for each situation. Every $\beta$ in this
    report was then computed afresh; the exact ones by integration.
  ja: '探索では設計条件ごとの $z$ に対する曲線から $\beta$ を読み取ります。本報告書の $\beta$ はすべてその後に再計算したもので、厳密解は数値積分によります。'
form_gap:
  en: >-
    FORM, the first-order reliability method, is the usual estimate of $\beta$. With the present
    factors, its $\beta$ less the exact one of the same combinations is {mean} on average, and from
    {lowest} to {highest}. Positive means that FORM overstates safety.
  ja: '一次信頼性解析（FORM）は $\beta$ の一般的な推定法です。現行の係数で、FORM の $\beta$ から同じ組合せの厳密解を引いた差は平均 {mean}、範囲 {lowest}〜{highest} です。正は FORM が安全性を過大評価することを表します。'
one_situation: {en: '$\beta$ = {mean}', ja: '$\beta$ は {mean}'}
all_situations:
  en: 'a mean $\beta$ of {mean} over the {count} design situations, from {lowest} to {highest}'
  ja: '{count} 通りの設計条件で $\beta$ の平均は {mean}（範囲 {lowest}〜{highest}）'
lead_assessed:
  en: 'No factor is free, so the present code is assessed. It gives {gives}. {target}'
  ja: '自由な係数がないため、現行の基準を評価します。{gives} です。{target}'
status_outside_range:
  en: 'beyond the range in which the formula''s distribution was confirmed'
  ja: '耐力式の分布の精度を確認した範囲外'
warn_floor_period:
  en: >-
    Warning: beta_floor decides the factors{extent}, and it holds over {subject} years, not over the
    target's period.
  ja: '警告：係数は beta_floor で決まっています{extent}。これは目標の期間ではなく {subject} 年間の値です。'
lead_floor:
  en: 'The floor of {floor} binds: without it, the factors would come nearer to the target.'
  ja: '下限値 {floor} が効いています。これがなければ係数は目標により近くなります。'
warn_form_over_life:
  en: >-
    Warning: FORM sees only Turkstra's combinations of {subject}{extent}, and the lifetime's $\beta$
    can be well below that. To calibrate against it, add exact to methods.
  ja: '警告：FORM は {subject} の Turkstra 則の組合せしか考慮しないため{extent}、供用期間の $\beta$ はこれを大きく下回ることがあります。供用期間の値で係数を定めるには methods に exact を加えてください。'
warn_implausible:
  en: >-
    Warning: the present factors give a mean $\beta$ of {value}{extent}, which no code does. Check
    the formulas, and that each mean is in the unit of its nominal value.
  ja: '警告：現行の係数での $\beta$ の平均は {value} で{extent}、実際の基準ではあり得ない値です。式と、平均値と公称値の単位を確認してください。'
warn_no_resistance:
  en: >-
    Warning: under {subject} the formulas demand no resistance at some load ratios{extent}. There
    $\beta$ is that of the favourable load alone, and can flatter the mean. The members that
    are given a size have a mean $\beta$ of {value}.
  ja: '警告：{subject} では一部の荷重比で必要耐力が 0 になります{extent}。そこでの $\beta$ は有利な荷重のみによる値で、平均を過大にすることがあります。最終の係数で耐力が必要な部材の $\beta$ の平均は {value} です。'
warn_not_identifiable:
  en: >-
    Warning: not identifiable{extent}: {subject}. Other values give the same designs, so these are
    one answer of many, and may be unsafe in situations that the study lacks. Fix one of several
    that trade off, or add situations in which the factor governs.
  ja: '警告：{subject} は一意に定まりません{extent}。他の値でも同じ設計になるため、示した値は解の一例で、検討にない設計条件では危険側になり得ます。互いに補い合う係数はいずれかを固定し、そうでなければその係数が支配する設計条件を加えてください。'
psi_note:
  en: >-
    The last column is the approximation of EN 1990:2002, Table C4, for a Gumbel load. The cov is
    that of the maximum over the reference period, and $N_1$ is that period over the longest
    duration.
  ja: '最後の列は EN 1990:2002 表 C4 のグンベル分布に対する近似式です。変動係数は基準期間最大値のもの、$N_1$ は基準期間と最も長い継続時間の比です。'
resistance_changes:
  en: 'The required resistance changes by {change} % on average.'
  ja: '必要耐力の変化は平均 {change} % です。'
target_present:
  en: >-
    The target is the mean reliability index $\beta$ of the members that today's factors size:
    {beta} over {period}.
  ja: '目標は、現行の係数で設計した部材の信頼性指標 $\beta$ の平均値（{period}で {beta}）です。'
warn_turkstra:
  en: >-
    Warning: for {subject}, $\beta$ rests on Turkstra's rule{extent}. It is that of the worst
    combination, and the member's over its whole life can be lower. The lifetime's $\beta$ needs a
    type and a duration for each load, in one entry.
  ja: '警告：{subject} の $\beta$ は Turkstra 則による最も不利な組合せの値で{extent}、供用期間全体の値はこれより低いことがあります。供用期間の値には、1 つの項目の中で各荷重に type と継続時間が必要です。'
rule_of_one:
  en: 'Each member is sized so that {resistance} = {combination}.'
  ja: '各部材は {resistance} = {combination} となるように設計します。'
format:
  en: 'Each member is sized so that {resistance} equals the largest of: {combinations}.'
  ja: '各部材は、{resistance} が次の最大値に等しくなるように設計します：{combinations}。'
parameter: {en: '; {name} = {values}', ja: '（{name} = {values}）'}
lead_achieves:
  en: 'It gives {gives}. Today''s factors give a mean of {today}. {change}'
  ja: 'この係数では、{gives} となります。現行の係数での平均は {today} です。{change}'
lead_worst:
  en: 'The least safe situation is “{material}” under “{load}”, at the load ratio {ratio}.'
  ja: '最も不利な設計条件は、材料「{material}」、荷重「{load}」、荷重比 {ratio} です。'
lead_points:
  en: >-
    The factors are calibrated at each of {count} points, one for each choice of the varied inputs,
    to bring the reliability index $\beta$ over {period} nearest to its target.
  ja: '入力を変えた {count} 点のそれぞれで、{period}の信頼性指標 $\beta$ が目標に最も近くなるように係数を定めました。'
favourable_under:
  en: >-
    Under “{loads}”, the permanent load is favourable, so there it is subtracted, and the
    combinations that add it do not apply.
  ja: '{loads} では常時荷重が有利に働くため差し引き、常時荷重を加える組合せは適用しません。'
with_present: {en: 'the present factors', ja: '現行の係数'}
with_rounded: {en: 'the rounded factors', ja: '丸め後の係数'}
alpha_table:
  en: >-
    Weighted mean of the first-order sensitivities $\alpha$ with {which}, positive where a variable
    adds safety
  ja: '{which}での一次感度係数 $\alpha$ の重み付き平均（安全側に働く変数が正）'
alpha_note:
  en: >-
    R is the resistance, and the loads go by their symbols. “Model” marks a model uncertainty.
  ja: 'R は耐力で、荷重はその記号で示します。「モデル」はモデル不確定性です。'
exact_or_form:
  en: 'The exact $\beta$ is integrated; FORM, the first-order reliability method, estimates it.'
  ja: '厳密解は数値積分による $\beta$、FORM は一次信頼性解析による推定値です。'
closed_intro:
  en: >-
    Many of today's factors came from a closed form. Here each form sizes the members for the
    target, and their $\beta$ is computed exactly. $\phi$ is the factor on the nominal resistance
    that gives those sizes with today's load factors.
  ja: '現行の係数の多くは略算式に由来します。ここでは各式で目標に対して部材を設計し、その $\beta$ を厳密に求めます。$\phi$ は、現行の荷重係数のもとで同じ寸法を与える公称耐力の係数です。'
about_aashto:
  en: 'AASHTO''s is the first-order second-moment formula for one variable load.'
  ja: 'AASHTO の式は、変動荷重が 1 つの場合の一次二次モーメント式です。'
about_annex_c:
  en: >-
    EN 1990's takes design values with the fixed sensitivities 0.8 and −0.7 for one variable of each
    side in turn, and 0.4 times those for the rest.
  ja: 'EN 1990 の方法は、耐力側と荷重側の各 1 変数に固定の感度係数 0.8 と −0.7 を順に与え、他はその 0.4 倍とする設計値法です。'
form_gap_of_one:
  en: >-
    FORM, the first-order reliability method, is the usual estimate of $\beta$. With the present
    factors, its $\beta$ less the exact one of the same combinations is {mean}. Positive means that
    FORM overstates safety.
  ja: '一次信頼性解析（FORM）は $\beta$ の一般的な推定法です。現行の係数で、FORM の $\beta$ から同じ組合せの厳密解を引いた差は {mean} です。正は FORM が安全性を過大評価することを表します。'
method_penalty:
  en: >-
    The free factors minimise this penalty. Situation $j$ has the index $\beta_j$, the target
    $\beta_T$ and the weight $w_j$; the weights add up to 1.
  ja: '自由な係数は次の目的関数を最小にします。$\beta_j$ は設計条件 $j$ の信頼性指標、$\beta_T$ はその目標、$w_j$ は和が 1 の重みです。'
warn_mean_short:
  en: >-
    Warning: the mean $\beta$ falls short of its target{extent}, by up to {shortfall} (materials:
    {subject}). Where factors are free, that is with their rounded values: a finer step, wider
    bounds or a beta_floor may mend it.
  ja: '警告：$\beta$ の平均が目標を下回り{extent}、不足は最大 {shortfall} です（材料：{subject}）。自由な係数があれば丸め後の値での結果ですので、刻み、上下限、beta_floor を見直してください。'
details_by:
  en: 'The rest of this report uses the {method} method''s results.'
  ja: '以下は「{method}」による結果です。'
lead_divisors:
  en: 'The resistance formulas take these nominal values over their factors: {ratios}.'
  ja: '耐力式には、公称値を係数で除して用います：{ratios}。'
status_no_factors: {en: no factors were found, ja: 係数が求まらず}
lead_not_found:
  en: 'No factors could be found; the warnings say why. Today''s give a mean $\beta$ of {today}. {target}'
  ja: '係数を求められませんでした。理由は警告に示します。現行の係数での $\beta$ の平均は {today} です。{target}'
lead_exact:
  en: 'The exact $\beta$ of these designs has a mean of {mean}, and is at least {lowest}. Limits are judged by it.'
  ja: 'この設計の厳密な $\beta$ は平均 {mean}、最小 {lowest} です。判定はこの値によります。'
lead_own_ratios:
  en: >-
    Under “{loads}” the input gives each variable load its own ratio $Q_i / (Q_i + G)$. The load
    ratio in the results is that of their sum.
  ja: '「{loads}」では、変動荷重ごとの荷重比 $Q_i / (Q_i + G)$ を入力しています。結果の荷重比はそれらの和についての値です。'
own_ratios:
  en: 'Under {load}, the own load ratios of {symbol} are {shares}.'
  ja: '{load} での {symbol} 単独の荷重比は {shares} です。'
warn_no_curve_form:
  en: >-
    Warning: FORM's search for the design point does not converge for {subject}{extent}, so FORM
    gives no factors. The exact method does not need that search.
  ja: '警告：{subject} で FORM の設計点の探索が収束しないため{extent}、FORM による係数は求まりません。exact はこの探索を必要としません。'
warn_no_curve_exact:
  en: >-
    Warning: the integration cannot confirm $\beta$ for {subject}{extent}, so the exact method gives
    no factors. Check that the present factors give such a member a usual size.
  ja: '警告：{subject} で数値積分の精度を確認できないため{extent}、厳密解による係数は求まりません。現行の係数で通常の寸法になるか確認してください。'
warn_no_curve_certain:
  en: >-
    Warning: near the present factors, {subject} cannot fail or always fails{extent}, so no factors
    can be found. Check the covs, and the bounds of the distributions.
  ja: '警告：現行の係数の付近で {subject} は破壊し得ないか必ず破壊するため{extent}、係数は求まりません。変動係数と分布の上下限を確認してください。'
warn_form_short:
  en: >-
    Warning: FORM overstates safety{extent}. With its factors the exact mean $\beta$ falls short of
    the target by up to {shortfall} (materials: {subject}). Use those of the exact method.
  ja: '警告：FORM は安全性を過大評価しています{extent}。その係数では厳密な $\beta$ の平均が目標を最大 {shortfall} 下回ります（材料：{subject}）。exact による係数を用いてください。'
warn_implausible_part:
  en: >-
    Warning: for {subject} the present factors give a mean $\beta$ of {value}{extent}, which no code
    does. Check the formulas, and that each mean is in the unit of its nominal value.
  ja: '警告：{subject} の現行の係数での $\beta$ の平均は {value} で{extent}、実際の基準ではあり得ない値です。式と、平均値と公称値の単位を確認してください。'
warn_basis_guessed_mean:
  en: >-
    Warning: the load ratios are read as ratios of means{extent}, only because the mean of {subject}
    is exactly 1. Write load_ratio_basis: mean to keep that, or load_ratio_basis: nominal if they
    are of nominal values.
  ja: '警告：{subject} の平均値がちょうど 1 であるため{extent}、荷重比を平均値の比とみなしました。このままでよければ load_ratio_basis: mean、公称値の比であれば load_ratio_basis: nominal と記述してください。'
warn_basis_guessed_as_given:
  en: >-
    Warning: the load ratios take {subject} by the mean{extent}, only because that is exactly 1, and
    other loads by their nominal values. Write load_ratio_basis: as_given to keep that, or
    load_ratio_basis: nominal if they are all of nominal values.
  ja: '警告：{subject} は平均値がちょうど 1 であるため平均値で、他の荷重は公称値で荷重比をとりました{extent}。このままでよければ load_ratio_basis: as_given、すべて公称値の比であれば load_ratio_basis: nominal と記述してください。'
warn_one_member_guessed:
  en: >-
    Warning: {subject} are taken as one member{extent}, only because their shares agree. To say so,
    give each the same name, as in member: beam; different names keep them apart.
  ja: '警告：{subject} は割合が一致するため同じ部材とみなしました{extent}。同じ部材であれば各項目に member: beam のように同じ名前を、別の部材であれば異なる名前を記述してください。'
warn_two_members_guessed:
  en: >-
    Warning: {subject} are taken as separate members{extent}, although their shares and load ratios
    nearly agree. If they are one, $\beta$ is too high: give each the same name, as in member: beam.
    Different names keep them apart.
  ja: '警告：{subject} は割合と荷重比がほぼ一致しますが、別の部材とみなしました{extent}。同じ部材であれば $\beta$ は過大ですので、各項目に member: beam のように同じ名前を記述してください。別の部材であれば異なる名前にします。'
figure_situations:
  en: '$\beta$ against the load ratio. Each point is a situation.'
  ja: '$\beta$ と荷重比の関係。各点は 1 つの設計条件。'
