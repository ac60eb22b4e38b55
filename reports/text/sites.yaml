title: {en: Loads by site, ja: 地点別の荷重}
opening:
  en: >-
    For each of {count} sites, this is the load {size} that gives the member its target $\beta$ over
    {years}, rounded up {rounded}.
  ja: '{count} 地点のそれぞれについて、部材が {years}の目標 $\beta$ を満たす荷重 {size} を求め、{rounded}切り上げました。'
to_step: {en: 'to a multiple of {step}', ja: '{step} の倍数に'}
to_figures: {en: to three significant figures, ja: 有効数字 3 桁に}
today_gives:
  en: >-
    Today's loads give $\beta$ from {lowest} ({worst}) to {highest} ({best}); the median is {median}.
  ja: '現行の荷重での $\beta$ は {lowest}（{worst}）から {highest}（{best}）まで、中央値は {median} です。'
today_unconfirmed:
  en: >-
    Warning: the $\beta$ of today's load is beyond ±7, or could not be confirmed, and is left out of
    these figures (sites: {count}). Check that today's loads are in the unit of the new ones.
  ja: '警告：{count} 地点では、現行の荷重の $\beta$ が ±7 を超えるか精度を確認できないため、集計から除いています。現行の荷重の単位が新しい荷重と同じか確認してください。'
