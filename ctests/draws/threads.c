/* Threads share a list, options and outcomes. The list is long enough for a job to start a thread.
 */
#include "common.h"

#include <pthread.h>

enum { THREADS = 3, ROWS = 6000, ROW = 500 };

static ep_list *list;
static ep_options *rules;
static ep_outcome *sample, *promised;

static void *work(void *unused) {
    ep_pool *pool = pool_of("7");
    ep_outcome *own;
    OK(ep_list_sample(pool, list, rules, &own, NULL));
    const uint64_t *records = ep_outcome_records(sample, NULL);
    CHECK(same(ep_outcome_records(own, NULL), records, 20));
    for (size_t index = 0; index < 20; index++) {
        ep_texts cells;
        OK(ep_outcome_cells(sample, index, &cells, NULL));
        CHECK(strtoull(cells.items[0].data + 1, NULL, 10) == records[index]);
        CHECK(ep_outcome_stratum(sample, index % 2)->places == 10);
        ep_found *found;
        OK(ep_outcome_find(promised, "elm", NULL, &found, NULL));
        CHECK(ep_found_match(found, 0)->fate == EP_FATE_TAKES_PART);
        ep_found_free(found);
    }
    ep_outcome_free(own);
    ep_pool_free(pool);
    return unused;
}

int main(void) {
    char *table = allocate(ROWS + 1, ROW), *end = table + sprintf(table, "id,site,note\n");
    for (int row = 0; row < ROWS; row++) {
        end += sprintf(end, "p%d,%s,x%0*d\n", row, row % 2 ? "north" : "south", ROW - 20, 0);
    }
    list = list_of(table);
    free(table);
    rules = options_of("--each 10 --by site");
    sample = drawn(ep_list_sample, list, "--each 10 --by site");
    ep_list *towns = list_of("town\nAsh\nElm\n");
    ep_options *public = options_of("-n 1 --seed-from dice");
    OK(ep_list_commit(towns, public, &promised, NULL));

    pthread_t threads[THREADS];
    for (int index = 0; index < THREADS; index++) {
        CHECK(pthread_create(&threads[index], NULL, work, NULL) == 0);
    }
    for (int index = 0; index < THREADS; index++) {
        CHECK(pthread_join(threads[index], NULL) == 0);
    }
    ep_outcome_free(promised);
    ep_outcome_free(sample);
    ep_options_free(public);
    ep_options_free(rules);
    ep_list_free(towns);
    ep_list_free(list);
}
