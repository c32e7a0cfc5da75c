#!/usr/bin/env bats
# gridrel-audit(7), through whole pipelines. contract.bats checks each program's part.
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common

# By hand: sustained 10 x 60 + 200 x 30 = 6,600; momentary 3,000 x 2; one is open, one is planned,
# and one is of the year before.
export_file() {
    printf '%s\n' id,start,end,customers,planned \
        'a,2024-03-01 08:00,2024-03-01 09:00,10,no' 'b,2024-03-02 08:00,2024-03-02 08:30,200,no' \
        'c,2024-03-02 09:00,2024-03-02 09:02,3000,no' 'd,2024-03-03 08:00,,4,no' \
        'e,2024-03-03 08:00,2024-03-03 10:00,50,yes' 'f,2023-12-31 08:00,2023-12-31 09:00,7,no' >export.csv
}

# accounts FILTER: fate, rows, ci and cmi, in the order of the fates' names.
accounts() {
    jq -rs --arg filter "$1" 'map(select(.type == "account" and .filter == $filter)) | sort_by(.fate)
        | map("\(.fate) \(.rows) \(.ci) \(.cmi)") | join(", ")'
}

daily() {
    rel-daily --served 5000 "$@"
}

# awaits FILE PATTERN
awaits() {
    for _ in {1..400}; do
        ! grep -q "$2" "$1" || return 0
        sleep 0.05
    done
    fail "no $2 in $1"
}

@test "--audit is given once, and rel-daily gives each outage its fate" {
    export_file
    rel-import --audit export.csv | daily --exclude planned --from 2024-01-01 | rel-index >out
    same "$(accounts rel-daily <out)" "momentary 1 3000 6000, not_chosen 1 50 6000, open 1 4 null, \
out_of_period 1 7 420, sustained 2 210 6600"
    same "$(pick step '.filter, .rows' <out)" 'rel-import 6 rel-daily 6 rel-index 63'
    same "$(pick step 'select(.filter == "rel-daily").arguments[]' <out)" \
        '--served 5000 --exclude planned --from 2024-01-01'
    lacks "$(rel-import export.csv | daily 2>/dev/null)" '"step"'
}

@test "a row that is refused after it was read is rejected, and nothing else" {
    printf '%s\n' '{"start":"2024-01-01T08:00","minutes":10,"customers":1,"customer":"x"}' \
        '{"start":"2024-01-01T08:00","minutes":10,"customers":20}' 'nonsense' >in
    same "$(rel-customer --served 99 --audit --skip-bad in | accounts rel-customer)" \
        'rejected 2 20 200, sustained 1 1 10'
}

@test "days are merged, out of the period, or replaced by a higher revision" {
    printf '{"type":"day","served":9,"date":"2024-01-0%s,"ci":%s,"cmi":%s}\n' '1"' 1 10 '2"' 2 20 \
        '3","revision":2' 4 40 '3","revision":1' 3 30 '3","revision":3' 5 50 >in
    same "$(rel-daily --audit --from 2024-01-02 in | accounts rel-daily)" \
        'merged 2 7 70, out_of_period 1 1 10, replaced 2 7 70'
}

@test "the hash is of the file as stored, however and whenever it was read" {
    rel-synth --rows 30000 --served 48000 >large
    gzip -k large
    echo '{"type":"served","customers":48000}' >count
    hashes() { sha256sum "$@" | cut -c -64 | xargs; }
    same "$(daily --audit large.gz | pick step '.files[].sha256')" "$(hashes large.gz)"
    same "$(daily --audit large | pick step '.files[].sha256')" "$(hashes large)"
    # shellcheck disable=SC2002 # it is to be a pipe
    same "$(cat large.gz | daily --audit | pick step '.files[] | .file, .sha256, .bytes')" \
        "- $(hashes large.gz) $(wc -c <large.gz)"
    rel-clean --audit large >audited 2>/dev/null
    rel-daily --with count --with <(cat count) large - <audited >out
    same "$(pick step 'select(.filter == "rel-daily") | .files[].sha256, .rows' <out)" \
        "$(hashes count count large audited) 60000"
    same "$(daily <(cat large) audited | pick step 'select(.filter == "rel-daily").files[0].sha256')" null
}

