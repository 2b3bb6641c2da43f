/* Every row of the vectors file that is named on the command line. */
#include "check.h"
#include <inttypes.h>

enum { MOST_ARGS = 16, MOST_VALUES = 200000 };

static uint64_t values[MOST_VALUES];

static size_t run_reservoir(ep_pool *pool, uint64_t n, uint64_t m) {
    static uint64_t slots[MOST_VALUES];
    ep_reservoir *reservoir;
    uint64_t count;
    OK(ep_reservoir_new(m, &reservoir));
    for (uint64_t position = 0; position < n; position++) {
        OK(ep_reservoir_offer(pool, reservoir, slots));
    }
    OK(ep_reservoir_result(reservoir, values, slots, &count));
    ep_reservoir_free(reservoir);
    return count;
}

static size_t run_partition(ep_pool *pool, const uint64_t *sizes, size_t groups) {
    static uint32_t numbers[MOST_VALUES];
    size_t places = 0;
    OK(ep_partition(pool, sizes, groups, numbers));
    for (size_t group = 0; group < groups; group++) {
        places += sizes[group];
    }
    for (size_t place = 0; place < places; place++) {
        values[place] = numbers[place];
    }
    return places;
}

/* Makes one call, and returns how many values it gave. */
static size_t run(ep_pool *pool, const char *op, const uint64_t *args, size_t count) {
    ep_weights *weights = NULL;
    size_t results = 1;
    if (strcmp(op, "subset") == 0) {
        OK(ep_sample_subset(pool, args[0], results = args[1], values));
    } else if (strcmp(op, "ordered") == 0) {
        OK(ep_sample_ordered(pool, args[0], results = args[1], values));
    } else if (strcmp(op, "uniform") == 0) {
        OK(ep_uniform(pool, args[0], values));
    } else if (strcmp(op, "bernoulli") == 0) {
        bool heads;
        OK(ep_bernoulli(pool, args[0], args[1], &heads));
        values[0] = heads;
    } else if (strcmp(op, "weighted_index") == 0) {
        OK(ep_weights_new(args, count, &weights));
        OK(ep_weighted_index(pool, weights, values));
    } else if (strcmp(op, "weighted_sample") == 0) {
        OK(ep_weights_new(args + 1, count - 1, &weights));
        OK(ep_sample_weighted(pool, weights, results = args[0], values));
    } else if (strcmp(op, "partition") == 0) {
        results = run_partition(pool, args, count);
    } else {
        CHECK(strcmp(op, "reservoir") == 0);
        results = run_reservoir(pool, args[0], args[1]);
    }
    ep_weights_free(weights);
    return results;
}

/* Reads a number, and steps over the character after it. */
static uint64_t number(char **text, int base) {
    char *start = *text;
    uint64_t value = strtoull(start, text, base);
    CHECK(*text > start);
    ++*text;
    return value;
}

static void check_row(char *row) {
    uint64_t args[MOST_ARGS] = {0};
    size_t arg_count = 0;
    char *rest = strchr(row, '\t');
    CHECK(rest != NULL);
    *rest++ = '\0';
    do {
        args[arg_count++] = number(&rest, 10);
    } while (rest[-1] == ',' && arg_count < MOST_ARGS);
    uint64_t calls = number(&rest, 10);
    uint64_t rejection_bits = number(&rest, 10);
    uint64_t pipelining = number(&rest, 10);
    ep_pool *pool = seeded_pool(number(&rest, 10));
    OK(ep_pool_set_rejection_bits(pool, (uint32_t)rejection_bits));
    OK(ep_pool_set_pipelining(pool, pipelining));

    uint64_t checksum = 0xcbf29ce484222325U;
    uint64_t first[6];
    size_t listed = 0;
    while (calls-- > 0) {
        size_t results = run(pool, row, args, arg_count);
        for (size_t i = 0; i < results; i++) {
            checksum = (checksum ^ values[i]) * 0x100000001b3U;
            if (listed < COUNT(first)) {
                first[listed++] = values[i];
            }
        }
    }

    ep_stats s = stats_of(pool);
    CHECK(number(&rest, 10) == s.digits_read);
    CHECK(number(&rest, 10) == s.rejections);
    __extension__ unsigned __int128 states = 0;
    for (; *rest != '\t'; rest++) {
        states = 10 * states + (unsigned)(*rest - '0');
    }
    CHECK((uint64_t)states == s.retained_states_lo && states >> 64 == s.retained_states_hi);
    CHECK(number(&rest, 16) == checksum);
    for (size_t i = 0; i < listed; i++) {
        CHECK(number(&rest, 10) == first[i]);
    }
    CHECK(*rest == (listed == 0 ? '-' : '\0'));
    ep_pool_free(pool);
}

int main(int argc, char **argv) {
    char row[512];
    int rows = 0;
    CHECK(argc == 2);
    FILE *file = fopen(argv[1], "r");
    CHECK(file != NULL);
    while (fgets(row, sizeof row, file)) {
        if (row[0] != '#' && strncmp(row, "op\t", 3) != 0) {
            fprintf(stderr, "row %d\n", rows++);
            check_row(row);
        }
    }
    fclose(file);
    printf("%d rows on %s\n", rows, ep_cpu_backend());
    return 0;
}
