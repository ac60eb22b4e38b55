# For a study of any kind that names records of loads, or lists of test results.


rule describe_records:
    """Fit each record's annual maxima, and bootstrap what its shortness leaves open."""
    input:
        settings=STEPS / "describe_records/settings.json",
    output:
        record_fits=STEPS / "describe_records/record_fits.parquet",
        record_plot=STEPS / "describe_records/record_plot.parquet",
        record_bootstrap=STEPS / "describe_records/record_bootstrap.parquet",
        record_left_out=STEPS / "describe_records/record_left_out.parquet",
        record_years=STEPS / "describe_records/record_years.parquet",
    log:
        STEPS / "describe_records/log.txt",
    run:
        study.run(input, output, log)


rule describe_tests:
    """Evaluate each list of tests by EN 1990, Annex D."""
    input:
        settings=STEPS / "describe_tests/settings.json",
    output:
        tests_summary=STEPS / "describe_tests/tests_summary.parquet",
        tests_points=STEPS / "describe_tests/tests_points.parquet",
        tests_cost=STEPS / "describe_tests/tests_cost.parquet",
    log:
        STEPS / "describe_tests/log.txt",
    run:
        study.run(input, output, log)


rule weigh_tests:
    """Find what the shortness of the lists costs in this study."""
    input:
        settings=STEPS / "weigh_tests/settings.json",
    output:
        tests_effect=STEPS / "weigh_tests/tests_effect.parquet",
    log:
        STEPS / "weigh_tests/log.txt",
    run:
        study.run(input, output, log)
