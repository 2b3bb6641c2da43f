/* The paper's enumeration: every n <= 8, every m, all n! states. */
#include "uniformity.h"

static void passes(uint64_t n, uint64_t m, uint64_t states) {
    verdict v = judge(ep_sample_subset, n, m, states);
    CHECK(v.uniform);
    CHECK(v.pairs_unique);
    CHECK(v.modulus_right);
}

int main(void) {
    for (uint64_t n = 0; n <= LARGEST_N; n++) {
        for (uint64_t m = 0; m <= n; m++) {
            passes(n, m, factorial(n));
        }
    }
    passes(6, 3, 120);
    return 0;
}
