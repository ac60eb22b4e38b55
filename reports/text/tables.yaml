title: {en: Coefficient tables, ja: 係数表}
published: {en: Published, ja: 既刊表}
regenerated: {en: Regenerated, ja: 再計算表}
optimised: {en: Optimised, ja: 最適化表}
with_c: {en: "Optimised with $c_{ij}$", ja: "最適化表（$c_{ij}$ 補正）"}
annual_load: {en: "annual {family}", ja: "年最大・{family}"}
period_load: {en: "{years}-year {family}", ja: "{years}年最大・{family}"}
keeping_mean: {en: "{load}, mean kept", ja: "{load}（平均値保存）"}
keeping_median: {en: "{load}, median kept", ja: "{load}（中央値保存）"}
cov: {en: "$V$ of the annual maximum", ja: "年最大値の変動係数 $V$"}
resistance_cov: {en: "$V_R$ of the resistance", ja: "耐力の変動係数 $V_R$"}
equivalent_cov: $\tilde V$
error: $\beta - \beta_T$
dominance: {en: 'dominance $r_\sigma$', ja: '支配性の指標 $r_\sigma$'}
finding: {en: Finding, ja: 所見}

print_and_why:
  en: >-
    {advice} A member designed with them for one load has a reliability index $\beta$ that differs
    from its target $\beta_T$ by {lowest} to {highest}, anywhere in their range. Negative is unsafe.
  ja: '{advice}この表で単一荷重に対して設計した部材の信頼性指標 $\beta$ と目標値 $\beta_T$ との差は、適用範囲の全体で {lowest}〜{highest} です（負は危険側）。'
print_closest:
  en: "Print the {variant} tables of the coefficients {tables}, from which a designer finds the load and resistance factors: they come closest to the target."
  ja: "荷重・耐力係数を求めるための係数 {tables} には、目標に最も近い{variant}の掲載を推奨します。"
print_safe_side:
  en: "Print the {variant} tables of the coefficients {tables}, from which a designer finds the load and resistance factors: they are fitted on the safe side."
  ja: "荷重・耐力係数を求めるための係数 {tables} には、安全側に回帰した{variant}の掲載を推奨します。"
print_not_yet:
  en: "The {variant} tables of the coefficients {tables}, from which a designer finds the load and resistance factors, are the ones to consider, but miss a limit: do not print them yet."
  ja: "荷重・耐力係数を求めるための係数 {tables} の候補は{variant}ですが、限界値を満たさないため、このままでは掲載できません。"
print_none:
  en: 'Print none of these tables: at some points each gives no usable reliability index $\beta$ for its target $\beta_T$. Raise the degrees or narrow the grid.'
  ja: 'どの表も、一部の点で目標値 $\beta_T$ に対する信頼性指標 $\beta$ が得られず、掲載できません。次数を上げるか、格子の範囲を狭めてください。'
the_published: {en: published, ja: 既刊表}
the_regenerated: {en: regenerated, ja: 再計算表}
the_optimised: {en: optimised, ja: 最適化表}
of_guideline: {en: "$e_j$ and $s_j$", ja: "$e_j$、$s_j$"}
of_mori: {en: "$e_j$ and $b_{ij}$", ja: "$e_j$、$b_{ij}$"}
of_mori_c: {en: "$e_j$, $b_{ij}$ and $c_{ij}$", ja: "$e_j$、$b_{ij}$、$c_{ij}$"}
way_guideline: {en: "{variant}, guideline", ja: "{variant}（指針案）"}
way_mori: "{variant}"
way_mori_c: {en: "{variant} with $c_{ij}$", ja: "{variant}（$c_{ij}$ 補正）"}
which_tables: {en: Tables, ja: 係数表}
at_resistance_cov: "$V_R$ = {values}"
summary_table: {en: '$\beta - \beta_T$ of each set of tables, as printed', ja: '各係数表を印刷どおりに用いたときの $\beta - \beta_T$'}
one_load: {en: the one load, ja: 1 種類の荷重}
many_loads: {en: "{count} kinds of load", ja: "{count} 種類の荷重"}
summary_note:
  en: >-
    Over {loads}, $\beta_T$ {beta} and $V$ {cov}. $V$ is the coefficient of variation (standard
    deviation over mean) of the load's annual maximum, and $V_R$ that of the resistance. $e_j$ gives
    the load's median, $b_{ij}$ its scatter by Mori's (2002) method, and $s_j$ its scatter by the
    older one of the Architectural Institute of Japan's draft guideline;
    $c_{ij}$ corrects for $V_R$. Regenerated tables are fitted to the
    paper's equations, optimised ones to $\beta$ itself.
  ja: '{loads}、$\beta_T$ {beta}、$V$ {cov} の範囲での値。$V$ は荷重の年最大値の変動係数（標準偏差／平均値）、$V_R$ は耐力の変動係数。$e_j$ は荷重の中央値を、$b_{ij}$ は森（2002）の方法による荷重のばらつきを、$s_j$ は従来の日本建築学会の指針案によるばらつきを与え、$c_{ij}$ は $V_R$ の影響を補正します。再計算表は論文の式に、最適化表は $\beta$ そのものに回帰したものです。'

