# Kind `frame`: the lightest safe frame. {cov} numbers the values of moment_cov.


rule design_frame:
    """Find the lightest frame in each formulation, and how likely it is to collapse."""
    input:
        settings=STEPS / "design_frame/{cov}/settings.json",
    output:
        designs=STEPS / "design_frame/{cov}/designs.parquet",
        probabilities=STEPS / "design_frame/{cov}/probabilities.parquet",
        boundaries=STEPS / "design_frame/{cov}/boundaries.parquet",
    log:
        STEPS / "design_frame/{cov}/log.txt",
    run:
        study.run(input, output, log)


rule judge_frame:
    """Check that each design exists, and that the simulation bears out its probability."""
    input:
        settings=STEPS / "judge_frame/settings.json",
        designs=each("design_frame/*/designs.parquet"),
        probabilities=each("design_frame/*/probabilities.parquet"),
    output:
        mechanisms=STEPS / "judge_frame/mechanisms.parquet",
        unused_keys=STEPS / "judge_frame/unused_keys.parquet",
        verdict=STEPS / "judge_frame/verdict.parquet",
    log:
        STEPS / "judge_frame/log.txt",
    run:
        study.run(input, output, log)
