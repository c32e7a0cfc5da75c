# shellcheck shell=bash
# For the tests of events, rolling windows, payments and joins.

# span START END CUSTOMERS [MEMBERS]: an outage, in minutes from 2024-03-01T00:00.
span() {
    jq -nc --argjson start "$1" --argjson stop "$2" --argjson customers "$3" --argjson more "{${4:-}}" '
        def at: 1709251200 + 60 * . | todate[:19];
        {start: ($start | at), "end": ($stop | at), customers: $customers} + $more'
}

storm_oracle() {
    python3 "$ROOT/tests/oracles/storms.py" "$@"
}

# fates: each account's fate, rows, ci and cmi, for the program that is named.
fates() {
    pick account "select(.filter == \"$1\") | .fate, .rows, .ci, .cmi"
}
