# make           build the programs into build/bin
# make demo      run the main job on the example export
# make check     run the tests; TESTS=tests/programs/daily.bats runs some
# make sanitize  run them under AddressSanitizer and UBSan
# make races     run the tests of threads under ThreadSanitizer, with zlib in place of ISA-L
# make lint      run the linters and the compiler's strict warnings
# make fuzz      fuzz each parser for FUZZ_SECONDS; FUZZERS=json_line fuzzes some
# make bench     measure speed and memory beside other tools; BENCHES=daily runs some
# make format    lay out the C source
# make man       write the generated parts of man/ anew
# make install   honours PREFIX and DESTDIR, as does uninstall
# make dist      a tarball of the committed tree; distcheck builds, tests and installs from it
# make deb       a Debian package
#
# demo, check, sanitize, races, lint, fuzz, bench and deb first install the packages that they lack.

PREFIX ?= /usr/local
CFLAGS ?= -O2
BUILD ?= build
FUZZ_SECONDS ?= 120

# No fused multiply-add, so that every machine rounds alike.
LANGUAGE = -std=c11 -D_XOPEN_SOURCE=700 -D_FILE_OFFSET_BITS=64 -pthread -ffp-contract=off \
	-Ilib -I$(BUILD)
STRICT = -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wcast-qual -Wwrite-strings -Wformat=2 -Wvla -Wundef -Wno-missing-field-initializers -Werror
SANITIZERS = -O1 -g -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all

# iconv is part of the C library on Linux, and a library of its own on some other systems.
ICONV = $(shell echo 'int main(void) { return 0; }' | \
	$(CC) $(LDFLAGS) -x c -o /dev/null - -liconv 2>/dev/null && echo -liconv)

# ISA-L packs and unpacks gzip if it is installed, and zlib if it is not, or under `make ISAL=`.
ISAL = $(eval ISAL := $$(shell echo 'int main(void) { return 0; }' | $$(CC) $$(CPPFLAGS) $$(LDFLAGS) \
	-include isa-l/igzip_lib.h -x c -o /dev/null - -lisal 2>/dev/null && echo -lisal))$(ISAL)
%/gzip_engine.o %/gzip_engine.c.strict %/gzip_engine.c.tidy: LANGUAGE += $(if $(ISAL),-DHAVE_ISAL)

# The linker keeps, for each program, only the libraries that it uses.
UNUSED_OUT := $(if $(filter Darwin,$(shell uname)),-dead_strip_dylibs,--as-needed)
LIBRARIES = -Wl,$(UNUSED_OUT) -lglpk -lklu -lzip -lxlsxwriter -lexpat -lgsl -lgslcblas -ljansson \
	-lnettle -lutf8proc -lxxhash $(ISAL) -lz $(ICONV) -lm
LINK = $(CC) $(CFLAGS) -pthread $(LDFLAGS) -o $@ $^ $(LIBRARIES) $(LDLIBS)

