# shellcheck shell=bash disable=SC2034
args=(--duplicates drop)
sample() {
    echo '{"type":"served","customers":1000}'
    echo '{"type":"outage","id":"a","start":"2024-03-01T08:00:00","minutes":30.5,"customers":9}'
    echo '{"type":"outage","id":"a","start":"2024-03-01T08:00:00","minutes":30.5,"customers":9}'
}
