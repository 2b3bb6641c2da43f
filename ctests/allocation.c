/* Fails each allocation in turn. The call says so, can be repeated, and nothing leaks. */
#define _GNU_SOURCE
#include "tape.h"
#include <errno.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { LARGE = 150000 };

/* Volatile, since the compiler assumes that allocators touch no variable of ours. */
static volatile long countdown = -1;
static volatile long blocks;
static volatile long mapped_pages;
static long refusals;

// NOLINTBEGIN(bugprone-reserved-identifier): glibc's own allocator, under its public aliases.
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_memalign(size_t alignment, size_t size);
void __libc_free(void *block);
// NOLINTEND(bugprone-reserved-identifier)

static bool is_due(void) {
    bool due = countdown == 0;
    countdown -= countdown >= 0;
    return due;
}

static void *counted(void *block) {
    blocks += block != NULL;
    return block;
}

void *malloc(size_t size) { return is_due() ? NULL : counted(__libc_malloc(size)); }

void *calloc(size_t count, size_t size) {
    return is_due() ? NULL : counted(__libc_calloc(count, size));
}

int posix_memalign(void **block, size_t alignment, size_t size) {
    *block = is_due() ? NULL : counted(__libc_memalign(alignment, size));
    return *block ? 0 : ENOMEM;
}

void free(void *block) {
    blocks -= block != NULL;
    __libc_free(block);
}

static long pages(size_t len) { return ((long)len + getpagesize() - 1) / getpagesize(); }

void *mmap(void *address, size_t len, int access, int flags, int fd, off_t offset) {
    if (is_due()) {
        return MAP_FAILED;
    }
    mapped_pages += pages(len);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): that is how the kernel answers.
    return (void *)syscall(SYS_mmap, address, len, access, flags, fd, offset);
}

int munmap(void *address, size_t len) {
    mapped_pages -= pages(len);
    return (int)syscall(SYS_munmap, address, len);
}

static bool was_refused(ep_status status) {
    if (status != EP_OK) {
        EXPECT(EP_ERR_NO_MEMORY, status);
        refusals++;
    }
    return status != EP_OK;
}

#define RETRY(call) CHECK(!was_refused(call) || (call) == EP_OK)

static uint64_t out[LARGE];
static uint64_t checksum;

static void absorb(size_t count) {
    for (size_t i = 0; i < count; i++) {
        checksum = (checksum ^ out[i]) * 0x100000001b3U;
    }
}

static void every_sampler(void) {
    static const uint64_t sizes[] = {40, 0, 3000, 70, 9};
    static uint32_t groups[3119];
    static const uint8_t key[32];
    ep_pool *pool;
    ep_weights *weights;
    ep_reservoir *reservoir;
    RETRY(ep_pool_new_seeded(key, 0, &pool));
    RETRY(ep_sample_subset(pool, 49, 6, out));
    RETRY(ep_partition(pool, sizes, COUNT(sizes), groups));
    RETRY(ep_sample_subset(pool, UINT64_MAX, LARGE, out));
    absorb(LARGE);
    RETRY(ep_weights_new(sizes, COUNT(sizes), &weights));
    RETRY(ep_sample_weighted(pool, weights, 3, out));
    RETRY(ep_sample_ordered(pool, 1000000, 5000, out));
    absorb(5000);
    RETRY(ep_reservoir_new(66000, &reservoir));
    RETRY(ep_reservoir_offer_many(pool, reservoir, 70000, out, NULL));
    absorb(70000);
    CHECK(stats_of(pool).discarded_bits == 0);
    ep_reservoir_free(reservoir);
    ep_weights_free(weights);
    ep_pool_free(pool);
    RETRY(ep_pool_new_os(&pool));
    ep_pool_free(pool);
    RETRY(ep_pool_new_bytes(key, sizeof key, &pool));
    ep_pool_free(pool);
}

static void draws_under(int32_t method) {
    static const uint64_t sizes[] = {30000, 0, 50000};
    static const double reals[] = {1e-250, 1e200, 3e-250};
    uint8_t saved[200];
    size_t len;
    ep_pool *first;
    ep_pool *pool;
    ep_weights *weights;
    ep_cursor *cursor;
    RETRY(ep_pool_new_hashed(NULL, 0, 0, &first));
    OK(ep_pool_save(first, saved, sizeof saved, &len));
    RETRY(ep_pool_restore(saved, len, &pool));
    OK(ep_pool_set_method(pool, method));
    RETRY(ep_sample_excluding(pool, 100000, 100, sizes, 3, out));
    absorb(100);
    RETRY(ep_sample_subset(pool, 1000000, 20000, out));
    absorb(20000);
    RETRY(ep_sample_counts(pool, sizes, 3, 999, out));
    absorb(3);
    RETRY(ep_cursor_new(1000000, 20000, &cursor));
    size_t count = 0;
    while (was_refused(ep_cursor_next(pool, cursor, out + count, 20000 - count, &len))) {
        count += len;
    }
    absorb(20000);
    RETRY(ep_weights_new_f64(reals, 3, &weights));
    RETRY(ep_sample_weighted(pool, weights, 2, out));
    absorb(1);
    RETRY(ep_sample_proportional(pool, sizes, 3, 1, out));
    absorb(1);
    double chances[3];
    RETRY(ep_proportional_chances(sizes, 3, 1, chances));
    ep_weights_free(weights);
    ep_cursor_free(cursor);
    ep_pool_free(pool);
    ep_pool_free(first);
}

