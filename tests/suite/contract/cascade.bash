# shellcheck shell=bash disable=SC2034
args=(--margin 0.5 --threads 2)
traits='sums streams'
sample() {
    cat "$ROOT/examples/ieee14.ndjson"
    echo '{"type":"year","year":1,"seed":1}'
    echo '{"type":"failure","year":1,"time_h":12.5,"line":"3","cause":"normal"}'
}
