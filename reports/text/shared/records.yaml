record: {en: "Record {name}", ja: "観測記録 {name}"}
record_account:
  en: "{name}: {count} annual maxima read; cells left out: {left} ({reasons})."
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
reason_historic: {en: outside the systematic record, ja: 系統的観測の期間外}
reason_repeated: {en: repeated, ja: 重複}
record_column:
  en: "The values are column {column} of {file}, headed “{heading}” on line {line}."
  ja: "値は {file} の第 {column} 列（{line} 行目の見出し「{heading}」）です。"
record_no_header:
  en: "The values are column {column} of {file}, which is read without a header."
  ja: "値は {file} の第 {column} 列です（見出し行なし）。"
record_time: {en: "The time is from {columns}.", ja: "年月日は列 {columns} によります。"}
record_reduced:
  en: >-
    Each maximum is the largest of a year that starts in month {month}, from {rows} values in all. Years
    dropped for a coverage below {least} %: {dropped}.
  ja: "{rows} 個の値から、{month} 月に始まる年ごとの最大値を求めました。資料充足率が {least} % 未満の {dropped} 年分は除外しました。"
record_span:
  en: >-
    The maxima run from {first_at} to {last_at}: the first is {first}, the last {last}, and the largest
    {largest} in {largest_at}.
  ja: "期間は {first_at} 年から {last_at} 年で、最初の値は {first}、最後の値は {last}、最大値は {largest}（{largest_at} 年）です。"
record_span_undated:
  en: >-
    The maxima run from line {first_at} to line {last_at}: the first is {first}, the last {last}, and the
    largest {largest} on line {largest_at}.
  ja: "範囲は {first_at} 行目から {last_at} 行目で、最初の値は {first}、最後の値は {last}、最大値は {largest}（{largest_at} 行目）です。"
record_zeros:
  en: >-
    The value is 0 in {count} of the years, so the load is absent in a year with probability
    {share}; the families are fitted to the other {rest}.
  ja: "値が 0 の年が {count} 年あるため、荷重が生じない年の確率を {share} とし、残りの {rest} 年分に分布をあてはめています。"
record_zeros_note:
  en: "The 98 % value counts the years without the load; the other columns describe the fit to the rest."
  ja: "98 % 値は荷重が生じない年を含めた値、その他の列は残りの年へのあてはめの値です。"
record_time_plot:
  en: "The annual maxima against time, as the file has them."
  ja: "年最大値の経年変化（ファイルの値のまま）。"
record_year: {en: Year, ja: 年}
record_line: {en: Line of the file, ja: ファイルの行}
record_dropped: {en: "Years dropped (least coverage {least} %)", ja: "除外した年（必要な資料充足率 {least} %）"}
record_dropped_year: {en: year dropped, ja: 除外した年}
record_largest: {en: Largest value, ja: 最大値}
record_no_values: {en: no values, ja: 値なし}
record_covers: {en: "coverage {percent} %", ja: "資料充足率 {percent} %"}
record_lines_from: {en: "{count} cells from line {line} on", ja: "{line} 行目以降の {count} 個"}
record_more: {en: "and {count} more", ja: "ほか {count} 件"}
warning_dropped_large:
  en: >-
    Warning: {name}, line {line}: the year {year} was dropped for its coverage of {coverage} %, but
    its {value} would be number {rank} of the maxima by size (dropped years with a value in the top
    quarter: {count}). To keep it, lower coverage (--coverage).
  ja: "警告：{name}、{line} 行目：資料充足率 {coverage} % のため除外した {year} 年の値 {value} は、年最大値の第 {rank} 位に相当します（上位 4 分の 1 に入る値をもつ除外年は {count} 年）。用いるには coverage（--coverage）を下げてください。"
warning_marked_in_year:
  en: >-
    Warning: {name}, line {line}: the marked cell “{text}” was left out, but it is above that year's
    maximum of {largest} (years with such a cell: {count}). To keep marked cells, set include_marked
    or --include-marked.
  ja: "警告：{name}、{line} 行目：除外した記号付きのセル「{text}」はその年の最大値 {largest} を上回ります（該当する年は {count} 年）。用いるには include_marked または --include-marked を指定してください。"
warning_marked:
  en: "Warning: {name}, line {line}: “{text}” has a sign beside it and was left out (such cells: {count}). If it is a result, remove the sign."
  ja: "警告：{name}、{line} 行目：記号付きの「{text}」を除外しました（該当 {count} 個）。結果として用いる場合は記号を削除してください。"
warning_historic:
  en: >-
    Warning: {name}, line {line}: “{text}” is flagged as a peak outside the systematic record and was
    left out (such peaks: {count}), as the smaller floods of its time are unknown. To use it, list
    its flag under good_flags.
  ja: "警告：{name}、{line} 行目：「{text}」は系統的観測の期間外のピーク値であり、同時期の小さな値が不明なため除外しました（該当 {count} 個）。用いるにはそのフラグを good_flags に指定してください。"
