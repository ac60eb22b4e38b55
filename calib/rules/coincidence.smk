# Kind `coincidence`: combination factors of intermittent loads. {loads} numbers the combinations.


rule combine_loads:
    """Count how often the loads meet, find their factor, and check it by simulation."""
    input:
        settings=STEPS / "combine_loads/{loads}/settings.json",
    output:
        counts=STEPS / "combine_loads/{loads}/counts.parquet",
        factors=STEPS / "combine_loads/{loads}/factors.parquet",
        recommended=STEPS / "combine_loads/{loads}/recommended.parquet",
        distribution=STEPS / "combine_loads/{loads}/distribution.parquet",
        maxima=STEPS / "combine_loads/{loads}/maxima.parquet",
    log:
        STEPS / "combine_loads/{loads}/log.txt",
    run:
        study.run(input, output, log)


rule judge_coincidence:
    """Check that every factor could be computed."""
    input:
        settings=STEPS / "judge_coincidence/settings.json",
        factors=each("combine_loads/*/factors.parquet"),
    output:
        verdict=STEPS / "judge_coincidence/verdict.parquet",
    log:
        STEPS / "judge_coincidence/log.txt",
    run:
        study.run(input, output, log)