@test "a stream that is cut at any line gives no totals" {
    export_file
    rel-import --audit export.csv | rel-clean >whole 2>/dev/null
    for ((kept = 1; kept < $(wc -l <whole); kept++)); do
        head -n "$kept" whole >part
        refuses 1 'part: the input is cut short' rel-daily --served 5000 --skip-bad part
        lacks "$output" '"type":"day"'
    done
    cat part whole >joined
    refuses 1 'cut short' rel-daily --served 5000 --only joined
    same "${#lines[@]}" 1
    refuses 1 'cut short' rel-table part
    daily whole 2>/dev/null | sed '$d' >days
    refuses 1 'days: the input is cut short' rel-tag --days days whole
}

@test "a writer that is killed outright fails every program after it" {
    export_file
    mkfifo slow
    rel-import --audit export.csv slow >part 3>&- &
    awaits part '"id":"f"'
    kill -KILL $!
    wait $! || true
    run -1 --separate-stderr bash -c 'rel-daily --served 9 part | rel-threshold | rel-index'
    lacks "$output" '"type":"index"'
    same "$(pick audit .filter <<<"$output")" 'rel-index rel-threshold rel-daily rel-import'
}

@test "joined archives stay valid, and a count that differs is told of" {
    export_file
    rel-import --audit export.csv -o first
    sed 's/2024-03/2024-04/g; /^[df],/d' export.csv | rel-import --audit -o second
    cat first second | daily 2>/dev/null | rel-threshold 2>/dev/null | rel-index >out
    lacks "$(pick finding .kind <out)" count_differs
    same "$(pick step 'select(.filter == "rel-daily").rows' <out)" 10
    jq -c 'select(.id != "a")' second >fewer
    warns count_differs 'rel-import wrote 4 outage records, but 3 were read from fewer' daily fewer
    sed '/"id":"a"/p' second >doubled
    warns count_differs 'has added records' daily doubled
    daily second | grep -v 2024-04-01 >days
    warns count_differs 'rel-daily wrote 3 day records, but 2' rel-daily days
    jq -cS . second >respelt
    same "$(daily --keep respelt | pick step 'select(.filter == "rel-daily").written.outage')" 4
}

@test "a copy of a file is told of, and so is an export that was imported twice" {
    export_file
    cp export.csv copy.csv
    sed 's/200/201/' export.csv >other.csv
    warns read_twice 'copy.csv is a copy of export.csv' rel-import export.csv copy.csv
    lacks "$(rel-import export.csv other.csv 2>&1)" read_twice
    rel-import --audit export.csv -o one
    rel-import --audit copy.csv -o two
    rel-import --audit other.csv -o three
    warns read_twice 'shows that copy.csv was read twice' daily one two
    same "$(daily one one 2>&1 >/dev/null | grep -c twice)" 1
    lacks "$(daily one three 2>&1)" read_twice
}

@test "where a row was read plays no part in finding duplicates" {
    printf '{"start":"2024-01-01T08:00","minutes":9,"customers":1,"source_line":%s,"source_sheet":"%s"}\n' \
        2 a 3 b >in
    same "$(rel-clean --duplicates drop in | pick outage .source_line)" 2
}

@test "a signal ends the output in whole lines and an error record, even in the middle of a write" {
    mkfifo out
    for signal in TERM HUP; do
        rel-synth --rows 5000000 >out 3>&- &
        { read -r _ && kill -"$signal" $! && cat >got; } <out
        wait $! || same $? $((128 + $(kill -l "$signal")))
        same "$(jq -r .type got | uniq | tail -n 2 | xargs)" 'outage error'
        contains "$(tail -n 1 got)" "SIG$signal"
    done
}

@test "under --live a signal ends the output and its trail cleanly" {
    mkfifo log
    rel-daily --served 1000 --live log >out 2>said 3>&- &
    exec 4>log
    printf '%s\n' '{"type":"audit","filter":"rel-import"}' \
        '{"id":"a","start":"2024-03-01T08:00","customers":5}' \
        '{"id":"b","start":"2024-03-01T08:00","customers":70}' \
        '{"id":"a","start":"2024-03-01T08:00","minutes":60,"customers":5}' >&4
    printf '{"id":"half' >&4
    awaits out '"ci":75'
    kill -TERM $!
    wait $! || same $? 143
    exec 4>&-
    same "$(accounts rel-daily <out)" 'open 1 70 null, replaced 1 5 null, sustained 1 5 300'
    same "$(tail -n 1 out | pick step .stopped)" true
    same "$(rel-daily out | pick day .ci)" 75
}

