/* What every C test uses: assertions, and pools in a known state. */
#ifndef CHECK_H
#define CHECK_H

#include <entropool.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define CHECK(condition) check_at((condition), #condition, __FILE__, __LINE__)
#define EXPECT(status, call) expect_at((status), (call), #call, __FILE__, __LINE__)
#define OK(call) EXPECT(EP_OK, call)

static inline void check_at(bool holds, const char *text, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: not true: %s\n", file, line, text);
        exit(1);
    }
}

static inline void expect_at(ep_status wanted, ep_status got, const char *text, const char *file,
                             int line) {
    if (got != wanted) {
        fprintf(stderr, "%s:%d: %s: got \"%s\", wanted \"%s\"\n", file, line, text,
                ep_status_message(got), ep_status_message(wanted));
        exit(1);
    }
}

static inline void *allocate(size_t count, size_t size) {
    void *memory = calloc(count + 1, size);
    CHECK(memory != NULL);
    return memory;
}

static inline bool same(const uint64_t *a, const uint64_t *b, size_t count) {
    return memcmp(a, b, count * sizeof *a) == 0;
}

static inline bool near(double a, double b) { return fabs(a - b) <= 1e-9 + 1e-12 * fabs(b); }

/* The statistics, after checking that the ledger balances. */
static inline ep_stats stats_of(const ep_pool *pool) {
    ep_stats s;
    OK(ep_pool_stats(pool, &s, sizeof s));
    CHECK(s.output_bits >= 0 && s.pending_bits >= 0 && s.branch_loss_bits >= 0 &&
          s.discarded_bits >= 0);
    CHECK(near(s.output_bits + s.retained_bits + s.pending_bits + s.branch_loss_bits +
                   s.discarded_bits,
               s.input_bits));
    return s;
}

static inline bool same_stats(ep_stats a, ep_stats b) {
    return a.digits_read == b.digits_read && a.rejections == b.rejections &&
           a.retained_states_lo == b.retained_states_lo &&
           a.retained_states_hi == b.retained_states_hi && a.input_bits == b.input_bits &&
           a.pending_bits == b.pending_bits && a.branch_loss_bits == b.branch_loss_bits &&
           a.discarded_bits == b.discarded_bits;
}

/* log2 C(n, m) as a plain sum, independent of the library's formula. */
static inline double log2_binomial(uint64_t n, uint64_t m) {
    uint64_t k = m < n - m ? m : n - m;
    double sum = 0;
    double carry = 0;
    for (uint64_t i = 1; i <= k; i++) {
        double term = log2((double)(n - k + i) / (double)i) - carry;
        double next = sum + term;
        carry = (next - sum) - term;
        sum = next;
    }
    return sum;
}

/* The key is that of the vectors. */
static inline ep_pool *seeded_pool(uint64_t stream) {
    uint8_t key[32];
    ep_pool *pool;
    for (size_t i = 0; i < sizeof key; i++) {
        key[i] = (uint8_t)i;
    }
    OK(ep_pool_new_seeded(key, stream, &pool));
    return pool;
}

static inline ep_pool *bytes_pool(const uint8_t *bytes, size_t len) {
    ep_pool *pool;
    OK(ep_pool_new_bytes(bytes, len, &pool));
    return pool;
}

/* The first digits of a seeded stream. The caller frees them. */
static inline uint8_t *fair_digits(uint64_t stream, uint64_t radix, size_t len) {
    uint8_t *digits = allocate(len, 1);
    ep_pool *pool = seeded_pool(stream);
    for (size_t i = 0; i < len; i++) {
        uint64_t digit;
        OK(ep_uniform(pool, radix, &digit));
        digits[i] = (uint8_t)digit;
    }
    ep_pool_free(pool);
    return digits;
}

/* The subset that `bytes` give when nothing goes wrong. The caller frees it. */
static inline uint64_t *undisturbed_subset(const uint8_t *bytes, size_t len, uint64_t n,
                                           uint64_t m) {
    uint64_t *subset = allocate(m, sizeof *subset);
    ep_pool *pool = bytes_pool(bytes, len);
    OK(ep_sample_subset(pool, n, m, subset));
    ep_pool_free(pool);
    return subset;
}

#endif
