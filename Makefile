# make [TARGET=triple]          the core, at the project's root
# make run [CONTENT=file]       play in RetroArch
# make test                     the tests that need only Rust; test-all adds the other groups
# make bench [PEER=library]     time frames and states
# make install, uninstall       [CORE_DIR=dir INFO_DIR=dir]
# make dist                     an archive for people without Rust

CARGO ?= cargo
BUILD := $(or $(CARGO_TARGET_DIR),target)
SYSTEM := $(or $(TARGET),$(shell rustc -vV | sed -n 's/^host: //p'))
SUFFIX := $(if $(findstring windows,$(SYSTEM)),dll,$(if $(findstring apple,$(SYSTEM)),dylib,so))
CORE := tricolore_libretro.$(SUFFIX)
BUILT := $(BUILD)/$(if $(TARGET),$(TARGET)/)release/$(if $(findstring windows,$(SYSTEM)),,lib)$(CORE)
INFO := info/tricolore_libretro.info
GAME := $(BUILD)/bastille.fd
DIST := tricolore-$(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)-$(SYSTEM)

# The scripts read these, so that a path with spaces or quotes arrives whole.
export CONTENT PEER CORE_DIR INFO_DIR

.PHONY: core game run test test-vectors test-corpus test-retroarch test-outside test-long test-all bench install uninstall dist clean

core:
	$(CARGO) build --release --locked $(if $(TARGET),--target $(TARGET),)
	cp $(BUILT) $(CORE).new && mv $(CORE).new $(CORE)

game:
	$(CARGO) run --release --locked --bin tricolore-game -- $(GAME)

run: core game
	sh src/scripts/run.sh $(CORE) $(INFO) $(GAME) $(BUILD)/run

test:
	$(CARGO) test --locked

# Each group is the ignored tests that have its name in their path.
test-vectors test-corpus test-retroarch test-outside: test-%:
	$(CARGO) test --locked --lib --tests -- --ignored $*::

# These count the whole process's heap: so one at a time, and with no freed blocks kept aside.
test-long:
	GLIBC_TUNABLES=glibc.malloc.tcache_count=0 \
	$(CARGO) test --locked --test core -- --ignored long:: --test-threads 1 --nocapture

test-all: test test-vectors test-corpus test-retroarch test-outside test-long

bench: core
	$(CARGO) run --locked --example bench -- $(CORE)

install: core
	sh src/scripts/install.sh install $(CORE) $(INFO)

uninstall:
	sh src/scripts/install.sh uninstall $(CORE) $(INFO)

dist: core game
	rm -rf $(BUILD)/$(DIST) && mkdir $(BUILD)/$(DIST)
	cp $(CORE) $(INFO) $(GAME) LICENSE $(BUILD)/$(DIST)
	tar -C $(BUILD) -czf $(BUILD)/$(DIST).tar.gz $(DIST)
	@echo "The archive is $(BUILD)/$(DIST).tar.gz"

clean:
	$(CARGO) clean
	rm -f $(CORE)
