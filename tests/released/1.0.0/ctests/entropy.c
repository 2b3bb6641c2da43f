/* ep_subset_entropy is accurate, and in a long run each sampler reads just its entropy. */
#include "check.h"

enum { DRAWS = 100000, SLACK_BITS = 72 };

static uint64_t out[2 * DRAWS];

static void entropy_is(uint64_t n, uint64_t m, double expected) {
    double bits;
    OK(ep_subset_entropy(n, m, &bits));
    CHECK(fabs(bits - expected) <= 1e-13 * expected);
    OK(ep_subset_entropy(n, n - m, &bits));
    CHECK(fabs(bits - expected) <= 1e-13 * expected);
}

static void subset_entropy(void) {
    static const uint64_t large[] = {1000, 65537, 1000000007, UINT64_C(1) << 53, UINT64_MAX};
    for (uint64_t n = 0; n < 150; n++) {
        for (uint64_t m = 0; m <= n; m++) {
            entropy_is(n, m, log2_binomial(n, m));
        }
    }
    for (size_t i = 0; i < COUNT(large); i++) {
        for (uint64_t m = 1; m < 100000 && m <= large[i]; m += 1 + m / 3) {
            entropy_is(large[i], m, log2_binomial(large[i], m));
        }
    }
    /* C(2k, k) tends to 4^k / sqrt(pi k). */
    for (int shift = 30; shift < 63; shift++) {
        double k = ldexp(1, shift);
        entropy_is(UINT64_C(2) << shift, UINT64_C(1) << shift, 2 * k - log2(acos(-1) * k) / 2);
    }
}

/* The pool put out `bits`, and read no more than what it still holds. Frees it. */
static void spent(ep_pool *pool, double bits) {
    ep_stats s = stats_of(pool);
    CHECK(fabs(s.output_bits - bits) < 1e-9 * bits);
    CHECK(8 * (double)s.digits_read >= bits && 8 * (double)s.digits_read < bits + SLACK_BITS);
    ep_pool_free(pool);
}

static double log2_falling(uint64_t n, uint64_t m) {
    double bits = 0;
    for (uint64_t i = 0; i < m; i++) {
        bits += log2((double)(n - i));
    }
    return bits;
}

static void uniform_samplers(void) {
    static uint32_t groups[2 * DRAWS];
    ep_pool *pool = seeded_pool(0);
    OK(ep_sample_subsets(pool, 49, 6, 10000, out, NULL));
    OK(ep_sample_mask(pool, 100000, 30000, (uint8_t *)groups));
    OK(ep_sample_items(pool, out, DRAWS, sizeof *out, 500, out));
    spent(pool,
          10000 * log2_binomial(49, 6) + log2_binomial(100000, 30000) + log2_binomial(DRAWS, 500));

    OK(ep_uniform_fill(pool = seeded_pool(1), 6, DRAWS, out, NULL));
    spent(pool, DRAWS * log2(6));
    OK(ep_sample_ordered(pool = seeded_pool(2), 1000000007, DRAWS, out));
    spent(pool, log2_falling(1000000007, DRAWS));
    OK(ep_shuffle(pool = seeded_pool(3), out, DRAWS, sizeof *out));
    spent(pool, log2_falling(DRAWS, DRAWS));
    for (size_t pair = 0; pair < DRAWS; pair++) {
        out[pair] = 2;
    }
    OK(ep_partition(pool = seeded_pool(4), out, DRAWS, groups));
    spent(pool, log2_falling(COUNT(groups), COUNT(groups)) - DRAWS);

    ep_reservoir *reservoir;
    OK(ep_reservoir_new(100, &reservoir));
    pool = seeded_pool(5);
    for (int batch = 0; batch < 10; batch++) {
        OK(ep_reservoir_offer_many(pool, reservoir, DRAWS, out, NULL));
    }
    CHECK(stats_of(pool).digits_read == 191);
    spent(pool, log2_binomial(1000000, 100));
    ep_reservoir_free(reservoir);
}

/* A weighted draw spends -log2 of its outcome's probability, whose mean is the entropy. */
static void weighted_samplers(void) {
    static const uint64_t table[] = {8, 0, 4, 2, 1, 1};
    ep_weights *weights;
    OK(ep_weights_new(table, COUNT(table), &weights));
    ep_pool *pools[] = {seeded_pool(6), seeded_pool(7), seeded_pool(8)};
    double bits[] = {0, 0, 0};
    for (int draw = 0; draw < DRAWS; draw++) {
        bool heads;
        OK(ep_bernoulli(pools[0], 1, 10, &heads));
        bits[0] -= log2(heads ? 0.1 : 0.9);
        OK(ep_weighted_index(pools[1], weights, out));
        bits[1] += log2(16 / (double)table[out[0]]);
        OK(ep_sample_weighted(pools[2], weights, 2, out));
        bits[2] +=
            log2(16 / (double)table[out[0]] * (double)(16 - table[out[0]]) / (double)table[out[1]]);
    }
    CHECK(fabs(bits[0] / DRAWS + 0.1 * log2(0.1) + 0.9 * log2(0.9)) < 0.015);
    CHECK(fabs(bits[1] / DRAWS - 1.875) < 0.015);
    for (size_t i = 0; i < COUNT(pools); i++) {
        spent(pools[i], bits[i]);
    }
    ep_weights_free(weights);
}

int main(void) {
    subset_entropy();
    uniform_samplers();
    weighted_samplers();
    return 0;
}
