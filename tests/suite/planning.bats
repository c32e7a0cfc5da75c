#!/usr/bin/env bats
# The two studies in examples/planning.
load ../support/common

STUDY=$ROOT/examples/planning/study.sh

@test "the forest line's year and life cost what they do on paper" {
    # Failures: trunk 10 (0.06 + 0.02 + 0.01) = 0.9, for 3 h; tail 15 x 0.05 = 0.75, for 3 h, but
    # 1 h in the village. SAIDI = 60 (0.9 x 3 + 0.75 (0.8 + 0.2 x 3) + 0.2 x 2 planned) = 249.
    # Customers: 0.9 x 700 x 34.1 + 0.75 (500 x 12.1 + 200 x 34.1) = 31,135.5 for failures,
    # 0.2 x 700 x 14.1 = 1,974 planned, and 700 (7 x 0.55 + 1.75 x 1.1) = 4,042.5 for reclosings.
    # Operator: 1.65 x 1,500 + 0.04 x 2,995 kWh = 2,594.8. With losses and maintenance the year
    # costs 44,246.8, and forty such years at 5% are worth 17.15908635 of them.
    "$STUDY" >out
    near "$(pick forecast 'select(.name == "forest") | .saidi, .cost, .operator_cost' <out)" \
        '249 37152 2594.8'
    near "$(pick lifecycle 'select(.id == "forest").total' <out)" 979234.662 1e-8
}

@test "the remote switch saves the village 0.9 h in each of the tail's faults, and ranks first" {
    # 0.75 x 500 kW x 0.9 h x 11 = 3,712.5 a year.
    "$STUDY" >out 2>said
    near "$(jq -s 'map(select(.type == "forecast") | {(.name): .cost}) | add | .roadside - .remote' out)" \
        3712.5
    same "$(pick lifecycle .id <out)" 'remote roadside covered cable forest'
    same "$(cat said)" ''
}

@test "options reach rel-lifecycle: where only the present counts, the cheapest to build wins" {
    same "$("$STUDY" --years 1 | pick lifecycle 'select(.rank == 1).id')" forest
}

@test "invest.sh goes from the model and its history to a plan that rel-feeder bears out" {
    "$ROOT/examples/planning/invest.sh" . --budget 60000 >shown 2>said
    same "$(cat said)" ''
    contains "$(cat plan.html)" '</html>'
    # The history was simulated with the highest rates in the north, and the lowest in the east.
    same "$(jq -rs 'map(select(.rate_weight)) | sort_by(.rate_factor) | first.feeder + " " + last.feeder' \
        calibrated.ndjson)" 'Relay.east Relay.north'
    near "$(pick upgrade_summary '.saidi_before, .saidi' <upgraded.ndjson)" \
        "$(for step in calibrated upgraded; do rel-feeder $step.ndjson; done | pick forecast .saidi)"
    jq -es 'map(select(.budget))[0] | .method == "exact" and .spent <= 60000 and .saidi < .saidi_before' upgraded.ndjson
}
