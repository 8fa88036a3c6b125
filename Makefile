PYTHON ?= python3
BIN := $(CURDIR)/.venv/bin
# Node comes from the virtual environment too.
export PATH := $(BIN):$(PATH)
# Without cached bytecode, each of the many processes that the tests start takes seconds longer.
unexport PYTHONDONTWRITEBYTECODE

INSTALLED := .venv/installed
NODE_MODULES := frontend/node_modules/.package-lock.json
BUNDLE := datarefs/static/app/index.html
FRONTEND_SOURCES := $(shell find frontend -path frontend/node_modules -prune -o -type f -print)

.PHONY: run test lint frontend frontend-checks api-types system-packages lock screenshot

run: $(BUNDLE)
	$(BIN)/datarefs serve $(ARGS)

test:
	$(MAKE) --jobs 3 lint system-packages frontend-checks frontend
	$(BIN)/pytest -n 2 --dist loadfile --no-loadscope-reorder
	$(BIN)/python -m tests.support.postgres $(BIN)/pytest -n 2 --dist loadfile --no-loadscope-reorder -m database

lint: $(INSTALLED)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	DATAREFS_HOME=.venv/home $(BIN)/mypy
	$(BIN)/lint-imports

frontend: $(BUNDLE)

frontend-checks: api-types
	cd frontend && npm run lint && npm run typecheck && npm test

api-types: $(NODE_MODULES)
	DATAREFS_HOME=.venv/home $(BIN)/python manage.py spectacular --fail-on-warn --format openapi-json --file frontend/openapi.json
	cd frontend && npm run api-types

system-packages: $(INSTALLED)
	sh .ci/system-packages

screenshot: system-packages $(BUNDLE)
	$(BIN)/python -m docs.screenshot

lock:
	uv pip compile pyproject.toml --all-extras --group dev --universal --python-version 3.11 --no-annotate --no-header -o requirements.lock

$(INSTALLED): requirements.lock pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --no-deps -r requirements.lock
	$(BIN)/python -m pip install --quiet --no-deps --no-build-isolation -e .
	touch $@

$(NODE_MODULES): frontend/package-lock.json | $(INSTALLED)
	cd frontend && npm ci --no-audit --no-fund

$(BUNDLE): $(INSTALLED) $(NODE_MODULES) $(FRONTEND_SOURCES)
	cd frontend && npm run build
