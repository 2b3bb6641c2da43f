/* A callback is asked in bulk, yet only for what is needed, and its chunks never show. */
#include "tape.h"

enum { LEN = 500000, MOST = 100000 };

static uint8_t *source;
static uint64_t out[MOST];

static size_t subset_without_over_read(uint64_t n, uint64_t m, size_t most_calls) {
    tape t = {.digits = source, .len = LEN};
    ep_pool *pool = tape_pool(&t, 256);
    uint64_t cost;
    OK(ep_subset_cost(pool, n, m, &cost));
    CHECK(t.calls == 0);
    OK(ep_sample_subset(pool, n, m, out));
    ep_stats s = stats_of(pool);
    CHECK(t.at == cost && s.digits_read == cost && s.digits_buffered == 0);
    CHECK(t.calls <= most_calls);
    CHECK(near(s.output_bits, log2_binomial(n, m)));
    ep_pool_free(pool);
    return t.at;
}

static void asked_in_bulk(const ep_pool *pool, tape *t, ep_status status) {
    OK(status);
    CHECK(stats_of(pool).digits_read == t->at && t->calls <= 20);
    t->calls = 0;
}

static void other_calls_without_over_read(void) {
    static const uint64_t sizes[] = {3000, 1, 2000, 500};
    static uint32_t groups[5501];
    tape t = {.digits = source, .len = LEN};
    ep_pool *pool = tape_pool(&t, 256);
    ep_reservoir *reservoir;
    OK(ep_reservoir_new(500, &reservoir));
    asked_in_bulk(pool, &t, ep_sample_subsets(pool, 49, 6, 1000, out, NULL));
    asked_in_bulk(pool, &t, ep_uniform_fill(pool, 1000, 5000, out, NULL));
    asked_in_bulk(pool, &t, ep_sample_ordered(pool, UINT64_MAX, 3000, out));
    asked_in_bulk(pool, &t, ep_shuffle(pool, out, 5000, sizeof *out));
    asked_in_bulk(pool, &t, ep_partition(pool, sizes, COUNT(sizes), groups));
    asked_in_bulk(pool, &t, ep_reservoir_offer_many(pool, reservoir, MOST, out, NULL));
    ep_reservoir_free(reservoir);
    ep_pool_free(pool);
}

static void chunks_never_show(uint64_t n, uint64_t m) {
    static const int chunks[] = {0, 1, 7, RANDOM_CHUNKS};
    static const size_t read_aheads[] = {0, 1, 100, 1 << 20};
    ep_pool *plain = bytes_pool(source, LEN);
    uint64_t *expected = allocate(m, sizeof *expected);
    OK(ep_sample_subset(plain, n, m, expected));
    for (size_t i = 0; i < COUNT(chunks) * COUNT(read_aheads); i++) {
        tape t = {.digits = source, .len = LEN, .chunk = chunks[i % COUNT(chunks)]};
        size_t read_ahead = read_aheads[i / COUNT(chunks)];
        ep_pool *pool = tape_pool(&t, 256);
        OK(ep_pool_set_read_ahead(pool, read_ahead));
        OK(ep_sample_subset(pool, n, m, out));
        ep_stats s = stats_of(pool);
        CHECK(same(out, expected, m) && same_stats(s, stats_of(plain)));
        CHECK(s.digits_buffered <= read_ahead && s.digits_read + s.digits_buffered == t.at);
        ep_pool_free(pool);
    }
    ep_pool_free(plain);
    free(expected);
}

static void reset_forgets(void) {
    tape t = {.digits = source, .len = LEN};
    ep_pool *pool = tape_pool(&t, 256);
    OK(ep_pool_set_read_ahead(pool, 100));
    OK(ep_sample_subset(pool, 49, 6, out));
    ep_stats before = stats_of(pool);
    OK(ep_pool_reset(pool));
    ep_stats after = stats_of(pool);
    CHECK(before.digits_buffered > 0 && after.digits_buffered == 0);
    CHECK(after.retained_states_lo == 1 && near(after.discarded_bits, before.retained_bits));
    uint64_t *expected = undisturbed_subset(source + t.at, 100, 49, 6);
    OK(ep_sample_subset(pool, 49, 6, out));
    CHECK(same(out, expected, 6));
    free(expected);
    ep_pool_free(pool);
}

static void reset_keeps_the_place(ep_pool *pool) {
    OK(ep_sample_subset(pool, 49, 6, out));
    OK(ep_pool_reset(pool));
    uint64_t *expected = undisturbed_subset(source + stats_of(pool).digits_read, 100, 49, 6);
    OK(ep_sample_subset(pool, 49, 6, out));
    CHECK(same(out, expected, 6));
    free(expected);
    ep_pool_free(pool);
}

int main(void) {
    source = fair_digits(2, 256, LEN);
    CHECK(subset_without_over_read(30000, 20000, 40) == 3449);
    CHECK(subset_without_over_read(1000000000, 100000, 40) == 184134);
    CHECK(subset_without_over_read(131072, 65536, 40) == 16389);
    CHECK(subset_without_over_read(UINT64_MAX, 70000, 40) == 431797);
    other_calls_without_over_read();
    chunks_never_show(30000, 20000);
    chunks_never_show(1000000000, 66000);
    reset_forgets();
    reset_keeps_the_place(seeded_pool(2));
    reset_keeps_the_place(bytes_pool(source, LEN));
    free(source);
    return 0;
}
