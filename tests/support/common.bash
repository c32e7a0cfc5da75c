# shellcheck shell=bash disable=SC2154 # bats sets status, output and stderr
# Every bats file loads this. A test runs in an empty folder, with the built programs first on PATH.
bats_require_minimum_version 1.5.0

ROOT=$(cd "${BASH_SOURCE[0]%/*}/../.." && pwd)
BUILD=${BUILD:-$ROOT/build}
DATA=${GRIDREL_DATA:-$ROOT/../shared/data}

setup() {
    set -o pipefail
    export PATH=$BUILD/bin:$PATH LC_ALL=C TZ=UTC TMPDIR=$BATS_TEST_TMPDIR
    cd "$BATS_TEST_TMPDIR" || return
}

# For tests on published data that is not part of the project.
needs_data() {
    [[ -d $DATA ]] || skip "the reference data is absent; set GRIDREL_DATA to its folder"
}

# For tests that limit memory, which a sanitizer's shadow memory would exceed.
needs_plain_build() {
    ! grep -q fsanitize "$BUILD/settings" || skip "not under a sanitizer"
}

fail() {
    printf '%s\n' "$@" >&2
    return 1
}

# same ACTUAL EXPECTED
same() {
    [[ $1 == "$2" ]] || fail "expected: $2" "     got: $1"
}

# contains TEXT PART
contains() {
    [[ $1 == *"$2"* ]] || fail "expected to find: $2" "in: $1"
}

# lacks TEXT PART
lacks() {
    [[ $1 != *"$2"* ]] || fail "expected not to find: $2" "in: $1"
}

# near ACTUAL EXPECTED [TOLERANCE]: lists of numbers, alike to a relative tolerance (1e-9).
near() {
    jq -en --argjson tolerance "${3:-1e-9}" --arg got "$1" --arg want "$2" '
        def numbers_in: [scan("\\S+") | tonumber];
        ($got | numbers_in) as $got | ($want | numbers_in) as $want
        | ($got | length) == ($want | length) and ($want | length) > 0 and
          all(range($want | length); ($got[.] - $want[.] | fabs) <= $tolerance * ($want[.] | fabs))
    ' >/dev/null || fail "expected: $2 (to ${3:-1e-9})" "     got: $1"
}

# within_4_se ACTUAL EXPECTED VARIANCE: the variance is that of the difference, as a formula.
within_4_se() {
    awk "BEGIN { exit !((($1) - ($2))^2 <= 16 * ($3)) }" ||
        fail "expected: $2, with a variance of $3" "     got: $1"
}

# table TYPE HEADING ROW...: records, by way of a spreadsheet.
table() {
    local type=$1
    shift
    printf '%s\n' "$@" | rel-import --type "$type"
}

# pick TYPE EXPRESSION: a jq expression's values over the records of a type, on one line.
pick() {
    jq -rs --arg type "$1" "[.[] | select(.type == \$type) | ($2) | tostring] | join(\" \")"
}

# refuses STATUS MESSAGE COMMAND...: it fails with that status and says so, and its output ends
# with an error record.
refuses() {
    local expected=$1 message=$2
    shift 2
    run --separate-stderr "$@"
    same "$status" "$expected" || fail "$stderr"
    contains "$stderr" "$message"
    [[ $1 == rel-table || $1 == rel-report ]] || same "$(tail -n 1 <<<"$output" | jq -r .type)" error
}

# warns KIND MESSAGE COMMAND...: it succeeds, with that warning and a finding of that kind.
warns() {
    local kind=$1 message=$2
    shift 2
    run --separate-stderr "$@"
    same "$status" 0 || fail "$stderr"
    contains "$stderr" "$message"
    contains " $(pick finding .kind <<<"$output") " " $kind "
}
