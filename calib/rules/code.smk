# Kind `code`: the few factors that suit many design situations. A {batch} is one large point of the
# study or some small ones, by one method. Each {part} of it has some of the situations.


rule compute_curves:
    """Find each situation's β as a curve against its size."""
    input:
        settings=STEPS / "compute_curves/{batch}/{part}/settings.json",
    output:
        curves=STEPS / "compute_curves/{batch}/{part}/curves.parquet",
    log:
        STEPS / "compute_curves/{batch}/{part}/log.txt",
    run:
        study.run(input, output, log)


rule search_factors:
    """Search those curves for the best factors, and for the best rounded ones."""
    input:
        settings=STEPS / "search_factors/{batch}/settings.json",
        curves=each("compute_curves/{batch}/*/curves.parquet"),
    output:
        factors=STEPS / "search_factors/{batch}/factors.parquet",
        expected=STEPS / "search_factors/{batch}/expected.parquet",
        last_curves=STEPS / "search_factors/{batch}/last_curves.parquet",
    log:
        STEPS / "search_factors/{batch}/log.txt",
    run:
        study.run(input, output, log)


rule validate_factors:
    """Compute β afresh under the present, the calibrated and the rounded factors."""
    input:
        settings=STEPS / "validate_factors/{batch}/{part}/settings.json",
        factors=STEPS / "search_factors/{batch}/factors.parquet",
        expected=STEPS / "search_factors/{batch}/expected.parquet",
    output:
        achieved=STEPS / "validate_factors/{batch}/{part}/achieved.parquet",
        alphas=STEPS / "validate_factors/{batch}/{part}/alphas.parquet",
        closed_forms=STEPS / "validate_factors/{batch}/{part}/closed_forms.parquet",
        design_points=STEPS / "validate_factors/{batch}/{part}/design_points.parquet",
    log:
        STEPS / "validate_factors/{batch}/{part}/log.txt",
    run:
        study.run(input, output, log)


rule prepare_what_if:
    """Make the checked curves that the report's sliders read."""
    input:
        settings=STEPS / "prepare_what_if/{batch}/{part}/settings.json",
        curves=STEPS / "compute_curves/{batch}/{part}/curves.parquet",
        achieved=STEPS / "validate_factors/{batch}/{part}/achieved.parquet",
    output:
        nominals=STEPS / "prepare_what_if/{batch}/{part}/nominals.parquet",
        beta_curves=STEPS / "prepare_what_if/{batch}/{part}/beta_curves.parquet",
    log:
        STEPS / "prepare_what_if/{batch}/{part}/log.txt",
    run:
        study.run(input, output, log)


rule estimate_influence:
    """Estimate how far each input moves the calibrated factors."""
    input:
        settings=STEPS / "estimate_influence/{batch}/settings.json",
        factors=STEPS / "search_factors/{batch}/factors.parquet",
        expected=STEPS / "search_factors/{batch}/expected.parquet",
        last_curves=STEPS / "search_factors/{batch}/last_curves.parquet",
        design_points=each("validate_factors/{batch}/*/design_points.parquet"),
    output:
        influence=STEPS / "estimate_influence/{batch}/influence.parquet",
    log:
        STEPS / "estimate_influence/{batch}/log.txt",
    run:
        study.run(input, output, log)


rule follow_years:
    """Give β by year, where the study has a trend, deterioration or an age."""
    input:
        settings=STEPS / "follow_years/{batch}/settings.json",
        achieved=each("validate_factors/{batch}/*/achieved.parquet"),
    output:
        by_year=STEPS / "follow_years/{batch}/by_year.parquet",
    log:
        STEPS / "follow_years/{batch}/log.txt",
    run:
        study.run(input, output, log)


rule compare_companions:
    """Set each set's ψ_0 beside that of EN 1990."""
    input:
        settings=STEPS / "compare_companions/settings.json",
        factors=each("search_factors/*/factors.parquet"),
        achieved=each("validate_factors/*/*/achieved.parquet"),
    output:
        companions=STEPS / "compare_companions/companions.parquet",
    log:
        STEPS / "compare_companions/log.txt",
    run:
        study.run(input, output, log)


rule judge_code:
    """Summarise each set's β, and check the search and the floor."""
    input:
        settings=STEPS / "judge_code/settings.json",
        factors=each("search_factors/*/factors.parquet"),
        achieved=each("validate_factors/*/*/achieved.parquet"),
        alphas=each("validate_factors/*/*/alphas.parquet"),
    output:
        summary=STEPS / "judge_code/summary.parquet",
        sensitivities=STEPS / "judge_code/sensitivities.parquet",
        warnings=STEPS / "judge_code/warnings.parquet",
        verdict=STEPS / "judge_code/verdict.parquet",
    log:
        STEPS / "judge_code/log.txt",
    run:
        study.run(input, output, log)
