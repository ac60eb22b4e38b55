# Wording that several reports share. $…$ is a formula; {name} is filled in as plain text.
passed: {en: "All checks are met.", ja: "すべての判定基準を満たしています。"}
failed: {en: "NOT ACCEPTED: a check was missed.", ja: "不合格：満たしていない判定基準があります。"}
missed_check:
  en: "Missed: {check}. Found {value}, limit {limit}."
  ja: "不合格：{check}。結果 {value}、限界値 {limit}。"
checks: {en: Checks behind the verdict, ja: 判定基準}
check: {en: Check, ja: 項目}
value: {en: Value, ja: 値}
limit: {en: Limit, ja: 限界値}
result: {en: Result, ja: 判定}
met: {en: met, ja: 合格}
missed: {en: missed, ja: 不合格}
contents: {en: Contents, ja: 目次}
table: {en: Table, ja: 表}
figure: {en: Figure, ja: 図}
continued: {en: continued, ja: 続き}
made_with:
  en: "Made with calib {version}."
  ja: "calib {version} により作成。"
target: {en: target, ja: 目標}
method: {en: Method, ja: 方法}
load: {en: Load, ja: 荷重}
variable: {en: Variable, ja: 変数}
family: {en: Family, ja: 分布形}
mean: {en: Mean, ja: 平均値}
status: {en: Status, ja: 状態}
lowest: {en: lowest, ja: 最小}
highest: {en: highest, ja: 最大}
inputs: {en: Input, ja: 入力}
beta: $\beta$
beta_target: $\beta_T$
method_guideline: {en: guideline, ja: 指針案}
method_mori: {en: Mori, ja: 森の方法}
method_mori_c: {en: "Mori with $c_{ij}$", ja: "森の方法（$c_{ij}$ 補正）"}
status_ok: {en: ok, ja: 正常}
status_inaccurate: {en: accuracy not confirmed, ja: 精度を確認できず}
status_not_converged: {en: not converged, ja: 収束せず}
status_no_root: {en: no solution, ja: 解なし}
status_cannot_fail: {en: cannot fail, ja: 破壊し得ない}
status_always_fails: {en: always fails, ja: 必ず破壊する}
status_outside_range: {en: "outside the table's range", ja: 表の適用範囲外}
status_several_design_points: {en: second design point, ja: 設計点が複数}
status_infeasible: {en: infeasible, ja: 実行不可能}
variables: {en: Variables as given, ja: 確率変数（入力値）}
role: {en: Role, ja: 区分}
variation: {en: Cov, ja: 変動係数}
nominal: {en: Nominal, ja: 公称値}
uncertainty: {en: model uncertainty, ja: モデル不確定性}
whole_load: {en: all loads, ja: 荷重全体}
role_resistance: {en: resistance, ja: 耐力}
role_permanent: {en: permanent, ja: 常時}
role_companion: {en: companion, ja: 従の荷重}
type_permanent: {en: permanent, ja: 常時}
type_annual: {en: annual maximum, ja: 年最大値}
type_lifetime: {en: "period's maximum", ja: 基準期間最大値}
factor: {en: Factor, ja: 係数}
combination: {en: Combination, ja: 組合せ}
low: {en: 95 % from, ja: 95 % 下限}
high: {en: to, ja: 上限}
converted_target:
  en: >-
    The target $\beta$ = {beta} for {stated} was converted to {converted} for {years}, as if the
    years failed independently. They do not, as the resistance stays the same, so see what it really
    gives for {stated}.
  ja: '{stated}の目標 $\beta$ = {beta} は、各年の破壊が独立であるとして {years}の {converted} に換算しました。耐力は毎年同じで独立ではないため、{stated}の実際の値を確認してください。'
