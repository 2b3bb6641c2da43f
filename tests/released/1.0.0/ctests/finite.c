/* Finite sources and dice are used to their end, and stay exact. */
#include "tape.h"
#include "uniformity.h"

static uint64_t out[100];

static void too_few_bytes(size_t len) {
    uint8_t *source = fair_digits(4, 256, 100);
    uint64_t untouched[100];
    memset(untouched, 0xee, sizeof untouched);
    memcpy(out, untouched, sizeof out);
    tape t = {.digits = source, .len = len};
    ep_pool *pools[] = {bytes_pool(source, len), tape_pool(&t, 256)};
    for (size_t i = 0; i < COUNT(pools); i++) {
        EXPECT(EP_ERR_SOURCE_END, ep_sample_subset(pools[i], 1000, 100, out));
        CHECK(same(out, untouched, 100) && stats_of(pools[i]).digits_read == len);
    }
    /* The end was asked for once, and the next call asks again. */
    CHECK(t.calls == (len > 0 ? 2U : 1U));
    t.len = 100;
    OK(ep_sample_subset(pools[1], 1000, 100, out));
    CHECK(near(stats_of(pools[1]).output_bits, log2_binomial(1000, 100)));
    ep_pool_free(pools[0]);
    ep_pool_free(pools[1]);
    free(source);
}

/* Runs every source of `len` digits. Returns how often each subset came up, which must be equal. */
static uint64_t every_source(uint32_t radix, size_t len, uint32_t rejection_bits, uint64_t n,
                             uint64_t m, uint64_t *failures) {
    uint64_t *counts = allocate(1U << n, sizeof *counts);
    uint8_t digits[8] = {0};
    tape t = {.digits = digits, .len = len};
    ep_pool *pool = tape_pool(&t, radix);
    OK(ep_pool_set_rejection_bits(pool, rejection_bits));
    *failures = 0;
    while (digits[len] == 0) {
        ep_status status = ep_sample_subset(pool, n, m, out);
        if (status == EP_OK) {
            counts[mask_of(out, m)]++;
        } else {
            EXPECT(EP_ERR_SOURCE_END, status);
            ++*failures;
        }
        OK(ep_pool_reset(pool));
        t.at = 0;
        size_t place = 0;
        while (digits[place] == radix - 1) {
            digits[place++] = 0;
        }
        digits[place]++;
    }
    uint64_t share = counts[(1U << m) - 1];
    for (unsigned mask = 0; mask < 1U << n; mask++) {
        CHECK(counts[mask] == ((uint64_t)__builtin_popcount(mask) == m ? share : 0));
    }
    ep_pool_free(pool);
    free(counts);
    return share;
}

static void beacons(void) {
    const size_t values = 100;
    uint8_t *source = fair_digits(5, 256, 32 * values);
    for (size_t i = 0; i < values; i++) {
        uint64_t *subset = undisturbed_subset(source + 32 * i, 32, 100, 42);
        CHECK(subset[41] < 100);
        free(subset);
    }
    free(source);
}

static size_t lottery_from_dice(const uint8_t *rolls, size_t typos) {
    tape t = {.digits = rolls, .len = 100};
    ep_pool *pool = tape_pool(&t, 6);
    OK(ep_pool_set_rejection_bits(pool, 4));
    for (size_t typo = 0; typo < typos; typo++) {
        EXPECT(EP_ERR_SOURCE_INVALID, ep_sample_subset(pool, 49, 6, out));
    }
    OK(ep_sample_subset(pool, 49, 6, out));
    ep_stats s = stats_of(pool);
    CHECK(s.digits_read + typos == t.at && near(s.input_bits, (double)s.digits_read * log2(6)));
    CHECK(near(s.output_bits, log2_binomial(49, 6)));
    ep_pool_free(pool);
    return s.digits_read;
}

static void dice(void) {
    const size_t draws = 500;
    uint8_t *rolls = fair_digits(6, 6, 100 * draws);
    size_t total = 0;
    for (size_t draw = 0; draw < draws; draw++) {
        total += lottery_from_dice(rolls + 100 * draw, 0);
    }
    CHECK(total > 11 * draws && total < 13 * draws);

    uint64_t expected[6];
    size_t used = lottery_from_dice(rolls, 0);
    memcpy(expected, out, sizeof expected);
    for (size_t place = 0; place < used; place++) {
        uint8_t mistyped[101];
        memcpy(mistyped, rolls, place);
        mistyped[place] = 6;
        memcpy(mistyped + place + 1, rolls + place, 100 - place);
        CHECK(lottery_from_dice(mistyped, 1) == used && same(out, expected, 6));
    }
    free(rolls);
}

int main(void) {
    uint64_t failures;
    too_few_bytes(0);
    too_few_bytes(1);
    too_few_bytes(15);
    CHECK(every_source(256, 2, 32, 16, 5, &failures) == 15 && failures == 16);
    for (uint32_t bits = 1; bits <= 4; bits += 3) {
        CHECK(every_source(6, 5, bits, 7, 3, &failures) > 150);
        CHECK(every_source(6, 4, bits, 5, 3, &failures) > 100);
        CHECK(every_source(10, 4, bits, 9, 4, &failures) > 50);
    }
    beacons();
    dice();
    return 0;
}
