what_if_title: {en: 'What if we print other factors?', ja: '係数を変えて試す'}
what_if_intro:
  en: >-
    Move a factor or type its value. Every situation is sized again, and its $\beta$ over {period}
    follows.
  ja: '係数を動かすか値を入力すると、すべての設計条件を設計し直し、{period}の $\beta$ を表示します。'
what_if_form: {en: '$\beta$ is FORM''s estimate.', ja: '$\beta$ は FORM の推定値です。'}
what_if_point: {en: 'This is the study''s first point: {place}.', ja: '対象は最初の点（{place}）です。'}
what_if_chosen: {en: 'Chosen', ja: '選択中'}
what_if_lowest_over: {en: 'Lowest $\beta$ over {period}', ja: '{period}の $\beta$ の最小'}
what_if_invalid: {en: 'Give each factor a number above 0.', ja: '各係数に 0 より大きい数値を入力してください。'}
what_if_unsized:
  en: >-
    With these factors the code's formulas give some situations no valid size, so nothing is shown
    for them.
  ja: 'この係数では基準の式から寸法が定まらない設計条件があるため、それに基づく値は表示しません。'
what_if_outside:
  en: >-
    Outside what was computed: these factors take some situations beyond their $\beta$ curves, so
    nothing that rests on those is shown. Run the study with the YAML below to get the values.
  ja: '計算範囲外です。この係数では $\beta$ の曲線の範囲を外れる設計条件があるため、それに基づく値は表示しません。下の YAML で計算を実行すると値が得られます。'
what_if_below:
  en: 'Below the floor of {floor} over {period}.'
  ja: '{period}の下限値 {floor} を下回ります。'
what_if_near:
  en: 'Within 0.005 of the floor of {floor} over {period}: too near to tell here.'
  ja: '{period}の下限値 {floor} との差が 0.005 以内で、ここでは判定できません。'
what_if_above:
  en: 'Above the floor of {floor} over {period}.'
  ja: '{period}の下限値 {floor} を上回ります。'
what_if_no_resistance:
  en: >-
    In some situations the formulas demand no resistance. There $\beta$ is that of the favourable
    load alone.
  ja: '必要耐力が 0 となる設計条件があります。そこでの $\beta$ は有利な荷重のみによる値です。'
what_if_plots: {en: '$\beta$ against the load ratio', ja: '$\beta$ と荷重比の関係'}
what_if_key: {en: 'Chosen: the mean, in the band of all situations', ja: '選択中（線は平均、帯は全設計条件の範囲）'}
what_if_floor: {en: 'floor', ja: '下限値'}
what_if_worst: {en: 'The worst situations', ja: '最も不利な設計条件'}
what_if_yaml: {en: 'The chosen set, for the study file', ja: '選択中の係数（入力ファイル用）'}
what_if_copy: {en: 'Copy', ja: 'コピー'}
what_if_copied: {en: 'Copied.', ja: 'コピーしました。'}
what_if_selected:
  en: 'The text is selected: copy it with your browser.'
  ja: 'テキストを選択しました。ブラウザの操作でコピーしてください。'
what_if_yaml_note:
  en: 'Put it in place of the study''s own factors, and a run assesses this set in full.'
  ja: '入力ファイルの factors と置き換えて実行すると、この係数を詳細に評価します。'
what_if_yaml_cases:
  en: 'A factor that a case or the sweep sets must be changed there.'
  ja: 'cases や sweep で設定している係数は、そちらで変更してください。'
what_if_too_large:
  en: >-
    This study has more than {limit} situations, so its HTML report has no sliders to try other
    factors with. To assess a set, give its values as plain numbers under factors and run the study;
    to get the sliders, use fewer load ratios or shares.
  ja: '設計条件が {limit} 通りを超えるため、HTML 報告書には係数を試すスライダーがありません。ある係数を評価するには、factors に数値で記入して実行してください。スライダーを使うには、荷重比や割合の数を減らしてください。'
what_if_note:
  en: >-
    Means are weighted. The penalty measures the distance from the target, and the resistance is the
    change from today's. Each $\beta$ is read from a curve, to within 0.005.
  ja: '平均は重み付き、目的関数は目標からの隔たり、必要耐力は現行からの変化です。各 $\beta$ は曲線から読み取った値で、誤差は 0.005 以内です。'
what_if_above_by_form:
  en: 'FORM''s estimate is above the floor of {floor} over {period}. The exact value decides, and may be below: run this set to see.'
  ja: 'FORM の推定値は {period}の下限値 {floor} を上回ります。判定は厳密解によるため、この係数で実行して確認してください。'
