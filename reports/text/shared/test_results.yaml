tests_heading: {en: "Test results {name}", ja: "試験結果 {name}"}
tests_allowed:
  en: >-
    The study allows for the list's shortness: it takes the distribution of the next result, which
    is wider than the fit.
  ja: 本検討では試験数が限られることによる不確定性を考慮し、あてはめた分布より広い、次の 1 体の結果の予測分布を用います。
tests_not_allowed:
  en: The study takes the fitted lognormal as certain, and does not allow for the list's shortness.
  ja: 本検討ではあてはめた対数正規分布をそのまま用い、試験数が限られることによる不確定性を考慮していません。
tests_line: {en: "{text} on line {line}", ja: "{line} 行目の {text}"}
tests_outliers:
  en: >-
    {name}: far from the rest, and kept: {lines}. If a test was faulty, list its line under exclude.
  ja: "{name}：他の値から大きく離れた値があります（除外していません）：{lines}。試験に不備があった場合は、その行番号を exclude に指定してください。"
tests_trend:
  en: >-
    {name}: the bias changes by {change} % as the prediction doubles (chance of that without a trend:
    {p}). One factor is then unsafe at one end of the range; mend the formula, or split the tests.
  ja: "{name}：計算値が 2 倍になるごとにバイアスが {change} % 変化します（傾向がない場合にこうなる確率 {p}）。単一の係数では範囲の一端で危険側になるため、算定式を見直すか試験を区分してください。"
tests_known_cov:
  en: "{name}: the results have the cov {found}, clearly more than known_cov {known}. Raise or remove that."
  ja: "{name}：試験結果の変動係数 {found} は known_cov の {known} より明らかに大きい値です。known_cov を大きくするか削除してください。"
tests_short:
  en: >-
    {name}: the fit rests on {count} results, which say little about the scatter, so design values
    come out very low. More tests would raise them, as would known_cov where experience gives it.
  ja: "{name}：あてはめに用いた結果は {count} 個で、ばらつきを十分に推定できないため、設計値は非常に小さくなります。試験を増やすか、既往の知見があれば known_cov を指定してください。"
tests_short_ignored:
  en: >-
    {name}: a fit to {count} results is taken as certain, which overstates the reliability. Remove
    sample_uncertainty: false.
  ja: "{name}：{count} 個の結果へのあてはめを確定値として扱っており、信頼性を過大に評価します。sample_uncertainty: false を削除してください。"
tests_left_out: {en: Left out, ja: 除外した値}
tests_where: {en: Line, ja: 行}
tests_text: {en: Holds, ja: 内容}
tests_reason: {en: Reason, ja: 理由}
tests_empty: {en: (empty), ja: （空欄）}
tests_excluded: {en: excluded as asked, ja: 指定により除外}
tests_summary: {en: The test results, ja: 試験結果の統計量}
tests_summary_ratio: {en: "The bias, measured over predicted", ja: バイアス（実測値／計算値）の統計量}
tests_count: {en: Tests, ja: 試験数}
tests_m: $m$
tests_s: $s$
tests_k: $k$
tests_characteristic: {en: Characteristic, ja: 特性値}
tests_design: {en: Design, ja: 設計値}
tests_fit_logarithms:
  en: $m$ and $s$ are the mean and the deviation of the logarithms.
  ja: $m$、$s$ は対数の平均値と標準偏差です。
tests_fit_moments:
  en: $m$ and $s$ are the mean and the deviation of the logarithm of a lognormal, fitted by moments.
  ja: $m$、$s$ は、積率法であてはめた対数正規分布の対数の平均値と標準偏差です。
tests_fit_tail:
  en: "$m$ and $s$ are the mean and the deviation of the logarithm of a lognormal, fitted to the lowest {count} results."
  ja: "$m$、$s$ は、小さいほうから {count} 個の結果にあてはめた対数正規分布の対数の平均値と標準偏差です。"
tests_annex_d:
  en: >-
    The characteristic and the design value are exp($m - k\,s$), the 5 % and the 0.1 % fractile of
    the next result, as in EN 1990 Annex D with {scatter}. No conversion factor is applied.
  ja: '特性値と設計値は exp($m - k\,s$) で、EN 1990 付録 D（{scatter}）による次の 1 体の結果の 5 % 値と 0.1 % 値です。換算係数は含みません。'
tests_cov_unknown: {en: the cov unknown, ja: 変動係数は未知}
tests_cov_known: {en: "the cov known to be {cov}", ja: "変動係数は既知で {cov}"}
tests_cost:
  en: 'What the short list costs: the factored resistance that reaches the reliability index $\beta$'
  ja: '試験数が限られることの影響：信頼性指標 $\beta$ を満たす設計耐力'
tests_by_moments: {en: By moments, ja: 積率法}
tests_by_fit: {en: By $m$ and $s$, ja: $m$ と $s$ による}
tests_by_predictive: {en: With their uncertainty, ja: その不確定性を考慮}
tests_more: {en: "Extra size, %", ja: 必要耐力の増加 %}
tests_cost_note:
  en: >-
    In the unit of the results; for a bias, it is the resistance factor $\phi$. The loads are an
    illustration: 1.25 D + 1.75 L, with the dead load D twice the live load L. Both are lognormal,
    with bias and cov 1.05 and 0.10 for D, 1.15 and 0.20 for L.
  ja: '単位は試験結果と同じで、バイアスの場合は耐力係数 $\phi$ そのものです。荷重は例示で、1.25 D + 1.75 L、死荷重 D は活荷重 L の 2 倍です。いずれも対数正規分布で、バイアスと変動係数は D が 1.05 と 0.10、L が 1.15 と 0.20 です。'
tests_results: {en: tests, ja: 試験結果}
tests_outlier: {en: outlier (kept), ja: 外れ値（除外せず）}
tests_equal: {en: as predicted, ja: 実測値＝計算値}
tests_mean_bias: {en: mean bias, ja: 平均バイアス}
tests_predicted: {en: predicted, ja: 計算値}
tests_measured: {en: measured, ja: 実測値}
tests_figure_predicted: {en: Measured against predicted., ja: 実測値と計算値の関係。}
tests_fitted: {en: fitted lognormal, ja: あてはめた対数正規分布}
tests_score: {en: standard normal variate, ja: 標準正規変量}
tests_logarithm: {en: logarithm of the result, ja: 試験結果の対数}
tests_figure_paper:
  en: >-
    The results on lognormal probability paper. For a resistance the left end matters: points below
    the line there are weaker than the fit says.
  ja: 対数正規確率紙上の試験結果。耐力では左端が重要で、直線より下の点はあてはめた分布より弱いことを示します。
