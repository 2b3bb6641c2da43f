/* What the tests of libentropool-draws share: files, options from a line, and lists. */
#ifndef DRAWS_COMMON_H
#define DRAWS_COMMON_H

#include "../check.h"

#include <entropool/draws.h>

/* The caller frees it. A zero byte follows. */
static inline char *read_file(const char *path, size_t *len) {
    FILE *file = fopen(path, "rb");
    CHECK(file != NULL && fseek(file, 0, SEEK_END) == 0);
    long end = ftell(file);
    CHECK(end >= 0);
    *len = (size_t)end;
    char *bytes = allocate(*len, 1);
    CHECK(fseek(file, 0, SEEK_SET) == 0 && fread(bytes, 1, *len, file) == *len);
    CHECK(fclose(file) == 0);
    return bytes;
}

/* Ends the text at its first `mark`, and moves `*rest` past that. */
static inline char *cut(char **rest, char mark) {
    char *start = *rest, *end = strchr(start, mark);
    *rest = end ? end + 1 : start + strlen(start);
    if (end) {
        *end = 0;
    }
    return start;
}

static inline bool equals(const char *text, const char *wanted) {
    return text != NULL && strcmp(text, wanted) == 0;
}

/* From a line such as "-n 3 --by pool --ordered". The value of --quotas names a file. */
static inline ep_options *options_of(const char *line) {
    char *copy = memcpy(allocate(strlen(line), 1), line, strlen(line)), *rest = copy;
    ep_options *options;
    OK(ep_options_new(&options));
    while (*rest) {
        const char *name = cut(&rest, ' ');
        name += strspn(name, "-");
        const char *value = *rest && *rest != '-' ? cut(&rest, ' ') : NULL;
        size_t len;
        char *file = value && equals(name, "quotas") ? read_file(value, &len) : NULL;
        OK(ep_options_set(options, name, file ? file : value, NULL));
        free(file);
    }
    free(copy);
    return options;
}

static inline ep_pool *pool_of(const char *seed) {
    ep_pool *pool;
    OK(ep_pool_new_hashed((const uint8_t *)seed, strlen(seed), 0, &pool));
    return pool;
}

/* A table with a header. */
static inline ep_list *list_of(const char *text) {
    ep_options *reading = options_of("--header");
    ep_list *list;
    OK(ep_list_read(text, strlen(text), "list.csv", reading, &list, NULL));
    ep_options_free(reading);
    return list;
}

/* The same as columns of text. The table has no quotes, and each of its lines ends in LF. */
static inline ep_list *columns_of(const char *text) {
    char *copy = memcpy(allocate(strlen(text), 1), text, strlen(text)), *rest = copy;
    char *header = cut(&rest, '\n');
    char **rows = (char **)allocate(strlen(rest), sizeof *rows);
    size_t count = 0;
    while (*rest) {
        rows[count++] = cut(&rest, '\n');
    }
    const char **cells = (const char **)allocate(count, sizeof *cells);
    ep_list *list;
    OK(ep_list_new(count, &list));
    while (*header) {
        for (size_t row = 0; row < count; row++) {
            cells[row] = cut(&rows[row], ',');
        }
        OK(ep_list_add_text(list, cut(&header, ','), cells, NULL));
    }
    free((void *)cells);
    free((void *)rows);
    free(copy);
    return list;
}

typedef ep_status (*draw_fn)(ep_pool *, const ep_list *, const ep_options *, ep_outcome **,
                             ep_problem **);

/* On the seed 7. */
static inline ep_outcome *drawn(draw_fn job, const ep_list *list, const char *line) {
    ep_pool *pool = pool_of("7");
    ep_options *rules = options_of(line);
    ep_outcome *outcome;
    ep_problem *problem;
    if (job(pool, list, rules, &outcome, &problem) != EP_OK) {
        check_at(false, ep_problem_message(problem), line, 0);
    }
    CHECK(problem == NULL);
    ep_options_free(rules);
    ep_pool_free(pool);
    return outcome;
}

#endif
