PREFIX ?= $(HOME)/.local
export PREFIX

PRODUCTS := target/release/libwhitney.so target/release/whitney
SOURCES := Cargo.toml Cargo.lock build.rs $(shell find src)

.PHONY: all demo m2 test bench lint install uninstall dist clean help
.NOTPARALLEL:

all: target/release/.built ## build target/release/libwhitney.so and target/release/whitney

# Cargo runs only when a source is newer, so that a user who has no toolchain can install a finished build.
target/release/.built: $(SOURCES) $(PRODUCTS)
	@scripts/build.sh
	@touch $@

$(PRODUCTS):

demo: all ## stratify the paper's examples in Macaulay2, beside the existing package
	@scripts/macaulay2.sh --script scripts/demo.m2

m2: all ## start Macaulay2 with the package loaded
	@scripts/macaulay2.sh -e 'loadPackage("WhitneyRust", FileName => "m2/WhitneyRust.m2")'

test: all ## test the library, the package in each Macaulay2 found, and the installation
	@scripts/test.sh

bench: all ## run the benchmark; ROWS="x2 f4" picks rows, LIMIT=20 gives each slow side its seconds
	@scripts/bench.sh $(if $(LIMIT),--limit $(LIMIT)) $(foreach row,$(ROWS),'$(row)')

lint: ## check formatting, lints and types
	@scripts/lint.sh

install: all ## install under PREFIX, by default ~/.local
	@scripts/stage.sh target/stage
	@target/stage/install.sh

uninstall: ## remove what install put under PREFIX
	@scripts/archive/uninstall.sh

dist: all ## pack an archive in dist/ that installs with no Rust toolchain
	@scripts/dist.sh

clean: ## remove what was built, FLINT included; the tools in .tools/ stay
	rm -rf target dist

help: ## list these targets
	@awk -F ':.*## ' '/^[a-z0-9]+:.*## / { printf "make %-10s %s\n", $$1, $$2 }' Makefile
