# shellcheck shell=bash disable=SC2034
args=(--years 1)
traits=source
sample() {
    echo '{"type":"threshold","method":"beta","value":9,"log_mean":-1,"log_sd":1.2}'
}
