/* Under a cap on the address space, a draw that needs more is refused and changes nothing. */
#define _GNU_SOURCE
#include "check.h"
#include <sys/mman.h>
#include <sys/resource.h>

int main(void) {
    const uint64_t m = UINT64_C(1) << 29;
    const uint64_t halves[] = {m, m};
    const struct rlimit cap = {UINT64_C(10) << 30, UINT64_C(10) << 30};
    /* Any write to the output would crash. */
    void *out = mmap(NULL, 8 * m, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    CHECK(out != MAP_FAILED && setrlimit(RLIMIT_AS, &cap) == 0);

    uint64_t ours[6];
    uint64_t twins[6];
    ep_pool *pool = seeded_pool(0);
    ep_pool *twin = seeded_pool(0);
    for (int round = 0; round < 2; round++) {
        EXPECT(EP_ERR_NO_MEMORY, ep_sample_subset(pool, UINT64_MAX, m, out));
        EXPECT(EP_ERR_NO_MEMORY, ep_sample_ordered(pool, UINT64_MAX, m, out));
        EXPECT(EP_ERR_NO_MEMORY, ep_partition(pool, halves, 2, out));
        CHECK(same_stats(stats_of(pool), stats_of(twin)));
        OK(ep_sample_subset(pool, 49, 6, ours));
        OK(ep_sample_subset(twin, 49, 6, twins));
        CHECK(same(ours, twins, 6));
    }
    ep_pool_free(pool);
    ep_pool_free(twin);
    return 0;
}
