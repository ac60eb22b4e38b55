# Kind `sites`: a table of loads by site. {sites} numbers the batches of sites.


rule describe_sites:
    """Find each site's distribution, from its columns or by a fit to its record."""
    input:
        settings=STEPS / "describe_sites/{sites}/settings.json",
    output:
        statistics=STEPS / "describe_sites/{sites}/statistics.parquet",
        doubts=STEPS / "describe_sites/{sites}/doubts.parquet",
    log:
        STEPS / "describe_sites/{sites}/log.txt",
    run:
        study.run(input, output, log)


rule integrate_fragility:
    """Integrate the member's probability of failure, over all loads and sizes that occur."""
    input:
        settings=STEPS / "integrate_fragility/settings.json",
        statistics=each("describe_sites/*/statistics.parquet"),
    output:
        fragility=STEPS / "integrate_fragility/fragility.parquet",
        grid=STEPS / "integrate_fragility/grid.parquet",
    log:
        STEPS / "integrate_fragility/log.txt",
    run:
        study.run(input, output, log)


rule solve_sites:
    """Sum the fragility over each site's maximum, and find the load for each target."""
    input:
        settings=STEPS / "solve_sites/{sites}/settings.json",
        statistics=STEPS / "describe_sites/{sites}/statistics.parquet",
        fragility=STEPS / "integrate_fragility/fragility.parquet",
        grid=STEPS / "integrate_fragility/grid.parquet",
    output:
        solved=STEPS / "solve_sites/{sites}/solved.parquet",
    log:
        STEPS / "solve_sites/{sites}/log.txt",
    run:
        study.run(input, output, log)


rule judge_sites:
    """Add return periods and changes, and count the sites that were left without a load."""
    input:
        settings=STEPS / "judge_sites/settings.json",
        statistics=each("describe_sites/*/statistics.parquet"),
        solved=each("solve_sites/*/solved.parquet"),
    output:
        sites=STEPS / "judge_sites/sites.parquet",
        scope=STEPS / "judge_sites/scope.parquet",
        verdict=STEPS / "judge_sites/verdict.parquet",
    log:
        STEPS / "judge_sites/log.txt",
    run:
        study.run(input, output, log)
