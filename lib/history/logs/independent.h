// Outages of devices that share no customers: each opening interrupts as many as it says.
#ifndef HISTORY_LOGS_INDEPENDENT_H
#define HISTORY_LOGS_INDEPENDENT_H

#include "history/logs/supply_events.h"

typedef struct {
    size_t device;
    double customers;
} InterruptedBlock;

// A device has a block only while it has an event, so a million quiet meters take little room.
typedef struct {
    bool are_meters; // each outage names its device as its customer
    bool is_live;    // each event is also written as it begins, without an end
    OutageSink sink;
    SupplyEvents events;
    ARRAY(uint32_t) block_of; // by device: its block + 1, or 0
    ARRAY(InterruptedBlock) blocks;
    Indices free_blocks;
    Outage outage;
    Buffer id;
    double customers_out; // in the events that were written without an end, as it was flushed
} IndependentDevices;

// Set `are_meters`, `is_live` and `sink` in a zeroed struct first. It must not move afterwards.
void independent_start(IndependentDevices *devices, Boundary boundary);

// Time must not go back, and each device must open and close in turn. An opening for another
// number of customers than the one before it begins a new event.
void independent_open(IndependentDevices *devices, size_t device, Time time, double customers,
                      const Origin *origin);
void independent_close(IndependentDevices *devices, size_t device, Time time);

// Drops the event of an open device whose closing was lost. If is_live,
// it takes back what it has written with an outage of nobody.
void independent_forget(IndependentDevices *devices, size_t device);

// The customers of the device's present event; NaN if it has none.
double independent_customers(const IndependentDevices *devices, size_t device);

#endif
