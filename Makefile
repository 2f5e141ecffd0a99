# Each target makes the virtualenv it needs. The README has the same commands for Windows.
PYTHON ?= python3
RUN := .venv/bin
DEV := .venv-dev/bin
BENCH := .venv-bench/bin
PEERS := .venv-dev/peers
# Servers that are not ours, for the tests to attach to.
SERVERS := $(PEERS)/click-installed $(PEERS)/node-installed
# They pin an older pymodbus than ours.
PYRUNG := --no-deps pyrung==0.15.2 pyclickplc==0.4.1

.PHONY: run scenarios test pytest checks benchmarks bench docs clean

run: .venv/installed  ## the simulator with its web panel
	$(RUN)/softplc up

scenarios: .venv/installed  ## the acceptance suite, with its report
	$(RUN)/softplc test --report reports/acceptance.html --junit reports/acceptance.xml

test:  ## everything that CI checks
	$(MAKE) --no-print-directory -j2 checks pytest

pytest: $(SERVERS)  ## the tests alone. Many wait on real time, so there are more workers than cores
	$(DEV)/pytest -n 4 --dist worksteal

checks: .venv-dev/installed  ## all but the tests
	$(DEV)/ruff check
	$(DEV)/ruff format --check
	$(DEV)/biome ci --config-path tools/biome.jsonc --error-on-warnings --no-errors-on-unmatched hmi_sim/static
	$(DEV)/mypy
	$(DEV)/lint-imports
	$(DEV)/python tools/generate_docs.py --check

benchmarks bench: $(SERVERS)  ## a compiled install beside its peers; BENCHMARKS="scan_rate shift" runs only those
	$(PYTHON) -m venv .venv-peers
	.venv-peers/bin/python -m pip install --quiet awlsim==0.77.1 motulator==0.5.0 pyrung==0.15.2
	$(PYTHON) -m venv .venv-bench
	$(BENCH)/python -m pip install --quiet ".[dev]" setuptools
	$(BENCH)/python -m pip install --quiet $(PYRUNG)
	$(BENCH)/python benchmarks/run.py .venv-peers/bin/python $(BENCHMARKS)

docs: .venv-dev/installed  ## the pages and schemas that are made from the code's tables
	$(DEV)/python tools/generate_docs.py

.venv/installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(RUN)/python -m pip install --quiet --editable .
	touch $@

# The pip that comes with Python 3.11 takes twice as long over so many packages.
.venv-dev/installed: pyproject.toml
	$(PYTHON) -m venv .venv-dev
	$(DEV)/python -m pip install --quiet --upgrade pip
	$(DEV)/python -m pip install --quiet --no-compile --editable ".[dev]"
	$(DEV)/python -m pip install --quiet $(PYRUNG)
	touch $@

$(PEERS)/click-installed: .venv-dev/installed
	$(DEV)/python -m pip install --quiet --no-warn-conflicts --upgrade --target $(PEERS)/click "pymodbus>=3.12,<3.13"
	touch $@

# Without npm, the tests that need it skip.
$(PEERS)/node-installed: Makefile
	mkdir -p $(PEERS)
	if command -v npm >/dev/null; then \
	    npm install --silent --no-audit --no-fund --no-package-lock --no-save --ignore-scripts --prefix $(PEERS) \
	        node-opcua@2.182.2 nodes7@0.3.18; \
	fi
	touch $@

clean:
	rm -rf .venv .venv-dev .venv-bench .venv-peers reports
