PYTHON ?= python3
BIN := .venv/bin
TESTERS := hypothesis playwright psutil pytest pytest-xdist
WORKERS := -n 2 --dist loadfile --no-loadscope-reorder

# Without saved bytecode, each process that a test starts would compile the package again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test quick floors lint benchmark fonts pictures

run: .venv/for-running
	$(BIN)/wlcp app $(ARGS)

test: .venv/for-testing
	$(BIN)/python -m pytest $(WORKERS) $(ARGS)

quick: .venv/for-testing
	$(BIN)/python -m pytest $(WORKERS) -m "not browser" $(ARGS)

floors: | $(BIN)/python
	$(BIN)/python -m venv --clear .venv/floors
	sed -E 's/>=([^,]*).*/==\1/' requirements.txt > .venv/floors/oldest.txt
	.venv/floors/bin/python -m pip install --quiet --constraint .venv/floors/oldest.txt --editable ".[export]" $(TESTERS)
	.venv/floors/bin/python -m pytest $(WORKERS) -m "not browser" $(ARGS)

lint: .venv/for-testing node_modules
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	npx biome ci .
	npx tsc

benchmark: .venv/for-testing
	$(BIN)/python -m benchmarks.latency
	$(BIN)/python -m benchmarks.classroom
	$(BIN)/python -m benchmarks.neighbours
	$(BIN)/python -m benchmarks.refusals
	$(BIN)/python -m benchmarks.answers

fonts: .venv/for-testing
	$(BIN)/python assets/fonts/build.py

pictures: .venv/for-testing
	$(BIN)/python -m benchmarks.pictures

node_modules: package.json
	npm install --no-package-lock --no-audit --no-fund
	touch $@

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "wlcp needs Python 3.11 or later. Name one, as in: make run PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/for-running: pyproject.toml requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/for-testing: pyproject.toml requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[dev,export]"
	touch $@ .venv/for-running
