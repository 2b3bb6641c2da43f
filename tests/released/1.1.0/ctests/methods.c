/* Every row of either file of vectors, on any platform. The file is named on the command line. */
#include "check.h"

enum { MOST_ARGS = 16, MOST_VALUES = 200000 };

static uint64_t values[MOST_VALUES];
static uint64_t spare[MOST_VALUES];

static bool is(const char *a, const char *b) { return strcmp(a, b) == 0; }

static size_t run_weighted(ep_pool *pool, const char *op, const uint64_t *args, size_t count) {
    bool is_sample = strstr(op, "sample") != NULL;
    double reals[MOST_ARGS];
    ep_weights *weights;
    memcpy(reals, args, sizeof reals);
    OK(op[0] == 'r' ? ep_weights_new_f64(reals + is_sample, count - is_sample, &weights)
                    : ep_weights_new(args + is_sample, count - is_sample, &weights));
    OK(is_sample ? ep_sample_weighted(pool, weights, args[0], values)
                 : ep_weighted_index(pool, weights, values));
    ep_weights_free(weights);
    return is_sample ? (size_t)args[0] : 1;
}

static size_t run_cursor(ep_pool *pool, uint64_t n, uint64_t m) {
    ep_cursor *cursor;
    size_t count = 0;
    size_t done;
    OK(ep_cursor_new(n, m, &cursor));
    do {
        OK(ep_cursor_next(pool, cursor, values + count, 1000, &done));
        count += done;
    } while (done == 1000);
    ep_cursor_free(cursor);
    return count;
}

static size_t run_reservoir(ep_pool *pool, uint64_t n, uint64_t m) {
    ep_reservoir *reservoir;
    OK(ep_reservoir_new(m, &reservoir));
    while (n > 0) {
        size_t count = n < MOST_VALUES ? (size_t)n : MOST_VALUES;
        OK(ep_reservoir_offer_many(pool, reservoir, count, spare, NULL));
        n -= count;
    }
    OK(ep_reservoir_result(reservoir, values, spare, &m));
    ep_reservoir_free(reservoir);
    return (size_t)m;
}

static size_t run_partition(ep_pool *pool, const uint64_t *sizes, size_t groups) {
    static uint32_t numbers[MOST_VALUES];
    size_t places = 0;
    OK(ep_partition(pool, sizes, groups, numbers));
    while (groups > 0) {
        for (uint64_t left = sizes[--groups]; left > 0; left--, places++) {
            values[places] = numbers[places];
        }
    }
    return places;
}

/* Makes one call, and returns how many values it gave. */
static size_t run(ep_pool *pool, const char *op, const uint64_t *args, size_t count) {
    bool heads;
    if (is(op, "subset") || is(op, "ordered")) {
        OK((op[0] == 's' ? ep_sample_subset : ep_sample_ordered)(pool, args[0], args[1], values));
    } else if (is(op, "fill")) {
        OK(ep_uniform_fill(pool, args[0], (size_t)args[1], values, NULL));
    } else if (is(op, "excluding")) {
        OK(ep_sample_excluding(pool, args[0], args[1], args + 2, count - 2, values));
    } else if (is(op, "uniform")) {
        OK(ep_uniform(pool, args[0], values));
        return 1;
    } else if (is(op, "bernoulli")) {
        OK(ep_bernoulli(pool, args[0], args[1], &heads));
        values[0] = heads;
        return 1;
    } else if (is(op, "counts")) {
        OK(ep_sample_counts(pool, args + 1, count - 1, args[0], values));
        return count - 1;
    } else if (is(op, "cursor") || is(op, "reservoir")) {
        return (op[0] == 'c' ? run_cursor : run_reservoir)(pool, args[0], args[1]);
    } else {
        return is(op, "partition") ? run_partition(pool, args, count)
                                   : run_weighted(pool, op, args, count);
    }
    return (size_t)args[1];
}

static char *field(char *row) {
    char *text = strtok(row, "\t");
    CHECK(text != NULL);
    return text;
}

static uint64_t number(void) { return strtoull(field(NULL), NULL, 10); }

static void check_states(const char *decimal, ep_stats s) {
    uint64_t high = 0;
    uint64_t low = 0;
    for (; *decimal != '\0'; decimal++) {
        uint64_t lower_half = 10 * (low & 0xffffffff) + (uint64_t)(*decimal - '0');
        uint64_t upper_half = 10 * (low >> 32) + (lower_half >> 32);
        high = 10 * high + (upper_half >> 32);
        low = upper_half << 32 | (lower_half & 0xffffffff);
    }
    CHECK(high == s.retained_states_hi && low == s.retained_states_lo);
}

static void check_row(char *row) {
    const char *op = field(row);
    uint64_t args[MOST_ARGS] = {0};
    size_t count = 0;
    for (char *rest = field(NULL); count == 0 || *rest++ == ','; count++) {
        CHECK(count < MOST_ARGS);
        args[count] = strtoull(rest, &rest, 10);
    }
    uint64_t calls = number();
    const char *setting = field(NULL);
    uint32_t rejection_bits = (uint32_t)strtoul(setting, NULL, 10);
    bool pipelining = rejection_bits == 0 || number() == 1;
    ep_pool *pool = seeded_pool(number());
    OK(ep_pool_set_pipelining(pool, pipelining));
    OK(ep_pool_set_rejection_bits(pool, rejection_bits > 0 ? rejection_bits : 32));
    if (is(setting, "fewest") || is(setting, "fast")) {
        OK(ep_pool_set_method(pool, is(setting, "fast") ? EP_METHOD_FAST : EP_METHOD_FEWEST));
    }

    uint64_t checksum = 0xcbf29ce484222325U;
    while (calls-- > 0) {
        size_t results = run(pool, op, args, count);
        for (size_t i = 0; i < results; i++) {
            checksum = (checksum ^ values[i]) * 0x100000001b3U;
        }
    }
    ep_stats s = stats_of(pool);
    CHECK(number() == s.digits_read);
    CHECK(number() == s.rejections);
    check_states(field(NULL), s);
    CHECK(strtoull(field(NULL), NULL, 16) == checksum);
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
    printf("%d rows\n", rows);
    return 0;
}
