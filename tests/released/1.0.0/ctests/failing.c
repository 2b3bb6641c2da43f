/* Sources that fail, misbehave or are stuck. */
#include "tape.h"

enum { LEN = 200000, MOST = 70000 };

static uint8_t *source;
static uint64_t out[MOST];

/* Repeats the call until it succeeds, which must look as if nothing had happened. */
static void survives(tape t, uint64_t n, uint64_t m, const uint64_t *expected, size_t failures) {
    ep_pool *pool = tape_pool(&t, 256);
    uint64_t cost;
    ep_status status;
    OK(ep_subset_cost(pool, n, m, &cost));
    out[0] = out[m - 1] = UINT64_MAX;
    while ((status = ep_sample_subset(pool, n, m, out)) != EP_OK) {
        EXPECT(EP_ERR_SOURCE_FAILED, status);
        CHECK(ep_pool_source_error(pool) == TAPE_FAILURE && failures-- > 0);
        CHECK(out[0] == UINT64_MAX && out[m - 1] == UINT64_MAX);
        CHECK(stats_of(pool).output_bits == 0);
    }
    CHECK(failures == 0 && ep_pool_source_error(pool) == 0);
    CHECK(same(out, expected, m) && t.at == cost && stats_of(pool).discarded_bits == 0);
    ep_pool_free(pool);
}

static void fails_at_every_offset(uint64_t n, uint64_t m, size_t bytes, size_t stride) {
    uint64_t *expected = undisturbed_subset(source, LEN, n, m);
    tape t = {.digits = source, .len = LEN};
    for (t.fail_at = 0; t.fail_at < bytes; t.fail_at += stride) {
        t.failures = 1 + t.fail_at % 3;
        survives(t, n, m, expected, t.failures);
    }
    t = (tape){.digits = source, .len = LEN, .failures = SIZE_MAX, .fail_step = 1};
    survives(t, n, m, expected, bytes);
    free(expected);
}

static void abandons(ep_status (*interrupt)(ep_pool *), bool is_abandoned) {
    tape t = {.digits = source, .len = LEN, .failures = 1, .fail_at = 30};
    ep_pool *pool = tape_pool(&t, 256);
    EXPECT(EP_ERR_SOURCE_FAILED, ep_sample_subset(pool, 1000, 100, out));
    double pending = stats_of(pool).pending_bits;
    OK(interrupt(pool));
    ep_stats s = stats_of(pool);
    CHECK(pending > 150 && s.pending_bits == (is_abandoned ? 0 : pending));
    CHECK(s.discarded_bits == pending - s.pending_bits);
    ep_pool_free(pool);
}

static ep_status other_size(ep_pool *pool) { return ep_sample_subset(pool, 1000, 900, out); }
static ep_status other_draw(ep_pool *pool) { return ep_uniform(pool, 6, out); }
static ep_status recycle(ep_pool *pool) { return ep_pool_recycle(pool, 1, 2); }
static ep_status new_setting(ep_pool *pool) { return ep_pool_set_rejection_bits(pool, 8); }
static ep_status same_setting(ep_pool *pool) { return ep_pool_set_rejection_bits(pool, 32); }

static void batches_count_what_they_finished(void) {
    tape t = {.digits = source, .len = LEN, .failures = 2, .fail_at = 100, .fail_step = 300};
    ep_pool *pool = tape_pool(&t, 256);
    ep_pool *plain = bytes_pool(source, LEN);
    uint64_t expected[600];
    size_t done;
    OK(ep_sample_subsets(plain, 49, 6, 100, expected, NULL));
    EXPECT(EP_ERR_SOURCE_FAILED, ep_sample_subsets(pool, 49, 6, 100, out, &done));
    CHECK(done > 0 && near(stats_of(pool).output_bits, (double)done * log2_binomial(49, 6)));
    OK(ep_sample_subsets(pool, 49, 6, 100 - done, out + 6 * done, NULL));
    CHECK(same(out, expected, 600));
    OK(ep_uniform_fill(plain, 1000, 600, expected, NULL));
    EXPECT(EP_ERR_SOURCE_FAILED, ep_uniform_fill(pool, 1000, 600, out, &done));
    OK(ep_uniform_fill(pool, 1000, 600 - done, out + done, NULL));
    CHECK(done > 0 && same(out, expected, 600));
    ep_pool_free(pool);
    ep_pool_free(plain);
}

static void stuck_at_ones(size_t failures) {
    static uint8_t ones[LEN];
    memset(ones, 0xff, LEN);
    tape t = {.digits = ones, .len = LEN, .failures = failures, .fail_step = 1};
    ep_pool *pool = tape_pool(&t, 256);
    ep_status status;
    do {
        status = ep_uniform(pool, 3, out);
    } while (status == EP_ERR_SOURCE_FAILED);
    EXPECT(EP_ERR_SOURCE_INVALID, status);
    CHECK(stats_of(pool).rejections == 128 && t.at < 1000);
    ep_pool_free(pool);
}

static ptrdiff_t overclaim(void *context, uint8_t *buf, size_t len) {
    (void)context;
    memset(buf, 1, len);
    return (ptrdiff_t)len + 1;
}

typedef struct intruder {
    ep_pool *pool;
    ep_reservoir *reservoir;
    int calls;
} intruder;

static ptrdiff_t call_back_in(void *context, uint8_t *buf, size_t len) {
    intruder *in = context;
    ep_pool *other = seeded_pool(0);
    ep_stats stats;
    uint64_t value;
    EXPECT(EP_ERR_BUSY, ep_uniform(in->pool, 6, &value));
    EXPECT(EP_ERR_BUSY, ep_pool_reset(in->pool));
    EXPECT(EP_ERR_BUSY, ep_pool_stats(in->pool, &stats, sizeof stats));
    EXPECT(EP_ERR_BUSY, ep_reservoir_offer(other, in->reservoir, &value));
    OK(ep_uniform(other, 6, &value));
    ep_pool_free(other);
    ep_pool_free(in->pool);
    ep_reservoir_free(in->reservoir);
    memset(buf, 1, len);
    in->calls++;
    return (ptrdiff_t)len;
}

static void misbehaving_callbacks(void) {
    intruder in = {NULL, NULL, 0};
    OK(ep_pool_new_callback(overclaim, NULL, &in.pool));
    EXPECT(EP_ERR_SOURCE_INVALID, ep_uniform(in.pool, 6, out));
    CHECK(stats_of(in.pool).digits_read == 0 && stats_of(in.pool).digits_buffered == 0);
    ep_pool_free(in.pool);

    OK(ep_pool_new_callback(call_back_in, &in, &in.pool));
    OK(ep_reservoir_new(1, &in.reservoir));
    OK(ep_reservoir_offer_many(in.pool, in.reservoir, 10, out, NULL));
    CHECK(in.calls > 0);
    ep_reservoir_free(in.reservoir);
    ep_pool_free(in.pool);
}

int main(void) {
    source = fair_digits(3, 256, LEN);
    fails_at_every_offset(1000, 100, 63, 1);
    fails_at_every_offset(30000, 20000, 3449, 29);
    fails_at_every_offset(1000000000, 65536, 125670, 25133);
    abandons(other_size, true);
    abandons(other_draw, true);
    abandons(recycle, true);
    abandons(new_setting, true);
    abandons(same_setting, false);
    batches_count_what_they_finished();
    stuck_at_ones(0);
    stuck_at_ones(SIZE_MAX);
    misbehaving_callbacks();
    free(source);
    return 0;
}
