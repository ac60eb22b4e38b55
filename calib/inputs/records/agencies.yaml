# What is known of the agencies' files. The first entry that fits a file applies; an agency whose
# files need nothing special has none. Patterns are regular expressions for a whole text.
#
# source       Where the agency says so. Empty: not yet checked against the agency's own words.
# known_by     Patterns that must all fit, in any letter case:
#                heading      any heading of the table
#                column       the heading of the values
#                flag_column  the heading of their flags, or what stands under it
#                flags        the distinct flags of a sample of rows, joined by commas
#                above        any row above the table, its cells joined by commas
# flags        The first pattern that fits a flag gives its meaning; any other flag is good.
#              good: used. doubtful: used, with a warning. marked, code, historic: left out.
# finer_flags  In place of flags, when maxima are taken from finer rows.
# cells        The first pattern that fits a cell rewrites it. A number with * is marked.
# missing      Numbers that stand for a missing value.
# time_column  The heading of the time that a row counts for, where there are several times.
# year_starts  The month in which the agency's year turns.
# rejected     The rows above the table that list rejected years, each as "first,last".

- name: Japan Meteorological Agency
  source: ""
  known_by: {flag_column: 品質情報}
  flags: {'8': good, '.*': marked}  # 8 is a normal value
  finer_flags: {'8|5': good, '.*': marked}  # 5: a few readings lack, and the agency uses the value

- name: Météo-France
  source: ""
  known_by: {heading: NUM_POSTE, flag_column: 'q.*'}
  flags: {'2': marked}  # doubtful; 0, 1 and 9 have passed the checks

- name: Bureau of Meteorology, daily rainfall
  source: ""
  known_by: {flag_column: 'period over which.*'}
  flags: {'1?': good, '.*': doubtful}  # a gauge not read daily gives several days' rain as one

- name: U.S. Geological Survey, peak streamflow
  source: The list "Peak Streamflow-Qualification Codes" at the head of the file
  known_by: {flag_column: peak_cd}
  flags:
    '(.*[, ])?[7O]([, ].*)?': historic  # outside the systematic record
    '(.*[, ])?[348]([, ].*)?': doubtful  # 3: a dam failed; 4 and 8: only a bound

- name: NOAA, Global Summary of the Day
  source: ""
  known_by: {heading: YEARMODA, column: PRCP|MAX|MIN}
  cells: {'(.*?)[A-G*]+': '\1'}  # the signs only say which reports gave the value

- name: NOAA, Integrated Surface Database
  source: ""
  known_by: {column: WND|OC1}
  cells:  # the speed and its quality code end a cell such as 160,1,N,0046,1
    '(?:\d{3},\w,\w,)?(\d{4}),[2367]': '\1*'  # suspect or erroneous
    '(?:\d{3},\w,\w,)?(\d{4}),\w': '\1'

- name: NOAA, GHCN-Daily
  source: ""
  known_by: {flag_column: '.*_attributes'}
  flags: {'[A-Z]?,[A-Z],\w?(,(\d{4})?)?': marked}  # the second field names a failed check

- name: European Climate Assessment & Dataset
  source: The section "FILE FORMAT" at the head of the file
  known_by: {flag_column: 'q_.*', flags: '[019]?(,[019])*'}
  flags: {'1': marked, '9': code}  # 0 is valid, 1 suspect and 9 missing
  missing: [-9999]

- name: National River Flow Archive, annual maxima
  source: ""
  known_by: {above: '\[AM Rejected\],*'}
  year_starts: 10
  rejected: '\[AM Rejected\](.*?)\[END\]'

- name: Swedish Meteorological and Hydrological Institute
  source: ""
  known_by: {heading: 'representativ.*'}
  time_column: 'representativ.*'  # the others are the start and the end of the reading
