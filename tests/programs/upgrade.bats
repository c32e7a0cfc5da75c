#!/usr/bin/env bats
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common

VILLAGE=$ROOT/examples/network/village.ndjson
PRICES=$ROOT/examples/finland-prices.ndjson

# chain N: a breaker and N sections in a row. Each fails once a year for 2 h, and ends at a customer
# of 10 kW.
chain() {
    echo '{"type":"source","node":"n0"}'
    seq "$1" | jq -c '{type: "section", id: "s\(.)", from: "n\(. - 1)", to: "n\(.)", failures_per_year: 1,
            repair_h: 2} + if . == 1 then {from_switch: "breaker"} else {} end,
        {type: "load", node: "n\(.)", customers: 1, kw: 10}'
}

oracle() {
    python3 -B "$ROOT/tests/oracles/upgrade.py" "$@"
}

# least_saifi FILE N...
least_saifi() {
    local file=$1 count
    shift
    for count; do rel-upgrade --place recloser --count "$count" --minimize saifi "$file"; done |
        pick upgrade_summary 'select(.method == "exact").saifi'
}

@test "reclosers in RBTS Bus 6 reach the exact optima" {
    needs_data
    near "$(least_saifi "$DATA/feeders/rbts6.ndjson" 1 2 3)" '0.589418 0.550522 0.522981' 1e-6
}

@test "reclosers in the IEEE 8500-node feeder reach the exact optima" {
    needs_data
    rel-network "$DATA/opendss/8500-Node/Run_RecloserSiting.DSS" >network
    near "$(least_saifi network 1 2 3 4 5)" '1.523824 1.131334 0.951952 0.820591 0.759479' 1e-6
}

@test "under a budget, the set is the best of every set" {
    oracle budget 15
}

@test "without a budget, the set has the greatest present value of every set" {
    oracle value 6
}

@test "placed devices are the best of every set of sites" {
    oracle place 12
}

@test "exchanges find the same sets where there are too many to try" {
    oracle exchanges 12
}

@test "two reclosers part an even line in thirds, though the best one alone halves it" {
    # With devices at the start of m equal parts of n sections, SAIFI is n (m + 1) / 2m.
    chain 60 | rel-upgrade --place recloser --count 2 --minimize saifi >out
    same "$(pick upgrade .section <out | xargs -n 1 | sort | xargs)" 's21 s41'
    near "$(pick upgrade_summary '.saifi_before, .saifi' <out)" '60 40'
}

@test "five disconnectors part an even line in sixths, by exchanges" {
    # Those ahead of the fault's part are back in 1 h: SAIDI is 60 (n + n (m + 1) / 2m).
    chain 120 | rel-upgrade --place disconnector --count 5 >out
    same "$(pick upgrade_summary '.method, .minimize' <out) $(pick switch .switch_h <out)" \
        'exchanges saidi null 1 1 1 1 1'
    near "$(pick upgrade_summary .saidi <out)" 11400 1e-3
}

@test "a tie and its disconnector are bought together, though neither helps alone" {
    # s2 never fails. After a fault of s1, the second customer is back in 0.5 h and not 2 h.
    { chain 2 | jq -c 'if .id == "s2" then .failures_per_year = 0 else . end' &&
        echo '{"type":"source","node":"other"}'; } >network
    printf '%s\n' Name,Kind,Section,From,To,Cost,'Switching time (h)' T,tie,,n2,other,700,0.5 \
        D,disconnector,s2,,,200,0.5 >options.csv
    rel-upgrade --with candidate=options.csv --budget 900 network >out
    same "$(pick upgrade '.id, .spent, .cmi_saved, .cost_per_cmi' <out)" 'T 700 0 null D 900 90 2.2222222222222223'
    same "$(rel-upgrade --with candidate=options.csv --budget 899 network | pick upgrade_summary .chosen)" 0
}