one_year: {en: '1 year', ja: '1 年間'}
years: {en: '{count} years', ja: '{count} 年間'}
beta_over_years: {en: 'the reference period', ja: '基準期間'}
beta_over_target_years: {en: 'the target''s period', ja: '目標の期間'}
point: {en: 'Point', ja: '条件'}
case_sets: {en: 'Case “{name}” sets {changes}.', ja: 'ケース「{name}」の変更点：{changes}。'}
case_plain: {en: 'Case “{name}” is as given.', ja: 'ケース「{name}」は入力値のままです。'}
role_favourable: {en: 'favourable', ja: '有利な荷重'}
lasting_years: {en: '{role}, lasting {length} yr', ja: '{role}、継続 {length} 年'}
lasting_days: {en: '{role}, lasting {length} d', ja: '{role}、継続 {length} 日'}
method_lifetime:
  en: >-
    The lifetime's $\beta$ follows the loads through time, after Ferry Borges and Castanheta: each
    holds its value for its duration and is then drawn again, and a negative value is an absent
    load. The resistance, permanent loads and model uncertainties do not change.
  ja: '供用期間の $\beta$ は、Ferry Borges と Castanheta のモデルで荷重の時間変動を追って求めます。各荷重は継続時間のあいだ一定で、その後独立に更新され、負の値は荷重なしとします。耐力、常時荷重、モデル不確定性は変化しません。'
at_points: {en: ' (at {count} of {points} points)', ja: '（{points} 点中 {count} 点）'}
warn_other:
  en: 'Warning, {method}: {status}{extent}.'
  ja: '警告（{method}）：{status}{extent}。'
warn_companion_above_maximum:
  en: >-
    Warning: the companion of {subject} is larger than its maximum over the reference
    period{extent}. Check that both are in the same unit.
  ja: '警告：{subject} の従の荷重としての値が基準期間最大値を上回っています{extent}。単位を確認してください。'
warn_record_as_tests:
  en: >-
    Warning: {subject} reads its file as annual maxima, and ignores how short the list is{extent}.
    For test results write tests in place of record.
  ja: '警告：{subject} はファイルを年最大値として読み、標本数の少なさを考慮しません{extent}。試験結果には record ではなく tests を用いてください。'
warn_mean_missing:
  en: >-
    Warning: {subject} has a nominal value but no mean{extent}, so its mean is taken as 1. Give the
    mean, a bias or a fractile with it.
  ja: '警告：{subject} には公称値がありますが平均値がないため{extent}、平均値を 1 としました。mean、bias、fractile のいずれかを指定してください。'
warn_ignored_key:
  en: 'Warning: the rest of the study leaves no use for {subject}, which changes no result.'
  ja: '警告：{subject} は他の入力との関係で使われず、結果に影響しません。'
warn_ignored_companion:
  en: 'Warning: the companion of {subject} is not used, as no other variable load can lead.'
  ja: '警告：主の荷重となる他の変動荷重がないため、{subject} の companion は使われません。'
warn_ignored_one_period:
  en: 'Warning: {subject} has no effect without a target_years that differs from years.'
  ja: '警告：years と異なる target_years がないため、{subject} は結果に影響しません。'
warn_companion_beside_duration:
  en: >-
    Warning: the companion given for {subject} is larger than its maximum and its duration
    allow{extent}. The lifetime's $\beta$ goes by those two, and may be too high: lengthen the
    duration, or correct the companion.
  ja: '警告：{subject} の companion が、最大値と継続時間から定まる値を上回っています{extent}。供用期間の $\beta$ は最大値と継続時間によるため過大になり得ます。継続時間を長くするか companion を修正してください。'
warn_independent_years:
  en: >-
    Warning: the maximum of {subject} over the shorter period is derived from that over a longer
    one, as if the load were drawn anew in each{extent}. That is unsafe for a load that lasts longer
    than the shorter period: give its duration.
  ja: '警告：{subject} の短い期間の最大値は、期間ごとに独立であるとして長い期間の最大値から求めています{extent}。その期間より長く継続する荷重では危険側になるため、継続時間を指定してください。'
