# The README and docs/development.md describe these targets.
N = 30000
M = 20000
PREFIX = /usr/local
FUZZ_SECONDS = 600

TOWNS = cli/tests/fixtures/towns.txt
RELEASE = $(or $(CARGO_TARGET_DIR),target)$(addprefix /,$(CARGO_BUILD_TARGET))/release
TOOLS = scripts/with-tools
PYTEST = $(TOOLS) pytest --numprocesses 2 --dist loadgroup
# The system's CMake if there is one, since `make install` needs no other tool.
CMAKE = $(or $(shell command -v cmake),$(TOOLS) cmake)
C_SOURCES = $(wildcard benches/*.c ctests/*.c ctests/draws/*.c examples/*.c examples/draws/*.c \
    tests/packaging/consumers/*.c tests/platforms/*.c)
CXX_SOURCES = $(wildcard benches/*.cpp bindings/cpp/*.cpp bindings/cpp/tests/*.cpp \
    examples/draws/*.cpp tests/packaging/consumers/*.cpp)
HEADERS = $(wildcard ctests/*.h ctests/draws/*.h examples/*.h bindings/cpp/*/*.hpp \
    bindings/cpp/include/*/*.hpp bindings/cpp/include/*/*/*.hpp)
INCLUDES = -Iinclude -Ibindings/cpp/include
TIDY = $(TOOLS) xargs -P 2 -I {} clang-tidy-19 --quiet {} -- $(INCLUDES)
GO_MODULES = bindings/go benches/go_batch benches/go_draws examples/draws/raffle tests/packaging/consumers/go
RUST_CONSUMERS = $(wildcard tests/packaging/consumers/*.rs tests/packaging/consumers/*/src/*.rs \
    examples/firmware/*.rs examples/firmware/src/*.rs \
    examples/firmware/src/bin/*.rs fuzz/src/*.rs mutants/*.rs)

.PHONY: run library command examples install deb web test rust-tests test-rust test-packages test-web test-installs test-platforms lint format header bench bench-layouts mutants fuzz chromium browsers tools oldest clean
.NOTPARALLEL:

run: $(RELEASE)/subset command
	@$< '$(N)' '$(M)'
	@echo; echo '$$ entropool sample -n 3 --stats $(TOWNS)'
	@$(RELEASE)/entropool sample -n 3 --stats $(TOWNS)

library:
	cargo build --release --locked --package entropool-c

# Link-time optimisation would double the time that the command takes to build.
command:
	cargo build --release --locked --package entropool-cli --config profile.release.lto=false

$(RELEASE)/libentropool.a: library ;

$(RELEASE)/%: examples/%.c examples/common.h $(RELEASE)/libentropool.a
	$(CC) $(CFLAGS) -Iinclude $< $(RELEASE)/libentropool.a -lm -ldl -lpthread -o $@

examples: $(patsubst examples/%.c,$(RELEASE)/%,$(wildcard examples/*.c))

install:
	@command -v cmake >/dev/null || scripts/install-tools pypi
	$(CMAKE) -S . -B build/install -DCMAKE_INSTALL_PREFIX='$(PREFIX)'
	$(CMAKE) --build build/install
	$(CMAKE) --install build/install

deb: tools
	$(TOOLS) scripts/build-debs dist

web:
	scripts/build-web

chromium:
	command -v chromium || scripts/install-system chromium fonts-dejavu-core

browsers: chromium
	scripts/install-system firefox-esr webkit2gtk-driver xvfb xauth

tools:
	scripts/install-tools pypi
	scripts/install-tools go
	scripts/install-tools debian dh=debhelper lintian=lintian groff=groff-base valgrind=valgrind \
	    pkg-config=pkgconf clang++-19=clang-19 /usr/include/gsl/gsl_rng.h=libgsl-dev \
	    ninja=ninja-build shellcheck=shellcheck clang-format-19=clang-format-19 \
	    clang-tidy-19=clang-tidy-19

oldest:
	scripts/install-tools oldest

test: oldest test-rust
	$(PYTEST) -m 'not rebuilds'

rust-tests:
	cargo test --locked --no-run

# Without the shortcuts only the vectors run, in less time than optimising every test would take.
test-rust: tools
	$(TOOLS) cargo test --locked
	cargo test --locked --package entropool --lib --no-default-features --features std \
	    --config profile.dev.package.entropool.opt-level=0 vectors

# What `test` and `test-installs` give to pytest, in one session so that they share their builds.
test-packages: tools oldest
	$(PYTEST)

test-web: web browsers
	npx biome check --error-on-warnings
	npx tsc --project web
	$(TOOLS) scripts/test-web

test-installs: tools
	$(PYTEST) -m rebuilds

test-platforms:
	scripts/install-tools pypi
	$(TOOLS) scripts/test-platforms $(PLATFORMS)

lint: tools
	cargo fmt --all --check
	rustfmt --edition 2024 --check $(RUST_CONSUMERS)
	$(TOOLS) cargo clippy --locked --workspace --all-targets --all-features -- -D warnings
	cargo clippy --locked --package entropool --no-default-features --features rand_core -- -D warnings
	RUSTDOCFLAGS='-D warnings' cargo doc --locked --no-deps --features rand_core
	$(TOOLS) clang-format-19 --dry-run --Werror $(C_SOURCES) $(CXX_SOURCES) $(HEADERS)
	printf '%s\n' $(C_SOURCES) | $(TIDY) -std=c11
	printf '%s\n' $(CXX_SOURCES) | $(TIDY) -std=c++17
	unformatted=$$($(TOOLS) gofmt -d $(GO_MODULES)) && echo "$$unformatted" && test -z "$$unformatted"
	$(TOOLS) zig fmt --check build.zig build.zig.zon bindings/zig tests/packaging/consumers
	$(TOOLS) ruff format --check
	$(TOOLS) ruff check
	$(TOOLS) mypy
	$(TOOLS) shellcheck .ci/run $(filter-out %.txt %.py %/__pycache__,$(wildcard scripts/*))

format: tools
	cargo fmt --all
	rustfmt --edition 2024 $(RUST_CONSUMERS)
	$(TOOLS) clang-format-19 -i $(C_SOURCES) $(CXX_SOURCES) $(HEADERS)
	$(TOOLS) gofmt -w $(GO_MODULES)
	$(TOOLS) zig fmt build.zig build.zig.zon bindings/zig tests/packaging/consumers
	$(TOOLS) ruff format

header:
	UPDATE_HEADER=1 cargo test --locked --package entropool-c --test header
	python3 scripts/zig_declarations.py >bindings/zig/src/c.zig
	UPDATE_HEADER=1 cargo test --locked --package entropool-draws-c --test header --test typed_options
	python3 scripts/zig_declarations.py entropool/draws.h >bindings/zig/src/draws/c.zig
	UPDATE_HEADER=1 cargo test --locked --package entropool-cli man_pages
	UPDATE_HEADER=1 cargo test --locked --package entropool-draws --test jobs the_manual
	UPDATE_HEADER=1 cargo test --locked --package entropool-cli --test typescript
	PYO3_BUILD_EXTENSION_MODULE=1 cargo build --locked --package entropool-python
	python3 scripts/python_keywords.py $(dir $(RELEASE))debug/lib_native.so

bench: tools web chromium
	scripts/install-tools debian time=time
	scripts/install-tools peers
	$(TOOLS) python benches/run.py $(BENCH_FLAGS)

mutants:
	scripts/install-tools pypi
	scripts/install-tools mutants
	$(TOOLS) python mutants/mutate.py $(FILES)

fuzz:
	python3 fuzz/fuzz.py $(FUZZ_SECONDS) $(PARSERS)

bench-layouts:
	cargo bench --locked --features internals --bench layouts

clean:
	rm -rf bindings/js/dist build dist target
