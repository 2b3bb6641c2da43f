/* A callback source that plays back digits, counts what it is asked, and can fail. */
#ifndef TAPE_H
#define TAPE_H

#include "check.h"

enum { TAPE_FAILURE = -77, RANDOM_CHUNKS = -1 };

typedef struct tape {
    const uint8_t *digits;
    size_t len;
    size_t at;
    size_t calls;
    /* The most digits in one read: 0 for no limit, or RANDOM_CHUNKS. */
    int chunk;
    /* While `failures` remain, fails on reaching `fail_at`, which then moves on by `fail_step`. */
    size_t failures;
    size_t fail_at;
    size_t fail_step;
} tape;

static inline size_t smaller(size_t a, size_t b) { return a < b ? a : b; }

static inline ptrdiff_t play(void *context, uint8_t *buf, size_t len) {
    tape *t = context;
    CHECK(len > 0);
    t->calls++;
    if (t->failures > 0) {
        if (t->at == t->fail_at) {
            t->failures--;
            t->fail_at += t->fail_step;
            return TAPE_FAILURE;
        }
        len = smaller(len, t->fail_at - t->at);
    }
    if (t->chunk != 0) {
        len =
            smaller(len, t->chunk > 0 ? (size_t)t->chunk : 1 + (t->calls * 2654435761U >> 7) % 50);
    }
    len = smaller(len, t->len - t->at);
    memcpy(buf, t->digits + t->at, len);
    t->at += len;
    return (ptrdiff_t)len;
}

static inline ep_pool *tape_pool(tape *t, uint32_t radix) {
    ep_pool *pool;
    OK(radix == 256 ? ep_pool_new_callback(play, t, &pool)
                    : ep_pool_new_digits(play, t, radix, &pool));
    return pool;
}

#endif
