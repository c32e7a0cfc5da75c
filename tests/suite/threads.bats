#!/usr/bin/env bats
# Long inputs, which are read on two threads. `make races` runs this under ThreadSanitizer.
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common

export GRIDREL_THREADS=2 # or a small machine would read pipes on one

# Some 6 MB of outages, with escapes, letters outside ASCII, missing fields, spaces and other types.
setup_file() {
    "$BUILD/bin/rel-synth" --rows 24000 --served 48000 | sed -e '0~7s/"cause":"/&é \\"/' \
        -e '0~11s/"cause":"[a-z ]*",//' -e '0~13s/"feeder":/&  /' -e '0~17s/"type":"outage",//' \
        -e '0~19s/$/\r/' -e '0~501a {"type":"memo","nested":{"a":1}}' -e '0~701a {"type":"memo"}' \
        -e '0~901G' >"$BATS_FILE_TMPDIR/rows"
    # Each of these is too short for a second thread.
    split -l 2000 "$BATS_FILE_TMPDIR/rows" "$BATS_FILE_TMPDIR/part-"
    gzip -1k "$BATS_FILE_TMPDIR/rows"
}

# as_on_one_thread COMMAND...
as_on_one_thread() {
    local rows=$BATS_FILE_TMPDIR/rows
    "$@" "$BATS_FILE_TMPDIR"/part-* >one
    (($(wc -l <one) > 100))
    "$@" "$rows" | cmp - one
    GRIDREL_THREADS=1 "$@" "$rows" | cmp - one
    "$@" "$rows.gz" | cmp - one
    "$@" < <(cat "$rows") | cmp - one
    "$@" < <(for part in "$BATS_FILE_TMPDIR"/part-*; do gzip -1 <"$part"; done) | cmp - one
}

@test "--by, --per, --where and --keep give the same bytes from a file, a pipe and gzip" {
    jq -sc 'map(.feeder // empty) | unique[] | {type: "served", feeder: ., customers: 90000}' \
        "$BATS_FILE_TMPDIR/rows" >served
    as_on_one_thread rel-daily --served 480000 --by cause --by feeder --where 'customers>3'
    as_on_one_thread rel-daily --with served --per feeder --to 2020-03-01 --exclude planned --keep
}

@test "records that are passed on or rewritten keep their bytes and their order" {
    as_on_one_thread rel-select --where 'cause~é'
    as_on_one_thread rel-clean --only
}

@test "a long output is packed on two threads, whole and always to the same bytes" {
    local rows=$BATS_FILE_TMPDIR/rows
    rel-clean "$rows" >plain
    rel-clean "$rows" -o file.gz
    gzip -dc file.gz | cmp - plain
    GRIDREL_THREADS=1 rel-clean -o piped.gz < <(cat "$rows")
    cmp file.gz piped.gz
    { cat "$rows" && echo '{'; } >bad
    run -1 rel-clean bad -o file.gz
    cmp file.gz piped.gz
}

@test "a number of threads that cannot be is refused" {
    GRIDREL_THREADS=many refuses 2 'GRIDREL_THREADS must be 1 or 2' rel-daily --served 1 </dev/null
    GRIDREL_THREADS=0 refuses 2 'GRIDREL_THREADS must be 1 or 2' rel-daily --served 1 </dev/null
}

@test "the audit trail of a long input has its hash and all its rows" {
    local file
    for file in "$BATS_FILE_TMPDIR"/rows{,.gz}; do
        rel-daily --served 480000 --by cause --audit "$file" >out
        same "$(pick step '.files[].sha256' <out)" "$(sha256sum <"$file" | cut -d' ' -f1)"
        same "$(jq -s 'map(select(.type == "account").rows) | add' out)" 24000
    done
}

@test "the first fault in a long input is the one told, with its line" {
    sed -e '20000s/.*/{"start":"x","customers":1}/' -e '21000s/.*/{/' "$BATS_FILE_TMPDIR/rows" |
        gzip -1 >bad.gz
    head -c -9 bad.gz >cut.gz
    refuses 1 'cut.gz:20000: start' rel-daily --served 480000 --by cause cut.gz
    refuses 1 'cut short' rel-daily --served 480000 --skip-bad cut.gz
    rel-daily --served 480000 --rejects rejects bad.gz >/dev/null
    same "$(cat rejects)" $'{"start":"x","customers":1}\n{'
}

# stays_open PACK LAST: the writer sends a long input and one more line, and does not close.
stays_open() {
    rm -f in out
    mkfifo in out
    timeout 60 rel-daily --served 480000 in >out 2>said 3>&- &
    exec 5<out 4>in
    { grep -v memo "$BATS_FILE_TMPDIR/rows" && echo "$2"; } | "$1" >&4
    read -r -t 60 line <&5
}

@test "a long live pipe is flushed when it pauses, and a fault ends it without more input" {
    local line pack status
    for pack in cat gzip; do
        stays_open "$pack" '{"type":"memo"}'
        same "$line" '{"type":"memo"}'
        exec 4>&-
        cat <&5 >/dev/null
        wait $!
        stays_open "$pack" '{"start":'
        contains "$line" '"type":"error"'
        status=0
        wait $! || status=$?
        same "$status" 1
        exec 4>&-
    done
}

@test "rel-cascade's threads give the same bytes while its input is read on two more" {
    rel-weather --years 600 "$ROOT/examples/ieee14.ndjson" | rel-fail >input
    (($(wc -c <input) > 1500000))
    rel-cascade --margin 0.5 input >one
    rel-cascade --margin 0.5 --threads 3 input | cmp - one
}
