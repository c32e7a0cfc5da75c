# shellcheck shell=bash disable=SC2034
# For the tests of rel-import, which work on in.csv, and leave its output in out and said.

S='2024-05-13 10:00'
E='2024-05-13 12:00'

rows() {
    printf '%s\n' "$@" >in.csv
}

# gives EXPRESSION VALUE [OPTION]...: over the outages, with no warning.
gives() {
    rel-import "${@:3}" in.csv >out 2>said || fail "$(<said)"
    same "$(pick outage "$1" <out)$(<said)" "$2"
}

# logs EXPRESSION VALUE [OPTION]...: the same over operations.
logs() {
    rel-import --type operation "${@:3}" in.csv >out 2>said || fail "$(<said)"
    same "$(pick operation "$1" <out)$(<said)" "$2"
}

# served EXPRESSION VALUE ROW...: the same over the counts that these rows give.
served() {
    rows "${@:3}"
    rel-import --type served in.csv >out 2>said || fail "$(<said)"
    same "$(pick served "$1" <out)$(<said)" "$2"
}

# says TEXT [OPTION]...: it succeeds, with that warning.
says() {
    rel-import "${@:2}" in.csv >out 2>said || fail "$(<said)"
    contains "$(<said)" "$1"
}

# accounts [ARGUMENT]...: each fate and its rows, which must add up to the rows read.
accounts() {
    rel-import --audit "$@" in.csv 2>/dev/null >out
    same "$(jq -s '[.[] | select(.type == "account").rows] | add' out)" "$(pick step .rows <out)"
    jq -rs '[.[] | select(.type == "account") | "\(.fate) \(.rows)"] | sort | join(" ")' out
}
