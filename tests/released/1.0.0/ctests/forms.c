/* The calls on masks and items agree with the ones on indices. */
#include "check.h"

/* Items that differ from each other, at an odd address. The caller frees one byte before them. */
static uint8_t *make_items(size_t n, size_t size) {
    return fair_digits(size, 256, n * size + 1) + 1;
}

static void are_items_at(const uint8_t *got, const uint8_t *items, const uint64_t *indices,
                         size_t m, size_t size) {
    for (size_t i = 0; i < m; i++) {
        CHECK(memcmp(got + i * size, items + indices[i] * size, size) == 0);
    }
}

static void items_and_shuffles(size_t n, size_t m, size_t size) {
    uint64_t *indices = allocate(n, sizeof *indices);
    uint8_t *items = make_items(n, size);
    uint8_t *out = make_items(m, size);
    uint8_t *copy = make_items(n, size);
    ep_pool *pool = seeded_pool(n);
    ep_pool *twin = seeded_pool(n);

    OK(ep_sample_items(pool, items, n, size, m, out));
    OK(ep_sample_subset(twin, n, m, indices));
    are_items_at(out, items, indices, m, size);

    OK(ep_sample_items(pool, copy, n, size, m, copy));
    OK(ep_sample_subset(twin, n, m, indices));
    are_items_at(copy, items, indices, m, size);

    memcpy(copy, items, n * size);
    OK(ep_shuffle(pool, copy, n, size));
    OK(ep_sample_ordered(twin, n, n, indices));
    are_items_at(copy, items, indices, n, size);

    CHECK(same_stats(stats_of(pool), stats_of(twin)));
    ep_pool_free(pool);
    ep_pool_free(twin);
    free(items - 1);
    free(out - 1);
    free(copy - 1);
    free(indices);
}

static void mask(uint64_t n, uint64_t m) {
    size_t len = (n + 7) / 8;
    uint8_t *bytes = malloc(len);
    uint64_t *indices = allocate(m, sizeof *indices);
    ep_pool *pool = seeded_pool(m);
    ep_pool *twin = seeded_pool(m);
    OK(ep_sample_mask(pool, n, m, bytes));
    OK(ep_sample_subset(twin, n, m, indices));
    for (uint64_t i = 0; i < m; i++) {
        bytes[indices[i] / 8] ^= (uint8_t)(1U << indices[i] % 8);
    }
    for (size_t i = 0; i < len; i++) {
        CHECK(bytes[i] == 0);
    }
    ep_pool_free(pool);
    ep_pool_free(twin);
    free(bytes);
    free(indices);
}

static void longer_samples_keep_earlier_picks(uint64_t n) {
    uint64_t longest[1000];
    uint64_t shorter[1000];
    ep_pool *pool = seeded_pool(0);
    OK(ep_sample_ordered(pool, n, COUNT(longest), longest));
    ep_pool_free(pool);
    for (uint64_t m = 1; m < COUNT(longest); m *= 3) {
        OK(ep_sample_ordered(pool = seeded_pool(0), n, m, shorter));
        CHECK(same(shorter, longest, m));
        ep_pool_free(pool);
    }
}

static void extreme_weights(void) {
    static const uint64_t table[] = {UINT64_C(1) << 62, 1, 1};
    uint64_t picks[3];
    ep_weights *weights;
    ep_pool *pool = seeded_pool(0);
    OK(ep_weights_new(table, 3, &weights));
    OK(ep_sample_weighted(pool, weights, 3, picks));
    CHECK(picks[0] == 0 && picks[1] * picks[2] == 2);
    ep_weights_free(weights);
    ep_pool_free(pool);
}

int main(void) {
    static const size_t sizes[] = {0, 1, 2, 3, 4, 8, 16, 37};
    static const size_t cases[][2] = {{1, 1},       {49, 6},      {49, 40},  {64, 64},
                                      {1001, 300},  {1001, 1000}, {9001, 3}, {9001, 40},
                                      {9001, 8961}, {9001, 0}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        mask(cases[i][0], cases[i][1]);
        for (size_t j = 0; j < COUNT(sizes); j++) {
            items_and_shuffles(cases[i][0], cases[i][1], sizes[j]);
        }
    }
    longer_samples_keep_earlier_picks(1000);
    longer_samples_keep_earlier_picks(UINT64_MAX);
    extreme_weights();
    return 0;
}
