// OpenDSS's classes, with the order of their properties and their default failure data.
#include "import/netfile/dss_model.h"

#define COMMON " basefreq enabled like"
#define DELIVERY " normamps emergamps faultrate pctperm repair" COMMON
#define PROTECTION "monitoredobj monitoredterm switchedobj switchedterm "

static const DssClass classes[] = {
    {"Line", DSS_LINE,
     "bus1 bus2 linecode length phases r1 x1 r0 x0 c1 c0 rmatrix xmatrix cmatrix switch rg xg rho "
     "geometry units spacing wires earthmodel cncables tscables b1 b0 seasons ratings "
     "linetype" DELIVERY " epsrmedium heightoffset heightunit conductors",
     0.1, 20, 3},
    {"Load", DSS_LOAD,
     "phases bus1 kv kw pf model yearly daily duty growth conn kvar rneut xneut status class "
     "vminpu vmaxpu vminnorm vminemerg xfkva allocationfactor kva %mean %stddev cvrwatts cvrvars "
     "kwh kwhdays cfactor cvrcurve numcust zipv %seriesrl relweight vlowpu puxharm xrharm "
     "spectrum" COMMON},
    {"Transformer", DSS_TRANSFORMER,
     "phases windings wdg bus conn kv kva tap %r rneut xneut buses conns kvs kvas taps xhl xht xlt "
     "xscarray thermal n m flrise hsrise %loadloss %noloadloss normhkva emerghkva sub maxtap "
     "mintap numtaps subname %imag ppm_antifloat %rs bank xfmrcode xrconst x12 x13 x23 leadlag "
     "wdgcurrents core rdcohms seasons ratings" DELIVERY,
     0.007, 0, 0},
    {"AutoTrans", DSS_TRANSFORMER,
     "phases windings wdg bus conn kv kva tap %r rdcohms core buses conns kvs kvas taps xhx xht "
     "xxt xscarray thermal n m flrise hsrise %loadloss %noloadloss normhkva emerghkva sub maxtap "
     "mintap numtaps subname %imag ppm_antifloat %rs bank xfmrcode xrconst leadlag "
     "wdgcurrents" DELIVERY,
     0.007, 0, 0},
    {"Reactor", DSS_SERIES_OR_SHUNT,
     "bus1 bus2 phases kvar kv conn rmatrix xmatrix parallel r x rp z1 z2 z0 z rcurve lcurve "
     "lmh" DELIVERY,
     0.0005, 100, 3},
    {"Capacitor", DSS_SERIES_OR_SHUNT,
     "bus1 bus2 phases kvar kv conn cmatrix cuf r xl harm numsteps states" DELIVERY, 0.0005, 100,
     3},
    {"Vsource", DSS_SOURCE,
     "bus1 basekv pu angle frequency phases mvasc3 mvasc1 x1r1 x0r0 isc3 isc1 r1 x1 r0 x0 scantype "
     "sequence bus2 z1 z0 z2 puz1 puz0 puz2 basemva yearly daily duty model puzideal "
     "spectrum" COMMON},
    {"LineCode", DSS_LINE_CODE,
     "nphases r1 x1 r0 x0 c1 c0 units rmatrix xmatrix cmatrix basefreq normamps emergamps "
     "faultrate pctperm repair kron rg xg rho neutral b1 b0 seasons ratings linetype like"},
    {"Relay", DSS_RELAY,
     PROTECTION "type phasecurve groundcurve phasetrip groundtrip tdphase tdground phaseinst "
                "groundinst reset shots recloseintervals delay overvoltcurve undervoltcurve kvbase "
                "47%pickup 46baseamps 46%pickup 46isqt variable overtrip undertrip breakertime "
                "action z1mag z1ang z0mag z0ang mphase mground eventlog debugtrace distreverse "
                "normal state doc_tiltanglelow doc_tiltanglehigh doc_tripsettinglow "
                "doc_tripsettinghigh doc_tripsettingmag doc_delayinner doc_phasecurveinner "
                "doc_phasetripinner doc_tdphaseinner doc_p1blocking" COMMON},
    {"Recloser", DSS_RECLOSER,
     PROTECTION "numfast phasefast phasedelayed groundfast grounddelayed phasetrip groundtrip "
                "phaseinst groundinst reset shots recloseintervals delay action tdphfast tdgrfast "
                "tdphdelayed tdgrdelayed normal state" COMMON},
    {"Fuse", DSS_FUSE, PROTECTION "fusecurve ratedcurrent delay action normal state" COMMON},
    {"SwtControl", DSS_SWITCH_CONTROL,
     "switchedobj switchedterm action lock delay normal state reset" COMMON},
    {"EnergyMeter", DSS_METER,
     "element terminal action option kvanormal kvaemerg peakcurrent zonelist localonly mask losses "
     "linelosses xfmrlosses seqlosses 3phaselosses vbaselosses phasevoltagereport int_rate "
     "int_duration saifi saifikw saidi caidi custinterrupts" COMMON},
};

// None of these joins two buses or serves customers.
static const char ignored_classes[] =
    "loadshape tshape priceshape xycurve growthshape tcc_curve spectrum wiredata cndata tsdata "
    "linespacing linegeometry xfmrcode isource vccs fault generator windgen generic5 indmach012 "
    "pvsystem storage capcontrol regcontrol gendispatcher storagecontroller invcontrol expcontrol "
    "espvlcontrol upfccontrol gicsource monitor fmonitor sensor dynamicexp";

const DssClass *dss_class(Text name) {
    static const DssClass ignored = {"", DSS_IGNORED, ""};
    for (size_t i = 0; i < COUNT_OF(classes); i++)
        if (text_equal_ignoring_case(name, text_of(classes[i].name)))
            return &classes[i];
    Text full = NO_TEXT;
    const bool is_ignored = dss_find_word(ignored_classes, name, &full);
    return is_ignored && full.length == name.length ? &ignored : NULL;
}

const char *const dss_unit_names[] = {"km", "m", "mi", "kft", "ft", "in", "cm", "mm", NULL};

double dss_unit_km(unsigned unit) {
    static const double km[] = {NAN, 1, 1e-3, 1.609344, 0.3048, 3.048e-4, 2.54e-5, 1e-5, 1e-6};
    return km[unit];
}
