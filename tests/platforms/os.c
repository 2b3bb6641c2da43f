/* Two pools on the operating system's generator differ. */
#include "../../ctests/check.h"

int main(void) {
    uint64_t values[2];
    for (int i = 0; i < 2; i++) {
        ep_pool *pool;
        OK(ep_pool_new_os(&pool));
        OK(ep_uniform(pool, UINT64_MAX, &values[i]));
        ep_pool_free(pool);
    }
    CHECK(values[0] != values[1]);
    return 0;
}
