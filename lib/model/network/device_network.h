// Between a sheet of devices, which counts all the customers downstream of each, and a network,
// which counts each customer once.
#ifndef MODEL_NETWORK_DEVICE_NETWORK_H
#define MODEL_NETWORK_DEVICE_NETWORK_H

#include "history/logs/device_sheet.h"
#include "model/network/layout.h"

// Fills an empty network from a closed sheet: one source, and for each device a switch with the
// device's own customers behind it.
MUST_CHECK bool network_of_devices(Network *network, const DeviceSheet *sheet, Error *error);

typedef struct {
    Count zones;             // that have customers, and more below them
    Text example;            // the switch that feeds the first
    double customers, below; // of that zone, and of the nearest zones below it that have any
} DownstreamDoubt;

// Whether the loads look like counts of all the customers downstream: no zone has fewer customers
// than the nearest ones below it together. Chance often does that to one or two zones, so it takes
// three, unless the network is shaped like a sheet: no sections or ties, and a load for each
// switch.
bool loads_look_cumulative(const Layout *layout, DownstreamDoubt *doubt);

#endif
