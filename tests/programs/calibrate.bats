#!/usr/bin/env bats
# shellcheck disable=SC2154,SC2016 # bats sets stderr; jq expands its own variables
load ../support/common

# feeders NAME...: each is a breaker, one section that fails once a year for 2 h, and 100 customers.
feeders() {
    echo '{"type":"source","node":"bus"}'
    printf '%s\n' "$@" | jq -Rc '{type: "section", id: ., from: "bus", to: ., from_switch: "breaker", feeder: .,
        failures_per_year: 1, repair_h: 2}, {type: "load", node: ., customers: 100}'
}

# faults FEEDER COUNT MINUTES [CHANGE]: of 100 customers, an hour apart. The history is four years.
faults() {
    echo '{"type":"coverage","from":"2001-01-01","to":"2004-12-31"}'
    jq -nc --arg feeder "$1" "range($2) as \$n | {type: \"outage\", feeder: \$feeder, minutes: ($3), customers: 100,
        start: (978307200 + 3600 * \$n | todate[:19])} | ${4:-.}"
}

trial() {
    python3 -B "$ROOT/tests/oracles/calibration.py" "$@"
}

@test "a long simulated history gives each feeder's true factors" {
    # About 2,000 effective faults for each feeder, so a standard error of about 2%.
    trial 1 12 1000 | jq -e '.rate_error < 0.04 and .repair_error < 0.04'
}

@test "five years give the system's true factors and spread, and predict the next five best" {
    local seed
    for seed in 1 2 3; do
        trial $seed 300 5 >out
        near "$(pick trial '.rate_factor, .repair_factor' <out)" '1.6 1.3' 0.08
        near "$(pick trial .rate_strength <out)" 6 0.4
        jq -e '.saifi_calibrated < ([.saifi_observed, .saifi_modelled] | min) and
            .saidi_calibrated < ([.saidi_observed, .saidi_modelled] | min)' out
    done
}

@test "one feeder gets its observed SAIFI and SAIDI, and rel-feeder agrees" {
    { feeders A | sed 's/"repair_h"/"owner":"x",&/' && faults A 12 180; } | rel-calibrate >out 2>said
    near "$(pick calibration 'select(.feeder) | .years, .faults, .rate_factor, .repair_factor' <out)" '4 12 3 1.5'
    near "$(pick calibration 'select(.feeder) | .saidi_observed, .saidi_modelled, .saidi_calibrated' <out)" \
        '540 120 540'
    near "$(rel-feeder out | pick forecast '.saifi, .saidi')" '3 540'
    same "$(pick section '.owner, .from, .from_switch' <out)$(cat said)" 'x bus breaker'
}

@test "the strength is the shape of the likeliest negative binomial" {
    # SciPy's nbinom, maximised for the counts 2, 6, 9 and 23: mean 10, shape 1.907047. Each
    # feeder's factor is (shape + count) / (shape / 2.5 + 4).
    { feeders A B C D && faults A 2 120 && faults B 6 120 && faults C 9 120 && faults D 23 120; } |
        rel-calibrate >out
    near "$(pick calibration '.rate_strength // empty, .rate_factor' <out)" '1.907047 2.5 0.820322 1.660161 2.290040 5.229476' 1e-5
}

@test "feeders that differ by no more than chance get the system's factors" {
    { feeders A B && faults A 9 '100 + 200 * ($n % 2)' && faults B 11 '100 + 200 * ($n % 2)'; } | rel-calibrate >out
    near "$(pick calibration '.rate_factor, .repair_factor' <out)" \
        '2.5 1.5833333333 2.5 1.5833333333 2.5 1.5833333333' 1e-8
}

@test "repair times are shrunk by Buhlmann and Straub's formula" {
    # Ten faults each, of 1 and 3 times the model's 2 h, or 3 and 5. The variance within is 10 / 9,
    # and that between (20 - 10 / 9) / 10 = 17 / 9. So the strength is 10 / 17, and the weight 17 / 18.
    { feeders A B && faults A 10 '120 + 240 * ($n % 2)' && faults B 10 '360 + 240 * ($n % 2)'; } | rel-calibrate >out
    near "$(pick calibration '.repair_strength // .repair_weight, .repair_factor' <out)" \
        '0.58823529 3 0.94444444 2.05555556 0.94444444 3.94444444' 1e-7
}

