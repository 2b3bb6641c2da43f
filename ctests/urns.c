/* The contract of urns. */
#define _GNU_SOURCE
#include "tape.h"
#include <fenv.h>
#include <float.h>

enum { LARGE = 5000, BATCH = 300, TRAPPED = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW };

static bool says(const char *detail, const char *cause) { return strstr(detail, cause) != NULL; }

static void draws_as_a_new_table(void) {
    uint64_t weights[80], total = 0, index, expected, read;
    ep_pool *pool = seeded_pool(1), *beside = seeded_pool(1);
    ep_urn *urn;
    size_t size;
    OK(ep_urn_new(NULL, 0, &urn));
    for (size_t n = 1; n <= COUNT(weights); n++) {
        ep_weights *table;
        total += weights[n - 1] = n * n * n;
        OK(ep_urn_push(urn, weights[n - 1]));
        OK(ep_weights_new(weights, n, &table));
        OK(ep_weighted_index(beside, table, &expected));
        OK(ep_urn_draw(pool, urn, &index));
        CHECK(index == expected && same_stats(stats_of(pool), stats_of(beside)));
        OK(ep_urn_get(urn, index, &read));
        CHECK(read == weights[index]);
        total -= read - (weights[index] = read / 7);
        OK(ep_urn_set(urn, index, weights[index]));
        OK(ep_urn_total(urn, &read));
        OK(ep_urn_size(urn, &size));
        CHECK(read == total && size == n);
        ep_weights_free(table);
    }
    ep_urn_free(urn);
    ep_pool_free(pool);
    ep_pool_free(beside);
}

static void bad_input_changes_nothing(void) {
    const uint64_t wholes[] = {UINT64_MAX - 1, 1, 1}, indices[] = {0, 1, 2};
    const double bad[] = {NAN, -1e-320, INFINITY, -INFINITY}, zeros[] = {0, -0.0};
    ep_pool *pool = seeded_pool(2);
    ep_urn *whole, *real, *none;
    uint64_t out = 77;
    size_t done = 9;
    double total;
    EXPECT(EP_ERR_ARGUMENT, ep_urn_new(wholes, 3, &none));
    EXPECT(EP_ERR_NULL, ep_urn_new(NULL, 1, &none));
    EXPECT(EP_ERR_TOO_LARGE, ep_urn_new_f64(zeros, SIZE_MAX, &none));
    OK(ep_urn_new(wholes, 2, &whole));
    OK(ep_urn_new_f64(zeros, 2, &real));
    for (size_t i = 0; i < COUNT(bad); i++) {
        const double pair[] = {1, bad[i]};
        EXPECT(EP_ERR_ARGUMENT, ep_urn_new_f64(pair, 2, &none));
        EXPECT(EP_ERR_ARGUMENT, ep_urn_set_f64(whole, 0, bad[i]));
        EXPECT(EP_ERR_ARGUMENT, ep_urn_push_f64(real, bad[i]));
        EXPECT(EP_ERR_ARGUMENT, ep_urn_set_many_f64(real, indices, pair, 2));
        CHECK(none == NULL && says(ep_urn_error_detail(real), "the weight at index 1 is"));
    }
    EXPECT(EP_ERR_ARGUMENT, ep_urn_set(whole, SIZE_MAX, 0));
    EXPECT(EP_ERR_ARGUMENT, ep_urn_set_many(whole, indices, wholes, 3));
    EXPECT(EP_ERR_ARGUMENT, ep_urn_push(whole, 1));
    CHECK(says(ep_urn_error_detail(whole), "pass 2^64 - 1"));
    EXPECT(EP_ERR_NULL, ep_urn_set_many(whole, NULL, wholes, 1));
    EXPECT(EP_ERR_NULL, ep_urn_set(NULL, 0, 0));
    EXPECT(EP_ERR_NULL, ep_urn_total(whole, NULL));
    EXPECT(EP_ERR_NULL, ep_urn_draw(pool, whole, NULL));
    EXPECT(EP_ERR_NULL, ep_urn_draw(pool, NULL, &out));
    EXPECT(EP_ERR_NULL, ep_urn_draw_many(NULL, whole, 1, &out, NULL));
    EXPECT(EP_ERR_ARGUMENT, ep_urn_total(real, &out));
    EXPECT(EP_ERR_ARGUMENT, ep_urn_draw(pool, real, &out));
    EXPECT(EP_ERR_ARGUMENT, ep_urn_draw_many(pool, real, 1, &out, &done));
    CHECK(says(ep_pool_error_detail(pool), "no weight is above zero"));
    CHECK(out == 77 && done == 0 && stats_of(pool).digits_read == 0);
    OK(ep_urn_draw_many(pool, real, 0, NULL, NULL));
    OK(ep_urn_set_many(whole, NULL, NULL, 0));
    OK(ep_urn_total(whole, &out));
    OK(ep_urn_total_f64(real, &total));
    CHECK(out == UINT64_MAX && total == 0 && *ep_urn_error_detail(whole) == 0);
    ep_urn_free(whole);
    ep_urn_free(real);
    ep_urn_free(NULL);
    ep_pool_free(pool);
}

