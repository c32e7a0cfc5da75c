# shellcheck shell=bash disable=SC2034
traits=sums
args=(--every 1)
sample() {
    echo '{"type":"served","customers":1000}'
    echo '{"type":"outage","start":"2024-03-01T08:00:00","minutes":30.5,"customers":9}'
    echo '{"type":"coverage","from":"2024-03-01","to":"2024-03-02"}'
}
