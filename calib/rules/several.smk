# Kind `several`: the constants of the fractile rule. {mixes} numbers the batches of load mixes.


rule solve_mixes:
    """Integrate the resistance that each mix of the fit requires."""
    input:
        settings=STEPS / "solve_mixes/{mixes}/settings.json",
    output:
        solved=STEPS / "solve_mixes/{mixes}/solved.parquet",
        fractiles=STEPS / "solve_mixes/{mixes}/fractiles.parquet",
        mixes=STEPS / "solve_mixes/{mixes}/mixes.parquet",
    log:
        STEPS / "solve_mixes/{mixes}/log.txt",
    run:
        study.run(input, output, log)


rule fit_constants:
    """Fit the constants with the least worst error."""
    input:
        settings=STEPS / "fit_constants/settings.json",
        solved=each("solve_mixes/*/solved.parquet"),
        fractiles=each("solve_mixes/*/fractiles.parquet"),
    output:
        fitted=STEPS / "fit_constants/fitted.parquet",
    log:
        STEPS / "fit_constants/log.txt",
    run:
        study.run(input, output, log)


rule round_constants:
    """Round the constants together, and find the margin of the safe-side rule."""
    input:
        settings=STEPS / "round_constants/settings.json",
        solved=each("solve_mixes/*/solved.parquet"),
        fractiles=each("solve_mixes/*/fractiles.parquet"),
        fitted=STEPS / "fit_constants/fitted.parquet",
    output:
        coefficients=STEPS / "round_constants/coefficients.parquet",
    log:
        STEPS / "round_constants/log.txt",
    run:
        study.run(input, output, log)


rule validate_constants:
    """Design fresh mixes by the printed constants, and integrate their β."""
    input:
        settings=STEPS / "validate_constants/{mixes}/settings.json",
        coefficients=STEPS / "round_constants/coefficients.parquet",
    output:
        achieved=STEPS / "validate_constants/{mixes}/achieved.parquet",
        spans=STEPS / "validate_constants/{mixes}/spans.parquet",
        mixes=STEPS / "validate_constants/{mixes}/mixes.parquet",
    log:
        STEPS / "validate_constants/{mixes}/log.txt",
    run:
        study.run(input, output, log)


rule judge_several:
    """Hold the errors against the study's limits, and state each rule's validated range."""
    input:
        settings=STEPS / "judge_several/settings.json",
        solved=each("solve_mixes/*/solved.parquet"),
        coefficients=STEPS / "round_constants/coefficients.parquet",
        achieved=each("validate_constants/*/achieved.parquet"),
        spans=each("validate_constants/*/spans.parquet"),
    output:
        errors=STEPS / "judge_several/errors.parquet",
        rules=STEPS / "judge_several/rules.parquet",
        paper=STEPS / "judge_several/paper.parquet",
        worksheet=STEPS / "judge_several/worksheet.parquet",
        mixes=STEPS / "judge_several/mixes.parquet",
        verdict=STEPS / "judge_several/verdict.parquet",
    log:
        STEPS / "judge_several/log.txt",
    run:
        study.run(input, output, log)
