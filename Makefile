# Everything uses the release profile, so that all targets share one build of FLINT.

.PHONY: run test test-rust test-python test-arm test-arm-kernels test-install check-packages wheel
.PHONY: notices pins bench lint lint-python valgrind memcheck timing setup flint any-flint install

# The rules and recipes below do not quote their paths, so this check comes before all of them.
GIVEN_TARGET := $(or $(value CARGO_TARGET_DIR),target)
PATH_PROBLEM := $(shell sh scripts/check-paths '$(subst ','\'',$(GIVEN_TARGET))')
$(if $(PATH_PROBLEM),$(error $(PATH_PROBLEM)))

TARGET := $(abspath $(GIVEN_TARGET))
VENV := $(TARGET)/python
export PYTHONPYCACHEPREFIX := $(TARGET)/pycache
# It would send the scripts' `cd` to folders of the same name elsewhere.
unexport CDPATH

# Only the next three goals can use an installed FLINT. This file tells Cargo of it.
CHOSEN_FLINT := $(TARGET)/theta-codes-flint.toml

run: any-flint
	cargo run --release --locked --config $(CHOSEN_FLINT) -- decode examples/paper/full-example.toml

install: any-flint
	cargo install --locked --config $(CHOSEN_FLINT) --path .

test-rust: any-flint
	cargo test --release --locked --config $(CHOSEN_FLINT)

test: test-rust test-python

# The tests run on the wheel as a user gets it.
test-python: $(VENV)/with-wheel
	$(VENV)/bin/pytest --quiet -p no:cacheprovider python/tests

# Both build for 64-bit ARM on an x86-64 Debian, and run under qemu. The second needs no FLINT.
test-arm:
	bash scripts/test-arm all

test-arm-kernels:
	bash scripts/test-arm kernels

PACKAGES := PATH="$$PATH:$(VENV)/bin" CARGO_TARGET_DIR="$(TARGET)" sh scripts/test-packages
test-install: flint $(VENV)/with-maturin
	$(PACKAGES) install

check-packages: flint $(VENV)/with-maturin
	$(PACKAGES) check

notices:
	python3 scripts/crate_notices.py

# It keeps the versions that are there. To raise them all, delete the file first. This needs uv.
pins:
	uv pip compile --quiet --universal --python-version 3.10 --only-binary :all: --no-annotate \
		--custom-compile-command "make pins" --output-file python/constraints.txt \
		python/requirements-wheel.txt python/requirements-test.txt

wheel: flint $(VENV)/with-maturin
	PATH="$(VENV)/bin:$$PATH" CARGO_TARGET_DIR="$(TARGET)" sh scripts/build-wheel

bench: flint $(VENV)/with-wheel
	cargo bench --locked
	$(VENV)/bin/python benches/from_python.py

lint: flint
	cargo fmt --all --check
	cargo clippy --release --locked --all-targets -- -D warnings
	cargo clippy --release --locked --all-targets --no-default-features -- -D warnings
	cargo clippy --release --locked --package theta-codes-python -- -D warnings
	RUSTDOCFLAGS="-D warnings" cargo doc --release --locked --no-deps --workspace

lint-python: $(VENV)/with-wheel
	$(VENV)/bin/ruff check --no-cache python benches scripts
	$(VENV)/bin/ruff format --no-cache --check python benches scripts
	$(VENV)/bin/mypy --cache-dir $(TARGET)/mypy python/theta_codes python/examples benches scripts
	cd $(TARGET) && $(VENV)/bin/stubtest theta_codes._native
	$(VENV)/bin/python scripts/crate_notices.py --check

# This is about the wrappers of FLINT, so one kernel is enough.
valgrind: flint
	@sh scripts/install-packages valgrind
	THETA_CODES_KERNEL=portable cargo test --release --locked --lib --test suite --config \
		'target."cfg(unix)".runner = "valgrind -q --leak-check=full --errors-for-leak-kinds=definite,indirect --show-possibly-lost=no --error-exitcode=1"' \
		-- flint:: kernel::tests::residues::lane kernel::tests::residues::sums laws:: inert:: codes:: fields:: --skip packed_fields

# The list makes sure that there is a test to run.
# The ordinary decoder must be reported, and those reports are of no interest.
LEAKS := cargo test --release --locked --test leaks
MEMCHECK = $(LEAKS) -- --list | grep '$(1):' && \
	$(LEAKS) --config 'target."cfg(unix)".runner = "valgrind -q $(2)"' -- --ignored --nocapture $(1)
memcheck: flint
	@sh scripts/install-packages valgrind
	$(call MEMCHECK,nothing_depends_on_a_secret,--error-exitcode=1)
	$(call MEMCHECK,the_ordinary_decoder_is_reported,--error-limit=no --log-file=/dev/null)

timing: flint
	cargo bench --locked --bench timing

setup:
	@sh scripts/install-packages build

flint: setup
	@sh scripts/build-flint

# If another goal needs the bundled FLINT, it comes first and then serves them all.
any-flint: $(if $(filter-out run install test-rust any-flint,$(MAKECMDGOALS)),flint)
	@sh scripts/choose-flint $(CHOSEN_FLINT)

$(VENV)/with-maturin: python/requirements-wheel.txt python/constraints.txt
	sh scripts/prepare-python wheel $(VENV)
	touch $@

$(VENV)/with-tools: python/requirements-test.txt $(VENV)/with-maturin
	sh scripts/prepare-python tests $(VENV)
	touch $@

$(VENV)/with-wheel: wheel $(VENV)/with-tools
	$(VENV)/bin/pip install --quiet --disable-pip-version-check --force-reinstall --no-deps \
		$(TARGET)/wheels/theta_codes-*.whl
	touch $@
