// Random streams for GSL's distributions. The generator is Philox4x32-10 (Salmon, Moraes, Dror
// and Shaw, SC11), which counts rather than iterates: a stream is named by three numbers, costs
// nothing to start, and does not depend on what other streams have drawn.
#ifndef CORE_STATS_RANDOM_H
#define CORE_STATS_RANDOM_H

#include <gsl/gsl_rng.h>
#include <stdint.h>

typedef struct {
    gsl_rng rng;
    uint32_t key[2], counter[4], block[4];
    unsigned left;
} Random;

// Starts the stream of (seed, replication, process), such as (seed, year, wind), and returns it
// as GSL's functions take it. The Random must stay where it is while the result is in use.
gsl_rng *random_start(Random *random, uint64_t seed, uint32_t replication, uint32_t process);

#endif
