record: {en: "Record {name}", ja: "観測記録 {name}"}
record_account:
  en: "{name}: {count} annual maxima read; {left} cells left out ({reasons})."
  ja: "{name}：年最大値 {count} 個を読み込み、{left} 個のセルを除外しました（{reasons}）。"
record_account_whole:
  en: "{name}: {count} annual maxima read; no cell left out."
  ja: "{name}：年最大値 {count} 個を読み込みました。除外したセルはありません。"
reason_count: {en: "{count} {reason}", ja: "{reason} {count} 個"}
reason_missing: {en: missing, ja: 欠測}
reason_code: {en: coded as missing, ja: 欠測コード}
reason_marked: {en: marked, ja: 記号付き}
reason_no_year: {en: without a year, ja: 年の記載なし}
reason_summary: {en: in a summary row, ja: 集計行}
warning_marked_maximum:
  en: >-
    Warning: {name}, line {line}: the marked cell “{text}” was left out, but it would be the maximum
    (the largest kept is {largest}). To keep marked cells, set include_marked or --include-marked.
  ja: "警告：{name}、{line} 行目：除外した記号付きのセル「{text}」は最大値になる値です（残した値の最大は {largest}）。用いるには include_marked または --include-marked を指定してください。"
warning_no_year_maximum:
  en: >-
    Warning: {name}, line {line}: “{text}” has no year and was left out, but it would be the maximum
    (the largest kept is {largest}). If it is an annual maximum, add its year.
  ja: "警告：{name}、{line} 行目：年の記載がなく除外した「{text}」は最大値になる値です（残した値の最大は {largest}）。年最大値ならば年を記入してください。"
warning_code_maximum:
  en: "Warning: {name}, line {line}: “{text}” was taken to mean “missing”. If it is a real value it is the maximum: write it as 99.01 or the like."
  ja: "警告：{name}、{line} 行目：「{text}」を欠測コードとみなしました。実際の値ならば最大値になるため、99.01 のように書き換えてください。"
warning_undated:
  en: "Warning: {name}: no column gives the year, so it is not confirmed that each row is one year's maximum."
  ja: "警告：{name}：年の列がないため、各行が年最大値であることを確認できません。"
warning_short:
  en: "Warning: {name}: {count} years are very few to fit a tail to."
  ja: "警告：{name}：{count} 年分の記録は、分布の裾を推定するには短すぎます。"
warning_outlier:
  en: "Warning: {name}: the value {value} stands far from the rest. If it means “missing”, list it under missing."
  ja: "警告：{name}：値 {value} は他の値から大きく離れています。欠測を表すならば missing に指定してください。"
transformed:
  en: "Each value was raised to the power {power} and multiplied by {scale}."
  ja: "各値を {power} 乗し、{scale} 倍しています。"
record_summary: {en: The record (deviation with n − 1), ja: 記録の統計量（標準偏差は n − 1 による）}
count: {en: Years, ja: 年数}
std: {en: Deviation, ja: 標準偏差}
left_out: {en: Cells left out, ja: 除外したセル}
where: {en: Where, ja: 位置}
line_number: {en: "line {line}", ja: "{line} 行目"}
text: {en: Text, ja: 内容}
empty: {en: (empty), ja: （空欄）}
reason: {en: Reason, ja: 理由}
fits: {en: Fitted distributions, ja: あてはめた分布}
fit: {en: Fit, ja: 推定法}
fit_moments: {en: moments, ja: 積率法}
fit_likelihood: {en: likelihood, ja: 最尤法}
location: {en: Location, ja: 位置}
scale: {en: Scale, ja: 尺度}
shape: {en: Shape, ja: 形状}
fractile_98: {en: 98 %, ja: 98 % 値}
anderson_darling: $A^2$
p_value: $p$
aic: AIC
status_outside_support: {en: excludes some values, ja: 範囲外の値あり}
status_too_heavy: {en: infinite variance, ja: 分散が無限大}
fits_note:
  en: >-
    A smaller $A^2$ (Anderson-Darling) or AIC is a better fit; $p$ below 0.05 rejects the family.
    Shape is $\xi$ for GEV (positive: heavy tail), the deviation of the logarithm for lognormal, and
    otherwise $k$.
  ja: "$A^2$（アンダーソン・ダーリング）と AIC は小さいほど適合がよく、$p$ が 0.05 未満ならその分布形は棄却されます。形状は、GEV では $\\xi$（正は裾が重い）、対数正規では対数標準偏差、その他では $k$ です。"
used_note: {en: "* Used in this study.", ja: "* 本検討で用いた分布。"}
observed: {en: record, ja: 観測値}
reduced: {en: 'Gumbel variate $-\ln(-\ln F)$', ja: 'グンベル基準化変数 $-\ln(-\ln F)$'}
annual_maximum: {en: annual maximum, ja: 年最大値}
probability_plot:
  en: "The record on Gumbel paper, with the fits by {fit}. The 50-year return level is at 3.9."
  ja: "グンベル確率紙上の観測値と{fit}によるあてはめ。再現期間 50 年は横軸 3.9 に相当します。"
bootstrap:
  en: 'What the short record means for the factors: $\beta$ = {beta} in {years} years, $V_R$ = {cov}'
  ja: '記録の短さが係数に及ぼす影響（{years} 年で $\beta$ = {beta}、$V_R$ = {cov}）'
gamma: $\gamma$
phi: $\phi$
required_mean: $\mu_R$
percent_5: 5 %
percent_95: 95 %
bootstrap_note:
  en: >-
    For a lognormal resistance under this load alone. $\gamma$ multiplies the fit's 98 % value,
    $\phi$ the mean resistance $\mu_R$ that is required. The 5 % and 95 % points are over 1000
    seeded resamples of the record.
  ja: "この荷重のみを受ける対数正規の耐力についての値。$\\gamma$ はあてはめた分布の 98 % 値に、$\\phi$ は必要な平均耐力 $\\mu_R$ に乗じます。5 %、95 % 点は記録の 1000 回の再標本化（乱数の種は固定）によります。"
