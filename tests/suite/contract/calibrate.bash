# shellcheck shell=bash disable=SC2034
traits=sums
sample() {
    cat "$ROOT/examples/network/village.ndjson"
    seq 2001 2012 | sed 's/.*/{"type":"outage","feeder":"Village","start":"&-05-01T10:00:00","minutes":200,"customers":400}/'
}
