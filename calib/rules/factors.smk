# Kind `factors`: the partial factors of one member. {points} numbers the batches of a sweep.


rule design_members:
    """Find each method's factors, and the β that they achieve."""
    input:
        settings=STEPS / "design_members/{points}/settings.json",
    output:
        factors=STEPS / "design_members/{points}/factors.parquet",
        designs=STEPS / "design_members/{points}/designs.parquet",
        combinations=STEPS / "design_members/{points}/combinations.parquet",
        assessment=STEPS / "design_members/{points}/assessment.parquet",
        worksheet=STEPS / "design_members/{points}/worksheet.parquet",
        by_year=STEPS / "design_members/{points}/by_year.parquet",
        cost=STEPS / "design_members/{points}/cost.parquet",
        warnings=STEPS / "design_members/{points}/warnings.parquet",
    log:
        STEPS / "design_members/{points}/log.txt",
    run:
        study.run(input, output, log)


rule judge_factors:
    """Check that every point has an answer and keeps the floor."""
    input:
        settings=STEPS / "judge_factors/settings.json",
        designs=each("design_members/*/designs.parquet"),
        assessment=each("design_members/*/assessment.parquet"),
    output:
        warnings=STEPS / "judge_factors/warnings.parquet",
        verdict=STEPS / "judge_factors/verdict.parquet",
    log:
        STEPS / "judge_factors/log.txt",
    run:
        study.run(input, output, log)
