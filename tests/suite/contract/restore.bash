# shellcheck shell=bash disable=SC2034
traits='sums streams'
sample() {
    cat "$ROOT/examples/network/village.ndjson"
    echo '{"type":"year","year":1,"seed":7}'
    echo '{"type":"failure","year":1,"time_h":100.5,"section":"forest","cause":"wind"}'
}