idle_keys: {en: "Keys of the study that have no effect: {keys}.", ja: "効果のない設定があります：{keys}。"}
idle_tolerance: {en: "audit_tolerance, as nothing is published", ja: "audit_tolerance（published の指定がありません）"}
idle_published: {en: "published, as the paper has none of the study's rows", ja: "published（論文の表に該当する行がありません）"}
idle_decimal: {en: "decimal, which is for a file of your own", ja: "decimal（利用者のファイル用の設定です）"}
idle_restrict: {en: "restrict of {row}, which leaves out no part of the grid", ja: "{row} の restrict（格子のどの部分も除外しません）"}
idle_quantile: {en: "a quantile of {row}, which serves no target of the grid", ja: "{row} の quantiles の一つ（該当する目標値が格子にありません）"}
idle_except_rows: {en: "except_rows of limit {number}, which names a row outside its rows", ja: "限界値 {number} の except_rows（rows にない行を指しています）"}
limit_lacks_rows:
  en: "Acceptance limit {number} was not judged for {loads}, where its table is missing or does not apply."
  ja: "限界値 {number} は、対象の表がないか適用できないため、次の行では判定していません：{loads}。"
limit_beyond_range:
  en: "The limits on the published table were judged only in its own range, which leaves out part of the study's. {range}"
  ja: "既刊表の限界値は、その適用範囲内でのみ判定しました。検討範囲の一部は対象外です。{range}"
safe_side_only_at_reference:
  en: 'Without $c_{ij}$ the safe side is kept only at $V_R$ = {reference}. Elsewhere in the range $\beta$ falls up to {fall} below its target.'
  ja: '$c_{ij}$ がないため、安全側となるのは $V_R$ = {reference} のときだけです。範囲内の他の $V_R$ では $\beta$ が目標を最大 {fall} 下回ります。'
safe_side_missed:
  en: '$\beta$ falls {fall} below its target, {excess} more than allowed ({place}). Raise max_below or the degrees, or narrow the grid.'
  ja: '$\beta$ が目標を {fall} 下回り、許容量を {excess} 超えます（{place}）。max_below か次数を上げるか、格子の範囲を狭めてください。'
place:
  en: '{load}, $V$ = {cov}, $\beta_T$ = {beta}, $V_R$ = {resistance}'
  ja: '{load}、$V$ = {cov}、$\beta_T$ = {beta}、$V_R$ = {resistance}'
where: {en: Where, ja: 位置}
lowest_table: {en: 'Where $\beta$ is lowest against its target', ja: '$\beta$ が目標に対して最も低くなる位置'}
check_error:
  en: 'Worst $|\beta - \beta_T|$: {variant}, {method}, {rows}, $V_R$ = {resistance}'
  ja: '$|\beta - \beta_T|$ の最大値：{variant}、{method}、{rows}、$V_R$ = {resistance}'
check_shortfall: {en: 'Largest fall of $\beta$ below its target, optimised', ja: '最適化表で $\beta$ が目標を下回る最大量'}
check_unusable: {en: 'Points where our tables give no usable $\beta$', ja: '作成した表で $\beta$ が得られない点の数'}
all_rows: {en: all rows, ja: すべての行}
rows_except: {en: "{rows} but {others}", ja: "{rows}（{others}を除く）"}

audit: {en: Audit of the published table, ja: 既刊表の検査}
the_copy: {en: the transcribed copy of Mori (2002), ja: 森（2002）の転記版}
table_faulty: {en: the published table is faulty, ja: 既刊表の誤り}
table_incomplete: {en: the published table is incomplete, ja: 既刊表の欠落}
audit_of_copy:
  en: "Our transcribed copy of Mori's (2002) tables has {suspect} suspect and {lost} lost cells, of {cells}: see the audit in the report. The tables that calib makes do not use it."
  ja: "森（2002）の表の転記版には、係数 {cells} 個のうち疑わしいものが {suspect} 個、欠落が {lost} 個あります（本文の検査を参照）。calib が作成する表には用いていません。"
audit_count:
  en: "Of the {cells} cells in {source}, the audit finds {suspect} suspect and {lost} lost.{more}"
  ja: "{source}の係数 {cells} 個のうち、疑わしいものが {suspect} 個、欠落が {lost} 個あります。{more}"
audit_falls:
  en: " Used as it reads, it leaves the reliability index up to {fall} below its target ({load})."
  ja: "記載どおりに用いると、信頼性指標が目標を最大 {fall} 下回ります（{load}）。"
block_transposed: {en: " Its {table} for {load} is transposed.", ja: "{load}の {table} は行と列が入れ替わっています。"}
block_shifted: {en: " Cells of its {table} for {load} are shifted out of place.", ja: "{load}の {table} は係数の位置がずれています。"}
block_reversed: {en: " Its {table} for {load} is in reverse order.", ja: "{load}の {table} は並びが逆順です。"}
block_block: {en: " Its {table} for {load} does not fit the equations as a whole.", ja: "{load}の {table} は全体が式と合いません。"}
all_of: {en: "all {table}", ja: "{table} 全体"}
audit_clean:
  en: "All {cells} cells of {source} agree with the equations, within what rounding and another fitting grid explain."
  ja: "{source}の係数 {cells} 個はすべて、丸めと回帰格子の違いで説明できる範囲で式と一致します。"
