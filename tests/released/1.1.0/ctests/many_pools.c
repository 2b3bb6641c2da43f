/* Pools take no mapping each, and each of them notices every fork. */
#define _GNU_SOURCE
#include "check.h"
#include <sys/wait.h>
#include <unistd.h>

enum { POOLS = 20000 };

static ep_pool *pools[POOLS];

static int mappings(void) {
    int lines = 0;
    FILE *maps = fopen("/proc/self/maps", "r");
    CHECK(maps != NULL);
    for (int c; (c = getc(maps)) != EOF;) {
        lines += c == '\n';
    }
    fclose(maps);
    return lines;
}

static bool has_reset(const ep_pool *pool) { return stats_of(pool).digits_buffered == 0; }

static void use(ep_pool *pool) {
    uint64_t value;
    OK(ep_uniform(pool, 6, &value));
    CHECK(!has_reset(pool));
}

/* Neither a new pool nor one that has caught up may hide a fork from the others. */
static void descend(int generations) {
    int status;
    pid_t child = fork();
    if (child == 0) {
        ep_pool *own;
        OK(ep_pool_new_os(&own));
        CHECK(has_reset(pools[1]));
        use(pools[1]);
        CHECK(has_reset(pools[3]));
        ep_pool_free(own);
        if (generations > 1) {
            descend(generations - 1);
        }
        _exit(0);
    }
    CHECK(waitpid(child, &status, 0) == child && status == 0 && !has_reset(pools[1]));
}

int main(void) {
    const int before = mappings();
    for (int i = 0; i < POOLS; i++) {
        OK(ep_pool_new_os(&pools[i]));
    }
    for (int i = 0; i < POOLS; i += 2) {
        ep_pool_free(pools[i]);
    }
    CHECK(mappings() - before < 40);
    use(pools[1]);
    use(pools[3]);
    descend(3);
    for (int i = 1; i < POOLS; i += 2) {
        ep_pool_free(pools[i]);
    }
    return 0;
}
