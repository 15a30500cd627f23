# Each target sets up what it needs in .venv. It takes Python 3.11 or later.
PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
SETS ?= $(error Name the folder of test sets: make $@ SETS=path)
CORPUS ?= $(error Name a folder of .txt files to train on: make $@ CORPUS=path)

.PHONY: run neural test test-neural test-training lint check model sentence-model proofreader fit accuracy speed screenshots clean
.PRECIOUS: .venv/.has-%

run: .venv/.has-app
	@$(BIN)/spellapp $(ARGS)

neural: .venv/.has-neural
	$(BIN)/spellapp model install $(ARGS)

test: .venv/.has-test
	$(BIN)/python -m pytest -n auto --dist worksteal $(ARGS)

test-neural: .venv/.has-test
	$(BIN)/python -m pytest -m real_model $(ARGS)

test-training: .venv/.has-test .venv/.has-training
	$(BIN)/python -m pytest -m training $(ARGS)

lint: .venv/.has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

check: lint test

model: .venv/.has-model
	$(BIN)/python -m data.recipe

sentence-model: .venv/.has-training
	$(BIN)/python -m data.sentence_model $(CORPUS) $(ARGS)

proofreader: .venv/.has-training
	$(BIN)/python -m data.proofreader $(CORPUS) $(ARGS)

fit: .venv/.has-bench
	$(BIN)/python -m data.fit $(SETS)

accuracy: .venv/.has-bench
	$(BIN)/python bench/score.py $(SETS) $(ARGS)
	$(BIN)/python -m bench.writers $(SETS)
	$(BIN)/python -m bench.repos $(SETS)
	$(BIN)/python -m bench.fixes $(SETS)
	$(BIN)/python -m bench.calibration $(SETS)
	$(BIN)/python -m bench.remembering $(SETS)

speed: .venv/.has-bench
	$(BIN)/python -m bench.speed $(SETS) $(ARGS)

screenshots: .venv/.has-bench
	$(BIN)/python -m bench.screenshots

clean:
	rm -rf .venv data/downloads

.venv/.has-app: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "spellapp needs Python 3.11 or later: try make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	@touch $@

.venv/.has-%: .venv/.has-app
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[$*]'
	@touch $@