@test "switching times stay, so only the repairs stretch" {
    # Half of the customers are back in 1 h. For a mean of 3 h, the rest must wait 5 h.
    feeders A | jq -c 'if .id then .failures_per_year = 0 elif .customers then .customers = 50 else . end' >network
    table section id,from,to,from_switch,switch_h,km,wind_rate,wind_weight,repair_h tail,A,Z,disconnector,1,2,0.25,2,2 >>network
    table load node,customers Z,50 >>network
    near "$(faults A 12 180 | rel-calibrate network - | pick section 'select(.km) | .wind_rate, .repair_h')" '0.75 5' 1e-7
}

@test "faults of a feeder upstream are not blamed on the one below" {
    # A fails 500 times a year, which B feels too. B's own section accounts for its other 250. With
    # so many faults there is little shrinking.
    feeders A B | jq -c 'if .id == "B" then .from = "A" else . end' >network
    { faults A 2000 120 && faults B 3000 120; } | rel-calibrate network - >out
    near "$(rel-feeder out | pick load_result .interruptions_per_year)" \
        "$(pick calibration 'select(.feeder).saifi_calibrated' <out | xargs -n 1 | sort -gr | xargs)"
    near "$(pick section .failures_per_year <out)" '500 250' 0.02
}

@test "planned, momentary, open, supply and major event outages are left out, and so are those days" {
    { faults A 12 120 && faults A 1 120 '.planned = true' && faults A 1 3 && faults A 1 120 '.supply = true' &&
        faults A 30 120 '.med = true' && faults A 1 null; } >history
    warns open_outage 'no end' rel-calibrate history <(feeders A | sed 's/"repair_h"/"planned_per_year":1,"planned_h":1,&/')
    near "$(pick calibration 'select(.feeder) | .faults, .years * 365.25, .saifi_modelled' <<<"$output")" '12 1459 1'
    same "$(pick finding 'select(.kind == "not_chosen").count' <<<"$output")" '30 1 1'
}

@test "--from and --to set the history, and served records its customers" {
    near "$(faults A 48 120 | rel-calibrate --from 2001-01-02 --to 2001-01-02 - <(feeders A) |
        pick calibration 'select(.feeder) | .faults, .rate_factor')" '24 8766'
    warns more_than_served 'than feeder A has' rel-calibrate <(feeders A && faults A 12 120 '.customers = 400')
    near "$({ table served feeder,customers A,800 && feeders A && faults A 12 120 '.customers = 400'; } |
        rel-calibrate | pick section .failures_per_year)" 1.5
    warns gap 'check the dates' rel-calibrate --from 1990-01-01 <(feeders A && faults A 12 120)
}

@test "feeders match in any case and without OpenDSS's class, and without any the network is one" {
    near "$({ feeders Relay.north && faults NORTH 12 120; } | rel-calibrate | pick section .failures_per_year)" 3
    { feeders A B && faults '' 12 120; } | rel-calibrate >out
    near "$(pick calibration .faults <out) $(pick section .failures_per_year <out)" '12 1.5 1.5'
}

@test "a history that does not fit the network says how" {
    refuses 1 'the first is on "C", and the network has "A", "B"' rel-calibrate <(feeders A B && faults C 3 120)
    refuses 1 'no outages to fit' rel-calibrate < <(feeders A)
    refuses 1 'no network to fit' rel-calibrate <(faults A 3 120)
    refuses 1 'no sustained, unplanned outage' rel-calibrate <(feeders A && faults A 3 1)
    warns unknown_feeder 'such as "C"' rel-calibrate <(feeders A && faults A 12 120 && faults C 1 120)
    warns few_faults 'only 3 faults' rel-calibrate <(feeders A && faults A 3 120)
    warns poor_fit 'no factors give feeder A' rel-calibrate <(feeders A && faults A 12 9000)
    warns silent_feeder 'feeder "B" has no outage' rel-calibrate <(feeders A B && faults A 40 120)
    near "$(pick section .failures_per_year <<<"$output")" '10 10'
}