@test "--with TYPE=FILE imports the file, in the zone of --tz, and the trail names it" {
    export_file
    printf 'Customers\n500\n' >count.csv
    rel-import --audit export.csv | rel-daily --with served=count.csv >out 2>/dev/null
    same "$(pick day .served <out | cut -d ' ' -f 1)" 500
    same "$(pick step 'select(.filter == "rel-daily").files[0] | .file, .sha256' <out)" \
        "count.csv $(sha256sum <count.csv | cut -c -64)"
    contains "$(rel-clean --tz Asia/Tokyo --with outage=export.csv </dev/null 2>&1)" 'T08:00:00+09:00'
    echo '{"type":"served","customers":77}' >served=count.csv
    same "$(rel-import export.csv | rel-daily --with served=count.csv | pick day .served | cut -d ' ' -f 1)" 77
    refuses 3 'absent.csv: cannot open' rel-daily --with served=absent.csv out
    refuses 2 'no such type' rel-daily --with servd=count.csv out
    refuses 2 'would replace the input' rel-daily --with outage=export.csv -o export.csv out
    printf 'Customers\nmany\n' >bad.csv
    refuses 1 '--with served=bad.csv' rel-daily --with served=bad.csv out
}

@test "the reconciliation runs from the rows to the indices, with the commands" {
    export_file
    mv export.csv "it's.csv"
    rel-import --audit "it's.csv" | daily --exclude planned --from 2024-01-01 >days 2>/dev/null
    rel-index days | rel-table | tr -s ' ' >shown
    for line in 'Read by rel-daily 6 3,271 19,020' ' Momentary 1 3,000 6,000' ' Sustained 2 210 6,600' \
        'In the indices, with major event days 210 6,600' "rel-import --audit 'it'\\''s.csv'" \
        " SHA-256 $(sha256sum <"it's.csv" | cut -c -64)"; do
        grep -qxF -- "$line" shown || fail "no line: $line" "$(cat shown)"
    done
    contains "$(grep -v '"date":"2024-03-01"' days | rel-index 2>/dev/null | rel-table | tr -s ' ')" \
        'Not explained by the trail -10 -600'
    contains "$(rel-index --rolling 2 days | rel-table)" 'overlap'
    contains "$(rel-daily days | rel-index | rel-table)" 'hold exactly'
    same "$(rel-index days | rel-table --format csv --fields cmi 2>/dev/null | tr -d '\r' | xargs)" 'cmi 6600'
    contains "$(rel-table --format csv --type account days 2>/dev/null)" 'rel-daily,sustained,2,210,6600'
    contains "$(rel-index days | rel-report)" '</html>'
}

@test "a program that is missing from a pipeline is named" {
    rel-synth --rows 50 >outages
    warns no_data 'put rel-daily --served N before rel-index' rel-index outages
    echo '{"type":"operation","time":"2024-01-01T08:00","switch":"a","state":"open"}' >log
    warns no_data 'put rel-scada before rel-daily' daily log
    rel-synth --type day --years 2 | rel-threshold >days 2>/dev/null
    warns not_tagged 'put rel-tag after rel-threshold' rel-index days
    same "$(rel-tag days 2>/dev/null | rel-index 2>&1 >/dev/null)" ''
}

@test "a mistyped option gets the nearest one" {
    for slip in --servd --sevred=5 -served --SERVED; do
        refuses 2 'did you mean --served?' rel-daily "$slip"
    done
    refuses 2 'did you mean --output-file?' rel-daily --output x
    refuses 2 '(--help lists the options)' rel-daily --banana
}

@test "the error record is not printed to a terminal" {
    script -qec true /dev/null </dev/null || skip "no script(1) from util-linux"
    for options in absent '-o out --no-such' '-o no/such/folder absent' '-o /dev/tty absent'; do
        run ! script -qec "rel-daily $options" /dev/null </dev/null
        contains "$output" 'rel-daily: '
        lacks "$output" '"type"'
    done
}

@test "the accounts of the BC Hydro export add up, and its longest outage is named" {
    needs_data
    rel-import --audit --tz America/Vancouver "$DATA/exports/bchydro-2021-2026.csv.gz" |
        rel-daily --served 2200000 2>said | rel-index >out
    same "$(jq -s 'map(select(.type == "account" and .filter == "rel-daily").rows) | add' out)" 168085
    contains "$(cat said)" 'outage 2153517 of 2022'
    near "$(pick finding 'select(.kind == "long_outage").cmi_percent' <out)" \
        "$(jq -n '100 * 863.308985 / (863.308985 + 640.266631)')" 1e-6
}
