# The end of every study: its tables become a report, and both go into the result folder.

TABLES = [STEPS / "collect_results" / name for name in study.tables]


rule collect_results:
    """Join the batches of each result table."""
    input:
        settings=STEPS / "collect_results/settings.json",
        parts=study.parts,
    output:
        tables=TABLES,
    log:
        STEPS / "collect_results/log.txt",
    run:
        study.run(input, output, log)


rule render_html:
    """Write the report as one HTML file, and each printed table as CSV."""
    input:
        settings=STEPS / "render_html/settings.json",
        tables=TABLES,
    output:
        html=STEPS / "render_html/report.html",
        csv=directory(STEPS / "render_html/csv"),
        summary=STEPS / "render_html/summary.json",
    log:
        STEPS / "render_html/log.txt",
    run:
        study.run(input, output, log)


rule render_latex:
    """Write the report in LaTeX, with a file for each table and each figure."""
    input:
        settings=STEPS / "render_latex/settings.json",
        tables=TABLES,
    output:
        latex=directory(STEPS / "render_latex/latex"),
    log:
        STEPS / "render_latex/log.txt",
    run:
        study.run(input, output, log)


# `update` keeps the earlier results if this job fails.
rule publish:
    """Replace the files of the result folder, all or none, whatever the verdict."""
    input:
        settings=STEPS / "publish/settings.json",
        copies=[STEPS / "publish" / name for name in study.copies],
        tables=TABLES,
        html=STEPS / "render_html/report.html",
        csv=STEPS / "render_html/csv",
        summary=STEPS / "render_html/summary.json",
        latex=STEPS / "render_latex/latex",
    output:
        tables=[update(OUT / name) for name in study.tables],
        copies=[update(OUT / name) for name in study.copies],
        html=report(update(OUT / "report.html"), category="calib"),
        latex=update(OUT / "latex/report.tex"),
        manifest=update(OUT / "manifest.json"),
    log:
        STEPS / "publish/log.txt",
    localrule: True
    run:
        study.run(input, output, log)


# Which tables and figures a report has depends on the results, so `publish` cannot list them.
rule find_report_file:
    """Make each published table and figure a target."""
    input:
        manifest=OUT / "manifest.json",
    output:
        update(OUT / "{folder,csv|latex}/{name,[^/]+}"),
    log:
        STEPS / "find_report_file/{folder}/{name}.txt",
    localrule: True
    shell:
        """
        if ! test -e {output:q}; then
            echo The report has no {output:q}. Its files are listed in {input:q}. | tee {log:q} >&2
            exit 1
        fi
        """