from_tests: {en: 'from tests', ja: '試験結果'}
effect_heading: {en: 'What the short list of tests costs here', ja: '試験数が少ないことの影響'}
effect_table:
  en: 'The study''s result with and without the uncertainty of its lists of tests{place}'
  ja: '試験数による不確定性を考慮した場合としない場合の結果{place}'
effect_allowed: {en: 'Allowed for', ja: '考慮する'}
effect_fitted: {en: 'Left out', ja: '考慮しない'}
effect_present_beta: {en: 'Mean $\beta$ with the present factors', ja: '現行の係数での $\beta$ の平均'}
effect_required: {en: 'Nominal resistance required', ja: '必要な公称耐力'}
effect_beta: {en: '$\beta$ of the member', ja: '部材の $\beta$'}
warn_years_varied:
  en: >-
    Warning: {subject} has type lifetime, so the same statistics are taken as the maximum over each
    of the periods that years runs through. To compare periods, vary target_years, or give annual
    statistics.
  ja: '警告：{subject} は type が lifetime であるため、years を変えても同じ統計量をその期間の最大値とみなします。期間を比較するには target_years を変えるか、年最大値の統計量を与えてください。'
warn_target_as_probability:
  en: >-
    Warning: beta_target is 0.1 or less{extent}. It is a reliability index; if that number is a
    failure probability, write {value}.
  ja: '警告：beta_target が 0.1 以下です{extent}。これは信頼性指標です。破壊確率のつもりであれば {value} と書いてください。'
warn_fractile_of_lifetime:
  en: >-
    Warning: the nominal value of {subject} is a fractile of the maximum over the whole reference
    period{extent}. Codes mostly mean the annual maximum's, which is lower and needs a higher
    factor. Say which is meant with fractile_years.
  ja: '警告：{subject} の公称値は基準期間最大値の分位点です{extent}。多くの基準は年最大値の分位点を用いており、その場合は公称値が小さく係数が大きくなります。fractile_years でどちらかを指定してください。'
warn_fractile_side:
  en: >-
    Warning: the fractile of {subject} lies on the unsafe side{extent}. It is the probability of not
    exceeding the nominal value: usually 0.05 for a resistance and 0.98 for an annual load.
  ja: '警告：{subject} の fractile が危険側にあります{extent}。これは公称値の非超過確率で、通常、耐力では 0.05、年最大荷重では 0.98 です。'
warn_one_case:
  en: >-
    Warning: only the case “{subject}” was computed, and not the study as given. For that, add a
    case with no changes.
  ja: '警告：計算したのはケース「{subject}」のみで、入力値のままの検討は含まれません。必要なら変更のないケースを加えてください。'
warn_block_replaced:
  en: >-
    Warning: a case replaces a whole block, and so drops {subject}. To change one key, give its
    path, as in permanent.cov.
  ja: '警告：ケースがブロック全体を置き換えるため、{subject} が失われます。1 つのキーだけを変えるには permanent.cov のようにパスで指定してください。'
warn_no_companion:
  en: >-
    Warning: the whole lifetime maximum of {subject} also serves as its companion value{extent}, so
    it is not reduced in combination ($\psi$ is near 1). Give a duration or a companion.
  ja: '警告：{subject} は従の荷重としても基準期間最大値を用いているため{extent}、組合せによる低減がありません（$\psi$ はほぼ 1）。継続時間か companion を指定してください。'
warn_no_duration:
  en: >-
    Warning: there is no duration for {subject}{extent}, so $\beta$ is that of Turkstra's rule, and
    can be too high. The lifetime's needs a duration for every variable load.
  ja: '警告：{subject} に継続時間がないため{extent}、$\beta$ は Turkstra 則によるもので、過大になり得ます。供用期間の $\beta$ にはすべての変動荷重の継続時間が必要です。'
warn_ignored_swept:
  en: 'Warning: the sweep sets the same key, and so overrules {subject}.'
  ja: '警告：sweep が同じキーを設定するため、{subject} は結果に影響しません。'
