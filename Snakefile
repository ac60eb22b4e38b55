"""The one DAG: a study's own steps, then collect, render, publish and judge.

snakemake --cores 2                                        # config/config.yaml
snakemake --cores 2 --config study=my.yaml out=results/my  # or --configfile my.yaml
"""

from calib.pipeline import plan, snakefile, workers

PRIVATE = snakefile.private_folder(config, workflow)
TASKS = {task.name: task for task in plan.read(PRIVATE)}


workdir: PRIVATE


localrules:
    judge,
    publish,


# Results are published whatever the verdict; only this last step fails on a missed limit.
rule judge:
    input:
        published=TASKS["publish"].done,
        verdict=TASKS["collect"].done,
    output:
        touch(TASKS["publish"].folder + "/accepted"),
    shell:
        """grep -q '"passed": true' {input.verdict:q} ||
        (echo 'An acceptance limit was missed: see report.html.' >&2; false)"""


# A task's folder is named by a hash of its slice of the study, the code and its inputs.
for task in TASKS.values():

    rule:
        name:
            task.name
        input:
            needs=task.inputs,
        output:
            done=task.done,
        params:
            folder=task.folder,
        run:
            workers.run(PRIVATE, params.folder)
