# shellcheck shell=bash disable=SC2034
traits=sums
sample() {
    cat "$ROOT/examples/finland-prices.ndjson" "$ROOT/examples/network/village.ndjson"
}
