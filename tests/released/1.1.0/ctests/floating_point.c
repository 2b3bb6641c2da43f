/* No call raises a floating-point exception that hosts trap, and no rounding mode shows. */
#define _GNU_SOURCE
#include "tape.h"
#include <fenv.h>

enum { TRAPPED = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW, MOST = 66000, TAPE = 1 << 20 };

static uint64_t out[MOST];
static uint64_t checksum;

static void absorb(ep_pool *pool, size_t count) {
    for (size_t i = 0; i < count; i++) {
        checksum = (checksum ^ out[i]) * 0x100000001b3U;
    }
    checksum ^= stats_of(pool).retained_states_lo;
}

static void samples(ep_pool *pool, uint64_t n, uint64_t m) {
    double bits;
    OK(ep_subset_entropy(n, m, &bits));
    OK(ep_subset_entropy(n, n - m, &bits));
    OK(ep_subset_cost(pool, n, m, out));
    OK(ep_sample_subset(pool, n, m, out));
    absorb(pool, m);
    OK(ep_sample_ordered(pool, n, m, out));
    absorb(pool, m);
    OK(ep_uniform_fill(pool, n, m, out, NULL));
    absorb(pool, m);
}

static void single_draws(ep_pool *pool, uint64_t n) {
    const uint64_t table[] = {n / 2, 0, n - n / 2};
    ep_weights *weights;
    bool heads;
    OK(ep_weights_new(table, COUNT(table), &weights));
    OK(ep_uniform(pool, n, out));
    OK(ep_bernoulli(pool, n / 3, n, &heads));
    OK(ep_bernoulli(pool, n, n, &heads));
    OK(ep_weighted_index(pool, weights, out + 1));
    OK(ep_sample_weighted(pool, weights, 1, out + 2));
    absorb(pool, 3);
    ep_weights_free(weights);
}

static void every_size(ep_pool *pool) {
    static const uint64_t picks[] = {0, 1, 2, 3, 8, 9, 17, 40};
    for (int shift = 0; shift < 64; shift++) {
        const uint64_t top = UINT64_MAX >> shift;
        const uint64_t sizes[] = {top, top - top / 3, top / 2 + 1, top - (top > 2)};
        for (size_t i = 0; i < COUNT(sizes); i++) {
            single_draws(pool, sizes[i]);
            for (size_t j = 0; j < COUNT(picks) && picks[j] <= sizes[i]; j++) {
                samples(pool, sizes[i], picks[j]);
            }
        }
        samples(pool, top, smaller(top, 300));
    }
    ep_pool_free(pool);
}

static void the_other_calls(ep_pool *pool) {
    static const uint64_t sizes[] = {0, 3, 0, 40, 1};
    uint32_t groups[44];
    ep_reservoir *reservoir;
    OK(ep_reservoir_new(3, &reservoir));
    OK(ep_reservoir_offer_many(pool, reservoir, 100, out, NULL));
    OK(ep_partition(pool, sizes, COUNT(sizes), groups));
    for (size_t n = 0; n < 300; n++) {
        OK(ep_shuffle(pool, out, n, sizeof *out));
    }
    absorb(pool, 300);
    /* A pool that holds far more than the call needs. */
    OK(ep_pool_reset(pool));
    OK(ep_pool_recycle(pool, 1, UINT64_MAX));
    OK(ep_pool_recycle(pool, 1, UINT64_MAX));
    samples(pool, 49, 6);
    ep_reservoir_free(reservoir);
    ep_pool_free(pool);
}

static uint64_t all_calls(const uint8_t *bytes) {
    tape t = {.digits = bytes, .len = TAPE};
    ep_pool *pool = seeded_pool(0);
    checksum = 0;
    samples(pool, UINT64_MAX, MOST);
    every_size(pool);
    the_other_calls(tape_pool(&t, 256));
    every_size(tape_pool(&t, 256));
    CHECK(fetestexcept(TRAPPED) == 0);
    return checksum;
}

int main(void) {
    static const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(TRAPPED);
    uint8_t *bytes = fair_digits(1, 256, TAPE);
    const uint64_t expected = all_calls(bytes);
    for (size_t i = 0; i < COUNT(modes); i++) {
        CHECK(fesetround(modes[i]) == 0 && all_calls(bytes) == expected);
    }
    free(bytes);
    return 0;
}