audit_intro:
  en: >-
    Each cell of {source} was compared with the equations. A cell is suspect when a fault in it
    explains the table far better than rounding and another fitting grid do. Lost cells are
    estimated by least squares with the others held fixed. Wherever this report evaluates the
    published table as printed, suspect cells stand as they read and lost cells are these estimates.
  ja: "{source}の各係数を式と照合しました。丸めや回帰格子の違いよりも、その係数の誤りと考えるほうがはるかによく説明できる場合に「疑わしい」とします。欠落した係数は、他の係数を固定した最小二乗法で推定します。本報告書で既刊表を印刷どおりに評価する箇所では、疑わしい係数はそのまま、欠落した係数は推定値を用います。"
audit_table: {en: Suspect and lost cells, ja: 疑わしい係数と欠落した係数}
audit_note:
  en: 'Cost: the largest change in $\beta$ from using the cell as it reads (a lost cell: as zero), all others mended. Negative is unsafe.'
  ja: '影響：他の係数を修正したうえで、その係数をそのまま（欠落は 0 として）用いたときの $\beta$ の最大変化量。負は危険側。'
cell: {en: Cell, ja: 係数}
reads: {en: Reads, ja: 記載値}
suggested: {en: Suggested, ja: 推定値}
beta_cost: {en: 'Cost in $\beta$', ja: '$\beta$ への影響'}
lost: {en: lost, ja: 欠落}
slip_sign: {en: "suspect: sign", ja: 疑わしい（符号）}
slip_swap: {en: "suspect: swapped digits", ja: 疑わしい（数字の入れ替わり）}
slip_digit: {en: "suspect: one digit", ja: 疑わしい（数字の誤り）}
slip_point: {en: "suspect: decimal point", ja: 疑わしい（小数点の位置）}
slip_unknown: {en: suspect, ja: 疑わしい}
slip_transposed: {en: "transposed: exchange $i$ and $j$", ja: "転置（$i$ と $j$ が逆）"}
slip_shifted: {en: "shifted: look for a skipped cell or line, and count the powers from 0", ja: "位置のずれ（係数や行の抜け、次数が 0 から始まるかを確認）"}
slip_reversed: {en: "reversed: the lowest power comes first", ja: "逆順（次数の低い順に並べる）"}
slip_block: {en: "suspect: no few cells explain this row", ja: 疑わしい（行全体が式と合わない）}
or_instead:
  en: "{finding}; the fault may instead be in {cells}"
  ja: "{finding}。誤りは {cells} にある可能性もあります"
mended_table:
  en: '$\beta - \beta_T$ of the rows with suspect cells, at the reference $V_R$'
  ja: '疑わしい係数を含む行の $\beta - \beta_T$（基準の $V_R$）'
as_printed: {en: As printed, ja: 印刷どおり}
mended: {en: "Published, mended", ja: 既刊表（修正後）}
as_it_reads: {en: "Published, as our copy reads", ja: 既刊表（転記版のまま）}

tables: {en: The tables, ja: 係数表}
tables_intro:
  en: >-
    The regenerated tables are least-squares fits to the equations, printed to {decimals} decimals.
    They give a lognormal load that stands in for the real one, with a coefficient of variation
    $\tilde V$; the equations are under Method. In $b_{ij}$, $i$ is the power of $V$ and $j$ that
    of $1/\beta_T$. Its terms nearly cancel each other, so two good tables can differ widely cell by
    cell: compare the $\beta$ they achieve, use every printed digit, and never mix two tables.
  ja: "再計算表は式に対する最小二乗回帰で、小数 {decimals} 桁に丸めています。係数表は、実際の荷重の代わりに用いる変動係数 $\\tilde V$ の対数正規分布を与えます（式は「方法」を参照）。$b_{ij}$ の $i$ は $V$ の、$j$ は $1/\\beta_T$ の次数です。各項は互いにほぼ打ち消し合うため、どちらも正しい二つの表で係数が大きく異なることがあります。達成される $\\beta$ で比較し、すべての桁を用い、異なる表の係数を混ぜないでください。"
table_e: {en: "Coefficients $e_j$ of eq. 17", ja: "(17)式の係数 $e_j$"}
table_s: {en: "Coefficients $s_j$ of eq. 18", ja: "(18)式の係数 $s_j$"}
table_b: {en: "Coefficients $b_{ij}$ of eq. 29, for $V_R$ = {reference}", ja: "(29)式の係数 $b_{ij}$（$V_R$ = {reference}）"}
table_c: {en: "Coefficients $c_{ij}$ of the correction for $V_R$ other than {reference}", ja: "$V_R$ が {reference} と異なる場合の補正係数 $c_{ij}$"}
mark_suspect: {en: "† Suspect: see the audit.", ja: "† 疑わしい係数。検査結果を参照。"}
mark_lost: {en: "‡ Lost; the number is our estimate.", ja: "‡ 欠落した係数。数値は推定値。"}
e_unused:
  en: "Designs keep the annual mean, and so do not use $e_j$, for: {loads}."
  ja: "次の行は年最大値の平均値を保存するため、設計に $e_j$ を用いません：{loads}。"
range:
  en: 'Range: $\beta_T$ {beta}, $V$ {cov}, $V_R$ {resistance}.'
  ja: '適用範囲：$\beta_T$ {beta}、$V$ {cov}、$V_R$ {resistance}。'
restriction:
  en: 'For {loads}: below $\beta_T$ = {beta}, only up to $V$ = {cov}.'
  ja: '{loads}：$\beta_T$ が {beta} 未満では $V$ は {cov} 以下。'
