/* Bad input gets its status at once, and even a half-built subset survives it. */
#include "tape.h"

#define HUGE_SIZE 9999999999999999999U
#define PAST_LIMIT ((UINT64_C(1) << 40) + 1)

static uint64_t out[100];
static uint32_t groups[8];
static uint8_t bytes[64];

static void null_handles(void) {
    ep_stats stats;
    bool heads;
    EXPECT(EP_ERR_NULL, ep_pool_set_rejection_bits(NULL, 8));
    EXPECT(EP_ERR_NULL, ep_pool_set_read_ahead(NULL, 8));
    EXPECT(EP_ERR_NULL, ep_pool_set_pipelining(NULL, true));
    EXPECT(EP_ERR_NULL, ep_pool_recycle(NULL, 0, 2));
    EXPECT(EP_ERR_NULL, ep_pool_reset(NULL));
    EXPECT(EP_ERR_NULL, ep_pool_stats(NULL, &stats, sizeof stats));
    EXPECT(EP_ERR_NULL, ep_sample_subset(NULL, 5, 2, out));
    EXPECT(EP_ERR_NULL, ep_sample_subsets(NULL, 5, 2, 1, out, NULL));
    EXPECT(EP_ERR_NULL, ep_sample_mask(NULL, 5, 2, bytes));
    EXPECT(EP_ERR_NULL, ep_sample_items(NULL, bytes, 5, 1, 2, out));
    EXPECT(EP_ERR_NULL, ep_subset_cost(NULL, 5, 2, out));
    EXPECT(EP_ERR_NULL, ep_uniform(NULL, 5, out));
    EXPECT(EP_ERR_NULL, ep_uniform_fill(NULL, 5, 1, out, NULL));
    EXPECT(EP_ERR_NULL, ep_bernoulli(NULL, 1, 2, &heads));
    EXPECT(EP_ERR_NULL, ep_sample_ordered(NULL, 5, 2, out));
    EXPECT(EP_ERR_NULL, ep_shuffle(NULL, bytes, 5, 1));
    EXPECT(EP_ERR_NULL, ep_partition(NULL, out, 0, groups));
    EXPECT(EP_ERR_NULL, ep_reservoir_result(NULL, out, out + 1, out + 2));
    CHECK(ep_pool_source_error(NULL) == 0);
    ep_pool_free(NULL);
    ep_weights_free(NULL);
    ep_reservoir_free(NULL);
}

static void constructors(void) {
    static const uint64_t zeros[] = {0, 0};
    static const uint64_t overflowing[] = {UINT64_MAX, 1};
    ep_pool *pool = (ep_pool *)out;
    ep_weights *weights;
    ep_reservoir *reservoir;
    EXPECT(EP_ERR_NULL, ep_pool_new_callback(NULL, NULL, &pool));
    CHECK(pool == NULL);
    EXPECT(EP_ERR_NULL, ep_pool_new_os(NULL));
    EXPECT(EP_ERR_NULL, ep_pool_new_bytes(NULL, 1, &pool));
    EXPECT(EP_ERR_TOO_LARGE, ep_pool_new_bytes(bytes, SIZE_MAX, &pool));
    EXPECT(EP_ERR_NULL, ep_pool_new_seeded(NULL, 0, &pool));
    EXPECT(EP_ERR_ARGUMENT, ep_pool_new_digits(play, NULL, 1, &pool));
    EXPECT(EP_ERR_ARGUMENT, ep_pool_new_digits(play, NULL, 257, &pool));
    EXPECT(EP_ERR_ARGUMENT, ep_pool_new_fd(-1, &pool));
    EXPECT(EP_ERR_ARGUMENT, ep_weights_new(NULL, 0, &weights));
    EXPECT(EP_ERR_ARGUMENT, ep_weights_new(zeros, 2, &weights));
    EXPECT(EP_ERR_ARGUMENT, ep_weights_new(overflowing, 2, &weights));
    EXPECT(EP_ERR_NULL, ep_weights_new(NULL, 2, &weights));
    EXPECT(EP_ERR_TOO_LARGE, ep_weights_new(zeros, SIZE_MAX, &weights));
    EXPECT(EP_ERR_TOO_LARGE, ep_reservoir_new(PAST_LIMIT, &reservoir));
    EXPECT(EP_ERR_NULL, ep_reservoir_new(1, NULL));
}