@test "what pays for itself goes by rel-lifecycle's present values" {
    # Halving s1 saves 0.5 x 10 kW x (1.1 + 22) = 115.5 for the customer, 50 in repairs and 1 in
    # sales. Less 20 for maintenance, that is worth 146.5 x (1 / 1.1 + 1 / 1.21) = 254.2561983.
    chain 1 | jq -c 'if .id then .repair_cost = 100 else . end' >network
    choose() {
        table candidate kind,section,factor,maintenance,investment "rates,s1,0.5,20,$1" |
            rel-upgrade --years 2 --interest 0.1 --sales-per-kwh 0.1 "$PRICES" network -
    }
    near "$(choose 254 | pick upgrade .net_present_value)" 0.2561983 1e-6
    same "$(choose 255 | pick upgrade_summary .chosen)" 0
}

@test "--place with a price and a budget buys as many as fit" {
    # Nine part the line in tenths: 200 x 11 / 20.
    near "$(chain 200 | rel-upgrade --place recloser --investment 10 --budget 99 --minimize saifi |
        pick upgrade_summary 'select(.method == "exact") | .chosen, .spent, .saifi')" '9 90 110'
}

@test "the upgraded network keeps the user's fields, and sections in parallel share a device" {
    chain 3 | jq -c 'if .id == "s2" then .owner = "x" | ., .id = "twin" else . end' >network
    rel-upgrade --place fuse --count 1 --minimize saifi network >out
    same "$(pick section '.from, .owner' <out)" 's1/from null s2/fuse x s2/fuse x n2 null'
    same "$(pick switch '.id, .from, .to' <out)" 's1/from n0 s1/from s2/fuse n1 s2/fuse'
    near "$(rel-feeder out | pick forecast .saifi)" 3
}

@test "devices that would gain nothing are not placed" {
    warns fewer_sites '2 of the 5 devices' rel-upgrade --place fuse --count 5 <(chain 3)
}

@test "a candidate that has no place, or lacks a field, is refused by name" {
    with() {
        jq -nc "{type: \"candidate\", id: \"c\", investment: 1} + $1" >candidate
    }
    with '{kind: "fuse", section: "s9"}'
    refuses 1 'candidate "c": the network has no section "s9"' rel-upgrade --budget 1 candidate <(chain 3)
    with '{kind: "tie", from: "n1", to: "n9", switch_h: 1}'
    refuses 1 'no node "n9"' rel-upgrade --budget 1 candidate <(chain 3)
    with '{kind: "disconnector", section: "s1"}'
    refuses 1 'kind disconnector needs switch_h' rel-upgrade --budget 1 candidate <(chain 3)
    with '{kind: "fuse", section: "s2", factor: 0.5}'
    warns unused_field 'factor has no effect' rel-upgrade --budget 1 candidate <(chain 3)
    refuses 1 '"s2" is on a closed loop' rel-upgrade --budget 1 candidate \
        <(chain 3 && echo '{"from":"n1","to":"n3","failures_per_year":0}')
    refuses 1 '"c" is defined twice' rel-upgrade --budget 1 candidate candidate
}

@test "a question that cannot be answered says what it lacks" {
    refuses 1 'nothing to choose from' rel-upgrade --budget 1 "$VILLAGE"
    refuses 2 '--place needs --count' rel-upgrade --place fuse "$VILLAGE"
    refuses 2 'go with --place' rel-upgrade --count 1 "$VILLAGE"
    refuses 2 'not both' rel-upgrade --place fuse --count 1 --budget 1 "$VILLAGE"
    refuses 2 '--minimize saifi needs --budget' rel-upgrade --minimize saifi "$VILLAGE"
    refuses 1 'depends on price or damage records' rel-upgrade --place fuse --investment 1 "$VILLAGE"
    refuses 1 '--minimize cost needs price' rel-upgrade --place fuse --count 1 --minimize cost "$VILLAGE"
    refuses 1 "needs every load's demand" rel-upgrade --place fuse --count 1 --minimize ens \
        <(jq -c 'del(.kw)' "$VILLAGE")
}
