"""From a table to annual maxima. Start with `read_column` in reader.py, which takes these steps.

agencies         whose file it is, by agencies.yaml, and what its flags mean
stations         which rows belong to the record
times, dates     which columns give the time, and the time of each row (date_format: as stated)
annual, maxima   one row a year as it stands, or each year's largest of finer rows

record.py holds the options and the result.
"""
