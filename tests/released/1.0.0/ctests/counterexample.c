/* Fisher-Yates with immediate recycling is biased, and the checker must say so. */
#include "uniformity.h"

static ep_status recycling_fisher_yates(ep_pool *pool, uint64_t n, uint64_t m, uint64_t *out) {
    uint64_t list[LARGEST_N] = {0, 1, 2, 3, 4, 5, 6, 7};
    for (uint64_t i = 0; i < m; i++) {
        uint64_t x;
        uint64_t rank = 0;
        OK(ep_uniform(pool, n - i, &x));
        out[i] = list[i + x];
        list[i + x] = list[i];
        for (uint64_t earlier = 0; earlier < i; earlier++) {
            rank += out[earlier] < out[i];
        }
        OK(ep_pool_recycle(pool, rank, i + 1));
    }
    return EP_OK;
}

int main(void) {
    static const uint64_t frequent[4][3] = {{0, 3, 4}, {1, 2, 3}, {1, 2, 5}, {1, 4, 5}};
    static const uint64_t rare[4][3] = {{0, 2, 3}, {0, 2, 5}, {0, 4, 5}, {1, 3, 4}};
    verdict v = judge(recycling_fisher_yates, 6, 3, 120);
    CHECK(!v.uniform);
    CHECK(!v.pairs_unique);
    for (size_t i = 0; i < 4; i++) {
        CHECK(v.counts[mask_of(frequent[i], 3)] == 8);
        CHECK(v.counts[mask_of(rare[i], 3)] == 4);
    }
    int fair = 0;
    for (size_t mask = 0; mask < MASKS; mask++) {
        fair += v.counts[mask] == 6;
    }
    CHECK(fair == 12);
    return 0;
}
