PYTHON ?= python3
VENV ?= .venv
N ?= 1
# Without DATA, `make train` learns Arabic to Latin from GeoNames' cities.
DATA ?=
TRAINED := model.onoma
MODEL ?=
INPUT ?=

BIN := $(VENV)/bin
FOLDERS := toolkit_wrappers base writing formats blocks decoder phonemes spelling matching mining training mt
COMPILED := $(wildcard */*.pyx */*.pxi */*.h) pyproject.toml setup.py
CHOSEN = $(or $(MODEL),$(wildcard $(TRAINED)),ar-en)
CITIES := build/cities.tsv

.PHONY: decode test install train lint check links bench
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

lint: $(VENV)/test links
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	PYTHONPATH=.checkers $(BIN)/lint-imports --no-cache
	$(BIN)/mypy
	$(BIN)/mypy scripts

# The package as it is installed, for tools that read the source without running it.
links:
	@mkdir -p .checkers/onoma && rm -f .checkers/onoma/*.py
	@ln -sfn $(addprefix ../../,$(FOLDERS) api/cli $(wildcard api/*.py)) .checkers/onoma

check: test lint

bench: $(VENV)/bench
	$(if $(DATA),,$(error give DATA=, a folder with train.tsv, dev.tsv and test.tsv, or of such folders))
	$(BIN)/python scripts/bench.py "$(DATA)" $(OPTIONS)

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: $(COMPILED) | $(BIN)/python
	@echo "Installing into $(VENV); the first time takes a few minutes." >&2
	@$(BIN)/pip install --quiet --disable-pip-version-check --editable . >&2
	@touch $@

$(VENV)/test $(VENV)/bench: $(VENV)/%: pyproject.toml | $(VENV)/installed
	@$(BIN)/python -c "import tomllib; print(*tomllib.load(open('pyproject.toml', 'rb'))['project']['optional-dependencies']['$*'], sep='\n')" > $@.txt
	$(BIN)/pip install --quiet --disable-pip-version-check --requirement $@.txt
	@touch $@

$(CITIES): scripts/city_pairs.py | $(VENV)/installed
	@mkdir -p build
	$(BIN)/python scripts/city_pairs.py > $@
