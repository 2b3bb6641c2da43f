/* Refusals name their cause and spend nothing, and no input raises a floating-point exception. */
#define _GNU_SOURCE
#include "tape.h"
#include <fenv.h>

static uint64_t out[5000];

#define BECAUSE(status, call, text)                                                                \
    do {                                                                                           \
        EXPECT(status, call);                                                                      \
        CHECK(strstr(ep_pool_error_detail(pool), text) != NULL);                                   \
    } while (0)

static void refusals(void) {
    static const uint64_t excluded[] = {9, 0, 0};
    static const uint64_t sizes[] = {UINT64_MAX / 2, UINT64_MAX / 2, 2};
    size_t done = 9;
    ep_cursor *cursor;
    ep_pool *pool = seeded_pool(1);
    CHECK(*ep_pool_error_detail(pool) == 0 && ep_pool_error_detail(NULL) != NULL);
    BECAUSE(EP_ERR_ARGUMENT, ep_sample_subset(pool, 5, 7, out), "m (7) is above n (5)");
    CHECK(ep_pool_source_error(pool) == 0 && *ep_pool_error_detail(pool) != 0);
    BECAUSE(EP_ERR_NULL, ep_sample_subset(pool, 7, 5, NULL), "null");
    BECAUSE(EP_ERR_ARGUMENT, ep_pool_set_method(pool, 3), "method");
    BECAUSE(EP_ERR_ARGUMENT, ep_pool_set_method(pool, -1), "method");
    BECAUSE(EP_ERR_ARGUMENT, ep_sample_excluding(pool, 9, 1, excluded, 3, out), "value 9");
    BECAUSE(EP_ERR_ARGUMENT, ep_sample_excluding(pool, 10, 9, excluded, 3, out), "left (8)");
    BECAUSE(EP_ERR_ARGUMENT, ep_sample_counts(pool, sizes, 3, 1, out), "index 2");
    BECAUSE(EP_ERR_TOO_LARGE, ep_sample_counts(pool, sizes, 2, EP_MAX_OUTPUT + 1, out), "2^40");
    BECAUSE(EP_ERR_NULL, ep_cursor_next(pool, NULL, out, 1, &done), "null");
    EXPECT(EP_ERR_TOO_LARGE, ep_cursor_new(UINT64_MAX, EP_MAX_OUTPUT + 1, &cursor));
    OK(ep_cursor_new(9, 3, &cursor));
    EXPECT(EP_ERR_NULL, ep_cursor_next(pool, cursor, out, 1, NULL));
    OK(ep_cursor_next(pool, cursor, NULL, 0, &done));
    CHECK(*ep_pool_error_detail(pool) == 0 && done == 0 && stats_of(pool).digits_read == 0);
    ep_cursor_free(cursor);
    ep_pool_free(pool);

    tape unplugged = {.failures = 1};
    pool = tape_pool(&unplugged, 256);
    BECAUSE(EP_ERR_SOURCE_FAILED, ep_uniform(pool, 6, out), "code -77");
    ep_pool_free(pool);
}

static void real_weights(void) {
    static const uint64_t bad[] = {0x7ff0000000000001, 0xfff8000000000000, 0x7ff0000000000000,
                                   0x8000000000000001};
    double weights[] = {1.7e308, 1.7e308, 5e-324, 1.7e308, -0.0};
    ep_weights *table;
    ep_pool *pool = seeded_pool(2);
    OK(ep_weights_new_f64(weights, 5, &table));
    OK(ep_sample_weighted(pool, table, 4, out));
    CHECK(out[3] == 2);
    ep_weights_free(table);
    EXPECT(EP_ERR_ARGUMENT, ep_weights_new_f64(weights + 4, 1, &table));
    for (size_t i = 0; i < COUNT(bad); i++) {
        memcpy(&weights[1], &bad[i], sizeof *bad);
        EXPECT(EP_ERR_ARGUMENT, ep_weights_new_f64(weights, 5, &table));
    }
    ep_pool_free(pool);
}

static void every_method_at_the_extremes(void) {
    static const uint64_t ranges[] = {64, 5000, 1ULL << 56, (1ULL << 56) + 1, UINT64_MAX};
    static const uint64_t picks[] = {0, 1, 8, 64, 5000};
    uint8_t *digits = fair_digits(3, 256, 200000);
    for (int32_t method = 0; method < 3; method++) {
        for (size_t i = 0; i < COUNT(ranges) * COUNT(picks); i++) {
            uint64_t n = ranges[i / COUNT(picks)];
            uint64_t m = picks[i % COUNT(picks)] < n ? picks[i % COUNT(picks)] : n;
            const uint64_t sizes[] = {n / 3, n - n / 3};
            tape source = {.digits = digits, .len = 200000};
            ep_pool *pool = tape_pool(&source, 256);
            uint64_t cost;
            OK(ep_pool_set_method(pool, method));
            OK(ep_subset_cost(pool, n, m, &cost));
            OK(ep_sample_subset(pool, n, m, out));
            CHECK(stats_of(pool).digits_read <= cost || stats_of(pool).rejections > 0);
            OK(ep_sample_ordered(pool, n, m, out));
            OK(ep_uniform_fill(pool, n, m, out, NULL));
            OK(ep_sample_counts(pool, sizes, 2, m, out));
            CHECK(stats_of(pool).digits_buffered == 0);
            ep_pool_free(pool);
        }
    }
    free(digits);
}

static void the_largest_read_ahead_is_all_fetched(void) {
    uint8_t *zeros = allocate(2 << 20, 1);
    tape source = {.digits = zeros, .len = 2 << 20};
    ep_pool *pool = tape_pool(&source, 256);
    OK(ep_pool_set_read_ahead(pool, 1 << 20));
    OK(ep_uniform(pool, 256, out));
    CHECK(stats_of(pool).digits_buffered == 1 << 20);
    ep_pool_free(pool);
    free(zeros);
}

int main(void) {
    char version[32];
    CHECK(snprintf(version, sizeof version, "%d.%d.%d", EP_VERSION_MAJOR, EP_VERSION_MINOR,
                   EP_VERSION_PATCH) > 0);
    CHECK(strcmp(version, ep_version()) == 0);
    feclearexcept(FE_ALL_EXCEPT);
    refusals();
    real_weights();
    every_method_at_the_extremes();
    the_largest_read_ahead_is_all_fetched();
    CHECK(fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW) == 0);
    return 0;
}
