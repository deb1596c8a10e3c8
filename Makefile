PYTHON ?= python3
VENV ?= .venv
N ?= 1
# Without DATA, `make train` learns Arabic to Latin from GeoNames' cities.
DATA ?=
TRAINED := model.onoma
MODEL ?=
INPUT ?=

BIN := $(VENV)/bin
PIP := $(BIN)/pip install --quiet --disable-pip-version-check
LISTED := import tomllib; print(*tomllib.load(open('pyproject.toml', 'rb'))['project']
COMPILED := $(wildcard onoma/*/*.pyx onoma/*/*.pxi onoma/*/*.h) pyproject.toml setup.py
CHOSEN = $(or $(MODEL),$(wildcard $(TRAINED)))
DECODE = $(BIN)/onoma decode $(if $(CHOSEN),-m "$(CHOSEN)") -n $(N)
CITIES := build/cities.tsv

.PHONY: decode serve test install train lint check bench results portable
.DELETE_ON_ERROR:

decode: install
ifneq ($(INPUT),)
	@$(DECODE) "$(INPUT)"
else
	@$(BIN)/python scripts/sample_names.py $(if $(CHOSEN),"$(CHOSEN)") | $(DECODE) --format tsv
endif

serve: install
	@$(BIN)/onoma serve $(if $(MODEL),-m "$(MODEL)") $(OPTIONS)

test: $(VENV)/test
	@{ command -v chromium || command -v chromium-browser || command -v google-chrome; } > /dev/null || \
	echo "No browser, so the page's tests are skipped. On Debian: sudo apt-get install chromium" >&2
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4

install: $(VENV)/installed

train: install $(if $(DATA),,$(CITIES))
	$(BIN)/onoma train $(or $(DATA),$(CITIES)) -o "$(or $(MODEL),$(TRAINED))"

lint: $(VENV)/test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache
	$(BIN)/mypy
	$(BIN)/mypy scripts

check: test lint

bench: $(VENV)/bench
	$(if $(DATA),,$(error give DATA=, a folder with train.tsv, dev.tsv and test.tsv, or of such folders))
	$(BIN)/python scripts/bench.py "$(DATA)" $(OPTIONS)

# Every table of docs/results.md, in build/results.md. It needs PyTorch, and 90 minutes.
results: $(VENV)/bench
	$(if $(DATA),,$(error give DATA=, the folder that docs/results.md describes))
	@mkdir -p build
	cut -f1 "$(DATA)/latin/census-surnames.tsv" > build/surnames.txt
	for script in bench_whole "ablation --phonemes en-zh-dict --target-names build/surnames.txt" \
	bench_schemes bench_matching bench_work "bench --repeats 3 --neural-tasks ar-en" \
	bench_service bench_scale bench_mining bench_mt; do \
	set -- $$script; name=$$1; shift; printf '# %s\n\n' $$name; \
	$(BIN)/python scripts/$$name.py "$(DATA)" "$$@" || exit; \
	done > build/results.md

# The same answers must come from the loops that need no AVX2.
portable: install
	$(BIN)/python scripts/check_portable.py

$(BIN)/python:
	@echo "Making $(VENV). Installing takes about two minutes, once." >&2
	@$(PYTHON) -m venv $(VENV)

# The two steps share no package, so they run side by side.
$(VENV)/installed: $(COMPILED) | $(BIN)/python
	@$(BIN)/python -c "$(LISTED)['dependencies'], sep='\n')" > $@.txt
	@echo "Fetching the dependencies, and compiling KenLM and Onoma's inner loops." >&2
	@($(PIP) --no-deps --editable . && echo "Onoma is compiled.") >&2 & \
	($(PIP) --requirement $@.txt && echo "The dependencies are installed.") >&2; \
	status=$$?; wait $$! && exit $$status
	@$(BIN)/python -m compileall -q onoma blocks decoder toolkit_wrappers >&2
	@touch $@

$(VENV)/test $(VENV)/bench: $(VENV)/%: pyproject.toml | $(VENV)/installed
	@$(BIN)/python -c "$(LISTED)['optional-dependencies']['$*'], sep='\n')" > $@.txt
	$(PIP) --requirement $@.txt
	@touch $@

$(CITIES): scripts/city_pairs.py | $(VENV)/installed
	@mkdir -p build
	$(BIN)/python scripts/city_pairs.py > $@
