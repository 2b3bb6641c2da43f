/* The paper's three properties, checked by running a sampler on every state of a pool. */
#ifndef UNIFORMITY_H
#define UNIFORMITY_H

#include "check.h"

enum { LARGEST_N = 8, MASKS = 1 << LARGEST_N };

typedef ep_status (*sampler)(ep_pool *pool, uint64_t n, uint64_t m, uint64_t *out);

typedef struct verdict {
    /* How often each subset came up, by its bit mask. */
    uint64_t counts[MASKS];
    bool uniform;
    bool pairs_unique;
    bool modulus_right;
} verdict;

static inline uint64_t factorial(uint64_t n) {
    uint64_t product = 1;
    while (n > 1) {
        product *= n--;
    }
    return product;
}

static inline unsigned mask_of(const uint64_t *values, uint64_t m) {
    unsigned mask = 0;
    for (uint64_t i = 0; i < m; i++) {
        mask |= 1U << values[i];
    }
    return mask;
}

static inline verdict judge(sampler sample, uint64_t n, uint64_t m, uint64_t states) {
    uint64_t share = states / (factorial(n) / factorial(m) / factorial(n - m));
    bool *seen = allocate(MASKS * share, sizeof *seen);
    verdict v = {{0}, true, true, true};
    ep_pool *pool = bytes_pool(NULL, 0);
    for (uint64_t z = 0; z < states; z++) {
        uint64_t subset[LARGEST_N];
        uint64_t residual;
        OK(ep_pool_recycle(pool, z, states));
        OK(sample(pool, n, m, subset));
        unsigned mask = mask_of(subset, m);
        uint64_t modulus = stats_of(pool).retained_states_lo;
        /* This leaves M = 1, ready for the next state. */
        OK(ep_uniform(pool, modulus, &residual));
        v.counts[mask]++;
        v.modulus_right &= modulus == share;
        v.pairs_unique &= !seen[mask * share + residual % share];
        seen[mask * share + residual % share] = true;
    }
    for (unsigned mask = 0; mask < MASKS; mask++) {
        bool possible = mask < 1U << n && (uint64_t)__builtin_popcount(mask) == m;
        v.uniform &= v.counts[mask] == (possible ? share : 0);
    }
    CHECK(stats_of(pool).digits_read == 0 && stats_of(pool).rejections == 0);
    ep_pool_free(pool);
    free(seen);
    return v;
}

#endif
