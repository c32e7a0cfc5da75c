#!/usr/bin/env bats
# Whole pipelines from real exports, against answers from pandas and R.
# shellcheck disable=SC2154,SC2016 # bats sets stderr; inner shells expand their own arguments
load ../support/common

main_job() {
    rel-import "$@" | rel-daily --served 2200000 --by cause | rel-threshold | rel-tag | rel-index
}

# totals EXPRESSION [DAILY OPTION]...: over the outages on standard input, with 1,000 served.
totals() {
    local expression=$1
    shift
    rel-daily --served 1000 "$@" | rel-index --period all | pick index "$expression"
}

@test "five years of BC Hydro outages" {
    needs_data
    main_job --tz America/Vancouver "$DATA/exports/bchydro-2021-2026.csv.gz" >out
    near "$(pick index '.period, .days, .t_med, .med_days, .ci, .cmi, .saidi, .saifi, .caidi, .saidi_normal, .saifi_normal | . // -1' <out)" \
        "$(tail -n +2 "$DATA/exports/bchydro-expected.csv" | tr -d '\r' | awk -F, '{ for (i = 1; i <= NF; i++) print $i == "" ? -1 : $i }')" 1e-8
    near "$(pick breakdown 'select(.period == "2025" and .value == "Tree down across our wires").cmi' <out)" 270276430.48 1e-10
}

@test "ANEEL's Latin-1 export, and its workbook" {
    needs_data
    map=(--map start=DatInicioInterrupcao --map end=DatFimInterrupcao --map customers=NumUnidadeConsumidora)
    rel-import "${map[@]}" --map planned=DscTipoInterrupcao==Programada --map district=IdeConjuntoUnidadeConsumidora \
        --map served=NumConsumidorConjunto "$DATA/exports/aneel-2024-01.csv" >outages
    near "$(totals '.ci, .cmi' <outages)" '489934 79076582.6'
    same "$(totals .ci --where planned=true <outages)" 11884
    near "$(rel-daily --per district outages | rel-index | pick index 'select(.area == "12595") | .saidi, .saifi')" '137.034940 0.985389' 1e-6
    near "$(rel-import "${map[@]}" "$DATA/exports/aneel-2017.xlsx" | totals '.ci, .cmi')" '570343 40665344.72'
}

@test "California's shutoff log and PowerNet's, with no --map" {
    needs_data
    near "$(rel-import --skip-bad "$DATA/exports/cpuc-shutoffs.csv" | totals '.ci, .cmi')" '3512780 9900674000'
    near "$(rel-import "$DATA/exports/powernet.csv" | totals '.ci, .cmi')" '28359 1075888'
}

@test "the mistakes that other tools have made" {
    needs_data
    cd "$DATA/traps"
    near "$(rel-import boundary.csv | totals '.saifi, .saidi')" '0.4 2.2'
    near "$(rel-import thousands.csv | totals .saidi)" 78
    near "$(rel-import period.csv | totals '.saidi, .saifi, .asai' --from 2023-07-01 --to 2024-06-30)" '60 0.75 0.99988616' 1e-8
    near "$(rel-import open.csv | totals .saidi)" 6
    near "$(rel-import open.csv | totals .saidi --as-of 2025-01-01T00:00:00)" 42
    near "$(rel-import --tz America/Chicago clock-change.csv | totals '.saidi, .saifi')" '20 0.2'
    refuses 1 'clock-change.csv:4' rel-import clock-change.csv
    near "$(rel-import day-first.csv | totals .saidi)" 12
    refuses 1 --date-order bash -c 'sed 2d day-first.csv | rel-import'
    near "$(rel-import serial-dates.csv | totals '.saifi, .saidi')" '0.1 6'
    near "$(rel-import long-duration.csv | totals .saidi)" 67.5
    near "$(rel-import bom-semicolon.csv | totals '.saidi, .asifi' --served-kva 1)" '0.6 12.5'
}

@test "a truncated .gz at the head of the pipe gives no index at its end, even without pipefail" {
    gzip <"$ROOT/examples/synthetic-outages.csv" >whole.gz
    head -c 60000 whole.gz >cut.gz
    set +o pipefail
    run -1 --separate-stderr main_job cut.gz
    contains "$stderr" 'cut short'
    same "$(jq -r .type <<<"$output")" error
    run -1 --separate-stderr rel-table <<<"$output"
    same "$output" ''
}

@test "the example export is what rel-synth makes" {
    rel-synth --tz America/Chicago | cmp - <(rel-import "$ROOT/examples/synthetic-outages.csv")
}
