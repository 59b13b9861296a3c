PYTHON ?= python3
BIN := .venv/bin
KERNEL := $(wildcard solver/kernel/*.cpp solver/kernel/*/*.?pp)
BUILD_INPUTS := pyproject.toml solver/kernel/CMakeLists.txt $(KERNEL)

.PHONY: demo test quick lint docs verified sanitized memory-sanitized thread-sanitized dist

demo: .venv/solver-installed
	mkdir -p build
	$(BIN)/pathwidth solve examples/petersen.gr -o build/petersen.json
	$(BIN)/pathwidth-check build/petersen.json --graph examples/petersen.gr

test: lint
	$(BIN)/pytest -q --numprocesses auto

quick: lint
	$(BIN)/pytest -q --numprocesses auto -m "not slow"

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports
	$(BIN)/clang-format --dry-run --Werror $(KERNEL)

# Writes the site to build/site. A broken link or anchor fails the build.
docs: .venv/installed
	$(BIN)/mkdocs build

verified:
	$(MAKE) --no-print-directory -C checker/coq

sanitized: memory-sanitized thread-sanitized

memory-sanitized: .venv/installed
	.ci/sanitize clang++-14 address,undefined tests/methods/test_layouts.py tests/methods/test_lower_bounds.py \
		tests/methods/test_reflections.py tests/methods/test_routing.py \
		tests/methods/test_directed_tactics.py tests/solving/test_jobs.py -k 'not (end_to_end or cliff or any_size)'

thread-sanitized: .venv/installed
	.ci/sanitize clang++-16 thread tests/solving/test_jobs.py -k 'brute_force or threads'

# The wheel is built from the source archive. On Linux, auditwheel gives it a tag that other machines accept.
dist: .venv/installed
	rm -rf dist
	$(BIN)/python -m build
	if [ -x $(BIN)/auditwheel ]; then \
		PATH="$(CURDIR)/$(BIN):$$PATH" auditwheel repair --wheel-dir dist dist/*.whl && rm dist/*-linux_*.whl; fi

$(BIN)/python:
	$(PYTHON) -m venv .venv

# Only what solving needs.
.venv/solver-installed: $(BUILD_INPUTS) | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	$(BIN)/python -m compileall -q solver checker
	touch $@

# The solver, and every tool for testing, linting and building the docs. pip would compile the libraries' own tests
# too, and on one core. A library's file that does not compile is no error, as it is none for pip.
.venv/installed: $(BUILD_INPUTS) | $(BIN)/python
	$(BIN)/python -m pip install --quiet --no-compile --editable '.[dev]'
	$(BIN)/python -m compileall -qq -j0 -x /tests/ .venv/lib || true
	$(BIN)/python -m compileall -q solver checker
	touch $@ .venv/solver-installed
