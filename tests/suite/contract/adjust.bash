# shellcheck shell=bash disable=SC2034
sample() {
    echo '{"type":"adjustment","id":"a","action":"set","field":"customers","value":"7","reason":"counted"}'
    printf '{"type":"outage","id":"%s","start":"2023-01-01T10:00:00","minutes":90,"customers":5}\n' a b
}