today_missing: {en: 'Sites without a load today: {count}.', ja: '現行の荷重がない地点：{count}。'}
summary: {en: The loads for each target, ja: 目標ごとの荷重}
with_load: {en: Sites, ja: 地点数}
median: {en: median, ja: 中央値}
against_today: {en: Against today's, ja: 現行との比較}
rises: {en: up, ja: 増加}
stays: {en: same, ja: 同じ}
falls: {en: down, ja: 減少}
median_change: {en: 'median, %', ja: '中央値（%）'}
at_target: {en: 'For $\beta_T$ = {target}: {changes}', ja: '$\beta_T$ = {target}：{changes}'}
largest_rises: {en: 'Most up: {sites}.', ja: '増加が大きい地点は {sites}。'}
largest_falls: {en: 'Most down: {sites}.', ja: '減少が大きい地点は {sites}。'}
changed_site: {en: '{site} ({old} to {new})', ja: '{site}（{old} から {new}）'}
without_load:
  en: 'Warning: no load is given for {count} of {total} sites. They are listed with the cause.'
  ja: '警告：{total} 地点中 {count} 地点には荷重を示していません。理由とともに一覧にしています。'
doubtful_records:
  en: 'Warning: some records that were used are in doubt, and are listed (stations: {count}).'
  ja: '警告：用いた記録のうち {count} 地点に注意点があります。一覧を確認してください。'
shape_of_each:
  en: >-
    Warning: each station's shape is fitted to its own years, which leave it very uncertain, and the
    intervals do not show that. Give a regional shape, as a number or a column.
  ja: '警告：形状パラメータを地点ごとの記録から推定しているため不確定性が大きく、区間にはそれが含まれていません。地域の値を shape に数値か列で指定してください。'
sites_not_needed:
  en: 'Sites that need no load, as the member meets a target without one: {count}.'
  ja: '荷重を見込まなくても目標を満たす地点：{count}。'
sites_beta_unconfirmed:
  en: 'Sites whose load is confirmed, but not the higher $\beta$ that rounding up gives: {count}.'
  ja: '必要な荷重は確認できたものの、切り上げ後の $\beta$ は確認できなかった地点：{count}。'
repeated_names:
  en: '{count} sites share their name with another. Their lines in the file tell them apart.'
  ja: '{count} 地点は名前が重複しています。ファイルの行番号で区別してください。'
no_return_periods:
  en: >-
    No return periods are given, as {size} does not seem to be in the unit of {load}. To get them,
    state size_as_load.
  ja: '{size} と {load} の単位が異なるようなので、再現期間は示していません。必要なら size_as_load を指定してください。'
guessed_unit:
  en: >-
    Return periods rest on a guess: that the printed load is {load} = {as_load}. State size_as_load
    to confirm or correct that.
  ja: '再現期間は、表の荷重が {load} = {as_load} に当たると推定して求めました。size_as_load で確定または修正してください。'
where_heading: {en: Across the sites, ja: 地点による違い}
map_change: {en: The change from today's load., ja: 現行の荷重からの変化。}
map_load: {en: The load to print., ja: 表に載せる荷重。}
longitude: {en: 'Longitude, degrees east', ja: 経度（東経、度）}
latitude: {en: 'Latitude, degrees north', ja: 緯度（北緯、度）}
class_below: {en: 'below {high}', ja: '{high} 未満'}
class_from: {en: '{low} to {high}', ja: '{low}〜{high}'}
class_above: {en: '{low} or more', ja: '{low} 以上'}
no_value: {en: none, ja: 値なし}
for_target: '$\beta_T$ = {target}'
unplaced:
  en: 'Sites that lack a valid latitude and longitude, and so are on no map: {count}.'
  ja: '有効な緯度・経度がなく、地図に示していない地点：{count}。'
figure_beta:
  en: '$\beta$ with the sites in rising order. Rounding up leaves the new loads above their target.'
  ja: '地点を昇順に並べた $\beta$。新しい荷重は切り上げのため目標を上回ります。'
share_of_sites: {en: 'Share of the sites, %', ja: '地点の割合（%）'}
attention_heading: {en: Sites that need attention, ja: 確認が必要な地点}
table_unsolved: {en: Sites without a load, ja: 荷重を示していない地点}
table_doubts: {en: Doubts about the records, ja: 記録についての注意点}
cause: {en: Cause, ja: 理由}
doubt: {en: Doubt, ja: 注意点}
table_heading: {en: The table, ja: 荷重の表}
table_loads: {en: The loads to print, ja: 表に載せる荷重}
table_details: {en: Each site and target in full, ja: 地点・目標ごとの詳細}
site: {en: Site, ja: 地点}
site_line: {en: Line, ja: 行}
required: {en: Required, ja: 必要値}
required_low: {en: 90 % from, ja: 90 % 下限}
required_high: {en: to, ja: 上限}
printed: {en: To print, ja: 表の値}
return_period: {en: 'Return period, years', ja: 再現期間 （年）}
present: {en: Today, ja: 現行}
present_beta: {en: '$\beta$ today', ja: '現行の $\beta$'}
change: {en: 'Change, %', ja: 変化 （%）}
std: {en: Deviation, ja: 標準偏差}
interval_note:
  en: >-
    The interval is that of the required load, from resampling the station's years. It holds the
    family and any shape fixed, so the whole uncertainty is larger.
  ja: '区間は、各地点の年最大値を再標本化して求めた必要値の範囲です。分布形と形状パラメータは固定しているため、実際の不確定性はこれより大きくなります。'
search_name: {en: 'Find a site:', ja: '地点を検索：'}
search_found: {en: '{shown} of {count} rows found are shown.', ja: '該当 {count} 行のうち {shown} 行を表示。'}
first_rows:
  en: 'These are the first {shown} of {count} rows. All are in csv/{name}.csv.'
  ja: '{count} 行のうち最初の {shown} 行です。全行は csv/{name}.csv にあります。'
status_missing: {en: statistics missing, ja: 統計量なし}
status_impossible: {en: statistics impossible, ja: 統計量が不正}
status_no_record: {en: no usable record, ja: 使える記録なし}
status_no_fit: {en: no fit, ja: 当てはめ不可}
status_not_needed: {en: needs no load, ja: 荷重不要}
status_beta_unconfirmed: {en: '$\beta$ not confirmed', ja: '$\beta$ は未確認'}
status_outside_range: {en: beyond the computed range, ja: 計算範囲外}
status_no_root: {en: no load is enough, ja: 荷重を増しても達成不可}
member:
  en: 'The member is designed for the load {size}, and meets the largest load {load}. It fails where $g < 0$:'
  ja: '部材は荷重 {size} で設計され、最大荷重 {load} を受けます。$g < 0$ で破壊します。'
load_from_columns:
  en: 'The maximum of {load} over {period} is {family}, with these columns and numbers:'
  ja: '{load} の {period}の最大値は {family} 分布とし、次の列と数値を用います。'
load_from_record:
  en: >-
    The maximum of {load} over {period} is {family}, fitted {fit} to each station's values in the
    column “{column}” of {file}.
  ja: '{load} の {period}の最大値は {family} 分布とし、{file} の列「{column}」に地点ごとに {fit}で当てはめます。'
by_moments: {en: by moments, ja: 積率法}
by_likelihood: {en: by likelihood, ja: 最尤法}
method_fragility:
  en: >-
    The member is the same at every site. So its probability of failure $F(s, p)$ under a load $s$,
    when it is designed for $p$, is integrated once. It was checked to rise with $s$ and to fall with
    $p$. With $S$ a site's largest load in {years}, the years being independent:
  ja: '部材は全地点で共通です。そこで、荷重 $p$ で設計した部材が荷重 $s$ で破壊する確率 $F(s, p)$ を一度だけ積分し、$s$ とともに増加し $p$ とともに減少することを確認しました。各年を独立として、{years}の最大荷重を $S$ とすると次式となります。'
method_confirmed:
  en: >-
    A negative $S$ counts as no load. Nothing is sampled for $\beta$. Each is computed by two rules,
    of which one is twice as fine, and is given only if they agree within 0.002.
  ja: '負の $S$ は荷重なしとします。$\beta$ の計算に標本抽出は用いません。細かさが 2 倍異なる 2 通りの積分を行い、差が 0.002 以内の場合のみ示します。'
check_unsolved: {en: Loads that could not be found for usable sites, ja: 入力が有効なのに求められなかった荷重の数}
check_usable: {en: Sites with usable statistics, ja: 統計量が有効な地点の数}
