# How a variable was typed, in the tables of input.
type_maximum: {en: 'maximum over {period}', ja: '{period}の最大値'}
with_location:
  en: '{family}, location {location}, scale {scale}'
  ja: '{family}、位置母数 {location}、尺度母数 {scale}'
with_zero_share:
  en: '0 with probability {share}, otherwise {family}'
  ja: '確率 {share} で 0、それ以外は {family}'
