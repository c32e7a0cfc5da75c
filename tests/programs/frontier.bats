#!/usr/bin/env bats
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common

FINNISH_OUTPUTS=(--output Energy --output Length --output Customers)

firms() {
    table firm "$@"
}

# column NUMBER FILE
column() {
    tail -n +2 "$DATA/benchmarking/$2" | cut -d, -f"$1" | tr -d '\r'
}

# Inputs 2, 4, 12 and 6 make 1, 4, 6 and 2. B has the best ratio, 1.
four() {
    firms firm,opex,sld,ic,energy A,1,0.5,0.5,1 B,2,1,1,4 C,6,3,3,6 D,3,2,1,2
}

scores() {
    rel-frontier "$@" | pick efficiency .score
}

# Nothing smaller than A may be its peer, so A is efficient. D's 2 is made by 2/3 A + 1/3 B from
# 8/3, of its 6. C is 1.5 B. The weights for D are v = 1/6, u = 1/9 and u0 = -2/9.
@test "Kivikko's equation 5.1: non-decreasing returns, with a sum as the input" {
    four | rel-frontier --input opex+sld+ic --output energy >out
    near "$(pick efficiency .score <out)" '1 1 0.5 0.444444444444'
    same "$(pick efficiency '.id, (.peers | join("+"))' <out)" 'A A B B C B D A+B'
    near "$(tail -n 1 out | jq '.weights[], .input_weights[], .output_weights[], .u0')" \
        "$(jq -n '2/3, 1/3, 1/6, 1/9, -2/9')"
}

@test "the other returns to scale" {
    four >firms
    set -- --input OPEX+SLD+IC --output energy firms
    near "$(scores --returns crs "$@")" '0.5 1 0.5 0.333333333333'
    near "$(scores --returns vrs "$@")" '1 1 1 0.444444444444'
    near "$(scores --returns nirs "$@")" '0.5 1 1 0.333333333333'
}

# The third's (4, 4) shrinks to (2.5, 2.5), half way between the others. Rows are their ids.
@test "two inputs, and a figure of 0" {
    firms labour,capital,made 1,4,1 4,1,1 4,4,1 0,9,1 |
        rel-frontier --input labour --input capital --output made >out
    near "$(pick efficiency '.id, .score' <out)" '1 1 2 1 3 0.625 4 1'
}

@test "against --reference a score may pass 1, or be null" {
    four >last-year
    firms firm,opex,sld,ic,energy lean,1,0.5,0.5,4 giant,9,9,9,7 >now
    warns unmatched 'firm giant' rel-frontier --returns vrs --reference last-year \
        --input opex+sld+ic --output energy now
    same "$(pick efficiency .score <<<"$output")" '2 null'
}

@test "both writes each firm's two scores and their mean, and a fit can score other firms" {
    rel-import --type firm "$ROOT/examples/synthetic-firms.csv" >firms
    set -- --input opex+depreciation+interruptions --output gwh --output km --output customers
    rel-frontier --method both "$@" firms >out
    same "$(head -n 4 out | pick efficiency '.id, .method')" 'F01 dea F01 sfa F01 mean F02 dea'
    near "$(pick efficiency 'select(.method == "mean").score' <out)" \
        "$(jq -s 'map(select(.id)) | group_by(.id)[] | (.[0].score + .[1].score) / 2' out)"
    near "$(head -n 2 firms | scores --method both --reference firms "$@")" \
        "$(head -n 6 out | pick efficiency .score)"
}

@test "wrong skew collapses to least squares, and says so" {
    firms cost,made 10,1 20,2 31,3 12,4 50,5 61,6 69,7 >skewed
    warns wrong_skew 'skewed the wrong way' rel-frontier --method sfa --input cost --output made skewed
    same "$(pick efficiency .score <<<"$output")" '1 1 1 1 1 1 1'
    same "$(pick frontier '.gamma, .wrong_skew' <<<"$output")" '0 true'
}

@test "a fit that cannot be made is an error" {
    set -- rel-frontier --method sfa --input cost --output made
    firms cost,made 10,1 20,2 30,3 90,4 50,5 60,6 70,7 >noiseless
    refuses 1 'frontier of cost does not converge' "$@" noiseless
    head -n 4 noiseless >few
    refuses 1 'only 4 firms' "$@" few
    grep -v 90 noiseless >exact
    refuses 1 'give cost exactly' "$@" exact
    refuses 1 'follows from the others' "$@" --output made+made noiseless
}

@test "a bad firm is named" {
    set -- rel-frontier --input cost --output made --output km
    firms firm,cost,made,km north,1,1,1 south,2,3,0 >zero
    refuses 1 'zero:2: firm south: km is 0, and must be above 0' "$@" --method sfa zero
    firms firm,cost,made,km north,-1,1,1 >negative
    refuses 1 'firm north: cost is -1' "$@" negative
    firms firm,cost,made,km north,0,1,1 >free
    refuses 1 'firm north has no input' "$@" free
    firms cost,made,km 1,1, 2,2,2 >gap
    refuses 1 'firm 1: no km; it has cost, made' "$@" gap
    same "$("$@" --skip-bad gap | pick efficiency .id)" 2
    refuses 1 'firm north is defined twice' "$@" zero zero
}

@test "options that do not fit are refused" {
    four >firms
    refuses 2 'one --output' rel-frontier --input opex firms
    refuses 2 'explains one --input' rel-frontier --method sfa --input opex --input sld --output energy firms
    refuses 2 "SFA's" rel-frontier --side production --input opex --output energy firms
    refuses 2 'named twice' rel-frontier --input opex --output opex firms
}

@test "89 Finnish distributors: the DEA scores under all four returns" {
    needs_data
    rel-import --type firm "$DATA/benchmarking/finland-89.csv" >firms
    number=2
    for returns in crs vrs ndrs nirs; do
        near "$(scores --input TOTEX "${FINNISH_OUTPUTS[@]}" --returns $returns firms)" \
            "$(column $number finland-89-dea.csv)" 1e-8
        number=$((number + 1))
    done
}

@test "89 Finnish distributors: TOTEX has the wrong skew, and CAPEX a frontier" {
    needs_data
    rel-import --type firm "$DATA/benchmarking/finland-89.csv" >firms
    set -- rel-frontier --method sfa "${FINNISH_OUTPUTS[@]}" firms
    near "$("$@" --input TOTEX | pick frontier '.gamma, .log_likelihood')" '0 33.799444' 1e-7
    near "$("$@" --input CAPEX | pick frontier '.gamma, .log_likelihood')" '0.921402 21.632245' 1e-6
}

# FRONTIER 4.1 prints five decimals.
@test "Coelli's 60 firms: the production frontier and the scores" {
    needs_data
    rel-import --type firm "$DATA/benchmarking/coelli-60.csv" |
        rel-frontier --method sfa --side production --input capital --input labour --output output >out
    same "$(pick frontier '.coefficients[], .sigma2, .gamma, .log_likelihood | . * 1e5 | round' <out)" \
        '56162 28110 53648 21700 79721 -1702723'
    near "$(pick efficiency .score <out)" "$(column 2 coelli-60-sfa.csv)" 1e-6
}
