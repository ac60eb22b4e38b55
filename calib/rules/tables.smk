# Kind `tables`: the coefficient tables of Mori (2002), from his equations to the β that the printed
# numbers achieve. {rows} numbers the batches of table rows.


rule solve_equations:
    """Solve eqs 15-16 and 22-27 at each point of the grid."""
    input:
        settings=STEPS / "solve_equations/{rows}/settings.json",
    output:
        solved=STEPS / "solve_equations/{rows}/solved.parquet",
        matched=STEPS / "solve_equations/{rows}/matched.parquet",
        load_quantiles=STEPS / "solve_equations/{rows}/load_quantiles.parquet",
    log:
        STEPS / "solve_equations/{rows}/log.txt",
    run:
        study.run(input, output, log)


rule fit_tables:
    """Fit e_j, s_j (eqs 17-18) and b_ij (eqs 28-29) to the solutions, then to β itself."""
    input:
        settings=STEPS / "fit_tables/{rows}/settings.json",
        solved=STEPS / "solve_equations/{rows}/solved.parquet",
        matched=STEPS / "solve_equations/{rows}/matched.parquet",
    output:
        fitted=STEPS / "fit_tables/{rows}/fitted.parquet",
    log:
        STEPS / "fit_tables/{rows}/log.txt",
    run:
        study.run(input, output, log)


rule round_tables:
    """Round the coefficients together, and fit c_ij to the rounded ones."""
    input:
        settings=STEPS / "round_tables/{rows}/settings.json",
        solved=STEPS / "solve_equations/{rows}/solved.parquet",
        fitted=STEPS / "fit_tables/{rows}/fitted.parquet",
    output:
        coefficients=STEPS / "round_tables/{rows}/coefficients.parquet",
    log:
        STEPS / "round_tables/{rows}/log.txt",
    run:
        study.run(input, output, log)


rule audit_published:
    """Find the misprinted and the lost cells of the published table."""
    input:
        settings=STEPS / "audit_published/{rows}/settings.json",
    output:
        coefficients=STEPS / "audit_published/{rows}/coefficients.parquet",
        audit=STEPS / "audit_published/{rows}/audit.parquet",
        audit_rows=STEPS / "audit_published/{rows}/audit_rows.parquet",
    log:
        STEPS / "audit_published/{rows}/log.txt",
    run:
        study.run(input, output, log)


rule validate_beta:
    """Integrate the β that each table gives as printed, and search for its worst case."""
    input:
        settings=STEPS / "validate_beta/{rows}/settings.json",
        rounded=STEPS / "round_tables/{rows}/coefficients.parquet",
        published=STEPS / "audit_published/{rows}/coefficients.parquet",
    output:
        achieved=STEPS / "validate_beta/{rows}/achieved.parquet",
        errors=STEPS / "validate_beta/{rows}/errors.parquet",
        worst=STEPS / "validate_beta/{rows}/worst.parquet",
    log:
        STEPS / "validate_beta/{rows}/log.txt",
    run:
        study.run(input, output, log)


rule solve_compact:
    """Solve eqs 25-26 for the compact table, and find how β changes near each solution."""
    input:
        settings=STEPS / "solve_compact/{rows}/settings.json",
    output:
        exact=STEPS / "solve_compact/{rows}/exact.parquet",
    log:
        STEPS / "solve_compact/{rows}/log.txt",
    run:
        study.run(input, output, log)


rule choose_terms:
    """Search for the terms that all rows of the compact table share."""
    input:
        settings=STEPS / "choose_terms/settings.json",
        exact=each("solve_compact/*/exact.parquet"),
    output:
        terms=STEPS / "choose_terms/terms.parquet",
    log:
        STEPS / "choose_terms/log.txt",
    run:
        study.run(input, output, log)


rule fit_compact:
    """Fit a number to each term, by minimax in β."""
    input:
        settings=STEPS / "fit_compact/{rows}/settings.json",
        exact=STEPS / "solve_compact/{rows}/exact.parquet",
        terms=STEPS / "choose_terms/terms.parquet",
    output:
        unrounded=STEPS / "fit_compact/{rows}/unrounded.parquet",
    log:
        STEPS / "fit_compact/{rows}/log.txt",
    run:
        study.run(input, output, log)


rule round_compact:
    """Round the numbers of each row together."""
    input:
        settings=STEPS / "round_compact/{rows}/settings.json",
        exact=STEPS / "solve_compact/{rows}/exact.parquet",
        unrounded=STEPS / "fit_compact/{rows}/unrounded.parquet",
    output:
        compact=STEPS / "round_compact/{rows}/compact.parquet",
    log:
        STEPS / "round_compact/{rows}/log.txt",
    run:
        study.run(input, output, log)


rule validate_compact:
    """Integrate the β that the compact table gives as printed, and search for its worst case."""
    input:
        settings=STEPS / "validate_compact/{rows}/settings.json",
        compact=STEPS / "round_compact/{rows}/compact.parquet",
    output:
        achieved=STEPS / "validate_compact/{rows}/achieved.parquet",
        errors=STEPS / "validate_compact/{rows}/errors.parquet",
        worst=STEPS / "validate_compact/{rows}/worst.parquet",
    log:
        STEPS / "validate_compact/{rows}/log.txt",
    run:
        study.run(input, output, log)


rule judge_tables:
    """Hold the worst errors against the study's limits."""
    input:
        settings=STEPS / "judge_tables/settings.json",
        errors=each("validate_*/*/errors.parquet"),
        worst=each("validate_*/*/worst.parquet"),
    output:
        verdict=STEPS / "judge_tables/verdict.parquet",
    log:
        STEPS / "judge_tables/log.txt",
    run:
        study.run(input, output, log)


rule redo_paper:
    """Redo the paper's figures 1-10, and test its conclusions."""
    input:
        settings=STEPS / "redo_paper/settings.json",
        coefficients=each("round_tables/*/coefficients.parquet"),
    output:
        paper=STEPS / "redo_paper/paper.parquet",
        claims=STEPS / "redo_paper/claims.parquet",
    log:
        STEPS / "redo_paper/log.txt",
    run:
        study.run(input, output, log)
