# Each target sets up what it needs in .venv, with the versions pinned in requirements/.
PYTHON ?= python3
STUDY ?= config/config.yaml
SEED ?= 1
COUNT ?= 100
CAP ?= 20
BIN := .venv/bin
# Into the environment whose stamp is being made. .ci/run sets UV, as uv is much quicker than pip.
INSTALL = $(if $(UV),$(UV) pip install --python $(@D),$(@D)/bin/python -m pip install) --quiet
export PIP_DISABLE_PIP_VERSION_CHECK := 1
LOWEST := .venv-lowest/bin/python -m calib
# Many tests start Python anew. Without kept bytecode, each would compile calib again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test quick fuzz manual lint lowest bench mutants install rulegraph docs site

run: .venv/run.stamp
	$(BIN)/calib run "$(STUDY)"

test: .venv/test.stamp
	$(BIN)/python -m pytest -q -n 2 --dist worksteal

quick: .venv/test.stamp
	$(BIN)/python -m pytest -q -n 2 --dist worksteal -m "not slow"

# The generated tests, on many new examples.
fuzz: .venv/test.stamp
	CALIB_FUZZ=long $(BIN)/python -m pytest -q -n 2 -m hypothesis

# The manual's commands exactly as shown, with calib and its newest libraries installed from a wheel.
manual: .venv/test.stamp
	$(PYTHON) -m venv --clear .venv-wheel
	$(BIN)/python -m pip wheel --quiet --no-deps --no-build-isolation --wheel-dir .venv-wheel .
	.venv-wheel/bin/python -m pip install --quiet .venv-wheel/*.whl
	CALIB_PROGRAMS="$(CURDIR)/.venv-wheel/bin" $(BIN)/python -m pytest -q tests/test_manual.py

lint: .venv/test.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	PATH="$(CURDIR)/$(BIN):$$PATH" $(BIN)/snakefmt --check Snakefile calib/rules
	$(BIN)/mypy
	$(BIN)/biome ci --error-on-warnings --no-errors-on-unmatched

# The declared lower bounds, on a quick question and on whole runs.
lowest: .venv-lowest/stamp
	rm -rf .venv-lowest/results
	$(LOWEST) factors --beta 3 --resistance-cov 0.2 --load gumbel:1:0.4:50 --load normal:1:0.1
	$(LOWEST) run config/config.yaml --out .venv-lowest/results/config
	$(LOWEST) run config/building.yaml --out .venv-lowest/results/building

bench: .venv/bench.stamp
	$(BIN)/python benchmarks/run.py

# Wrong lines, planted one at a time in a copy of the last commit. See docs/mutants.md.
mutants: .venv/test.stamp .venv/mutants.stamp
	$(BIN)/python mutants/run.py --seed $(SEED) --count $(COUNT) --seconds $(CAP)

# The README's picture of the default study's rules. It needs Graphviz.
rulegraph: .venv/run.stamp
	$(BIN)/snakemake --rulegraph | dot -Tsvg -Ecolor=gray40 -Gbgcolor=white -o docs/rules.svg

# The pages of docs/reference, and then the site.
docs: .venv/docs.stamp
	$(BIN)/python docs/tools/reference.py
	@$(MAKE) --no-print-directory site

# Any warning, such as a broken link, is an error.
site: .venv/docs.stamp
	rm -rf site
	$(BIN)/python -m sphinx --quiet --fail-on-warning docs site
	@echo "Open site/index.html"

install: .venv/run.stamp

.venv/run.stamp: requirements/run.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "calib needs Python 3.11 or newer: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(INSTALL) -r requirements/run.txt
	$(INSTALL) --no-deps --no-build-isolation --editable .
	touch $@

.venv-lowest/stamp: requirements/lowest.txt
	$(PYTHON) -m venv --clear $(if $(UV),--without-pip) .venv-lowest
	$(INSTALL) --no-deps -r $<
	touch $@

.venv/%.stamp: requirements/%.txt .venv/run.stamp
	$(INSTALL) -r $<
	touch $@
