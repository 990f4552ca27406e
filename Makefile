PYTHON ?= $(shell command -v python3.11 || command -v python3)
PORT ?= 8000
# Test processes. 0 runs the tests in this one, as a debugger needs.
JOBS ?= auto
BIN := .venv/bin
# Only root installs system packages unasked. Anyone else is told which.
AS_ROOT := $(shell [ "$$(id -u)" = 0 ] && command -v apt-get >/dev/null && echo yes)

define need_packages
	@missing="$$(echo $(1))"; if [ -n "$$missing" ]; then \
	  if [ -n "$(AS_ROOT)" ]; then \
	    apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq $$missing; \
	  else \
	    echo "Missing system packages. On Debian or Ubuntu: sudo apt-get install $$missing"; exit 1; \
	  fi; \
	fi
endef

.PHONY: run test lint lock fixture libraries test-tools

run: libraries .venv/installed
	@exec $(BIN)/naksa serve --demo --port $(PORT)

test: libraries test-tools .venv/installed-dev
	$(BIN)/pytest --numprocesses $(JOBS) --maxprocesses 8 --dist worksteal $(ARGS)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/naksa makemigrations --check --dry-run

libraries:
	$(call need_packages,$$($(PYTHON) apps/operations/libraries.py $(if $(AS_ROOT),--all)))

test-tools:
	$(call need_packages,$$(command -v "$${CHROMIUM:-chromium}" >/dev/null || echo chromium) \
	  $$(command -v redis-server >/dev/null || echo redis-server) \
	  $$(command -v initdb >/dev/null || [ -x "$$(pg_config --bindir 2>/dev/null)/initdb" ] || echo postgresql))

.venv/installed: pyproject.toml requirements.lock
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Naksa needs Python 3.11 or later.")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint requirements.lock --editable .
	@touch $@

.venv/installed-dev: .venv/installed
	$(BIN)/pip install --quiet --constraint requirements.lock --editable '.[dev]'
	@touch $@

# Keeps a database made by this release, for later releases to open.
fixture: .venv/installed-dev
	$(BIN)/naksa shell --no-imports -c 'from tests.operations.releases import keep; keep("$(or $(NAME),$(error give NAME=the release))")'

# Moves every pin to its newest release.
lock:
	tmp=$$(mktemp -d) && $(PYTHON) -m venv $$tmp && $$tmp/bin/pip install --quiet '.[dev]' && \
	  $$tmp/bin/pip freeze --exclude naksa > requirements.lock && rm -r $$tmp
