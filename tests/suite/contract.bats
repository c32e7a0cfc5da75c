#!/usr/bin/env bats
# The rules of gridrel(7), checked on every program, or on PROGRAMS="daily tag".
#
# tests/suite/contract/NAME.bash gives a program's sample() input and its args, and may set traits:
#   foreign  its input is not records      text     its output is not records
#   source   it reads only named files     sums     it drops its sample's last record, unless --keep
#   thrifty  it needs no input             holds    nothing passes until its input ends
#   streams  it sums, yet writes results while it reads
# shellcheck disable=SC2154,SC2016 # bats sets stderr; inner shells expand their own arguments
load ../support/common

# each CHECK [!TRAIT | TRAIT]...: runs the check on the programs that fit, each in its own folder.
each() {
    local check=$1 file wanted ran=0
    shift
    for file in "$ROOT"/filters/*.c; do
        local name args=() traits='' program
        name=$(basename "$file" .c)
        [[ $name != gridrel ]] || continue
        program=rel-$name
        [[ -z ${PROGRAMS:-} || " $PROGRAMS " == *" $name "* ]] || continue
        # shellcheck source=/dev/null
        source "$ROOT/tests/suite/contract/$name.bash"
        for wanted; do
            [[ $wanted != !* || " $traits " != *" ${wanted#!} "* ]] || continue 2
            [[ $wanted == !* || " $traits " == *" $wanted "* ]] || continue 2
        done
        echo "checking $program"
        mkdir "$BATS_TEST_TMPDIR/$name"
        cd "$BATS_TEST_TMPDIR/$name" || return
        sample >input
        filter input >expected 2>warnings || fail "$(cat warnings)"
        [[ -s expected ]]
        "$check"
        ran=$((ran + 1))
    done
    ((ran)) || [[ -n ${PROGRAMS:-} ]]
}

filter() {
    "$program" "${args[@]}" "$@"
}

# A finding names its file and line, which these checks vary.
gives_expected() {
    filter "$@" 2>/dev/null | grep -v '^{"type":"finding"' >got
    grep -v '^{"type":"finding"' expected | cmp - got
}

fails_with() {
    local expected=$1 message=$2
    shift 2
    refuses "$expected" "$message" "$program" "${args[@]}" "$@"
    contains "$stderr" "$program: "
}

reads_any_way() {
    gives_expected - <input
    [[ $traits == *source* ]] || gives_expected <input
    gzip <input >packed
    gives_expected packed
    { head -c 20 input | gzip && tail -c +21 input | gzip; } | gives_expected -
    { printf '\xef\xbb\xbf' && sed 's/$/\r/' input && printf '\r\n\n'; } >windows
    gives_expected windows
}
@test "a file, standard input, gzip, joined members, a BOM, CRLF and blank lines read alike" {
    each reads_any_way
}

reads_in_parts() {
    head -n 1 input >first
    tail -n +2 input >rest
    gives_expected first rest
    gives_expected --with first - <rest
}
@test "files are read in order, and --with goes ahead of them" {
    each reads_in_parts !foreign
}

passes_strangers() {
    printf '%s\n' '{"type":"memo","n":1.50,"deep":{"a":[1,{"b":null}]}}' '{"type":"memo", "n": 2}' >memos
    filter --with memos input 2>/dev/null | grep '"memo"' | cmp - memos
    lacks "$(filter --only --with memos input 2>/dev/null)" '"memo"'
}
@test "records of other types pass through unchanged and in order, except under --only" {
    each passes_strangers !text
}

keeps_on_request() {
    lacks "$(cat expected)" "$(tail -n 1 input)"
    contains "$(filter --keep input 2>/dev/null)" "$(tail -n 1 input)"
}
@test "what is summed up is dropped, unless --keep" {
    each keeps_on_request sums
}

writes_whole_files() {
    filter -o plain input 2>/dev/null
    cmp plain expected
    filter -o packed.gz input 2>/dev/null
    gzip -dc packed.gz | cmp - expected
    gzip <input | head -c 30 >cut.gz
    run -1 filter -o plain cut.gz
    cmp plain expected
    run -1 filter -o fresh cut.gz
    [[ ! -e fresh && -z $(find . -name '.gridrel-*') ]]
}
@test "-o FILE appears whole or not at all, and is gzip when named so" {
    each writes_whole_files
}

leaves_nothing_when_killed() {
    mkfifo slow
    "$program" "${args[@]}" -o target slow 3>&- &
    exec 4>slow
    [[ -n $(find . -name '.gridrel-*') ]]
    kill -TERM $!
    wait $! || same $? 143
    exec 4>&-
    [[ ! -e target && -z $(find . -name '.gridrel-*') ]]
}
@test "a killed program leaves no half target" {
    each leaves_nothing_when_killed
}

ends_with_error_when_killed() {
    mkfifo slow
    "$program" "${args[@]}" --audit slow >out 3>&- &
    exec 4>slow
    kill -TERM $!
    local status=0
    wait $! || status=$?
    exec 4>&-
    same "$status" 143
    same "$(jq -r .type out | sed -n '1p;$p' | xargs)" 'audit error'
}
@test "a killed program ends its output with an error record, and dies by the signal" {
    each ends_with_error_when_killed !text
}

accounts_for_rows() {
    filter --audit input >audited 2>/dev/null
    filter --audit input 2>/dev/null | cmp - audited
    same "$(sed -n '1p;$p' audited | jq -r '.type, .filter' | xargs)" "audit $program step $program"
    same "$(pick step '.files[-1] | .sha256, .bytes' <audited)" \
        "$(sha256sum <input | cut -c -64) $(wc -c <input)"
    jq -es 'map(select(.type | IN("audit", "account", "step") | not)) as $results | .[-1] as $step
        | map(select(.type == "account")) as $accounts
        | ($accounts | map(.rows) | add // 0) == $step.rows
        and ($accounts | map(.fate) | unique | length) == ($accounts | length)
        and .[-1 - ($accounts | length):-1] == $accounts
        and ($results | group_by(.type) | map({(.[0].type): length}) | add) == $step.written' audited
    same "$(filter --audit --only input 2>/dev/null | grep -cE '"type":"(audit|account|step)"')" 0
}
@test "under --audit the accounts add up, and the step names the input and counts the output" {
    each accounts_for_rows !text
}

joins_a_trail() {
    { echo '{"type":"audit","filter":"rel-other"}' && cat input; } >severed
    fails_with 1 'the input is cut short' severed
    [[ $traits == *text* ]] || same "$(pick audit .filter <<<"$output")" "$program rel-other"
    { cat severed &&
        echo '{"type":"step","filter":"rel-other","version":"0","arguments":[],"rows":0}'; } >whole
    filter whole >out 2>/dev/null
    [[ $traits == *text* ]] || same "$(pick step .filter <out)" "rel-other $program"
}
@test "a program that reads an audit record takes part, and fails if its step never comes" {
    each joins_a_trail !foreign
}

tells_of_a_file_read_twice() {
    run --separate-stderr filter input ./input
    ((status)) || contains "$stderr" './input is the same file as input'
}
@test "one file that is read twice is told of, or refused" {
    each tells_of_a_file_read_twice
}

spares_its_input() {
    cp input copy
    fails_with 2 'would replace the input' --rejects ./input input
    [[ $traits != *foreign* && $traits != *text* ]] ||
        fails_with 2 'would replace the input' -o ./input input
    cmp input copy
    [[ $traits == *foreign* || $traits == *text* ]] || { filter -o input input && cmp input expected; }
}
@test "only records may replace the file that they were read from" {
    each spares_its_input
}

has_exit_statuses() {
    fails_with 2 'unknown option --no-such' --no-such input
    fails_with 2 '--with needs a value' input --with
    fails_with 3 'absent: cannot open' absent
    fails_with 3 'cannot read' .
    fails_with 3 'no/such/folder: cannot write' -o no/such/folder input
}
@test "bad usage is 2 and failed input or output is 3, each with an error record" {
    each has_exit_statuses
}

refuses_broken_gzip() {
    gzip <input >whole.gz
    head -c "$(($(wc -c <whole.gz) - 4))" whole.gz >cut.gz
    fails_with 1 'cut short' --skip-bad cut.gz
    { cat whole.gz && echo more; } >trailing.gz
    fails_with 1 'follows the gzip data' trailing.gz
    { cat cut.gz && printf '\377\377\377\377'; } >damaged.gz
    fails_with 1 'damaged' damaged.gz
}
@test "gzip that is cut, damaged or followed by text is a failure" {
    each refuses_broken_gzip
}

refuses_bad_lines() {
    local line=$(($(wc -l <input) + 1))
    { cat input && printf '{"type":"me'; } >severed
    fails_with 1 "severed:$line: the input ends in the middle" --skip-bad severed
    { cat input && echo '{"a":1,"a":2}'; } >bad
    fails_with 1 "bad:$line: not valid JSON" bad
    contains "$stderr" '--skip-bad'
    run -0 --separate-stderr filter --rejects rejects bad
    contains "$stderr" 'warning: bad rows were left out'
    same "$(cat rejects)" '{"a":1,"a":2}'
    [[ $traits == *text* ]] || same "$(pick finding 'select(.kind == "skipped").count' <<<"$output")" 1
}
@test "a bad line is named, and can be skipped and kept; a cut last line cannot" {
    each refuses_bad_lines !foreign
}

stops_on_error_record() {
    local record='{"type":"error","filter":"rel-other","message":"it broke"}'
    echo "$record" >broken
    if [[ $traits == *foreign* ]]; then
        fails_with 1 'it broke' --skip-bad --with broken input
    else
        fails_with 1 'it broke' --skip-bad input broken
    fi
    if [[ $traits == *text* ]]; then
        same "$output" ''
    else
        same "$(tail -n 1 <<<"$output")" "$record"
    fi
}
@test "an error record is passed on, and fails the program" {
    each stops_on_error_record
}

writes_no_totals() {
    echo '{"type":"error","filter":"rel-other","message":"it broke"}' >broken
    fails_with 1 'it broke' --only input broken
    same "${#lines[@]}" 1
}
@test "after an error record there are no totals" {
    each writes_no_totals sums !streams
}

notices_failed_writes() {
    run -3 --separate-stderr bash -c '"$@" input >/dev/full' - "$program" "${args[@]}"
    contains "$stderr" 'standard output: cannot write'
    run -3 bash -c '"$@" --help >/dev/full' - "$program"
}
@test "a failed write is a failure" {
    [[ -e /dev/full ]] || skip "no /dev/full"
    each notices_failed_writes
}

is_quiet_on_closed_pipe() {
    mkfifo gate
    { cat gate >/dev/null && filter input 2>said; } | { exec <&- && : >gate; }
    lacks "$(cat said)" 'cannot write'
}
@test "a closed pipe is quiet" {
    each is_quiet_on_closed_pipe
}

ignores_environment() {
    LOCPATH=$BATS_TEST_TMPDIR LC_ALL=de_DE.ISO-8859-1 TZ=Pacific/Chatham filter input 2>/dev/null |
        cmp - expected
}
@test "output is the same in a German locale and another zone" {
    localedef -i de_DE -f ISO-8859-1 ./de_DE.ISO-8859-1 || skip "cannot make a German locale"
    same "$(LOCPATH=$PWD LC_ALL=de_DE.ISO-8859-1 env printf %.1f 1)" 1,0
    each ignores_environment
}

writes_typed_records() {
    jq -es 'all(keys_unsorted[0] == "type")' expected
}
@test "every line of output is a record with its type first" {
    each writes_typed_records !text
}

flushes_before_waiting() {
    local line
    mkfifo in out
    filter in >out 2>/dev/null 3>&- &
    exec 5<out 4>in
    echo '{"type":"memo"}' | "$pack" >&4
    read -r -t 20 line <&5
    same "$line" '{"type":"memo"}'
    "$pack" <input >&4
    exec 4>&-
    cat <&5 >/dev/null
    exec 5<&-
    wait $!
}
@test "output is flushed when input would block" {
    pack="cat" each flushes_before_waiting !text !foreign !holds
}

@test "output is flushed when gzip input would block" {
    pack=gzip each flushes_before_waiting !text !foreign !holds
}

refuses_past_limits() {
    fails_with 1 '16 MiB' "$BATS_TEST_TMPDIR/endless"
    [[ $traits == *foreign* ]] || fails_with 1 'deeper than the limit of 64' "$BATS_TEST_TMPDIR/deep"
}
@test "an endless line and deep nesting are refused" {
    head -c 17000000 /dev/zero | tr '\0' x >endless
    printf '{"a":%s1%s}\n' "$(printf '[%.0s' {1..64})" "$(printf ']%.0s' {1..64})" >deep
    each refuses_past_limits
}

shows_text_safely() {
    fails_with 3 'a\x1b[31m\nb: cannot open' $'a\e[31m\nb'
}
@test "a message cannot steer the terminal" {
    each shows_text_safely
}

describes_itself() {
    local option
    run -0 "$program" --help
    contains "$output" "Usage: $program"
    contains "$output" 'Example:'
    # shellcheck source=/dev/null
    source "$BUILD/completions/$program"
    "_rel_$name" "$program" -- "$program"
    same "$(printf '%s\n' "${COMPREPLY[@]}" | sort)" \
        "$(sed -n 's/^  \(-., \)\{0,1\}\(--[a-z0-9-]*\).*/\2/p' <<<"$output" | sort)"
    for option in "${COMPREPLY[@]}"; do
        grep -qF -- "${option//-/\\-}\\fR" "$ROOT/man/$program.1" "$ROOT/man/gridrel.7" ||
            fail "$option is not in the manual"
    done
    contains "$("$program" --version)" "$program (gridrel) "
}
@test "help, completion and manual have the same options" {
    each describes_itself
}

prints_usage_at_terminal() {
    run -2 script -qec "$program ${args[*]}" /dev/null </dev/null
    contains "$output" "Usage: $program"
}
@test "with a terminal as input, a program that needs input prints its usage" {
    script -qec true /dev/null </dev/null || skip "no script(1) from util-linux"
    each prints_usage_at_terminal !source !thrifty
}

leaves_standard_input_alone() {
    same "$(echo unread | { filter >/dev/null 2>&1 && cat; })" unread
}
@test "a source reads only the files that are named" {
    each leaves_standard_input_alone source
}
