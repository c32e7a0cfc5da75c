#!/usr/bin/env bats
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common
load ../support/outages

# step ID START END CUSTOMERS [MEMBERS]: the times are clocks on 2024-05-01; the end may be empty.
step() {
    row "2024-05-01T$2:00" "$4" "\"id\":\"$1\"${3:+,\"end\":\"2024-05-01T$3:00\"}${5:+,$5}"
}

blocks() {
    rel-clean --steps remaining "$@" | pick outage '"\(.start[11:16])-\(.end[11:16] // "")=\(.customers)"'
}

indices() {
    rel-daily --served 1000 | rel-index --period all | pick index '.saidi, .saifi'
}

@test "unasked, it changes nothing, however doubtful the rows" {
    printf '{"type":"%s\n' 'served","customers":10}' 'outage", "start":"2024-01-01T08:00:00","customers":50,"own":[1.0]}' \
        'memo"}' 'outage", "start":"2024-01-01T08:00:00","customers":50,"own":[1.0]}' >in
    rel-clean in 2>/dev/null | grep -v '"finding"' | cmp - in
    same "$(findings rel-clean in)" 'more_than_served 2 open_outage 2 duplicate 1'
}

@test "a sound log has no findings" {
    random_outages 1 1000 | jq -c 'del(.customer)' >in
    same "$(findings rel-clean --served 900 in)" ''
}

@test "--duplicates drop keeps the first of equal rows, and a further step" {
    { step a 08:00 08:30 40 && step a 08:00 08:30 40 && step a 08:00 11:00 10 && step b 08:00 08:30 40 && step a 08:00 08:30 40; } >in
    warns duplicate 'outage a of 2024-05-01T08:00:00 repeats an earlier row' rel-clean in
    same "$(pick finding '.kind, .count, .file, .line' <<<"$output")" 'duplicate 2 in 2'
    same "$(rel-clean --duplicates drop in | pick outage '.id, .customers')" 'a 40 a 10 b 40'
    same "$(rel-clean --duplicates latest in | pick outage '.id, .customers')" 'a 40 a 10 b 40'
    same "$(findings rel-clean --each in)" 'duplicate 1 duplicate 1'
}

@test "equal rows may differ in order, spelling, empty fields and source, but in nothing else" {
    { echo '{"id":7,"start":"2024-05-01T08:00:00+02:00","minutes":30,"customers":4,"source":"x"}' &&
        echo '{"type":"outage","customers":4.0,"minutes":3e1,"cause":null,"note":"","start":"2024-05-01 06:00Z","id":"7"}'; } >in
    same "$(findings rel-clean in)" 'duplicate 1'
    for own in '"a":1,"b":2' '"a":2,"b":1' '"a":9007199254740992' '"a":9007199254740993' '"customer":"x"' '"customer":"y"'; do
        row 2024-05-01 1 "\"minutes\":9,$own"
    done >in
    same "$(findings rel-clean in)" ''
    warns duplicate 'column that was not imported' rel-clean in in
}

@test "--duplicates latest takes all of an id's rows from the last file that has it" {
    { step a 08:00 09:00 100 && step a 08:00 10:00 30 && step b 09:00 '' 7 && step c 09:00 09:30 5; } >may
    { step a 08:00 09:00 100 && step b 09:00 12:00 8 && step d 10:00 10:30 1; } >june
    same "$(rel-clean --duplicates latest may june | pick outage '.id, .customers')" 'c 5 a 100 b 8 d 1'
    same "$(findings rel-clean --duplicates latest may june)" 'duplicate 1 amended 1 replaced 3'
    same "$(rel-clean --duplicates latest may june | pick finding 'select(.kind == "replaced") | .file, .line')" 'may 1'
    same "$(rel-clean --duplicates latest june may | pick outage '.id, .customers')" 'd 1 a 100 a 30 b 7 c 5'
    same "$(findings rel-clean may june)" 'open_outage 1 duplicate 1 amended 1'
    { jq -c '.source = "may"' may && jq -c '.source = "june"' june; } >both
    same "$(rel-clean --duplicates latest <both | pick outage '.id, .customers')" 'c 5 a 100 b 8 d 1'
}

