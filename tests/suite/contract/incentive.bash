# shellcheck shell=bash disable=SC2034
args=(--scheme cap-collar)
sample() {
    echo '{"type":"baseline","target":100,"collar":80,"cap":120,"rate":2.5}'
    echo '{"type":"index","period":"2024","saidi":90.5}'
}
