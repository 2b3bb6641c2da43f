#include <entropool.h>
#include <inttypes.h>
#include <stdio.h>

int main(void) {
    static uint64_t subset[20000];
    uint8_t key[32];
    ep_pool *pool;
    ep_stats stats;
    for (int i = 0; i < 32; i++) {
        key[i] = (uint8_t)i;
    }
    /* The OS source must work too, also in a fully static program. */
    if (ep_pool_new_os(&pool) || ep_sample_subset(pool, 30000, 20000, subset)) {
        return 1;
    }
    ep_pool_free(pool);
    if (ep_pool_new_seeded(key, 11, &pool) || ep_sample_subset(pool, 30000, 20000, subset) ||
        ep_pool_stats(pool, &stats, sizeof stats)) {
        return 1;
    }
    ep_pool_free(pool);
    printf("%" PRIu64, stats.digits_read);
    for (int i = 0; i < 6; i++) {
        printf(" %" PRIu64, subset[i]);
    }
    printf("\n");
    return 0;
}
