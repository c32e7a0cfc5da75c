// Which candidates to build, and what each then does. There are three questions:
//
//   a count     the least yearly SAIFI, SAIDI, energy or cost with at most so many devices
//   a budget    the same, with investments that add up to no more
//   neither     the least present value of investment, maintenance, repairs, lost sales and the
//               customers' interruption cost, as lifecycle.h gives it
#ifndef MODEL_PLANNING_UPGRADE_H
#define MODEL_PLANNING_UPGRADE_H

#include "model/planning/lifecycle.h"
#include "model/planning/trials.h"

typedef enum { SEARCH_EXACT = 1, SEARCH_EXCHANGES } UpgradeMethod;

typedef struct {
    UpgradeObjective objective;
    Count count;   // or NO_COUNT
    double budget; // or NaN
    Economy economy;
    AnalysisRules analysis;
    SearchProgress progress;
} UpgradeRules;

typedef struct {
    double saifi, saidi, maifi, ens_kwh, cost;
} UpgradeIndices;

typedef struct {
    Count rank;
    Text id;
    CandidateKind kind;
    Text section, device, feeder;
    double investment, spent;
    UpgradeIndices after;
    double cmi_saved, cost_per_cmi, net_present_value;
    UpgradeMethod method;
    bool synthetic;
} Upgrade;

typedef struct {
    UpgradeObjective minimize;
    UpgradeMethod method;
    Count candidates, chosen;
    double budget, spent, customers;
    UpgradeIndices before, after;
    double net_present_value;
    bool synthetic;
} UpgradeSummary;

typedef struct {
    UpgradeSummary summary;
    ARRAY(Upgrade) upgrades; // the best value first
    Network network;         // with all of them built
    Arena texts;
} UpgradePlan;

// For a radial network, and candidates that have been placed in it. Every index in the plan comes
// from analysis_run on the network as it then stands.
MUST_CHECK bool upgrade_plan(UpgradePlan *plan, const Network *network,
                             const Candidates *candidates, const UpgradeRules *rules, Error *error);

// The median switch_h of the disconnectors that are normally closed; NaN if none has one.
double usual_switching_h(const Network *network);

#endif
