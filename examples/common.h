/* What the examples share: reading N and M, and reporting results and errors. */
#ifndef EXAMPLE_COMMON_H
#define EXAMPLE_COMMON_H

#include <ctype.h>
#include <entropool.h>
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static inline void fail(const char *what, const char *why) {
    fprintf(stderr, "%s: %s\n", what, why);
    exit(EXIT_FAILURE);
}

static inline void must(ep_status status) {
    if (status != EP_OK) {
        fail("entropool", ep_status_message(status));
    }
}

static inline uint64_t parse_count(const char *text) {
    char *end;
    errno = 0;
    uint64_t count = strtoull(text, &end, 10);
    if (!isdigit((unsigned char)text[0]) || *end != '\0' || errno != 0) {
        fail(text, "not a whole number from 0 to 18446744073709551615");
    }
    return count;
}

/* M values below N, and room for them. */
typedef struct draw {
    uint64_t n;
    uint64_t m;
    uint64_t *values;
} draw;

static inline draw parse_draw(const char *n, const char *m) {
    draw d = {parse_count(n), parse_count(m), NULL};
    if (d.m > d.n) {
        fail(m, "M must not be above N");
    }
    d.values = calloc(d.m > 0 ? d.m : 1, sizeof *d.values);
    if (d.values == NULL) {
        fail(m, "that many values do not fit in memory");
    }
    return d;
}

static inline void print_draw(const draw *d, uint64_t most) {
    printf("%" PRIu64 " of %" PRIu64 ", counted from 0:", d->m, d->n);
    for (uint64_t i = 0; i < d->m && i < most; i++) {
        printf(" %" PRIu64, d->values[i]);
    }
    puts(d->m > most ? " ..." : "");
}

/* A result that did not reach its file, as on a full disk, is a failure. */
static inline int finish(void) {
    bool failed = ferror(stdout) != 0;
    errno = EIO;
    if (fclose(stdout) != 0 || failed) {
        fail("cannot write the result", strerror(errno));
    }
    return EXIT_SUCCESS;
}

#endif
