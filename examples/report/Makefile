# A reliability report from a folder of outage exports, with GNU make.
#
#   1. Copy this file to a folder of your own, and fill in the settings below.
#   2. Put the exports (.csv, .csv.gz, .xlsx) in exports/ beside it. Name them so that the oldest
#      sorts first, as 2024-01.csv does.
#   3. Run make. It writes report.html, figures.xlsx and eia-861.csv. When you add a month, run it
#      again.
#
# These sheets are used if they lie beside this file. Each may be a .csv or an .xlsx file.
#
#   served       Year and Customers, if the customers served change
#   targets      Year, SAIDI and SAIFI
#   corrections  id, action, field, value and reason; see rel-adjust(1)

TITLE = Reliability report

# Customers served, such as 48000. Leave it empty if a sheet gives them.
SERVED =

# The local time zone, such as America/Chicago.
ZONE =

# The first day of the reporting year, such as 04-01, if not 1 January. It holds for eia-861.csv too.
YEAR_START =

# The year to report on, if not the last.
PERIOD =

# Further options for each step; see the manual page of rel-import, rel-clean and so on.
# With --duplicates latest, equal rows count once, and the last export that has an outage's id
# gives all its rows. If each export numbers its outages afresh, use --duplicates drop.
# Rows are compared in the columns that are imported. If there is no id, two outages may look
# equal: add --all-columns to IMPORT, or leave CLEAN empty if the exports do not overlap.
# For headings that are not known: IMPORT = --map 'start=Went Dark' --map customers=Homes
IMPORT =
CLEAN = --duplicates latest
DAILY = --by cause --by feeder
THRESHOLD =
INDEX =

# How the normal figures, the comparison and the outlook treat days, such as --meds cap.
NORMAL =

# The report accounts for every row, and names each export by its SHA-256: see gridrel-audit(7).
AUDIT = --audit

# All events; without major event days; with them, but without loss of supply.
EIA_FIELDS = period complete served saidi saifi caidi saidi_normal saifi_normal caidi_normal \
	saidi_no_supply saifi_no_supply caidi_no_supply

# A step that is killed fails its pipeline, and a rule that fails leaves no target.
SHELL = bash -o pipefail
.DELETE_ON_ERROR:
.PHONY: all clean FORCE
export TITLE
export LC_ALL = C

# An export is known by its checksum and size, so it may have any name and any date, and is
# imported again only if it changes. Names that start with ~ are Excel's lock files.
LIST_EXPORTS = for file in exports/[!~]*; do [ ! -e "$$file" ] || cksum "$$file" || exit; done
IMPORTS := $(shell $(LIST_EXPORTS) | awk '{ print "work/" $$1 "-" $$2 ".ndjson.gz" }')
SHEET = $(wildcard $(1).csv $(1).xlsx)
SHEETS := $(call SHEET,served) $(call SHEET,targets) $(call SHEET,corrections)
SERVED_RECORDS := $(if $(call SHEET,served),work/served.ndjson)
TARGETS := $(patsubst %,--with target=%,$(call SHEET,targets))
CORRECTIONS := $(patsubst %,--with adjustment=%,$(call SHEET,corrections))
YEAR = $(YEAR_START:%=--year-start %)

# Corrections come first, so that no step warns of a row that has been put right.
RECORDS = $(SERVED_RECORDS) $(IMPORTS)
CLEANING = rel-clean $(SERVED:%=--served %) $(CLEAN)
OUTAGES = $(if $(CORRECTIONS),rel-adjust $(ZONE:%=--tz %) $(CORRECTIONS) $(RECORDS) | \
	$(CLEANING),$(CLEANING) $(RECORDS))

all: report.html figures.xlsx eia-861.csv

report.html: work/records.ndjson work/report.settings
	rel-report --title "$$TITLE" $(PERIOD:%=--period %) -o $@ $<

figures.xlsx: work/records.ndjson
	rel-table --type index,breakdown,variance,outlook,target,threshold,day,account,step -o $@ $<

eia-861.csv: work/records.ndjson
	rel-table --format csv --type index $(EIA_FIELDS:%=--fields %) -o $@ $<

# rel-daily keeps the outages, so that the report's largest days open to them.
work/records.ndjson: work/exports $(RECORDS) $(SHEETS) work/records.settings
	$(OUTAGES) | \
		rel-daily $(SERVED:%=--served %) $(DAILY) --keep | \
		rel-threshold $(YEAR) $(THRESHOLD) | rel-tag | \
		rel-index $(YEAR) $(NORMAL) $(INDEX) --keep | rel-compare $(YEAR) $(NORMAL) --keep | \
		rel-outlook $(YEAR) $(NORMAL) $(TARGETS) --keep -o $@

work/%.ndjson.gz: work/import.settings | work/exports
	@file=$$(sed -n '/^$(subst -, ,$*) /{s///p;q;}' work/exports) && echo "importing $$file" && \
		rel-import $(AUDIT) $(ZONE:%=--tz %) $(IMPORT) -o $@ "$$file"

work/served.ndjson: $(call SHEET,served) work/import.settings work/records.settings | work/exports
	rel-import $(AUDIT) --type served -o $@ $(call SHEET,served)

# These files change only when what they record does, and then what rests on them is made anew.
UPDATE = >$@.new && if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

work/exports: FORCE
	@mkdir -p work exports
	@$(LIST_EXPORTS) $(UPDATE)
	@[ -s $@ ] || { echo 'Put the outage exports in exports/, and run make again.' >&2; false; }

work/import.settings: export SETTINGS = $(AUDIT) $(ZONE) $(IMPORT)
work/records.settings: export SETTINGS = $(SERVED) $(SHEETS) $(YEAR) $(CLEAN) $(DAILY) \
	$(THRESHOLD) $(INDEX) $(NORMAL)
work/report.settings: export SETTINGS = $(TITLE) $(PERIOD)
work/import.settings work/records.settings work/report.settings: FORCE
	@mkdir -p work
	@{ printf '%s\n' "$$SETTINGS" && rel-import --version; } $(UPDATE)

clean:
	rm -rf work report.html figures.xlsx eia-861.csv
