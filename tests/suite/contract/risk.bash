# shellcheck shell=bash disable=SC2034
traits=sums
sample() {
    echo '{"type":"year","year":1,"seed":1}'
    echo '{"type":"blackout","year":1,"duration_h":5,"cause":"wind","shed_mw":2.5,"ens_mwh":12.5}'
}