warning_flagged:
  en: >-
    Warning: {name}, line {line}: “{text}” is used although it has the flag “{flag}” in the column
    “{column}” (such maxima: {count}). Look the flag up, and list those to accept under good_flags
    (--good-flags).
  ja: "警告：{name}、{line} 行目：列「{column}」にフラグ「{flag}」のある値「{text}」を用いています（該当 {count} 個）。フラグの意味を確認し、採用するものを good_flags（--good-flags）に指定してください。"
warning_repeated:
  en: "Warning: {name}, line {line}: the date and the value “{text}” repeat line {first}, and were counted once."
  ja: "警告：{name}、{line} 行目：日付と値「{text}」が {first} 行目と重複しているため、1 回だけ数えました。"
warning_same_time:
  en: "Warning: {name}: lines {first} and {line} give different values for one date (such rows: {count}); the larger counts."
  ja: "警告：{name}：{first} 行目と {line} 行目は同じ日付で値が異なります（該当 {count} 行）。大きい方を用いました。"
warning_stations:
  en: "Warning: {name}: the maxima are from several stations ({stations}, in the column “{column}”). To use one, name it as station (--station)."
  ja: "警告：{name}：年最大値は複数の地点のものです（列「{column}」：{stations}）。1 地点に限るには station（--station）を指定してください。"
warning_next_table:
  en: "Warning: {name}: another table starts on line {line} and was not read. If that is right, state header_line (--header-line)."
  ja: "警告：{name}：{line} 行目から始まる別の表は読み込んでいません。問題がなければ header_line（--header-line）を指定してください。"
warning_already_annual:
  en: "Warning: {name}: the file has about one row a year, so the rows were taken as they stand, and no coverage was checked. Remove maxima."
  ja: "警告：{name}：ファイルはほぼ 1 年 1 行のため、各行をそのまま用い、資料充足率は確認していません。maxima を削除してください。"
warning_one_month:
  en: "Warning: {name}: the file has a column for each month, and only “{month}” was read. For annual maxima, add a column with each row's largest value."
  ja: "警告：{name}：ファイルは月ごとの列からなり、「{month}」の列だけを読み込みました。年最大値を用いるには、各行の最大値の列を追加してください。"
warning_decimal:
  en: "Warning: {name}, line {line}: “{text}” was read as {value}, though the column alone does not show its decimal mark. State it as decimal (--decimal)."
  ja: "警告：{name}、{line} 行目：「{text}」を {value} と読みましたが、この列だけでは小数点の記号を判別できません。decimal（--decimal）で指定してください。"
warning_rising:
  en: >-
    Warning: {name}: the maxima rise by about {change} in ten years (Mann-Kendall test, p below
    {level}), while the fit takes all years as alike and may be too low for the years to come. Look
    for a change of site, instrument or climate. To fit the trend, add trend: true (--trend).
  ja: "警告：{name}：年最大値に 10 年あたり約 {change} の増加傾向があります（Mann-Kendall 検定、p < {level}）。あてはめは定常を仮定しており、将来の値を過小評価するおそれがあります。観測地点、測器、気候の変化を確認してください。トレンドをあてはめるには trend: true（--trend）を指定します。"
warning_falling:
  en: >-
    Warning: {name}: the maxima fall by about {change} in ten years (Mann-Kendall test, p below
    {level}), while the fit takes all years as alike. Look for a change of site, instrument or
    climate.
  ja: "警告：{name}：年最大値に 10 年あたり約 {change} の減少傾向があります（Mann-Kendall 検定、p < {level}）。あてはめは定常を仮定しています。観測地点、測器、気候の変化を確認してください。"
warning_zeros_apart:
  en: >-
    Warning: {name}: {count} of {years} years are 0 and count as years without the load, beside a fit
    to the rest. Confirm that with zeros: share. For one fit to all years, as calib 0.1 made it,
    write zeros: fit; if 0 means “missing”, list it under missing.
  ja: "警告：{name}：{years} 年中 {count} 年の値が 0 のため、荷重が生じない年として扱い、残りの年に分布をあてはめました。これでよければ zeros: share を、calib 0.1 と同じく全年にあてはめるには zeros: fit を、0 が欠測を表すならば missing を指定してください。"
warning_zeros_fitted:
  en: >-
    Warning: {name}: {count} of {years} years are 0, and the rest are too few for a fit of their own,
    so all years were fitted together. Such a fit says little about the tail.
  ja: "警告：{name}：{years} 年中 {count} 年の値が 0 で、残りだけではあてはめができないため、全年をまとめてあてはめました。分布の裾の推定は信頼できません。"
warning_code:
  en: "Warning: {name}, line {line}: “{text}” was taken to mean “missing”, and left out. If it is a real value, list it under not_missing (--not-missing)."
  ja: "警告：{name}、{line} 行目：「{text}」を欠測コードとみなして除外しました。実際の値ならば not_missing（--not-missing）に指定してください。"
