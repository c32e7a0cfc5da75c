// The switching that incidents bring about in a radial network, as time goes on.
//
// An incident holds open the links around what must stay dead, fewer and fewer zones as more
// switches can be reached, and has the ties of the interrupted zones closed. The recorder finds
// who is without supply, so incidents may overlap in any way.
#ifndef MODEL_FEEDER_SWITCHING_H
#define MODEL_FEEDER_SWITCHING_H

#include <gsl/gsl_rng.h>

#include "model/network/protection.h"
#include "model/network/recorder.h"

typedef struct Switching Switching;

typedef enum { INCIDENT_FAILURE, INCIDENT_TEMPORARY, INCIDENT_PLANNED } IncidentKind;

typedef struct {
    IncidentKind kind;
    size_t zone;
    int64_t start_ms, end_ms; // on a clock without offset
    Origin origin;
} Incident;

Switching *switching_new(const Protection *protection, Recorder *recorder);
void switching_free(Switching *switching);

// Incidents come in order of their starts. The random stream decides whether devices and ties work.
void switching_incident(Switching *switching, const Incident *incident, gsl_rng *rng);

// Sees every incident to its end, which leaves the network in its normal state.
void switching_finish(Switching *switching);

#endif
