/* Pools on different threads share nothing but an immutable table. */
#define _GNU_SOURCE
#include "check.h"
#include <pthread.h>

enum { THREADS = 8, ROUNDS = 20, M = 2000, PICKS = 3 };

typedef struct job {
    ep_pool *pool;
    uint64_t results[ROUNDS][M + PICKS];
} job;

static ep_weights *weights;

static void *work(void *context) {
    job *j = context;
    for (int round = 0; round < ROUNDS; round++) {
        OK(ep_sample_subset(j->pool, UINT64_C(3000) << (2 * round), M, j->results[round]));
        OK(ep_sample_weighted(j->pool, weights, PICKS, j->results[round] + M));
    }
    ep_pool_free(j->pool);
    return NULL;
}

int main(void) {
    static const uint64_t table[] = {5, 0, 1, 9, 2};
    static job together[THREADS];
    static job alone;
    pthread_t threads[THREADS];
    OK(ep_weights_new(table, COUNT(table), &weights));
    for (int i = 0; i < THREADS; i++) {
        together[i].pool = seeded_pool((uint64_t)i);
        CHECK(pthread_create(&threads[i], NULL, work, &together[i]) == 0);
    }
    for (int i = 0; i < THREADS; i++) {
        CHECK(pthread_join(threads[i], NULL) == 0);
    }
    for (int i = 0; i < THREADS; i++) {
        alone.pool = seeded_pool((uint64_t)i);
        work(&alone);
        CHECK(memcmp(alone.results, together[i].results, sizeof alone.results) == 0);
        CHECK(!same(alone.results[0], together[(i + 1) % THREADS].results[0], M));
    }
    ep_weights_free(weights);
    return 0;
}
