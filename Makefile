PYTHON ?= python3
BIN := .venv/bin
LOCK := uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate pyproject.toml

.PHONY: run install test test-all test-services test-postgres test-floors lint format bench messages lock

run: .venv/run-installed
	$(BIN)/gradesite demo $(if $(PORT),--port $(PORT))

install: .venv/dev-installed

test: .venv/dev-installed
	$(BIN)/pytest -q -n auto --dist loadfile

# Needs Chromium and the PostgreSQL and Redis servers' programs. The tests start their own servers.
test-all: test test-services test-postgres

test-services: .venv/dev-installed
	$(BIN)/pytest -q -n 2 --dist loadfile -m "browser or services"

test-postgres: .venv/dev-installed
	$(BIN)/python -m tests.support.services

# Runs the tests on the oldest version of each run-time dependency that pyproject.toml allows.
test-floors:
	uv venv --quiet --clear --python $(PYTHON) .floors
	uv pip install --quiet --python .floors/bin/python --resolution lowest-direct --editable '.[dxf]'
	uv pip freeze --quiet --python .floors/bin/python --exclude-editable > .floors/floors.txt
	uv pip install --quiet --python .floors/bin/python --constraint .floors/floors.txt --editable '.[dev]'
	.floors/bin/pytest -q -n auto -m "not browser"

lint: .venv/dev-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/djlint --check gradesite
	$(BIN)/python -m tools.layout
	$(BIN)/mypy
	$(BIN)/lint-imports

format: .venv/dev-installed
	$(BIN)/ruff format .
	-$(BIN)/djlint --reformat gradesite
	$(BIN)/python -m tools.layout --write

bench: .venv/dev-installed
	$(BIN)/pip install --quiet --requirement requirements-bench.lock
	$(BIN)/python -m benchmarks

messages: .venv/dev-installed
	$(BIN)/python -m tools.messages

lock:
	$(LOCK) --all-extras --output-file requirements-bench.lock
	$(LOCK) --constraint requirements-bench.lock --extra dev --extra dxf --output-file requirements-dev.lock
	$(LOCK) --constraint requirements-dev.lock --output-file requirements.lock

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Gradesite needs Python 3.11 or newer.")'
	$(PYTHON) -m venv .venv

.venv/run-installed: requirements.lock pyproject.toml | $(BIN)/pip
	@echo "Installing. The first time takes a minute."
	$(BIN)/pip install --quiet --requirement requirements.lock
	$(BIN)/pip install --quiet --no-deps --editable .
	@touch $@

.venv/dev-installed: requirements-dev.lock .venv/run-installed
	$(BIN)/pip install --quiet --no-compile --requirement requirements-dev.lock
	@touch $@
