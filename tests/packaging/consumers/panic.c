#include <entropool.h>
#include <stdio.h>

ep_status ep_internal_panic(ep_pool *pool);
bool other_guard_holds(void);

int main(void) {
    ep_pool *pool;
    uint64_t value;
    if (ep_pool_new_os(&pool) != EP_OK || ep_internal_panic(pool) != EP_ERR_INTERNAL ||
        ep_uniform(pool, 6, &value) != EP_ERR_INTERNAL || !other_guard_holds()) {
        return 1;
    }
    ep_pool_free(pool);
    puts("both guards hold");
    return 0;
}
