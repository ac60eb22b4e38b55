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
family_normal: {en: normal, ja: 正規}
family_lognormal: {en: lognormal, ja: 対数正規}
family_gumbel: {en: Gumbel, ja: グンベル}
family_frechet: {en: Fréchet, ja: フレシェ}
family_gev: GEV
family_weibull: {en: Weibull, ja: ワイブル}
family_gamma: {en: gamma, ja: ガンマ}
family_uniform: {en: uniform, ja: 一様}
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
  en: 'The target $\beta$ = {beta} for {stated} years is {converted} for {years} years, if the years fail independently.'
  ja: '{stated} 年の目標 $\beta$ = {beta} は、各年が独立ならば {years} 年では {converted} に相当します。'