NAMES := $(patsubst rel-gridrel,gridrel,$(patsubst filters/%.c,rel-%,$(sort $(wildcard filters/*.c))))
PAGES := $(sort $(wildcard man/*.[157]))
LIB_SOURCES := $(sort $(wildcard lib/*/*/*.c))
SOURCES := $(LIB_SOURCES) $(wildcard filters/*.c .tools/*.c)
TEST_SOURCES := $(wildcard tests/*/*.c)
C_FILES := $(SOURCES) $(TEST_SOURCES) $(wildcard lib/*/*/*.h tests/*/*.h)
UNITS := $(patsubst tests/%.c,$(BUILD)/%,$(wildcard tests/unit/*.c))
FUZZERS ?= $(filter-out replay,$(patsubst tests/fuzz/%.c,%,$(wildcard tests/fuzz/*.c)))
BENCHES ?= $(patsubst tests/bench/%.sh,%,$(sort $(wildcard tests/bench/*.sh)))
SCRIPTS = $(shell grep -rlE '^\#!.*(sh|bats)$$|^\# shellcheck shell=' .ci .tools tests examples)
LIBRARY = $(BUILD)/libgridrel.a

# The groups of packages in .tools/need that the goals call for.
NEEDS := $(sort $(filter demo check fuzz bench lint deb,$(patsubst races,check,$(MAKECMDGOALS:sanitize=check))))
AGAIN = $(MAKE) --no-print-directory

.PHONY: all demo check sanitize races lint fuzz bench format man install uninstall clean \
	dist distcheck deb test-programs packages FORCE
.DELETE_ON_ERROR:
.SECONDARY:

# These goals remove or rewrite what others read, or time it, so they do not run beside others.
ifneq ($(and $(filter clean format man uninstall bench,$(MAKECMDGOALS)),$(word 2,$(MAKECMDGOALS))),)
.NOTPARALLEL:
endif

all: $(NAMES:%=$(BUILD)/bin/%) $(NAMES:%=$(BUILD)/completions/%)

packages:
	@$(if $(NEEDS),CC='$(CC)' CPPFLAGS='$(CPPFLAGS)' .tools/need build $(NEEDS))
	@$(if $(filter demo,$(NEEDS)),test -d $(BUILD)/bin || echo 'Building the programs...')

# It is rewritten only when its content changes.
$(BUILD)/settings: FORCE | packages
	@mkdir -p $(@D)
	@echo '$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $(ISAL)' >$@.$$$$ && \
		if cmp -s $@.$$$$ $@; then rm $@.$$$$; else mv $@.$$$$ $@; fi

$(BUILD)/obj/%.o: %.c $(BUILD)/settings
	@mkdir -p $(@D)
	@$(if $(filter demo,$(NEEDS)),,echo 'CC $<')
	@$(CC) $(LANGUAGE) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

# Appended, not replaced, since files in different folders share names.
$(LIBRARY): $(LIB_SOURCES:%.c=$(BUILD)/obj/%.o)
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/bin/rel-%: $(BUILD)/obj/filters/%.o $(LIBRARY)
	@mkdir -p $(@D)
	@$(LINK)

# gridrel init writes this file out again.
$(BUILD)/obj/filters/gridrel.o: $(BUILD)/report_makefile.inc
$(BUILD)/report_makefile.inc: examples/report/Makefile
	@mkdir -p $(@D)
	@od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g' >$@

$(BUILD)/bin/gridrel: $(BUILD)/obj/filters/gridrel.o $(LIBRARY)
	@mkdir -p $(@D)
	@$(LINK)

$(BUILD)/completions/%: $(BUILD)/bin/%
	@mkdir -p $(@D)
	@$< --describe bash >$@

$(BUILD)/describe-tables: $(BUILD)/obj/.tools/describe-tables.o $(LIBRARY)
	@$(LINK)

$(BUILD)/unit/%: $(BUILD)/obj/tests/unit/%.o $(LIBRARY)
	@mkdir -p $(@D)
	@$(LINK)

$(BUILD)/replay/%: $(BUILD)/obj/tests/fuzz/%.o $(BUILD)/obj/tests/fuzz/replay.o $(LIBRARY)
	@mkdir -p $(@D)
	@$(LINK)

$(BUILD)/fuzzer/%: $(BUILD)/obj/tests/fuzz/%.o $(LIBRARY)
	@mkdir -p $(@D)
	@$(LINK) -fsanitize=fuzzer

test-programs: all $(UNITS) $(FUZZERS:%=$(BUILD)/replay/%) $(BUILD)/describe-tables
	@:

demo: all
	@PATH='$(abspath $(BUILD))/bin':"$$PATH" examples/demo.sh '$(BUILD)'

check: test-programs
	@BUILD='$(abspath $(BUILD))' tests/run $(TESTS)

sanitize: packages
	+@$(AGAIN) check BUILD=$(BUILD)/sanitize CFLAGS='$(SANITIZERS)'

# ThreadSanitizer cannot see into ISA-L's assembly. Older ones fail if addresses are randomised.
races: packages
	+@$(AGAIN) all BUILD=$(BUILD)/races ISAL= CFLAGS='-O1 -g -fsanitize=thread'
	@BUILD='$(abspath $(BUILD))/races' $$(setarch -R true 2>/dev/null && echo setarch -R) \
		env TSAN_OPTIONS=halt_on_error=1 tests/run tests/suite/threads.bats

fuzz: packages
	+@$(AGAIN) $(FUZZERS:%=$(BUILD)/fuzz/fuzzer/%) BUILD=$(BUILD)/fuzz CC=clang \
		CFLAGS='$(SANITIZERS) -fsanitize=fuzzer-no-link'
	@for name in $(FUZZERS); do \
		mkdir -p $(BUILD)/fuzz/corpus/$$name && \
		$(BUILD)/fuzz/fuzzer/$$name -max_total_time=$(FUZZ_SECONDS) -timeout=10 \
			-artifact_prefix=$(BUILD)/fuzz/$$name- \
			$(BUILD)/fuzz/corpus/$$name tests/fuzz/corpus/$$name || exit; \
	done

bench: all
	@for name in $(BENCHES); do BUILD='$(abspath $(BUILD))' tests/bench/$$name.sh || exit; done

lint: $(SOURCES:%=$(BUILD)/lint/%.strict) $(SOURCES:%=$(BUILD)/lint/%.tidy) \
		$(TEST_SOURCES:%=$(BUILD)/lint/%.tidy)
	@.tools/check-layout $(BUILD)/obj
	@clang-format --dry-run --Werror $(C_FILES)
	@shellcheck -x $(SCRIPTS)
	@mandoc -Tlint $(PAGES)
	@echo 'lint: clean'

$(BUILD)/lint/%.strict: % $(BUILD)/obj/%.depends
	@$(CC) $(LANGUAGE) $(CPPFLAGS) $(STRICT) -O2 -c -o $@ $<

$(BUILD)/lint/%.tidy: % $(BUILD)/obj/%.depends .clang-tidy
	@clang-tidy --quiet $< -- $(LANGUAGE) $(CPPFLAGS) >$@ 2>&1 || { cat $@; false; }

# An object is as new as the headers that its source includes.
$(BUILD)/obj/%.c.depends: $(BUILD)/obj/%.o
	@mkdir -p $(dir $(BUILD)/lint/$*)
	@touch $@

format:
	clang-format -i $(C_FILES)

man: all $(BUILD)/describe-tables
	@for page in $(PAGES); do \
		.tools/fill-page $(BUILD) $$page >$(BUILD)/page && cp $(BUILD)/page $$page || exit; \
	done

ROOT = $(DESTDIR)$(PREFIX)
COMPLETIONS = $(ROOT)/share/bash-completion/completions

install: all
	install -d '$(ROOT)/bin' '$(COMPLETIONS)' '$(ROOT)/share/gridrel'
	install -m 755 $(NAMES:%=$(BUILD)/bin/%) '$(ROOT)/bin'
	install -m 644 $(NAMES:%=$(BUILD)/completions/%) '$(COMPLETIONS)'
	for section in 1 5 7; do \
		install -d '$(ROOT)'/share/man/man$$section && \
		install -m 644 man/*.$$section '$(ROOT)'/share/man/man$$section || exit; \
	done
	cp -R examples '$(ROOT)/share/gridrel'
	chmod -R u=rwX,go=rX '$(ROOT)/share/gridrel'

uninstall:
	for name in $(NAMES); do rm -f '$(ROOT)'/bin/$$name '$(COMPLETIONS)'/$$name; done
	for page in $(notdir $(PAGES)); do rm -f '$(ROOT)'/share/man/man$${page##*.}/$$page; done
	rm -rf '$(ROOT)/share/gridrel'

VERSION := $(shell sed -n 's/.*GRIDREL_VERSION "\(.*\)"/\1/p' lib/core/base/version.h)
RELEASE = gridrel-$(VERSION)

dist:
	@mkdir -p $(BUILD)
	git archive --prefix=$(RELEASE)/ -o $(BUILD)/$(RELEASE).tar.gz HEAD

distcheck: dist packages
	+trial=$$(mktemp -d) && trap 'rm -rf "$$trial"' EXIT && \
		tar -xzf $(BUILD)/$(RELEASE).tar.gz -C "$$trial" && \
		$(AGAIN) -C "$$trial/$(RELEASE)" BUILD=build check && \
		$(AGAIN) -C "$$trial/$(RELEASE)" BUILD=build install DESTDIR= PREFIX="$$trial/usr" && \
		rm -rf "$$trial/$(RELEASE)" && \
		PATH="$$trial/usr/bin:$$PATH" "$$trial/usr/share/gridrel/examples/demo.sh" "$$trial"

deb: all
	@rm -rf $(BUILD)/deb
	+@$(AGAIN) -o all install DESTDIR='$(abspath $(BUILD))/deb' PREFIX=/usr
	@.tools/make-deb '$(abspath $(BUILD))/deb' $(VERSION) $(BUILD)

clean:
	rm -rf $(BUILD)

-include $(patsubst %.c,$(BUILD)/obj/%.d,$(SOURCES) $(TEST_SOURCES))
