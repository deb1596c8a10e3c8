PYTHON ?= python3
VENV ?= .venv
N ?= 1
# Without DATA, `make train` learns Arabic to Latin from GeoNames' cities.
DATA ?=
TRAINED := model.onoma
MODEL ?=
INPUT ?=

BIN := $(VENV)/bin
DIRECTORIES := api blocks corpus decoder evaluation mining phonemes toolkit_wrappers
COMPILED := $(wildcard */*.pyx */*.pxi */*.h) pyproject.toml setup.py
CHOSEN = $(or $(MODEL),$(wildcard $(TRAINED)),ar-en)
CITIES := build/cities.tsv

.PHONY: decode test install train lint check bench always
.DELETE_ON_ERROR:

decode: install
ifneq ($(INPUT),)
	@$(BIN)/onoma decode -m "$(CHOSEN)" -n $(N) "$(INPUT)"
else
	@$(BIN)/python scripts/sample_names.py "$(CHOSEN)" | $(BIN)/onoma decode -m "$(CHOSEN)" -n $(N) --format tsv
endif

test: $(VENV)/test
	$(BIN)/python -m pytest

install: $(VENV)/installed

train: install $(if $(DATA),,$(CITIES))
	$(BIN)/onoma train $(or $(DATA),$(CITIES)) -o "$(or $(MODEL),$(TRAINED))"

lint: $(VENV)/test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy -p onoma
	$(BIN)/mypy scripts

check: test lint

bench: $(VENV)/bench
	$(if $(DATA),,$(error give DATA=, a folder with train.tsv, dev.tsv and test.tsv, or of such folders))
	$(BIN)/python scripts/bench.py "$(DATA)" $(OPTIONS)

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/files: always | $(BIN)/python
	@find $(DIRECTORIES) -name '*.py' -o -name '*.pyi' -o -name '*.onoma' | sort > $@.new
	@cmp -s $@.new $@ || cp $@.new $@

# A strict editable install lets mypy see the folders under the one package name. It links each
# file, so it is made again when a file comes or goes.
$(VENV)/installed: $(COMPILED) $(VENV)/files
	@echo "Installing into $(VENV); the first time takes a few minutes." >&2
	@$(BIN)/pip install --quiet --disable-pip-version-check --editable . --config-settings editable_mode=strict >&2
	@touch $@

$(VENV)/test $(VENV)/bench: $(VENV)/%: pyproject.toml | $(VENV)/installed
	@$(BIN)/python -c "import tomllib; print(*tomllib.load(open('pyproject.toml', 'rb'))['project']['optional-dependencies']['$*'], sep='\n')" > $@.txt
	$(BIN)/pip install --quiet --disable-pip-version-check --requirement $@.txt
	@touch $@

$(CITIES): scripts/city_pairs.py | $(VENV)/installed
	@mkdir -p build
	$(BIN)/python scripts/city_pairs.py > $@