@test "rows without an id are never replaced, only dropped when equal" {
    { row 2024-05-01 1 '"minutes":9' && row 2024-05-01 2 '"minutes":9'; } >may
    { row 2024-05-01 2 '"minutes":9' && row 2024-05-01 3 '"minutes":9'; } >june
    same "$(rel-clean --duplicates latest may june | pick outage .customers)" '1 2 3'
}

@test "within one file, a row that closes an open one replaces it; other amendments are only told" {
    { step a 08:00 '' 90 && step a 08:00 '' 95 && step a 08:00 09:00 100 && step b 08:00 09:00 5 && step b 08:00 09:00 6; } >in
    same "$(rel-clean --duplicates latest in | pick outage .customers)" '100 5 6'
    same "$(findings rel-clean --duplicates latest in)" 'amended 3 replaced 2'
}

@test "files that each number their outages from 1 draw their own warning" {
    row 2024-01-03 1 '"id":1,"minutes":9' >january
    row 2024-02-02 2 '"id":1,"minutes":9' >february
    warns id_reused '--duplicates drop' rel-clean --duplicates latest january february
}

@test "under --per each area has its own ids" {
    step a 08:00 09:00 1 '"town":"A"' >one
    step a 08:00 09:00 2 '"town":"B"' >two
    same "$(rel-clean --duplicates latest --per town one two | jq -r '.customers // .kind' | xargs)" '1 2'
    same "$(blocks --per town one two)" '08:00-09:00=1 08:00-09:00=2'
}

@test "what is held keeps its order, on disk too" {
    { echo '{"type":"served","customers":1000}' && random_outages 2 3000 && echo '{"type":"memo"}' &&
        random_outages 3 3000 | sed 's/"id": "n/"id": "m/'; } | jq -c 'del(.customer)' >in
    rel-clean in >streamed
    rel-clean --duplicates latest --steps remaining in | cmp - streamed
    same "$(rel-clean --only --steps remaining in | jq -r .type | uniq)" outage
}

@test "--steps remaining makes blocks from the first start, in any order of rows" {
    { step s 10:00 10:20 500 && step s 10:20 11:00 200 && step s 11:00 13:00 20; } >in
    same "$(blocks in)" '10:00-10:20=300 10:00-11:00=180 10:00-13:00=20'
    same "$(tac in | blocks)" '10:00-13:00=20 10:00-11:00=180 10:00-10:20=300'
    same "$(rel-clean --steps remaining in | indices)" '20.4 0.5'
    { step s 10:00 10:20 500 && step s 10:00 11:00 200; } >in
    same "$(blocks in)" '10:00-10:20=300 10:00-11:00=200'
}

@test "a count that rises starts a new block, which is the first to come back" {
    { step s 10:00 10:30 100 && step s 10:30 11:00 300 && step s 11:00 12:00 50 && step s 12:00 12:30 50; } >in
    same "$(blocks in)" '10:00-11:00=50 10:30-11:00=200 10:00-12:30=50'
}

@test "a step without an end lasts until the next, and the last stays open" {
    { step s 10:00 '' 90 && step s 10:40 '' 30; } >in
    same "$(blocks in)" '10:00-10:40=60 10:00-=30'
    step s 11:15 '' 0 >>in
    same "$(blocks in)" '10:00-10:40=60 10:00-11:15=30'
    same "$(findings rel-clean --steps remaining in)" ''
}