no_root_at: {en: '$\beta_T$ = {beta}, $V$ {cov}', ja: '$\beta_T$ = {beta}、$V$ {cov}'}
no_root:
  en: "No equivalent lognormal exists for {load} at {places}. The range leaves these points out."
  ja: "{load}は次の点で等価な対数正規分布が存在しません：{places}。これらは適用範囲外です。"
no_root_inside:
  en: >-
    No equivalent lognormal exists for {load} at {places}. The table does not apply at or near
    these points, although the stated range includes {count} of them; they are not validated.
  ja: "{load}は次の点で等価な対数正規分布が存在しません：{places}。うち {count} 点は上記の範囲内にありますが、これらの点とその近傍には表を適用できず、検証の対象外です。"
optimised_tables: {en: The optimised tables, ja: 最適化した係数表}
optimised_minimax:
  en: >-
    These tables go into the same formulas. They were chosen to make the worst error in achieved
    $\beta$ small after rounding. Their $e_j$, $b_{ij}$ and $c_{ij}$ belong together.
  ja: "これらの表は同じ式に用います。丸めた後に達成される $\\beta$ の最大誤差が小さくなるように選んでいます。$e_j$、$b_{ij}$、$c_{ij}$ は必ず組で用いてください。"
optimised_least_squares:
  en: >-
    These tables go into the same formulas. They were chosen to make the mean squared error in
    achieved $\beta$ small after rounding. Their $e_j$, $b_{ij}$ and $c_{ij}$ belong together.
  ja: "これらの表は同じ式に用います。丸めた後に達成される $\\beta$ の二乗平均誤差が小さくなるように選んでいます。$e_j$、$b_{ij}$、$c_{ij}$ は必ず組で用いてください。"
safe_side:
  en: 'They are fitted on the safe side: $\beta$ is to fall at most {amount} below its target at $V_R$ = {reference}, and with $c_{ij}$ at every $V_R$ in range.'
  ja: '安全側の回帰です。$V_R$ = {reference} で、また $c_{ij}$ を用いれば範囲内のすべての $V_R$ で、$\beta$ が目標を下回る量を {amount} 以下としています。'
safe_side_at_reference:
  en: 'They are fitted on the safe side: $\beta$ is to fall at most {amount} below its target at $V_R$ = {reference}.'
  ja: '安全側の回帰です。$V_R$ = {reference} で $\beta$ が目標を下回る量を {amount} 以下としています。'

published_range: {en: "The published table is evaluated only in its own range. {range}", ja: "既刊表はその適用範囲内でのみ評価しています。{range}"}
achieved: {en: What the printed numbers achieve, ja: 印刷された係数で達成される信頼性}
achieved_intro:
  en: >-
    A member under one load was designed with each table as printed, and its $\beta$ found by
    integration: {points} designs in all. Each step of the fitting grid in $V$ and $\beta_T$ was
    cut into {parts}, so most points were never fitted. The lowest and highest errors were then
    sought between all these points, in $V_R$ too; the limits and the tables below use those. A
    negative error is unsafe.
  ja: "印刷どおりの各表で単一荷重を受ける部材を設計し、その $\\beta$ を数値積分で求めました（計 {points} 通り）。回帰格子の $V$ と $\\beta_T$ の間隔を {parts} 分割しているため、大半は回帰に用いていない点です。さらに $V_R$ も含めてこれらの点の間で誤差の最小値と最大値を探索し、判定と以下の表にはその値を用いています。負の誤差は危険側です。"
errors_mori: {en: '$\beta - \beta_T$ by Mori''s method, $V_R$ = {reference}', ja: '森の方法による $\beta - \beta_T$（$V_R$ = {reference}）'}
errors_resistance: {en: '$\beta - \beta_T$ by Mori''s method, over the whole range of $V_R$', ja: '森の方法による $\beta - \beta_T$（$V_R$ の全範囲）'}
errors_published_c: {en: '$\beta - \beta_T$ of the published table with its $c_{ij}$', ja: '既刊表に $c_{ij}$ を用いた場合の $\beta - \beta_T$'}
errors_guideline: {en: '$\beta - \beta_T$ by the guideline''s method, $V_R$ = {reference}', ja: '指針案の方法による $\beta - \beta_T$（$V_R$ = {reference}）'}
errors_guideline_all: {en: '$\beta - \beta_T$ by the guideline''s method, over the whole range of $V_R$', ja: '指針案の方法による $\beta - \beta_T$（$V_R$ の全範囲）'}
unusable_note:
  en: '! At some points this table gives a negative $\tilde V$, or a $\beta$ too large to compute.'
  ja: '! 一部の点で $\tilde V$ が負になるか、$\beta$ が計算できないほど大きくなります。'
figure_mori:
  en: 'Error of Mori''s method at $V_R$ = {reference}. Each band spans all targets $\beta_T$. The panels have different scales.'
  ja: '森の方法の誤差（$V_R$ = {reference}）。帯はすべての $\beta_T$ にわたる範囲。縦軸の目盛は図ごとに異なります。'
figure_resistance:
  en: 'Error at each $V_R$ of the grid, joined by straight lines. Each band spans all $V$ and $\beta_T$.'
  ja: '格子の各 $V_R$ での誤差を直線で結んだもの。帯はすべての $V$ と $\beta_T$ にわたる範囲。'