static ep_urn *large_urn(void) {
    static const double weights[] = {DBL_MAX, 5e-324, DBL_MAX / 3, 0, 0.1};
    ep_urn *urn;
    OK(ep_urn_new_f64(NULL, 0, &urn));
    for (size_t i = 0; i < LARGE; i++) {
        OK(ep_urn_push_f64(urn, weights[i % COUNT(weights)]));
    }
    return urn;
}

static void a_batch_goes_on_after_failures(void) {
    uint64_t expected[BATCH], out[BATCH];
    uint8_t *bytes = fair_digits(3, 256, 2000);
    tape t = {.digits = bytes, .len = 2000, .failures = 9, .fail_at = 5, .fail_step = 41};
    ep_pool *calm = bytes_pool(bytes, 2000), *pool = tape_pool(&t, 256);
    ep_urn *urn = large_urn();
    OK(ep_urn_draw_many(calm, urn, BATCH, expected, NULL));
    for (size_t at = 0, done; at < BATCH; at += done) {
        ep_status status = ep_urn_draw_many(pool, urn, BATCH - at, out + at, &done);
        EXPECT(at + done < BATCH ? EP_ERR_SOURCE_FAILED : EP_OK, status);
    }
    CHECK(t.failures == 0 && same(out, expected, BATCH));
    CHECK(t.at == stats_of(calm).digits_read && stats_of(pool).discarded_bits == 0);
    ep_urn_free(urn);
    ep_pool_free(pool);
    ep_pool_free(calm);
    free(bytes);
}

static ptrdiff_t meddle(void *urn, uint8_t *buf, size_t len) {
    EXPECT(EP_ERR_BUSY, ep_urn_set(urn, 0, 0));
    ep_urn_free(urn);
    memset(buf, 1, len);
    return (ptrdiff_t)len;
}

static void a_source_cannot_change_the_urn_that_it_serves(void) {
    const uint64_t weights[] = {5, 0};
    ep_pool *pool;
    ep_urn *urn;
    uint64_t index;
    OK(ep_urn_new(weights, 2, &urn));
    OK(ep_pool_new_callback(meddle, urn, &pool));
    OK(ep_urn_draw(pool, urn, &index));
    CHECK(index == 0 && stats_of(pool).digits_read > 0);
    ep_urn_free(urn);
    ep_pool_free(pool);
}

static void floating_point_settings_do_not_show(void) {
    static const int modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    static const double parts[] = {1, 0x1p-53, 0x1p-1074};
    uint64_t out[COUNT(modes)][BATCH + 1];
    for (size_t i = 0; i < COUNT(modes); i++) {
        double total, sum;
        ep_urn *small;
        CHECK(fesetround(modes[i]) == 0 && feclearexcept(TRAPPED) == 0);
        ep_pool *pool = seeded_pool(4);
        ep_urn *urn = large_urn();
        OK(ep_urn_draw_many(pool, urn, BATCH, out[i], NULL));
        OK(ep_urn_draw(pool, urn, &out[i][BATCH]));
        OK(ep_urn_total_f64(urn, &total));
        OK(ep_urn_new_f64(parts, COUNT(parts), &small));
        OK(ep_urn_total_f64(small, &sum));
        CHECK(fetestexcept(TRAPPED) == 0 && same(out[i], out[0], BATCH + 1));
        CHECK(total == INFINITY && sum == 0x1.0000000000001p0);
        ep_urn_free(small);
        ep_urn_free(urn);
        ep_pool_free(pool);
    }
    CHECK(fesetround(FE_TONEAREST) == 0);
}

int main(void) {
    draws_as_a_new_table();
    bad_input_changes_nothing();
    a_batch_goes_on_after_failures();
    a_source_cannot_change_the_urn_that_it_serves();
    floating_point_settings_do_not_show();
    return 0;
}