static void every_method(void) {
    for (int32_t method = 0; method < 3; method++) {
        draws_under(method);
    }
}

/* All-zero bytes force the fallback, which allocates in the middle of the draw. */
static void fallback(uint64_t m) {
    static const uint8_t zeros[1 << 19];
    tape t = {.digits = zeros, .len = sizeof zeros};
    ep_pool *pool;
    RETRY(ep_pool_new_callback(play, &t, &pool));
    RETRY(ep_pool_set_read_ahead(pool, 100000));
    RETRY(ep_sample_subset(pool, 1000000000000, m, out));
    absorb(m);
    CHECK(stats_of(pool).discarded_bits == 0);
    ep_pool_free(pool);
}

static void fallbacks(void) {
    fallback(2000);
    fallback(66000);
}

/* A refused draw of another size must leave a half-built subset alone. */
static void half_built(void) {
    static const uint8_t bytes[100] = {3, 1, 4, 1, 5, 9, 2, 6};
    tape t = {.digits = bytes, .len = sizeof bytes, .failures = 2, .fail_at = 30};
    ep_pool *pool;
    ep_status status;
    RETRY(ep_pool_new_callback(play, &t, &pool));
    do {
        status = ep_sample_subset(pool, 1000, 100, out);
    } while (status != EP_ERR_SOURCE_FAILED && was_refused(status));
    ep_stats before = stats_of(pool);
    status = ep_sample_subset(pool, UINT64_MAX, 5000, out);
    if (status != EP_ERR_SOURCE_FAILED && was_refused(status)) {
        CHECK(same_stats(stats_of(pool), before));
        t.failures = 0;
        OK(ep_sample_subset(pool, 1000, 100, out));
        uint64_t *expected = undisturbed_subset(bytes, sizeof bytes, 1000, 100);
        CHECK(same(out, expected, 100));
        free(expected);
    }
    ep_pool_free(pool);
}

/* A refused change leaves every weight as it was, so that its repetition gives the same draws. */
static void urns(void) {
    static const uint64_t indices[] = {7, 4095, 7};
    static const double weights[] = {0.5, 1e9, 3};
    static uint64_t zeros[4096];
    static const uint8_t key[32];
    ep_pool *pool;
    RETRY(ep_pool_new_seeded(key, 0, &pool));
    for (int is_real = 0; is_real < 2; is_real++) {
        ep_urn *urn;
        size_t size;
        double total;
        RETRY(is_real ? ep_urn_new_f64(weights, 0, &urn) : ep_urn_new(zeros, COUNT(zeros), &urn));
        do {
            RETRY(ep_urn_push(urn, 2));
            OK(ep_urn_size(urn, &size));
        } while (size <= COUNT(zeros));
        const double before = is_real ? 2 * 4097 : 2;
        if (was_refused(ep_urn_set_many_f64(urn, indices + 1, weights + 1, 2))) {
            OK(ep_urn_total_f64(urn, &total));
            CHECK(total == before);
            OK(ep_urn_set_many_f64(urn, indices + 1, weights + 1, 2));
        }
        RETRY(ep_urn_set_many(urn, indices, indices, 3));
        RETRY(ep_urn_draw_many(pool, urn, 100, out, NULL));
        absorb(100);
        ep_urn_free(urn);
    }
    ep_pool_free(pool);
}

static void fail_each(void (*scenario)(void), long least_refusals) {
    checksum = 0;
    scenario();
    const uint64_t expected = checksum;
    const long blocks_before = blocks;
    refusals = 0;
    for (long victim = 0; countdown < 0; victim++) {
        checksum = 0;
        countdown = victim;
        scenario();
        CHECK(checksum == expected && blocks == blocks_before && mapped_pages == 0);
    }
    countdown = -1;
    CHECK(refusals >= least_refusals);
}

int main(void) {
    fail_each(every_sampler, 20);
    fail_each(every_method, 33);
    fail_each(fallbacks, 14);
    fail_each(half_built, 6);
    fail_each(urns, 40);
    return 0;
}