paper: {en: "The paper's studies, redone", ja: 論文の数値解析の再現}
paper_intro:
  en: >-
    The models of the paper's Tables 2 to 4 were recomputed with its own coefficients, mended as the
    audit suggests. Our copy has no figures, so its {count} stated conclusions were tested instead:
    {holds} hold at every point, {mostly} at four points in five or more, and {fails} at fewer.
  ja: "論文の表2〜4のモデルを、検査結果に従って修正した論文の係数で再計算しました。手元の版には図がないため、本文の結論 {count} 件を検証しました。全点で成立 {holds} 件、8割以上の点で成立 {mostly} 件、それ未満 {fails} 件です。"
source: {en: Paper, ja: 論文}
conclusion: {en: Conclusion, ja: 結論}
figure_number: {en: "fig. {number}", ja: "図{number}"}
case: {en: "Case {name}", ja: "ケース {name}"}
method_solved: {en: "solved (eqs 23, 24)", ja: "(23)、(24)式の解"}
claims_table: {en: "The paper's conclusions against the recomputed points", ja: 論文の結論と再計算結果}
claims_note:
  en: >-
    Lowest and highest are of $\beta - \beta_T$ unless brackets name another quantity. The tests are
    our reading: a target is met within 0.1, and two methods are alike within 0.05.
  ja: "最小・最大は、括弧内に断りがなければ $\\beta - \\beta_T$ の値。判定基準は当方の解釈で、差が 0.1 以内なら目標達成、0.05 以内なら同程度としました。"
claim_holds: {en: holds, ja: 成立}
claim_mostly: {en: "holds at {true} of {points}", ja: "{points} 点中 {true} 点で成立"}
claim_fails: {en: "only at {true} of {points}", ja: "{points} 点中 {true} 点のみ"}
claim_gumbel_annual_unsafe:
  en: 'The guideline is unsafe for annual Gumbel loads with $\beta_T \le 2$ and $V \ge 0.3$.'
  ja: '指針案は、年最大・グンベルで $\beta_T \le 2$ かつ $V \ge 0.3$ のとき危険側。'
claim_gumbel_50_cov:
  en: 'A Gumbel load with $V = 1$ has a 50-year cov near 0.24 (that cov).'
  ja: '$V = 1$ のグンベル分布の50年最大値の変動係数は約 0.24（変動係数）。'
claim_gumbel_50_met: {en: The guideline meets the target for 50-year Gumbel loads., ja: 指針案は、50年最大・グンベルで目標を達成する。}
claim_frechet_safe: {en: 'It is on the safe side for Fréchet loads at $\beta_T = 1$.', ja: 'フレシェ分布は $\beta_T = 1$ で安全側。'}
claim_heavy_tails_fall:
  en: 'For Fréchet and lognormal loads its margin falls as $\beta_T$ rises (change from 1 to 3).'
  ja: 'フレシェ分布と対数正規分布では $\beta_T$ が大きいほど余裕が減る（1 から 3 への変化量）。'
claim_lognormal_50_unsafe:
  en: 'It is unsafe for 50-year lognormal loads at $\beta_T = 3$ and $V \ge 0.4$.'
  ja: '50年最大・対数正規は $\beta_T = 3$ かつ $V \ge 0.4$ で危険側。'
claim_normal_annual_unsafe: {en: 'It is unsafe for annual normal loads with $\beta_T \le 2$.', ja: '年最大・正規は $\beta_T \le 2$ で危険側。'}
claim_wide_resistance_helps:
  en: A larger $V_R$ makes it more accurate (change in the worst error from 0.2 to 0.4).
  ja: $V_R$ が大きいと精度が上がる（0.2 から 0.4 への最大誤差の変化量）。
claim_frechet_jump:
  en: 'For Fréchet loads $\beta$ jumps at $\beta_T = 2.5$ (the jump, $V$ of 0.5 and 1).'
  ja: 'フレシェ分布では $\beta_T = 2.5$ で $\beta$ が急変する（$V$ が 0.5 と 1 での変化量）。'
claim_two_loads_met: {en: 'Two lognormal loads meet the target when $V_{S1} = 0.1$.', ja: '対数正規の2荷重は $V_{S1} = 0.1$ で目標を達成する。'}
claim_weak_leader_unsafe: {en: 'With equal means and $V_{S1} = 0.4$ they are unsafe.', ja: '平均値が等しく $V_{S1} = 0.4$ のときは危険側。'}
claim_two_loads_any_resistance: {en: '$V_R$ hardly changes this (spread of $\beta$).', ja: 'この傾向は $V_R$ にほぼよらない（$\beta$ の変動幅）。'}
claim_four_loads_unsafe:
  en: 'Four loads with $r_\sigma \ge 3$ are slightly unsafe at $u = 1$ (not Case B).'
  ja: '4荷重で $r_\sigma \ge 3$ のとき $u = 1$ ではやや危険側（ケース B を除く）。'
claim_four_loads_met: {en: 'With $u = 1.05$ they reach the target.', ja: '$u = 1.05$ とすれば目標に達する。'}
claim_four_loads_any_resistance:
  en: 'So they do at $V_R$ of 0.1 and 0.4 when $r_\sigma \ge 4$.'
  ja: '$V_R$ が 0.1、0.4 でも $r_\sigma \ge 4$ なら目標に達する。'