warn_nothing_varies:
  en: >-
    Warning: no variable is said to change with time{extent}, so $\beta$ is the same for any period.
    Mark those that are annual maxima.
  ja: '警告：時間とともに変化する変数がないため{extent}、$\beta$ は期間によらず同じです。年最大値である変数を指定してください。'
warn_fractile_return_period:
  en: >-
    Warning: the nominal value of {subject} is a fractile of the maximum over
    fractile_years{extent}. The value with that return period is lower, and needs a higher factor:
    for it, remove fractile_years.
  ja: '警告：{subject} の公称値は fractile_years の期間の最大値の分位点です{extent}。その再現期間の値はこれより小さく、係数は大きくなります。再現期間の値とするには fractile_years を削除してください。'
warn_uncertainty_mean:
  en: >-
    Warning: the model uncertainty {subject} has the mean {value}{extent}. It is a ratio, such as
    measured over predicted, and usually near 1.
  ja: '警告：モデル不確定性 {subject} の平均値が {value} です{extent}。これは実測値と予測値の比などで、通常は 1 に近い値です。'
warn_negative_resistance:
  en: >-
    Warning: the resistance ({subject}) is negative so often that no size takes $\beta$ above
    {value}{extent}. Make it lognormal.
  ja: '警告：耐力（{subject}）が負になる確率が大きく、寸法によらず $\beta$ は {value} を超えません{extent}。対数正規分布としてください。'
warn_zero_resistance:
  en: >-
    Warning: the resistance ({subject}) is 0 or less so often that no size takes $\beta$ above
    {value}{extent}. Check its zero_share, which is the share of members without any strength.
  ja: '警告：耐力（{subject}）が 0 以下になる確率が大きく、寸法によらず $\beta$ は {value} を超えません{extent}。zero_share は耐力を全く持たない部材の割合です。値を確認してください。'
long_pulse:
  en: >-
    A load lasts longer than {period}, so $\beta$ over that period is that of its first {period},
    under one whole value of the load.
  ja: '{period}より長く継続する荷重があるため、この期間の $\beta$ は、その荷重の 1 回分の値を受ける最初の {period}の値です。'
comma: {en: ', ', ja: '、'}
semicolon: {en: '; ', ja: '、'}
bracketed: {en: ' ({text})', ja: '（{text}）'}
quoted: {en: '“{name}”', ja: '{name}'}
the_method: {en: 'method {names}', ja: '{names}'}
the_methods: {en: 'methods {names}', ja: '{names}'}
swept_beta_target: {en: 'target β', ja: '目標 β'}
swept_load_ratios: {en: 'load ratio', ja: '荷重比'}
swept_safety_factor: {en: 'safety factor', ja: '安全率'}
swept_cov_of: {en: 'cov of {name}', ja: '{name} の変動係数'}
swept_mean_of: {en: 'mean of {name}', ja: '{name} の平均値'}
input_of_point:
  en: 'These are the values at the first point: {place}.'
  ja: '最初の点（{place}）での値です。'
warn_mean_as_bias:
  en: >-
    Warning: {subject} has a mean but no nominal value{extent}, so the nominal value is taken to be
    that mean, and the bias is 1. If the number is mean over nominal, write bias in place of mean.
    Otherwise give nominal or fractile with it.
  ja: '警告：{subject} には平均値がありますが公称値がないため{extent}、公称値を平均値とし、バイアスを 1 としました。平均値と公称値の比であれば mean ではなく bias と書いてください。そうでなければ nominal か fractile を併記してください。'
warn_companion_tiny:
  en: >-
    Warning: the companion of {subject} has a mean of only {value} % of the nominal value{extent}.
    It is read in the unit of the load or its record. If a share was meant, multiply it by the
    nominal value.
  ja: '警告：{subject} の companion の平均値は公称値の {value} % しかありません{extent}。companion は荷重（観測記録）と同じ単位で読まれます。比率のつもりであれば公称値を乗じてください。'
files_elsewhere: {en: 'Tests and records at the other points', ja: '他の検討点での試験結果と観測記録'}
