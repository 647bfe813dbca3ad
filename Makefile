# `make` builds the program; `make test` and `make bench` are the two commands of the README.
#
#   INSTALL_PACKAGES=no   list missing system packages, but do not install them
#   BUILD=DIR             build there (default: build)
#   BENCH=DIR             write the results docs of `make bench` there (default: bench)
#   PYTHON=PROGRAM        make the virtual environment, and so the wheel, for this Python
#   CMAKE_FLAGS=...       further options for CMake, such as -DOPTBENCH_NATIVE=ON

BUILD ?= build
JOBS ?= $(shell nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
BENCH ?= bench
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
export INSTALL_PACKAGES ?= yes

build_targets = cmake --build $(BUILD) --parallel $(JOBS) --target
venv = $(BUILD)/venv

.PHONY: program venv python test ctest pytest bench results docs benchmarks ablation simulations faults sanitize portable lint file-by-file package wheel install clean configure

program: configure
	@$(build_targets) optbench

configure:
	@.cmake/packages build $(PACKAGES)
	@cmake -S . -B $(BUILD) -G Ninja --log-level=WARNING $(CMAKE_FLAGS)

venv: $(venv)/installed $(BUILD)/second-venv/installed

# For the peers that need NumPy 2.
$(BUILD)/second-venv/installed: harness/python/requirements/second/peers.txt $(venv)/installed
	@$(PYTHON) -m venv "$(@D)"
	@"$(@D)/bin/python" -m pip install --quiet --no-compile --requirement=$<
	@touch "$@"

$(venv)/installed: $(wildcard harness/python/requirements/*.txt)
	@.cmake/packages build
	@$(PYTHON) -m venv "$(venv)"
	@"$(venv)/bin/python" -m pip install --quiet $(addprefix --requirement=,$^)
	@touch "$@"

# The Python package in $(BUILD)/python, and its command $(BUILD)/python/bin/optbench.
python: venv
	@$(MAKE) --no-print-directory configure CMAKE_FLAGS="$(CMAKE_FLAGS) -DOPTBENCH_PYTHON='$(abspath $(venv))/bin/python'"
	@$(build_targets) optbench optbench_python

test: venv
	@$(MAKE) --no-print-directory ctest
	@$(MAKE) --no-print-directory pytest

pytest: python
	@PYTHONPATH="$(abspath $(BUILD))/python" "$(venv)/bin/python" -m pytest --quiet

ctest: PACKAGES = test
ctest: configure
	@$(build_targets) all
	@ctest --test-dir $(BUILD) --parallel $(JOBS) --output-on-failure --no-tests=error --progress

# The papers, and each class of problem without the slow peers. Runs of an earlier build are set aside, not reused.
bench: program
	@$(BUILD)/optbench suite --peers quick --out "$(BENCH)"

# Rewrites results/ from runs of its own, without the stores, web pages and larger images.
results: program venv
	@rm -rf $(BUILD)/results
	@$(BUILD)/optbench suite --out $(BUILD)/results >/dev/null
	@find $(BUILD)/results -type f ! -name '*.md' ! -name '*.csv' ! -name '*.tex' ! -name '*.svg' -delete
	@find $(BUILD)/results -type d -empty -delete
	@rm -rf results/reproduce results/suite
	@cp -R $(BUILD)/results/. results
	@echo results/README.md

# Rewrites the page that is made from the option tables.
docs: program python
	@$(BUILD)/optbench help options >docs/methods/options.md
	@PYTHONPATH="$(abspath $(BUILD))/python" "$(venv)/bin/python" harness/python/tools/make_signatures.py \
	  >harness/python/package/optbench/_signatures.pyi

# The tests under AddressSanitizer and UndefinedBehaviorSanitizer.
sanitize:
	@$(MAKE) --no-print-directory ctest BUILD=$(BUILD)-sanitize CMAKE_FLAGS="$(CMAKE_FLAGS) -DOPTBENCH_SANITIZE=ON"

# The tests on the POSIX twins of Linux's calls, and a compilation for macOS. Only support/ is built anew.
portable: venv
	@"$(venv)/bin/python" -m pip install --quiet --requirement=.ci/macos.txt
	@$(MAKE) --no-print-directory test CMAKE_FLAGS="$(CMAKE_FLAGS) -DOPTBENCH_PORTABLE=ON" && \
	  "$(venv)/bin/python" .ci/macos.py $(BUILD) $(JOBS); \
	  status=$$?; cmake -S . -B $(BUILD) --log-level=WARNING -DOPTBENCH_PORTABLE=OFF && exit $$status

# Speed and memory. FILTER=NAME selects some.
benchmarks: configure
	@$(build_targets) optbench optbench_benchmarks
	@$(BUILD)/optbench_benchmarks --benchmark_filter='$(or $(FILTER),.)'

# The derivative-free engine with one part switched off at a time. PROBLEMS=LIST chooses others.
ablation: program
	@harness/tests/scripts/ablation.sh $(BUILD)/optbench $(BUILD)/ablation $(PROBLEMS)

# The same engine on synthetic simulations, beside the peers' recorded counts.
simulations: python
	@OPENBLAS_NUM_THREADS=1 PYTHONPATH="$(abspath $(BUILD))/python" "$(venv)/bin/python" \
	  harness/tests/simulations/contest.py $(FLAGS)

# Campaigns under seeded kills, stops and failed writes.
faults: PACKAGES = test
faults: program
	@harness/tests/scripts/faults.py $(BUILD) $(or $(FAULTS),1000) $(or $(SEED),1)

lint: PACKAGES = lint
lint: configure
	@.ci/lint $(BUILD) $(JOBS)

file-by-file: PACKAGES = lint
file-by-file: configure
	@$(PYTHON) .ci/file_by_file.py $(BUILD) $(JOBS)

# A Debian package in $(BUILD).
package: PACKAGES = package
package: program
	@cd $(BUILD) && cpack

# A wheel in $(BUILD) that needs no compiler and no system library.
wheel: venv
	@.cmake/packages build
	@CMAKE_BUILD_PARALLEL_LEVEL=$(JOBS) "$(venv)/bin/python" harness/python/make_wheel.py "$(BUILD)"

PREFIX ?= /usr/local
install: program
	@cmake --install $(BUILD) --prefix $(PREFIX)

clean:
	rm -rf $(BUILD) $(BUILD)-sanitize
