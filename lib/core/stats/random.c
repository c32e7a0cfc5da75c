#include "core/stats/random.h"

static void encrypt_counter(Random *random) {
    uint32_t key[2] = {random->key[0], random->key[1]};
    uint32_t x[4] = {random->counter[0], random->counter[1], random->counter[2],
                     random->counter[3]};
    for (int round = 0; round < 10; round++) {
        const uint64_t low = (uint64_t)0xD2511F53U * x[0];
        const uint64_t high = (uint64_t)0xCD9E8D57U * x[2];
        x[0] = (uint32_t)(high >> 32) ^ x[1] ^ key[0];
        x[1] = (uint32_t)high;
        x[2] = (uint32_t)(low >> 32) ^ x[3] ^ key[1];
        x[3] = (uint32_t)low;
        key[0] += 0x9E3779B9U;
        key[1] += 0xBB67AE85U;
    }
    for (int i = 0; i < 4; i++)
        random->block[i] = x[i];
}

static unsigned long next_word(void *state) {
    Random *random = state;
    if (random->left == 0) {
        encrypt_counter(random);
        random->left = 4;
        if (++random->counter[0] == 0)
            random->counter[1]++;
    }
    return random->block[4 - random->left--];
}

// 53 random bits, in [0, 1).
static double next_uniform(void *state) {
    const uint64_t high = next_word(state);
    return (double)((high << 32 | next_word(state)) >> 11) * 0x1p-53;
}

static void restart(void *state, unsigned long seed) {
    random_start(state, seed, 0, 0);
}

static const gsl_rng_type philox = {
    "philox4x32-10", 0xFFFFFFFFUL, 0, sizeof(Random), restart, next_word, next_uniform,
};

gsl_rng *random_start(Random *random, uint64_t seed, uint32_t replication, uint32_t process) {
    *random = (Random){.rng = {&philox, random},
                       .key = {(uint32_t)seed, (uint32_t)(seed >> 32)},
                       .counter = {0, 0, replication, process}};
    return &random->rng;
}
