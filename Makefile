PYTHON ?= python3
VENV ?= $(CURDIR)/.venv
GOLANGCI_VERSION := v2.15.0
GOLANGCI ?= $(CURDIR)/.tools/$(GOLANGCI_VERSION)/golangci-lint
IN_VENV := PATH="$(VENV)/bin:$$PATH"
OFFLINE := HYPERCOVER_OFFLINE=1
# In a container, where the only user is root, Jupyter has to be told that this is fine.
LAB_FLAGS ?= $(if $(filter 0,$(shell id -u)),--allow-root)

.PHONY: build lab demo test lint go-test python-test bench notebooks reference notices dist slurm-test clean

build:
	CGO_ENABLED=0 go build -o bin/hypercover ./cmd/hypercover

lab: build $(VENV)/.lab
	bin/hypercover install --prefix "$(VENV)"
	$(IN_VENV) jupyter lab $(LAB_FLAGS) $(firstword $(sort $(wildcard notebooks/*.ipynb)))

demo: build
	bin/hypercover run examples/demo.py

test: lint go-test python-test

lint: $(VENV)/.test $(GOLANGCI)
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "gofmt would change: $$unformatted"; exit 1; }
	"$(GOLANGCI)" run
	$(IN_VENV) ruff check
	$(IN_VENV) ruff format --check
	$(IN_VENV) mypy

# The race detector needs a C compiler.
go-test: $(VENV)/.test
	$(IN_VENV) $(OFFLINE) go test ./...
	@if [ "$$(go env CGO_ENABLED)" = 1 ]; then set -x; $(IN_VENV) $(OFFLINE) go test -race -short ./...; \
		else echo "skipped the race detector: no C compiler"; fi

python-test: build $(VENV)/.test
	$(IN_VENV) $(OFFLINE) pytest

# PARTS picks some parts; docs/performance.md names them, and the settings for the peers.
bench: build $(VENV)/.bench
	$(IN_VENV) python -m bench $(PARTS)

# Set HYPERCOVER_DATA, or notebooks 11 and 16 are saved with a random graph in place of a real network.
notebooks: build $(VENV)/.lab
	bin/hypercover install --prefix "$(VENV)"
	$(IN_VENV) $(OFFLINE) python notebooks/regenerate.py

reference: build
	go test ./runtime/builtins -run TestReferencePage -update
	$(PYTHON) install/generate_api.py

notices:
	go test ./internal/notices -update

dist:
	$(PYTHON) install/dist.py

slurm-test: build
	examples/slurm/test-local.sh

clean:
	rm -rf bin dist build

$(VENV)/bin/python:
	$(PYTHON) -m venv "$(VENV)"

$(VENV)/.lab: requirements-lab.txt | $(VENV)/bin/python
	"$(VENV)/bin/python" -m pip install --quiet --disable-pip-version-check -r $<
	touch "$@"

$(VENV)/.test: requirements-test.txt requirements-lab.txt | $(VENV)/bin/python
	"$(VENV)/bin/python" -m pip install --quiet --disable-pip-version-check -r $<
	touch "$@"

$(VENV)/.bench: requirements-bench.txt $(VENV)/.test
	"$(VENV)/bin/python" -m pip install --quiet --disable-pip-version-check -r $<
	touch "$@"

$(GOLANGCI):
	GOBIN="$(@D)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_VERSION)
