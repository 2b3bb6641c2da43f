/* Systematic and proportional samples: their refusals, and a source that fails. */
#include "tape.h"

static const uint64_t sizes[] = {400, 300, 0, 200, 100};

static void refused(ep_pool *pool, ep_status status, const char *cause) {
    EXPECT(EP_ERR_ARGUMENT, status);
    CHECK(strstr(ep_pool_error_detail(pool), cause) != NULL && stats_of(pool).digits_read == 0);
}

static void bad_arguments_read_nothing(void) {
    static const uint64_t huge[] = {UINT64_MAX, 0, 1};
    static const uint64_t zeros[3];
    uint64_t out[5] = {9, 9, 9, 9, 9};
    double chances[5];
    ep_pool *pool = seeded_pool(0);
    refused(pool, ep_sample_systematic(pool, huge, 3, 0, out), "at index 2");
    refused(pool, ep_sample_proportional(pool, huge, 3, 1, out), "at index 2");
    refused(pool, ep_sample_systematic(pool, zeros, 3, 1, out), "no size is above zero");
    refused(pool, ep_sample_proportional(pool, NULL, 0, 1, out), "no size is above zero");
    refused(pool, ep_sample_proportional(pool, sizes, 5, UINT64_MAX, out), "not zero (4)");
    EXPECT(EP_ERR_NULL, ep_sample_systematic(pool, sizes, 5, 1, NULL));
    EXPECT(EP_ERR_NULL, ep_sample_proportional(pool, NULL, 5, 1, out));
    EXPECT(EP_ERR_ARGUMENT, ep_proportional_chances(sizes, 5, 5, chances));
    EXPECT(EP_ERR_ARGUMENT, ep_proportional_chances(huge, 3, 1, chances));
    CHECK(out[0] == 9);
    OK(ep_sample_systematic(pool, zeros, 3, 0, out));
    OK(ep_sample_proportional(pool, NULL, 0, 0, NULL));
    CHECK(same(out, zeros, 3) && stats_of(pool).digits_read == 0);
    ep_pool_free(pool);
}

/* Every state of a pool that serves all the draws evenly, on the library as it is shipped. */
static void every_state_gives_the_chances(void) {
    static const uint64_t small[] = {4, 3, 0, 2, 1};
    enum { STATES = 9 * 10 * 2 };
    uint64_t picked[5] = {0};
    uint64_t hit[5] = {0};
    uint64_t out[5];
    double chances[5];
    for (uint64_t z = 0; z < STATES; z++) {
        ep_pool *pool = bytes_pool(NULL, 0);
        OK(ep_pool_recycle(pool, z, STATES));
        OK(ep_sample_proportional(pool, small, 5, 2, out));
        picked[out[0]]++;
        picked[out[1]]++;
        OK(ep_pool_reset(pool));
        OK(ep_pool_recycle(pool, z, STATES));
        OK(ep_sample_systematic(pool, small, 5, 2, out));
        for (size_t i = 0; i < 5; i++) {
            hit[i] += out[i];
        }
        CHECK(stats_of(pool).branch_loss_bits == 0);
        ep_pool_free(pool);
    }
    OK(ep_proportional_chances(sizes, 5, 2, chances));
    for (size_t i = 0; i < 5; i++) {
        CHECK(5 * picked[i] == small[i] * STATES && hit[i] == picked[i]);
        CHECK(chances[i] == (double)small[i] / 5);
    }
}

static void a_failure_leaves_the_output_and_the_call_goes_on(void) {
    uint8_t *bytes = fair_digits(3, 256, 100);
    for (int is_systematic = 0; is_systematic < 2; is_systematic++) {
        ep_status (*sample)(ep_pool *, const uint64_t *, size_t, uint64_t, uint64_t *) =
            is_systematic ? ep_sample_systematic : ep_sample_proportional;
        tape t = {.digits = bytes, .len = 100, .failures = 4, .fail_at = 1, .fail_step = 1};
        ep_pool *flaky = tape_pool(&t, 256);
        ep_pool *sound = bytes_pool(bytes, 100);
        uint64_t out[5] = {9, 9, 9, 9, 9};
        uint64_t expected[5] = {9, 9, 9, 9, 9};
        while (sample(flaky, sizes, 5, 2, out) == EP_ERR_SOURCE_FAILED) {
            CHECK(same(out, expected, 5));
        }
        OK(sample(sound, sizes, 5, 2, expected));
        CHECK(t.failures < 4 && same(out, expected, 5) && stats_of(flaky).discarded_bits == 0);
        ep_pool_free(flaky);
        ep_pool_free(sound);
    }
    free(bytes);
}

int main(void) {
    bad_arguments_read_nothing();
    every_state_gives_the_chances();
    a_failure_leaves_the_output_and_the_call_goes_on();
    return 0;
}
