#!/usr/bin/env bash
# The memory of rel-select --top and of the workbook writer, at 30,000 rows and at ten times that.
# shellcheck source=tests/bench/common.bash
source "${0%/*}/common.bash"

rel-synth --rows 30000 >few.ndjson
rel-synth --rows 300000 >many.ndjson

# growth COMMAND: it is given each file in turn.
growth() {
    local few many
    few=$(megabytes "$1 few.ndjson")
    many=$(megabytes "$1 many.ndjson")
    figure "memory, 30,000 rows" "$few" MB
    figure "memory, 300,000 rows" "$many" MB
    target "memory at ten times the rows" "$(calc "$many / $few")" x '<=' 1.25
}

heading "rel-select --top 100"
growth 'rel-select --top 100 -o top.ndjson'
heading "rel-table --format xlsx"
growth 'rel-table -o rows.xlsx'
rm few.ndjson many.ndjson rows.xlsx
