# shellcheck shell=bash disable=SC2034
traits='sums streams'
sample() {
    cat "$ROOT/examples/network/village.ndjson"
    printf '{"type":"operation","time":"2024-03-01T%s:00:00","switch":"R1","state":"%s"}\n' \
        08 open 09 closed
}
