#!/usr/bin/env bats
# examples/replay-archive.sh and examples/live-watch.sh.
load ../support/common
load ../support/outages

teardown() {
    [[ -z ${watcher:-} ]] || kill -- "-$watcher"
}

replays_as_one_pass() {
    local files=("$1"*.gz)
    shift
    rel-daily "$@" "${files[@]}" | grep -v '"not_chosen"' >whole # each shard gives its own
    ROWS=300 JOBS=2 "$ROOT/examples/replay-archive.sh" "${files[@]}" -- "$@" |
        grep -v '"not_chosen"' | cmp - whole
}

@test "an archive with an audit trail is replayed, and its trail goes on" {
    rel-synth --rows 700 --audit -o audited.gz
    ROWS=300 "$ROOT/examples/replay-archive.sh" audited.gz -- --served 9000000 >out
    same "$(pick step .filter <out)" 'rel-synth rel-daily rel-daily'
}

@test "an archive replayed in parallel shards gives the bytes of one pass" {
    printf '{"type":"served",%s}\n' '"customers":9000' '"customers":9500,"from":"2024-01-01"' \
        '"customers":3000,"district":"'{N,S,E}'"' >count
    random_outages 7 2000 | grep -v '"start": "2024-01-01' >rows
    gzip <rows >all.gz
    for month in 2023-11 2023-12 2024-01 2024-02; do
        grep "\"start\": \"$month" rows | gzip >"month $month.gz"
    done
    for archive in all month; do
        replays_as_one_pass "$archive" --served 9000 --by cause
        replays_as_one_pass "$archive" --with count --exclude planned --sustained 3
        replays_as_one_pass "$archive" --with count --per district
        replays_as_one_pass "$archive" --with count --per district --where district=N
    done
}

@test "a cut shard ends the replay with an error record and no days" {
    random_outages 7 2000 | gzip >whole.gz
    head -c 30000 whole.gz >cut.gz
    refuses 1 'cut short' "$ROOT/examples/replay-archive.sh" whole.gz cut.gz -- --served 9000
    same "${#lines[@]}" 1
    refuses 1 'cut.gz' "$ROOT/examples/replay-archive.sh" cut.gz -- --served 9000
    same "${#lines[@]}" 1
}

@test "the live watch shows a major event day while its customers are still out" {
    shows() {
        local line
        read -r -t 20 line <&5
        same "$line" "$1"
    }
    echo '{"type":"threshold","index":"saidi","method":"beta","value":25,"from":"2024-01-01","to":"2024-12-31"}' >thresholds
    row 2024-03-01 10 '"id":"a","minutes":10' >log
    mkfifo screen
    set -m
    "$ROOT/examples/live-watch.sh" log thresholds --served 1000 >screen 3>&- &
    watcher=$!
    set +m
    exec 5<screen
    shows '2024-03-01  SAIDI    0.100 min  normal'
    { row 2024-03-01T09:00:00 500 '"id":"b"' && row 2024-03-01T09:40:00 0; } >>log
    shows '2024-03-01  SAIDI   20.100 min  normal'
    row 2024-03-01T10:00:00 0 >>log
    shows '2024-03-01  SAIDI   30.100 min  MAJOR EVENT DAY'
    row 2024-03-01T09:00:00 500 '"id":"b","minutes":70' >>log
    shows '2024-03-01  SAIDI   35.100 min  MAJOR EVENT DAY'
}
