# How a variable was typed, in the tables of input.
type_maximum: {en: 'maximum over {period}', ja: '{period}の最大値'}
with_location:
  en: '{family}, location {location}, scale {scale}'
  ja: '{family}、位置母数 {location}、尺度母数 {scale}'
with_zero_share:
  en: '0 with probability {share}, otherwise {family}'
  ja: '確率 {share} で 0、それ以外は {family}'
uncertainty_in_nominal:
  en: model uncertainty, within the nominal value
  ja: モデル不確定性（公称値に含む）
nominal_fractile_of_some:
  en: '{name} {value} (the {percent} % fractile of {of} times some of its uncertainties)'
  ja: '{name} {value}（{of}と一部の不確定性の積の {percent} % 値）'
nominal_mean_but_zeros:
  en: '{name} {value} (the mean of {of}, zeros left out)'
  ja: '{name} {value}（{of}の 0 を除く平均値）'
warn_fractile_of_period:
  en: >-
    Warning: the nominal value of {subject} is a fractile of the maximum over period_years{extent}.
    Codes mostly mean the annual maximum's. Say which is meant with fractile_years.
  ja: '警告：{subject} の公称値は period_years の期間の最大値の分位点です{extent}。多くの基準は年最大値の分位点を用います。fractile_years でどちらかを指定してください。'
