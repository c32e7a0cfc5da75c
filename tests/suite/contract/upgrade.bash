# shellcheck shell=bash disable=SC2034
traits=sums
args=(--budget 30000)
sample() {
    cat "$ROOT/examples/network/village.ndjson"
    echo '{"type":"candidate","kind":"recloser","section":"forest","investment":20000}'
}
