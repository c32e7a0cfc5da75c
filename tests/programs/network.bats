#!/usr/bin/env bats
# shellcheck disable=SC2154 # bats sets stderr
load ../support/common

# model LINE...: the records of a circuit fed at bus a.
model() {
    printf '%s\n' 'New Circuit.c bus1=a' "$@" >model.dss
    rel-network model.dss
}

@test "a line fails at faultrate x pctperm x its length, in its own unit" {
    model 'New LineCode.k units=mi faultrate=9' 'New Line.l1 a b k 2' \
        'New Line.l2 b c length=3 units=kft faultrate=0.5 pctperm=50 repair=6' \
        'New Line.sw c d length=7 switch=yes' 'New Reactor.series d e' 'New Reactor.shunt e' \
        'New Capacitor.grounded e e.0' 'New Transformer.t buses=[e f.1.0 f.0.2]' >out
    same "$(pick section .id <out)" 'Line.l1 Line.l2 Line.sw Reactor.series Transformer.t'
    near "$(pick section .failures_per_year <out)" '0.04 0.75 0.00002 0.0005 0'
    near "$(pick section '.km // empty' <out)" '3.218688 0.9144'
    same "$(pick section .repair_h <out)" '3 6 3 3 0'
    same "$(pick switch '.id, .kind' <out)" 'Line.sw disconnector'
}

@test "the example's indices are those of a sum by hand" {
    # The main line fails 0.2 and 0.3 times a year, and the lateral 0.25 times, for 4 hours.
    near "$(rel-network "$ROOT/examples/synthetic-feeder.dss" | rel-feeder 2>/dev/null |
        pick forecast 'select(.feeder == null) | .saifi * 432, .saidi * 432 / 60')" '179.4 541.2'
}

@test "the language: comments, continuations, abbreviations, copies, variables and reverse Polish" {
    model '/* New Line.gone a z' 'still gone */' 'var @far=C' '// New Line.gone a z' \
        'new object=line.L1 bus1 = A.1.2, bus2="b" ! length=9' '~len=(8 2 / sqrt) faultr={3}' \
        'More pctp=100//all' 'New Line.L2 like=l1 bus1=b bus2=@far' 'New Line.L10 c d' \
        'line.l2.length=5 phases=1' 'BatchEdit Line.^L\d$ repair=7' 'Edit Line.L10 r1=1 2 3 4' \
        'New Loadshape.s mult=(file=absent.csv)' '~ npts=2' 'Solve' 'Show voltages' 'calcv' >out
    same "$(pick section '.from, .to, .failures_per_year, .repair_h' <out)" 'a b 6 7 b c 15 7 c d 0.02 3'
    same "$(pick finding .kind <out)" ''
}

@test "of the ways to state a load, the last holds" {
    model 'New Load.1 bus1=a' 'New Load.2 bus1=a kw=5 kva=10 pf=-0.9' 'New Load.3 bus1=a kva=10 kw=5' \
        'New Load.4 bus1=a xfkva=50 pf=0.8' 'Load.4.allocationfactor=0.25' \
        'New Load.5 bus1=a kwh=720 numcust=3' >out
    near "$(pick load .kw <out)" '10 9 5 10 4'
    same "$(pick load .customers <out)" '1 1 1 1 3'
}