warning_code_kept:
  en: "Warning: {name}, line {line}: the largest value, “{text}”, looks like a code for “missing” but was used. If it is one, list it under missing."
  ja: "警告：{name}、{line} 行目：最大値「{text}」は欠測コードの可能性がありますが、値として用いました。欠測ならば missing に指定してください。"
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
  en: "Warning: {name}, line {line}: “{text}” was taken to mean “missing”. If it is a real value it is the maximum: list it under not_missing (--not-missing)."
  ja: "警告：{name}、{line} 行目：「{text}」を欠測コードとみなしました。実際の値ならば最大値になるため、not_missing（--not-missing）に指定してください。"
warning_undated:
  en: "Warning: {name}: no column gives the year, so it is not confirmed that each row is one year's maximum."
  ja: "警告：{name}：年の列がないため、各行が年最大値であることを確認できません。"
warning_short:
  en: "Warning: {name}: {count} years are very few to fit a tail to."
  ja: "警告：{name}：{count} 年分の記録は、分布の裾を推定するには短すぎます。"
warning_negative:
  en: >-
    Warning: {name}: {value} was used as a year's maximum (such years: {count}). If it means “none”,
    as for snow, list it under means_zero (--means-zero); if it means “missing”, under missing.
  ja: "警告：{name}：{value} を年最大値として用いました（該当 {count} 年）。積雪なしなどの「なし」を表すならば means_zero（--means-zero）に、欠測ならば missing に指定してください。"
warning_outlier:
  en: "Warning: {name}: the value {value} stands far from the rest. If it means “missing”, list it under missing."
  ja: "警告：{name}：値 {value} は他の値から大きく離れています。欠測を表すならば missing に指定してください。"
warning_spike:
  en: >-
    Warning: {name}: the one value {value} makes most of the scatter: the cov is {cov} with it and
    {without} without. Check it; then list it under not_missing if it is true, or under missing.
  ja: "警告：{name}：ばらつきの大部分は 1 個の値 {value} によるものです（変動係数は {cov}、除くと {without}）。確認のうえ、正しければ not_missing に、誤りならば missing に指定してください。"
warning_break:
  en: >-
    Warning: {name}, line {line}: the agency marks a change of site, instrument or river: column
    {column} turns from “{first}” to “{flag}” (maxima unlike the first: {count}). All were fitted
    together. To use one part, choose it with where (--where {column}={flag}).
  ja: "警告：{name}、{line} 行目：第 {column} 列が「{first}」から「{flag}」に変わり、観測地点、測器または流況の変化を示しています（最初と異なる年最大値は {count} 個）。全期間をまとめてあてはめました。一部を用いるには where（--where {column}={flag}）で選んでください。"
warning_unchecked:
  en: >-
    Warning: {name}: the file was taken for one of the {agency}. The rule by which its flags left
    cells out has not been checked against that agency's description.
    To do without it, set conventions: false (--no-conventions).
  ja: "警告：{name}：{agency} のファイルとみなしました。フラグによる除外の規則は、同機関の説明と照合していません。適用しない場合は conventions: false（--no-conventions）を指定してください。"
warning_commented:
  en: "Warning: {name}: line {line} looks like data, but starts with # and was skipped, like any other such line. To use them, set conventions: false (--no-conventions)."
  ja: "警告：{name}：{line} 行目はデータのようですが、# で始まるため読み飛ばしました（同様の行も同じ）。用いるには conventions: false（--no-conventions）を指定してください。"
warning_skipped:
  en: "Warning: {name}: line {line} holds a number, but does not fit the headings and gave no value. If it is data, give it one cell a heading."
  ja: "警告：{name}：{line} 行目は数値を含みますが、見出しと合わないため値を読み取れませんでした。データならばセルの数を見出しに合わせてください。"
warning_joined:
  en: "Warning: {name}: quotes make one row of line {line} and the next, though each looks like a row. If they are several, remove the quotes."
  ja: "警告：{name}：{line} 行目以降の複数行を、引用符に従って 1 行として読みました。別々の行ならば引用符を削除してください。"
warning_preamble:
  en: "Warning: {name}: the data were taken to start on line {line}, though rows above look like them. State the line as data_line (--data-line)."
  ja: "警告：{name}：上にも同様の行がありますが、データは {line} 行目からとみなしました。開始行を data_line（--data-line）で指定してください。"
warning_unlabelled:
  en: "Warning: {name}: line {line} is empty in the column “{column}”, so where did not choose it. If the label above holds for such rows, fill it in."
  ja: "警告：{name}：{line} 行目は列「{column}」が空欄のため、where で選ばれていません。上の行と同じならば記入してください。"
warning_summary:
  en: "Warning: {name}: line {line} was taken for a statistic of the tests, and was left out (such rows: {count}). If they are tests, set conventions: false (--no-conventions)."
  ja: "警告：{name}：{line} 行目は集計行とみなして除外しました（該当 {count} 行）。試験結果ならば conventions: false（--no-conventions）を指定してください。"
warning_summary_kept:
  en: "Warning: {name}: line {line} is labelled like a statistic, but counts as a test (such rows: {count}). If it is none, list it under exclude."
  ja: "警告：{name}：{line} 行目は集計行のようですが、試験結果として用いました（該当 {count} 行）。集計行ならば exclude に指定してください。"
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