@test "steps keep the user's fields, take the fall in each weight, and lose minutes, cmi and cost" {
    { step s 10:00 '' 100 '"minutes":30,"cmi":3000,"cost":5,"kva":900,"mwh":50,"crew":"x"' &&
        step s 10:30 '' 40 '"minutes":60,"kva":100'; } >in
    same "$(rel-clean --steps remaining in | pick outage '.end[11:], .kva, .mwh, .crew, .minutes // .cmi // .cost')" \
        '10:30:00 800 30 x null 11:30:00 100 null null null'
}

@test "a pause between steps is told; an id that comes back months later is a new outage" {
    { step s 10:00 10:30 100 && step s 14:00 15:00 40 && row 2024-09-01 7 '"id":"s","minutes":9'; } >in
    same "$(blocks in)" '10:00-10:30=60 10:00-15:00=40 08:00-=7'
    same "$(findings rel-clean --steps remaining in)" 'step_pause 1'
}

@test "steps are taken from the latest file, and across a clock change with --tz" {
    { step s 10:00 10:30 100 && step s 10:30 '' 40; } >may
    { step s 10:00 10:30 100 && step s 10:30 11:00 45; } >june
    same "$(blocks --duplicates latest may june)" '10:00-10:30=55 10:00-11:00=45'
    { row 2024-03-10T01:00:00 10 '"id":"s","end":"2024-03-10T01:30:00"' &&
        row 2024-03-10T01:30:00 4 '"id":"s","end":"2024-03-10T03:30:00"'; } >in
    same "$(rel-clean --steps remaining --tz America/Chicago in | indices)" '0.54 0.01'
    row 2024-03-10T09:00:00Z 1 '"id":"s","minutes":9' >>in
    refuses 1 'in:3: only some steps of id "s" have an offset' rel-clean --steps remaining in
}

@test "for random staircases the blocks keep the customer-minutes, and count each rise once" {
    awk 'BEGIN { srand(4); for (id = 0; id < 200; id++) { at = 0; before = 0
        for (n = 1 + int(rand() * 6); n > 0; n--) { out = int(rand() * 50); length_ = 6 + int(rand() * 90)
            printf "{\"id\":%d,\"start\":\"2024-05-01T%02d:%02d:00\",\"minutes\":%d,\"customers\":%d}\n", id, at / 60, at % 60, length_, out
            cmi += out * length_; ci += out > before ? out - before : 0; at += length_; before = out } }
        print ci, cmi >"sums" }' | shuffled 1 >in
    same "$(rel-clean --steps remaining in | rel-daily --served 9000 | pick day '.ci, .cmi')" "$(cat sums)"
}

@test "more customers than are served: in the system, the area, the feeder or the row" {
    row 2024-05-01 100 '"minutes":9,"feeder":"F1","town":"A"' >in
    same "$(findings rel-clean --served 100 in)" ''
    warns more_than_served 'has 100 customers, but only 99 are served' rel-clean --served 99 in
    echo '{"type":"served","customers":60,"feeder":"F1"}' >count
    warns more_than_served 'only 60' rel-clean --served 1000 --with count in
    echo '{"type":"served","customers":70,"town":"A"}' >count
    warns more_than_served 'only 70' rel-clean --per town --with count in
    row 2024-05-01 100 '"minutes":9,"served":80' >in
    warns more_than_served 'only 80' rel-clean in
}

@test "customer-minutes beyond customers x length, by more than rounding" {
    { step a 08:00 09:00 100 '"cmi":6090' && step b 08:00 09:00 100 '"cmi":200' && step c 08:00 '' 100 '"cmi":99999'; } >in
    same "$(findings rel-clean in)" ''
    step d 08:00 09:00 100 '"cmi":6101' >>in
    warns excess_cmi 'has cmi 6101, but customers x length is only 6000' rel-clean in
    row 2024-05-01 100 '"end":"2024-05-01T09:00:30","cmi":6060' >in
    same "$(findings rel-clean in)" 'excess_cmi 1'
}

