/* Under FEWEST each outcome is reached by floor(A^L / N) of the strings of L digits. */
#include "tape.h"

enum { CODES = 1 << 12 };

/* Makes one of four calls, and numbers its outcome. */
static ep_status draw(ep_pool *pool, int call, size_t *code) {
    static const uint64_t sizes[] = {1, 2, 1};
    uint64_t out[4] = {0, 1, 2, 3};
    uint32_t groups[4] = {0};
    ep_status status = call == 0   ? ep_sample_subset(pool, 7, 3, out)
                       : call == 1 ? ep_shuffle(pool, out, 4, sizeof *out)
                       : call == 2 ? ep_partition(pool, sizes, 3, groups)
                                   : ep_uniform_fill(pool, 3, 3, out, NULL);
    *code = 0;
    for (int i = 0; i < 4; i++) {
        *code = 8 * *code + (size_t)out[i] + groups[i];
    }
    return status;
}

static void enumerate(int call, unsigned outcomes, uint32_t radix, size_t len, unsigned strings) {
    unsigned *reached = allocate(CODES, sizeof *reached);
    for (unsigned string = 0; string < strings; string++) {
        uint8_t digits[16];
        size_t code;
        for (size_t i = 0, rest = string; i < len; i++, rest /= radix) {
            digits[i] = (uint8_t)(rest % radix);
        }
        tape rolls = {.digits = digits, .len = len};
        ep_pool *pool = tape_pool(&rolls, radix);
        OK(ep_pool_set_method(pool, EP_METHOD_FEWEST));
        ep_status status = draw(pool, call, &code);
        CHECK(status == EP_OK || status == EP_ERR_SOURCE_END);
        CHECK(stats_of(pool).digits_buffered == 0);
        reached[code] += status == EP_OK;
        ep_pool_free(pool);
    }
    unsigned found = 0;
    for (size_t code = 0; code < CODES; code++) {
        CHECK(reached[code] == 0 || reached[code] == strings / outcomes);
        found += reached[code] > 0;
    }
    CHECK(found == (strings < outcomes ? 0 : outcomes));
    free(reached);
}

int main(void) {
    static const unsigned outcomes[] = {35, 24, 12, 27};
    static const uint32_t radixes[] = {2, 3, 6, 20};
    for (int call = 0; call < 4; call++) {
        for (size_t r = 0; r < COUNT(radixes); r++) {
            for (unsigned len = 0, strings = 1; strings <= 512; len++, strings *= radixes[r]) {
                enumerate(call, outcomes[call], radixes[r], len, strings);
            }
        }
    }
    return 0;
}
