/* allocation.c's trial for the calls that it does not make. */
#define main first_trial
#include "allocation.c" // NOLINT(bugprone-suspicious-include): for its allocator.
#undef main

static void draws(int32_t method) {
    static const uint64_t sizes[] = {30000, 0, 50000};
    static const double reals[] = {1e-250, 1e200, 3e-250};
    uint8_t saved[200];
    size_t len;
    ep_pool *first;
    ep_pool *pool;
    ep_weights *weights;
    ep_cursor *cursor;
    RETRY(ep_pool_new_hashed(NULL, 0, 0, &first));
    OK(ep_pool_save(first, saved, sizeof saved, &len));
    RETRY(ep_pool_restore(saved, len, &pool));
    OK(ep_pool_set_method(pool, method));
    RETRY(ep_sample_excluding(pool, 100000, 100, sizes, 3, out));
    absorb(100);
    RETRY(ep_sample_subset(pool, 1000000, 20000, out));
    absorb(20000);
    RETRY(ep_sample_counts(pool, sizes, 3, 999, out));
    absorb(3);
    RETRY(ep_cursor_new(1000000, 20000, &cursor));
    size_t count = 0;
    while (was_refused(ep_cursor_next(pool, cursor, out + count, 20000 - count, &len))) {
        count += len;
    }
    absorb(20000);
    RETRY(ep_weights_new_f64(reals, 3, &weights));
    RETRY(ep_sample_weighted(pool, weights, 2, out));
    absorb(1);
    ep_weights_free(weights);
    ep_cursor_free(cursor);
    ep_pool_free(pool);
    ep_pool_free(first);
}

int main(void) {
    for (int32_t method = 0; method < 3; method++) {
        checksum = 0;
        draws(method);
        uint64_t expected = checksum;
        long held = blocks;
        long due = 0;
        for (; due == 0 || countdown < 0; due++) {
            countdown = due;
            checksum = 0;
            draws(method);
            CHECK(checksum == expected && blocks == held);
        }
        countdown = -1;
        CHECK(due > 10);
    }
    return 0;
}