@test "devices sit at their terminals, and those of parallel phases are one" {
    model 'New Line.p1 a.1 b.1' 'New Line.p2 a.2 b.2' 'New Fuse.f1 Line.p1 1' 'New Fuse.f2 Line.p2 1' \
        'New Line.l b c' 'New Recloser.r MonitoredObj=Line.l MonitoredTerm=2' \
        'New Line.t1 a c enabled=false' 'New Line.t2 b c switch=y' 'Open Line.t2 2' \
        'New Line.t3 c d switch=y' 'Open Line.t3 1' 'Close Line.t3 1' >out
    same "$(pick switch '"\(.id):\(.from):\(.open // false)"' <out)" \
        'Fuse.f1:a:false Recloser.r:c:false Line.t1:a:true Line.t2:c:true Line.t3:c:false'
    same "$(pick section 'select(.id | test("p")).from' <out)" 'a>b a>b'
}

@test "what lies between the source and the meters does not fail, unless it has loads" {
    lines=('New Line.up a b' 'New Line.down b c' 'New Load.l bus1=c' 'New EnergyMeter.m Line.down 1')
    same "$(model "${lines[@]}" | pick section .failures_per_year)" '0 0.02'
    same "$(model "${lines[@]}" 'New Load.k bus1=b' | pick section .failures_per_year)" '0.02 0.02'
}

@test "default rates on lengths in feet draw a warning, whose advice works" {
    model 'New Line.l a b length=1000 units=ft' 'New Line.own b c length=1 faultrate=1' 2>/dev/null >out
    warns default_rate --failures-per-km-year rel-network model.dss
    rel-network --failures-per-km-year 0.1 --repair-h 5 model.dss >out
    near "$(pick section '.failures_per_year, .repair_h' <out)" '0.03048 5 0.2 5'
    same "$(pick finding .kind <out)" ''
    model 'New Line.l a b length=2' >out
    refuses 1 --length-unit rel-network --failures-per-km-year 0.1 model.dss
    near "$(rel-network --failures-per-km-year 0.1 --length-unit mi model.dss | pick section .failures_per_year)" 0.3218688
}

@test "files nest, in any case and with either slash, and may be UTF-16" {
    mkdir -p top/Sub
    printf 'New Circuit.c bus1=a\r\nRedirect sub\\LINES.dss\r\nBuscoords absent.csv\r\n' >top/master.dss
    echo 'Redirect (../my loads)' >top/Sub/lines.DSS
    echo 'New Load.l bus1=a kw=7' | iconv -t UTF-16 >'top/My Loads.dss'
    same "$(rel-network top/master.dss | pick load .kw)" 7
    echo 'Redirect LoadShapes.dss' >>top/master.dss
    warns missing_file LoadShapes.dss rel-network top/master.dss
    echo 'Redirect lost.dss' >>top/Sub/lines.DSS
    refuses 1 'top/Sub/lines.DSS:2: cannot find the file "lost.dss"' rel-network top/master.dss
    echo 'Compile ../master.dss' >top/Sub/lines.DSS
    refuses 1 circle rel-network top/master.dss
}

@test "nesting and files that multiply are limited" {
    for i in {1..40}; do echo "Redirect $((i + 1)).dss" >"$i.dss"; done
    refuses 1 'limit of 32' rel-network 1.dss
    mkdir few && cd few
    for i in {1..6}; do for _ in {1..10}; do echo "Redirect $((i + 1)).dss"; done >"$i.dss"; done
    : >7.dss
    refuses 1 'limit of 100000 files' rel-network 1.dss
}

@test "what could change the network and is not understood is an error, with its line" {
    for case in 'Reduce|changes the network' 'Frobnicate|not a known command' 'New UPFC.u a b|"UPFC"' \
        'Edit Line.none length=1|no Line named' 'New Line.l a b length=(1 +)|reverse Polish' \
        'New Line.l a b units=feet|must be none' 'New Line.l a b absent|no such line code'; do
        printf 'New Circuit.c\n%s\n' "${case%|*}" >bad.dss
        refuses 1 "${case#*|}" rel-network bad.dss
        contains "$stderr" bad.dss:2:
    done
    echo 'New Line.l a b' >part.dss
    refuses 1 'master file' rel-network part.dss
}

@test "what is passed by is told, and nothing is run" {
    for case in 'unknown_property|New Line.l a b lenght=2' 'redefined|New Circuit.c' \
        'unplaced_device|New Fuse.f Line.absent 1' 'command_not_run|DOScmd touch made' \
        'negative_load|New Load.l bus1=a kw=-4' 'out_of_service|New Load.l bus1=a enabled=no' \
        'partly_open|Open Line.k 1 2'; do
        same "$(model 'New Line.k a b' "${case#*|}" 2>/dev/null | pick finding .kind)" "${case%|*}"
    done
    [[ ! -e made ]]
}

@test "the IEEE test feeders have their published loads, and RelCalc's indices" {
    needs_data
    totals() {
        jq -rs '[.[] | select(.type == "load")] | "\(length) \(map(.kw) | add)"' out
    }
    indices() {
        rel-feeder out 2>/dev/null | pick forecast 'select(.feeder == null) | .saifi, .saidi'
    }
    rel-network "$DATA/opendss/13Bus/IEEE13Nodeckt.dss" >out
    near "$(totals) $(jq -s 'map(.km // 0) | add' out)" '15 3466 2.49936'
    same "$(pick finding .kind <out)" default_rate
    rel-network "$DATA/opendss/123Bus/Protected.dss" >out
    same "$(pick switch 'select(.open).id' <out) $(pick finding .kind <out)" 'Line.Sw7 Line.Sw8 '
    near "$(indices) $(jq -s 'map(.customers // 0) | add' out)" '0.531067012 106.392062 251' 1e-8
    rel-network "$DATA/opendss/8500-Node/Run_RecloserSiting.DSS" >out
    near "$(totals) $(indices)" '1177 10773.17 2.001473153 360.265167' 1e-8
    same "$(pick switch 'select(.kind == "fuse") | 1' <out | wc -w)" 30
}
