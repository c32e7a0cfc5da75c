#!/usr/bin/env bats
# Far down a long export, the usual rows take a short way. --where keeps every row from it, so a
# condition that always holds shows what the long way gives.
load ../support/common

# make_export SEED SEPARATOR QUOTED OFFSET
make_export() {
    LC_ALL=C awk -v seed="$1" -v rows=7000 -v separator="$2" -v quoted="$3" -v offset="$4" \
        -f "$ROOT/tests/support/untidy_export.awk" >export.csv
}

# both_ways OPTION...
both_ways() {
    rel-import --rejects short.rejects "$@" export.csv >short 2>short.said
    rel-import --rejects long.rejects --where 'Remark!=never' "$@" export.csv >long 2>long.said
    (($(grep -c '^{"type":"outage"' short) > 6000))
    cmp <(grep -v '^{"type":"\(step\|begin\)"' short) <(grep -v '^{"type":"\(step\|begin\)"' long)
    cmp short.rejects long.rejects
    diff <(sed s/short.rejects// short.said) <(sed s/long.rejects// long.said)
}

with_usual_options() {
    both_ways
    both_ways --tz America/Vancouver
    both_ways --all-columns --audit
    both_ways --map 'planned=Kind==Agreed' --map 'supply=Cause~^Equip' --map district=Region
}

@test "bare cells with times in UTC give the same records, rejects and warnings both ways" {
    make_export 1 , 0 Z
    with_usual_options
}

@test "so do quoted cells with local times and CRLF" {
    make_export 2 ';' 1 ''
    with_usual_options
}

@test "so do tabs, and times with offsets" {
    make_export 3 '\t' 0 -08:00
    with_usual_options
}