@test "an outage beyond --longest is implausible" {
    { row 2024-05-01 1 '"end":"2024-05-15T08:00:00"' && row 2024-05-01 1 '"end":"2025-05-01T08:00:00"'; } >in
    warns long_outage 'lasts 365.0 days' rel-clean in
    same "$(findings rel-clean in)" 'long_outage 1'
    same "$(findings rel-clean --longest 2 in)" 'long_outage 2'
}

@test "gaps are found in the log, and in one area of it" {
    { each_day 2024-01-01 60 && each_day 2024-04-01 61 && each_day 2024-07-01 60; } >in
    same "$(findings rel-clean in)" 'gap 2'
    warns gap '30 days from 2024-06-01 to 2024-06-30' rel-clean --each in
    { jq -c '.town = "A"' in && each_day 2024-01-01 242 | jq -c '.town = "B"'; } >towns
    same "$(findings rel-clean towns)" ''
    warns gap 'in area A' rel-clean --per town towns
}

@test "a row that ends before it starts is refused, or skipped" {
    { step a 09:00 08:00 1 && step b 08:00 09:00 2; } >in
    refuses 1 'in:1: end' rel-clean --duplicates latest in
    same "$(rel-clean --duplicates latest --skip-bad in | pick outage .id)" b
}

@test "the published traps: duplicates, overlapping exports and steps" {
    needs_data
    local traps=$DATA/traps
    near "$(rel-import "$traps/duplicates.csv" | rel-clean --duplicates drop | indices)" '12 0.15'
    near "$(rel-import "$traps"/export-{january,february}.csv | rel-clean --duplicates latest | indices)" '6 0.12'
    near "$(rel-import "$traps/steps.csv" | rel-clean --steps remaining | indices)" '39 0.6'
    same "$(rel-import "$traps/steps.csv" | rel-clean --steps remaining | rel-daily --served 1000 | pick day .date)" 2024-06-30
}

@test "California's shutoff log has 31 repeated lines: each is a duplicate, or among the bad rows" {
    needs_data
    local log=$DATA/exports/cpuc-shutoffs.csv
    repeated() {
        python3 -c 'import csv, sys
rows = [tuple(row) for row in csv.reader(open(sys.argv[1], encoding="utf-8")) if row[2]]
print(len(rows) - len(set(rows)))' "$1"
    }
    rel-import --rejects bad --map hftd=HFTD --map homes='RESIDENTIAL CUSTOMERS' --map other='OTHER CUSTOMERS' \
        --map firms='COMMERCIAL/INDUSTRIAL CUSTOMERS' --map medical='MEDICAL BASELINE CUSTOMERS' --map notes=Notes "$log" >rows
    same "$(repeated "$log")" 31
    same "$(rel-clean rows | pick finding 'select(.kind == "duplicate").count')" $((31 - $(repeated bad)))
}

@test "an id or an area that is a number may be spelt in two ways in equal rows" {
    { row 2024-05-01T08:00:00 5 '"id":71,"minutes":9,"zone":2' && row 2024-05-01T08:00:00 5 '"id":71.0,"minutes":9,"zone":2' &&
        row 2024-05-01T08:00:00 5 '"id":71,"minutes":9,"zone":2.0' && row 2024-05-01T08:00:00 5 '"id":"71.0","minutes":8,"zone":2'; } >in
    same "$(rel-clean --duplicates drop in | pick outage .minutes)" '9 8'
    same "$(rel-clean --duplicates drop --per zone in | pick outage .minutes)" '9 8'
}

@test "rows that waited are named by their own file and line" {
    { step a 08:00 08:30 40 && echo && echo '{"type":"memo"}' && step b 08:00 '' 40; } >one
    { step c 08:00 08:30 40 && step d 08:00 08:30 40 && step e 08:00 08:30 90; } >two
    same "$(rel-clean --steps remaining --served 50 one two | pick finding '.kind, .file, .line')" \
        'open_outage one 4 more_than_served two 3'
}
