# shellcheck shell=bash disable=SC2034
sample() {
    cat "$ROOT/examples/ieee14.ndjson"
}