static void settings_and_subsets(ep_pool *pool) {
    double bits;
    size_t done = 9;
    EXPECT(EP_ERR_ARGUMENT, ep_pool_set_rejection_bits(pool, 0));
    EXPECT(EP_ERR_ARGUMENT, ep_pool_set_rejection_bits(pool, 33));
    EXPECT(EP_ERR_ARGUMENT, ep_pool_set_read_ahead(pool, (1 << 20) + 1));
    EXPECT(EP_ERR_ARGUMENT, ep_pool_recycle(pool, 0, 0));
    EXPECT(EP_ERR_ARGUMENT, ep_pool_recycle(pool, 6, 6));
    EXPECT(EP_ERR_NULL, ep_pool_stats(pool, NULL, sizeof(ep_stats)));
    EXPECT(EP_ERR_NULL, ep_sample_subset(pool, 5, 2, NULL));
    EXPECT(EP_ERR_ARGUMENT, ep_sample_subset(pool, 5, 6, out));
    EXPECT(EP_ERR_TOO_LARGE, ep_sample_subset(pool, HUGE_SIZE, HUGE_SIZE, out));
    EXPECT(EP_ERR_TOO_LARGE, ep_sample_subset(pool, UINT64_MAX, PAST_LIMIT, out));
    EXPECT(EP_ERR_TOO_LARGE, ep_sample_subsets(pool, 9, 4, SIZE_MAX / 2, out, &done));
    CHECK(done == 0);
    EXPECT(EP_ERR_ARGUMENT, ep_sample_subsets(pool, 5, 6, 0, out, NULL));
    EXPECT(EP_ERR_ARGUMENT, ep_sample_mask(pool, 5, 6, bytes));
    EXPECT(EP_ERR_NULL, ep_sample_mask(pool, 5, 0, NULL));
    EXPECT(EP_ERR_TOO_LARGE, ep_sample_mask(pool, HUGE_SIZE, 1, bytes));
    EXPECT(EP_ERR_ARGUMENT, ep_sample_items(pool, bytes, 5, 1, 6, out));
    EXPECT(EP_ERR_NULL, ep_sample_items(pool, NULL, 5, 1, 2, out));
    EXPECT(EP_ERR_NULL, ep_sample_items(pool, bytes, 5, 1, 2, NULL));
    EXPECT(EP_ERR_TOO_LARGE, ep_sample_items(pool, bytes, SIZE_MAX / 2, 4, 1, out));
    EXPECT(EP_ERR_ARGUMENT, ep_subset_entropy(5, 6, &bits));
    EXPECT(EP_ERR_NULL, ep_subset_entropy(5, 2, NULL));
    EXPECT(EP_ERR_ARGUMENT, ep_subset_cost(pool, 5, 6, out));
    EXPECT(EP_ERR_TOO_LARGE, ep_subset_cost(pool, HUGE_SIZE, HUGE_SIZE / 2, out));
    EXPECT(EP_ERR_NULL, ep_subset_cost(pool, 5, 2, NULL));
}

static void other_samplers(ep_pool *pool) {
    static const uint64_t sizes[] = {2, 0, 1, UINT64_MAX};
    ep_weights *weights;
    ep_reservoir *reservoir;
    bool heads;
    OK(ep_weights_new(sizes, 3, &weights));
    OK(ep_reservoir_new(1, &reservoir));
    EXPECT(EP_ERR_ARGUMENT, ep_uniform(pool, 0, out));
    EXPECT(EP_ERR_NULL, ep_uniform(pool, 5, NULL));
    EXPECT(EP_ERR_ARGUMENT, ep_uniform_fill(pool, 0, 1, out, NULL));
    EXPECT(EP_ERR_NULL, ep_uniform_fill(pool, 5, 1, NULL, NULL));
    EXPECT(EP_ERR_TOO_LARGE, ep_uniform_fill(pool, 5, SIZE_MAX, out, NULL));
    EXPECT(EP_ERR_ARGUMENT, ep_bernoulli(pool, 3, 2, &heads));
    EXPECT(EP_ERR_ARGUMENT, ep_bernoulli(pool, 0, 0, &heads));
    EXPECT(EP_ERR_NULL, ep_bernoulli(pool, 1, 2, NULL));
    EXPECT(EP_ERR_ARGUMENT, ep_sample_ordered(pool, 5, 6, out));
    EXPECT(EP_ERR_TOO_LARGE, ep_sample_ordered(pool, HUGE_SIZE, HUGE_SIZE, out));
    EXPECT(EP_ERR_NULL, ep_shuffle(pool, NULL, 5, 1));
    EXPECT(EP_ERR_TOO_LARGE, ep_shuffle(pool, bytes, 4, SIZE_MAX / 2));
    EXPECT(EP_ERR_TOO_LARGE, ep_shuffle(pool, bytes, PAST_LIMIT, 0));
    EXPECT(EP_ERR_TOO_LARGE, ep_partition(pool, sizes, 4, groups));
    EXPECT(EP_ERR_TOO_LARGE, ep_partition(pool, sizes, SIZE_MAX, groups));
    EXPECT(EP_ERR_NULL, ep_partition(pool, NULL, 3, groups));
    EXPECT(EP_ERR_NULL, ep_partition(pool, sizes, 3, NULL));
    EXPECT(EP_ERR_NULL, ep_weighted_index(pool, NULL, out));
    EXPECT(EP_ERR_NULL, ep_weighted_index(pool, weights, NULL));
    EXPECT(EP_ERR_ARGUMENT, ep_sample_weighted(pool, weights, 3, out));
    EXPECT(EP_ERR_NULL, ep_sample_weighted(pool, weights, 2, NULL));
    EXPECT(EP_ERR_NULL, ep_reservoir_offer(pool, NULL, out));
    EXPECT(EP_ERR_NULL, ep_reservoir_offer(pool, reservoir, NULL));
    EXPECT(EP_ERR_NULL, ep_reservoir_offer_many(pool, reservoir, 2, NULL, NULL));
    EXPECT(EP_ERR_NULL, ep_reservoir_result(reservoir, out, out + 1, NULL));
    OK(ep_reservoir_result(reservoir, NULL, NULL, out));
    CHECK(out[0] == 0);
    ep_weights_free(weights);
    ep_reservoir_free(reservoir);
}

