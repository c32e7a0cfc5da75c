# shellcheck shell=bash disable=SC2034
traits=sums
args=(--boundary 0.1)
sample() {
    echo '{"type":"served","customers":1000}'
    echo '{"type":"outage","start":"2024-03-01T08:00:00","minutes":30.5,"customers":9}'
}
