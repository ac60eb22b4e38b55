# Each target sets up what it needs in .venv, with the versions pinned in requirements/.
PYTHON ?= python3
STUDY ?= config/config.yaml
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: run test lint bench install

run: .venv/run.stamp
	$(BIN)/calib run "$(STUDY)"

test: .venv/test.stamp
	$(BIN)/python -m pytest -q -n 2

lint: .venv/test.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/biome ci --error-on-warnings --no-errors-on-unmatched

bench: .venv/bench.stamp
	$(BIN)/python benchmarks/run.py

install: .venv/run.stamp

.venv/run.stamp: requirements/run.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "calib needs Python 3.11 or newer: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(INSTALL) -r requirements/run.txt
	$(INSTALL) --no-deps --no-build-isolation --editable .
	touch $@

.venv/%.stamp: requirements/%.txt .venv/run.stamp
	$(INSTALL) -r $<
	touch $@
