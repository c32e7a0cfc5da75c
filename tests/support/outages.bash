# shellcheck shell=bash
# Rows for the tests of the filters that read outages.

# row START CUSTOMERS [MEMBERS]: an outage; a start without a clock is at 08:00.
row() {
    local start=$1
    [[ $start == *T* ]] || start+=T08:00:00
    printf '{"start":"%s","customers":%s%s}\n' "$start" "$2" "${3:+,$3}"
}

# each_day FIRST COUNT: an outage on each of so many days.
each_day() {
    jq -nc --arg first "$1T08:00:00Z" --argjson count "$2" \
        'range($count) | {start: (($first | fromdate) + 86400 * . | todate[:19]), minutes: 60, customers: 1}'
}

random_outages() {
    python3 "$ROOT/tests/support/random_outages.py" "$@"
}

# shuffled SEED
shuffled() {
    awk -v seed="$1" 'BEGIN { srand(seed) } { print rand() "\t" $0 }' | sort | cut -f 2-
}

# findings COMMAND...: the kind and count of each finding of a command that succeeds.
findings() {
    "$@" 2>/dev/null | pick finding '.kind, .count' || echo failed
}