static void empty_requests(void) {
    static const uint64_t empty_groups[] = {0, 0};
    size_t done;
    ep_pool *pool = bytes_pool(NULL, 0);
    OK(ep_sample_subset(pool, UINT64_MAX, 0, NULL));
    OK(ep_sample_subset(pool, 0, 0, NULL));
    OK(ep_sample_subsets(pool, 5, 0, SIZE_MAX, NULL, &done));
    CHECK(done == SIZE_MAX);
    OK(ep_sample_subsets(pool, 5, 2, 0, NULL, NULL));
    OK(ep_sample_mask(pool, 0, 0, NULL));
    OK(ep_sample_items(pool, NULL, 0, 8, 0, NULL));
    OK(ep_uniform_fill(pool, 5, 0, NULL, NULL));
    OK(ep_sample_ordered(pool, UINT64_MAX, 0, NULL));
    OK(ep_shuffle(pool, NULL, 0, 8));
    OK(ep_partition(pool, NULL, 0, NULL));
    OK(ep_partition(pool, empty_groups, 2, NULL));
    OK(ep_pool_recycle(pool, 0, UINT64_MAX));
    OK(ep_pool_recycle(pool, 0, UINT64_MAX));
    EXPECT(EP_ERR_TOO_LARGE, ep_pool_recycle(pool, 0, 2));
    CHECK(stats_of(pool).retained_states_hi == UINT64_MAX - 1);
    ep_pool_free(pool);
}

static void messages_and_short_stats(void) {
    for (ep_status a = -1; a <= EP_ERR_INTERNAL; a++) {
        for (ep_status b = -1; b < a; b++) {
            CHECK(strcmp(ep_status_message(a), ep_status_message(b)) != 0);
        }
    }
    ep_pool *pool = seeded_pool(0);
    ep_stats stats = {7, 7, 7, 7, 7, 7, 7, 7, 7, 7, 7};
    OK(ep_pool_stats(pool, &stats, offsetof(ep_stats, rejections)));
    CHECK(stats.digits_read == 0 && stats.rejections == 7);
    ep_pool_free(pool);
}

int main(void) {
    uint8_t *source = fair_digits(1, 256, 100);
    uint64_t *expected = undisturbed_subset(source, 100, 1000, 100);
    tape t = {.digits = source, .len = 100, .failures = 1, .fail_at = 30};
    ep_pool *pool = tape_pool(&t, 256);
    EXPECT(EP_ERR_SOURCE_FAILED, ep_sample_subset(pool, 1000, 100, out));
    ep_stats before = stats_of(pool);

    null_handles();
    constructors();
    settings_and_subsets(pool);
    other_samplers(pool);
    CHECK(same_stats(stats_of(pool), before) && t.at == 30);
    OK(ep_sample_subset(pool, 1000, 100, out));
    CHECK(same(out, expected, 100));

    empty_requests();
    messages_and_short_stats();
    ep_pool_free(pool);
    free(source);
    free(expected);
    return 0;
}
