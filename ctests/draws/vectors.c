/* Runs each command of a file of vectors under each method, from a file's bytes and from columns.
   It prints each result, and the draw that follows it. Usage: vectors VECTORS LIST */
#include "common.h"

#include <inttypes.h>

static ep_outcome *run(ep_pool *pool, const char *job, const char *line, const ep_list *list) {
    ep_options *rules = options_of(line);
    ep_outcome *outcome;
    if (strstr(line, "--per-stratum")) {
        OK(ep_options_set(rules, "seed", "7", NULL));
        OK(ep_blocks(NULL, rules, &outcome, NULL));
    } else if (equals(job, "blocks")) {
        OK(ep_blocks(pool, rules, &outcome, NULL));
    } else if (equals(job, "shuffle")) {
        OK(ep_list_shuffle(pool, list, rules, &outcome, NULL));
    } else {
        OK((equals(job, "sample") ? ep_list_sample : ep_list_assign)(pool, list, rules, &outcome,
                                                                     NULL));
    }
    ep_options_free(rules);
    return outcome;
}

/* Each pick's group, or else its record, from 1. */
static void print(const ep_outcome *outcome) {
    const uint64_t *records = ep_outcome_records(outcome, NULL);
    const uint32_t *groups = ep_outcome_groups(outcome, NULL);
    for (size_t index = 0; index < ep_outcome_summary(outcome)->picks; index++) {
        printf("%" PRIu64 " ", (groups ? groups[index] : records[index]) + 1);
    }
}

int main(int argc, char **argv) {
    CHECK(argc == 3);
    size_t len;
    char *vectors = read_file(argv[1], &len), *table = read_file(argv[2], &len);
    ep_list *lists[] = {list_of(table), columns_of(table)};
    for (char *rest = vectors; *rest;) {
        char *row = cut(&rest, '\n'), *line = cut(&row, '\t'), *job = cut(&line, ' ');
        if (!*job || !strstr("sample shuffle assign blocks", job)) {
            continue;
        }
        for (int32_t method = EP_METHOD_STANDARD; method <= EP_METHOD_FAST; method++) {
            for (size_t form = 0; form < COUNT(lists); form++) {
                ep_pool *pool = pool_of("7");
                OK(ep_pool_set_method(pool, method));
                ep_outcome *outcome = run(pool, job, line, lists[form]);
                print(outcome);
                uint64_t next;
                OK(ep_uniform(pool, UINT64_MAX, &next));
                printf("| %" PRIu64 "\n", next);
                ep_outcome_free(outcome);
                ep_pool_free(pool);
            }
        }
    }
    ep_list_free(lists[0]);
    ep_list_free(lists[1]);
    free(table);
    free(vectors);
}
