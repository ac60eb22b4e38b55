# calib's workflow: a study file becomes Parquet tables, a verdict and a report.
#
#     snakemake --cores 2                                        # config/config.yaml
#     snakemake --cores 2 results/config/coefficients.parquet    # any result file
#     snakemake --cores 2 --config study=my.yaml out=results/my  # or --configfile my.yaml
#
# A rule of a kind calls the function of its own name in calib/studies/<kind>/steps.py. Its input
# settings.json holds the part of the study that it depends on. See docs/workflow.md.

from calib.pipeline.snakefile import RULES, PlannedStudy

study = PlannedStudy(config, workflow)
OUT, STEPS, each = study.out, study.steps, study.each


rule judge:
    """Publish the results, then fail if they miss a limit of the study."""
    input:
        published=OUT / "manifest.json",
        summary=STEPS / "render_html/summary.json",
    output:
        touch(STEPS / "judge/accepted"),
    log:
        STEPS / "judge/log.txt",
    localrule: True
    shell:
        """
        if ! grep '^ "passed": true' {input.summary:q} >{log:q}; then
            echo 'An acceptance limit was missed: see report.html.' | tee {log:q} >&2
            exit 1
        fi
        """


# The method of each kind of study. A run uses the rules of its own kind.
include: RULES / "tables.smk"
include: RULES / "factors.smk"
include: RULES / "code.smk"
include: RULES / "several.smk"
include: RULES / "coincidence.smk"
include: RULES / "frame.smk"
include: RULES / "sites.smk"
# What all kinds share.
include: RULES / "statistics.smk"
include: RULES / "report.smk"