claim_family_matters:
  en: With two loads the guideline errs more for Gumbel or Fréchet than for lognormal (excess of the worst error).
  ja: 2荷重で、指針案の誤差はグンベル・フレシェのほうが対数正規より大きい（最大誤差の超過量）。
claim_resistance_cov_negligible: {en: '$\tilde V$ hardly depends on $V_R$ (spread of $\tilde V$).', ja: '$\tilde V$ は $V_R$ にほぼよらない（$\tilde V$ の変動幅）。'}
claim_no_root:
  en: 'At $\beta_T = 1$, annual normal and Gumbel loads have no solution above $V = 0.6$ ($V$).'
  ja: '$\beta_T = 1$ では、年最大の正規・グンベルは $V = 0.6$ を超えると解がない（$V$）。'
claim_solved_as_lognormal:
  en: 'With the solved $\tilde V$, two loads are as accurate as lognormal ones (excess of the worst error).'
  ja: '$\tilde V$ の解を用いれば、2荷重の精度は対数正規の場合と同程度（最大誤差の超過量）。'
claim_table_as_lognormal: {en: So they are with Mori's table (the same excess)., ja: 森の表を用いても同程度（最大誤差の超過量）。}
claim_mori_met: {en: 'Mori''s table meets the target for one load at $V_R = 0.2$.', ja: '森の表は単一荷重、$V_R = 0.2$ で目標を達成する。'}
claim_mori_any_resistance: {en: 'It does so for $V_R$ from 0.1 to 0.4.', ja: '$V_R$ が 0.1〜0.4 でも達成する。'}
claim_four_as_lognormal:
  en: With Mori's table, four loads are as accurate as lognormal ones (excess of the worst error).
  ja: 森の表を用いれば、4荷重の精度は対数正規の場合と同程度（最大誤差の超過量）。
paper_errors: {en: '$\beta - \beta_T$ over all points of the studies that use a table', ja: '係数表を用いる各解析の全点での $\beta - \beta_T$'}
paper_1_9:
  en: 'The paper''s figures 1 and 9: one load, $V_R = 0.2$, targets 1, 2 and 3.'
  ja: '論文の図1、図9：単一荷重、$V_R = 0.2$、目標は 1、2、3。'
paper_2:
  en: 'The paper''s figure 2: two lognormal loads. The first has mean 5; the second has mean 5, 10 and 25 in Cases 1, 2 and 3.'
  ja: '論文の図2：対数正規の2荷重。第1荷重の平均値は 5、第2荷重はケース 1、2、3 で 5、10、25。'
paper_3_4:
  en: 'The paper''s figures 3 and 4: four lognormal loads. $r_\sigma$ is the leading load''s deviation over that of the others'' sum (eq. 21).'
  ja: '論文の図3、図4：対数正規の4荷重。$r_\sigma$ は主の荷重と従の荷重の和の標準偏差の比（(21)式）。'
paper_5_8:
  en: 'The paper''s figures 5 and 8: two loads, the leading one not lognormal, $V_{S1} = 0.1$. Each method has one curve for each of Cases 1 to 3.'
  ja: '論文の図5、図8：主の荷重が非対数正規の2荷重、$V_{S1} = 0.1$。各方法についてケース 1〜3 を示します。'
paper_6_7:
  en: 'The paper''s figures 6 and 7: $\tilde V$ against $V$. Points are solved for $V_R$ of 0.1 to 0.4; lines are Mori''s table.'
  ja: '論文の図6、図7：$\tilde V$ と $V$ の関係。点は $V_R$ = 0.1〜0.4 の解、実線は森の表。'
paper_10:
  en: 'The paper''s figure 10: four loads by Mori''s method with $u = 1.05$, the leading one not lognormal.'
  ja: '論文の図10：主の荷重が非対数正規の4荷重、森の方法、$u = 1.05$。'

method_factors:
  en: >-
    A member is sized so that its factored nominal resistance equals the factored nominal loads.
    $R_n$ is the nominal resistance and $\phi$ its factor; $S_{ni}$ is the nominal load $i$ and
    $\gamma_i$ its factor. For independent lognormal variables of mean $\mu$, coefficient of
    variation $V$ and logarithmic deviation $\sigma_{\ln}$, the factors follow from the target
    $\beta_T$ and each variable's sensitivity $\alpha$.
  ja: "部材は、耐力係数を乗じた公称耐力が荷重係数を乗じた荷重の和に等しくなるように設計します。$R_n$ は公称耐力、$\\phi$ は耐力係数、$S_{ni}$ は荷重 $i$ の公称値、$\\gamma_i$ は荷重係数です。各変数が独立な対数正規分布（平均値 $\\mu$、変動係数 $V$、対数標準偏差 $\\sigma_{\\ln}$）に従うとき、係数は目標 $\\beta_T$ と各変数の分離係数 $\\alpha$ から定まります。"
method_alpha:
  en: >-
    The sensitivities $\alpha$ are exact for one load. For several they are approximated, with a
    safety factor $u$; the leading load enters with its maximum over the reference period and the
    others with their annual maxima.
  ja: "分離係数 $\\alpha$ は単一荷重では厳密です。複数の荷重では安全係数 $u$ を用いて近似し、主の荷重には基準期間の最大値、従の荷重には年最大値を用います。"
several_loads:
  en: >-
    Where no load dominates, eqs 13 and 14 miss the target whichever table is used. calib's own
    fractile rule is made for that case: the example config/several.yaml fits and checks it, and
    docs/several.md describes it.
  ja: "卓越する荷重がない場合、(13)、(14)式はどの係数表を用いても目標から外れます。この場合には calib 独自のフラクタイル則を使えます。例題 config/several.yaml でその定数を求めて検証でき、説明は docs/several.md にあります。"
several_loads_in_the_paper:
  en: >-
    With several loads, eqs 13 and 14 add an error that no table removes. For a rule
    that also holds where no load dominates, run the example config/several.yaml.
  ja: "複数の荷重では、(13)、(14)式による誤差が加わり、これは係数表では除けません。卓越する荷重がない場合にも成り立つ算定法は、例題 config/several.yaml を参照してください。"
method_guideline_text:
  en: >-
    Any other load is replaced by a lognormal one with coefficient of variation $\tilde V$. The
    guideline matches the median $s_{50}$ and an upper quantile $s_p$ of the maximum. Here $\mu_S$
    and $V$ are always those of the annual maximum, and $\Phi$ is the standard normal distribution.
  ja: "その他の荷重は、変動係数 $\\tilde V$ の対数正規分布で置き換えます。指針案は最大値の中央値 $s_{50}$ と上側分位点 $s_p$ を一致させます。$\\mu_S$ と $V$ は常に年最大値のもので、$\\Phi$ は標準正規分布関数です。"
method_mean:
  en: >-
    For one year the replacement keeps the load's mean; for longer periods it keeps the median,
    which gives it the mean below. A row marked “median kept” uses this formula too. In a row marked
    “mean kept”, $e_j$ gives the logarithm of the mean of the maximum, and the root is left out.
  ja: "基準期間が1年のときは平均値を、それより長いときは中央値を保存し、後者の平均値は次式となります。「中央値保存」の行も次式を用います。「平均値保存」の行では $e_j$ は最大値の平均値の対数を表し、平方根の項を除きます。"
method_mori_text:
  en: >-
    Mori chooses $\tilde V$ so that a member under that load alone reaches exactly $\beta_T$, and
    fits a polynomial to it. The maximum over $t$ years has the distribution $F^t$, and the
    failure probability $P_f$ is integrated from it and the resistance's density $f_R$, to within
    $10^{-6}$ in $\beta$.
  ja: "森の方法は、その荷重のみを受ける部材がちょうど $\\beta_T$ を達成するように $\\tilde V$ を定め、多項式で回帰します。$t$ 年最大値の分布は $F^t$ とし、これと耐力の確率密度 $f_R$ から破壊確率 $P_f$ を積分します。誤差は $\\beta$ で $10^{-6}$ 以下です。"
method_correction:
  en: 'The paper neglects the effect of $V_R$ on $\tilde V$. The table $c_{ij}$, our addition, restores it.'
  ja: '論文は $\tilde V$ に対する $V_R$ の影響を無視しています。当方で追加した表 $c_{ij}$ はこれを補正します。'
method_rounding:
  en: >-
    The cells of $b_{ij}$ and $c_{ij}$ are rounded together, by a search among all printable tables
    near the fit, so that their rounding errors cancel.
  ja: "$b_{ij}$ と $c_{ij}$ は、回帰結果の近くにある印刷可能な表を探索してまとめて丸め、丸め誤差が打ち消し合うようにしています。"
method_source:
  en: >-
    Equation numbers are those of Y. Mori (2002), Practical method for load and resistance factors
    for use in limit state design, J. Struct. Constr. Eng., AIJ, No. 559, 39–46.
  ja: "式番号は、森保宏（2002）「限界状態設計法における荷重・耐力係数の実用的算定法」日本建築学会構造系論文集 第559号 39–46 によります。"

try_title: {en: Try a design, ja: 設計の試算}
try_intro:
  en: 'Choose a load and a target. The printed coefficients are worked through to $\phi$, the factor on the mean resistance, and $\gamma$, the factor on the mean of the load''s annual maximum.'
  ja: '荷重と目標値を選ぶと、印刷された係数から耐力の平均値に乗じる耐力係数 $\phi$ と、荷重の年最大値の平均値に乗じる荷重係数 $\gamma$ を求める過程を示します。'
try_cov: {en: "Load's $V$", ja: "荷重の $V$"}
try_beta: {en: 'Target $\beta_T$', ja: '目標値 $\beta_T$'}
try_resistance: {en: "Resistance's $V_R$", ja: "耐力の $V_R$"}
try_answer_phi: $\phi$ =
try_answer_gamma: $\gamma$ =
try_answer_beta: {en: 'achieved $\beta$:', ja: '達成される $\beta$：'}
try_answer_error: {en: '$\beta - \beta_T$:', ja: '$\beta - \beta_T$：'}
try_step: {en: Step, ja: 計算過程}
try_step_e: {en: 'Eq. 17: $E = \Sigma e_j V^j$', ja: '(17)式：$E = \Sigma e_j V^j$'}
try_step_s: {en: 'Eq. 18: $\sigma = \Sigma s_j V^j$', ja: '(18)式：$\sigma = \Sigma s_j V^j$'}
try_step_b: {en: 'Eqs 28, 29: $B = \Sigma b_{ij} V^i / \beta_T^j$', ja: '(28)、(29)式：$B = \Sigma b_{ij} V^i / \beta_T^j$'}
try_step_c: {en: 'Correction: $C = \Sigma c_{ij} V^i / \beta_T^j$', ja: '補正項：$C = \Sigma c_{ij} V^i / \beta_T^j$'}
try_step_cov_guideline:
  en: 'Scatter of the equivalent lognormal load: $\tilde V = \sqrt{\exp(\sigma^2) - 1}$'
  ja: '等価な対数正規荷重の変動係数：$\tilde V = \sqrt{\exp(\sigma^2) - 1}$'
try_step_cov_mori: {en: 'Scatter of the equivalent lognormal load: $\tilde V = B$', ja: '等価な対数正規荷重の変動係数：$\tilde V = B$'}
try_step_cov_mori_c:
  en: 'Scatter of the equivalent lognormal load: $\tilde V = B + C\, \ln(V_R / V_0)$, $V_0$ = {reference}'
  ja: '等価な対数正規荷重の変動係数：$\tilde V = B + C\, \ln(V_R / V_0)$、$V_0$ = {reference}'
try_step_mean_median:
  en: 'Its mean over the annual mean, eq. 20: $k = \exp(E) \sqrt{1 + \tilde V^2}$'
  ja: 'その平均値／年最大値の平均値、(20)式：$k = \exp(E) \sqrt{1 + \tilde V^2}$'
try_step_mean_mean: {en: 'Its mean over the annual mean: $k = \exp(E)$', ja: 'その平均値／年最大値の平均値：$k = \exp(E)$'}
try_step_mean_annual: {en: 'It keeps the annual mean: $k = 1$', ja: '年最大値の平均値を保存：$k = 1$'}
try_step_sigmaR: {en: 'Logarithmic deviation: $\sigma_R = \sqrt{\ln(1 + V_R^2)}$', ja: '対数標準偏差：$\sigma_R = \sqrt{\ln(1 + V_R^2)}$'}
try_step_sigmaS: {en: 'Logarithmic deviation: $\sigma_S = \sqrt{\ln(1 + \tilde V^2)}$', ja: '対数標準偏差：$\sigma_S = \sqrt{\ln(1 + \tilde V^2)}$'}
try_step_alphaR:
  en: 'Sensitivity, eq. 6: $\alpha_R = \sigma_R / \sqrt{\sigma_R^2 + \sigma_S^2}$'
  ja: '分離係数、(6)式：$\alpha_R = \sigma_R / \sqrt{\sigma_R^2 + \sigma_S^2}$'
try_step_alphaS:
  en: 'Sensitivity, eq. 6: $\alpha_S = \sigma_S / \sqrt{\sigma_R^2 + \sigma_S^2}$'
  ja: '分離係数、(6)式：$\alpha_S = \sigma_S / \sqrt{\sigma_R^2 + \sigma_S^2}$'
try_step_phi:
  en: 'Eq. 2: $\phi = \exp(-\alpha_R \beta_T \sigma_R) / \sqrt{1 + V_R^2}$'
  ja: '(2)式：$\phi = \exp(-\alpha_R \beta_T \sigma_R) / \sqrt{1 + V_R^2}$'
try_step_gamma:
  en: 'Eq. 3: $\gamma = k\, \exp(\alpha_S \beta_T \sigma_S) / \sqrt{1 + \tilde V^2}$'
  ja: '(3)式：$\gamma = k\, \exp(\alpha_S \beta_T \sigma_S) / \sqrt{1 + \tilde V^2}$'
try_step_resistance:
  en: 'Mean resistance over the annual mean load, eq. 1: $\gamma / \phi$'
  ja: '耐力の平均値／荷重の年最大値の平均値、(1)式：$\gamma / \phi$'
try_step_beta: {en: '$\beta$ of that member under the real load, eq. 22', ja: '実際の荷重に対するその部材の $\beta$、(22)式'}
try_note:
  en: 'For a factor on a nominal value, multiply by mean over nominal.'
  ja: '公称値に対する係数は、これらに（平均値／公称値）を乗じた値です。'
# The script puts numbers in place of [0], [1] and [2].
try_no_number: {en: Enter a number in each box., ja: 各欄に数値を入力してください。}
try_outside:
  en: 'Outside what was computed for this table: $V$ [0], $\beta_T$ [1], $V_R$ [2].'
  ja: 'この表の計算範囲外です：$V$ [0]、$\beta_T$ [1]、$V_R$ [2]。'
try_restricted:
  en: 'Outside this row''s range: below $\beta_T$ = [0] it applies only up to $V$ = [1].'
  ja: 'この行の適用範囲外です：$\beta_T$ が [0] 未満では $V$ は [1] 以下。'
try_no_row: {en: These tables have no row for this load., ja: この表には、この荷重の行がありません。}
try_no_root:
  en: No equivalent lognormal load exists at or near this point, so the table does not apply.
  ja: この点またはその近傍では等価な対数正規分布が存在せず、表を適用できません。
try_negative: {en: 'Here this table gives no usable $\tilde V$, and so no factors.', ja: 'この点ではこの表から有効な $\tilde V$ が得られず、係数を求められません。'}
try_faulty:
  en: This row has suspect or lost cells; see the audit. Suspect cells are used as they read, and lost ones are estimates.
  ja: この行には疑わしい係数または欠落があります（検査結果を参照）。疑わしい係数は記載どおり、欠落は推定値を用いています。
