# shellcheck shell=bash disable=SC2034
sample() {
    echo '{"type":"line","id":"a","from":"1","to":"2","failures_per_year":3}'
    echo '{"type":"year","year":1,"seed":4}'
    echo '{"type":"storm","year":1,"kind":"wind","start_h":100,"duration_h":30,"wind_ms":14}'
}
