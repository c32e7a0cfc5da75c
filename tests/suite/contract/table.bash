# shellcheck shell=bash disable=SC2034
traits=text
sample() {
    printf '{"type":"index","period":"%s","saidi":%s}\n' 2023 1234.56 2024 78.9
}
