# What is known of the agencies' files. The first entry that fits a file applies; an agency whose
# files need nothing special has none. Patterns are regular expressions for a whole text.
#
# source       Where the agency says so, or whose account of its words was read. Empty: unchecked,
#              so that the manual does not claim it and a warning announces its effect.
# known_by     Patterns that must all fit, in any letter case:
#                heading      any heading of the table
#                column       the heading of the values
#                flag_column  the heading of their flags, or what stands under it
#                flags        the distinct flags of a sample of rows, joined by commas
#                above        any row above the table, its cells joined by commas
#                label        any cell between the headings and the data
#                row          the number of the values' column and the first row, joined by commas
# flag_field   The number of the flags' column, where no heading shows it.
# flags        The first pattern that fits a flag gives its meaning; any other flag is good.
#              good: used. doubtful: used, with a warning. marked, code, historic: left out.
# finer_flags  In place of flags, when maxima are taken from finer rows.
# cells        The first pattern that fits a cell rewrites it. A number with * is marked.
# regime       What in a flag names the site, instrument or state of the river. A change warns.
# regime_column  What stands under the heading of those flags, if they are not the quality flags.
# missing      Numbers that stand for a missing value.
# time_column  The heading of the time that a row counts for, where there are several times.
# year_starts  The month in which the agency's year turns.
# hour_starts  The hour at which it turns, on that month's first day.
# rejected     The rows above the table that list rejected years, each as "first,last".

- name: Japan Meteorological Agency
  source: &jma >-
    The columns: "ダウンロードファイル(CSVファイル)の形式", ds.data.jma.go.jp/gmd/risk/obsdl/top/help3.html.
    The codes, second-hand: macroscope.world.coocan.jp/ja/edu/ris/daigakuin_exercise/20230531.html
  known_by: {flag_column: 品質情報}
  flags: {'8': good, '.*': marked}  # 8 is a normal value
  finer_flags: {'8|5': good, '.*': marked}  # 5: a few readings lack, but the value is usable
  regime: '\d+'
  regime_column: 均質番号

- name: Japan Meteorological Agency, without quality flags
  source: *jma
  known_by: {label: 均質番号}
  regime: '\d+'
  regime_column: 均質番号

- name: Météo-France
  source: The "descriptif" of the données climatologiques de base, as others quote it
  known_by: {heading: NUM_POSTE, flag_column: 'q.*'}
  flags: {'2': marked}  # doubtful; 0, 1 and 9 have passed the checks

- name: Bureau of Meteorology, daily rainfall
  source: www.bom.gov.au/climate/cdo/about/about-rain-data.shtml, on accumulations
  known_by: {flag_column: 'period over which.*'}
  flags: {'1?': good, '.*': doubtful}  # a gauge not read daily gives several days' rain as one

- name: Environment and Climate Change Canada
  source: Its legend, as copied in ropensci.github.io/weathercan/articles/flags.html
  known_by: {heading: Climate ID, flag_column: '.* flag'}
  flags: {'[CLM]': code, 'T?': good, '.*': doubtful}  # C and L: the amount is unknown

- name: U.S. Geological Survey, peak streamflow
  source: The list "Peak Streamflow-Qualification Codes" at the head of the file
  known_by: {flag_column: peak_cd}
  flags:
    '(.*[, ])?[7O]([, ].*)?': historic  # outside the systematic record
    '(.*[, ])?[348]([, ].*)?': doubtful  # 3: a dam failed; 4 and 8: only a bound
  regime: '[56C]'  # regulation or diversion; urbanization and the like

- name: U.S. Geological Survey, gage height
  source: The list "Gage height qualification codes" at the head of the file
  known_by: {flag_column: '(ag_)?gage_ht_cd'}
  flags: {'.*[12478].*': doubtful}  # backwater, not the year's maximum, a bound, debris, tide
  regime: '[36]'  # another site or datum

- name: NOAA, Global Summary of the Day, as text
  source: &gsod A copy of NCDC's description of the format, under MAX, MIN, PRCP and their flags
  known_by: {heading: YEARMODA, column: PRCP|MAX|MIN}
  cells:
    '.*[HI]': not reported  # H: a 0 that is incomplete; I: no report
    '(.*?)[A-G*]+': '\1'  # these only say which reports gave the value
  missing: [99.99, 9999.9]

- name: NOAA, Global Summary of the Day, as CSV
  source: *gsod
  known_by: {flag_column: PRCP_ATTRIBUTES, flags: '[A-I]?(,[A-I])*'}
  flags: {'[HI]': code}
  missing: [99.99]

- name: NOAA, Integrated Surface Database
  source: A copy of the format document, under "WIND-OBSERVATION" and "WIND-GUST-OBSERVATION"
  known_by: {column: WND|OC1}
  cells:  # the speed and its quality code end a cell such as 160,1,N,0046,1
    '(?:\d{3},\w,\w,)?(\d{4}),[2367]': '\1*'  # suspect or erroneous
    '(?:\d{3},\w,\w,)?(\d{4}),\w': '\1'
  missing: [9999]

- name: NOAA, GHCN-Daily
  source: A copy of readme.txt, under QFLAG1
  known_by: {flag_column: '.*_attributes'}
  flags: {'[A-Z]?,[A-Z],\w?(,(\d{4})?)?': marked}  # the second field names a failed check

- name: NOAA, GHCN-Daily by station or by year
  source: Copies of the readme of these files, for the fields, and of readme.txt, under QFLAG1
  known_by: {row: '4,[A-Z]{2}[\w-]{9},\d{4}-?\d\d-?\d\d,\w{4},-?[\d.]+,\w?,\w?,\w?(,[\d.]*)?'}
  flag_field: 6
  flags: {'.+': marked}

# www.psmsl.org/data/obtaining/notes.php calls the fourth field a "flag for attention".
# What its digits mean is unchecked.
- name: Permanent Service for Mean Sea Level
  source: ""
  known_by: {row: '2,\d{4}(\.\d{3,4})?,-?\d+,(\d\d?|[NY]),[01]{3}'}
  flag_field: 4
  flags: {'000': good, '..1': marked, '.*': doubtful}

- name: European Climate Assessment & Dataset
  source: The section "FILE FORMAT" at the head of the file
  known_by: {flag_column: 'q_.*', flags: '[019]?(,[019])*'}
  flags: {'1': marked, '9': code}  # 0 is valid, 1 suspect and 9 missing
  missing: [-9999]

- name: National River Flow Archive, annual maxima
  source: Second-hand, from the R package winfapReader (Prosdocimi), read_amax and known_Oct1
  known_by: {above: '\[AM (Rejected|Values)\],*'}
  year_starts: 10
  hour_starts: 9
  rejected: '\[AM Rejected\](.*?)\[END\]'

- name: Swedish Meteorological and Hydrological Institute
  source: The headings and rows of its files, as others quote them
  known_by: {heading: 'representativ.*'}
  time_column: 'representativ.*'  # the others are the start and the end of the reading
