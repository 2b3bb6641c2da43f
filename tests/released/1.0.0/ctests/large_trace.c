/* Prints the paper's table for 20,000 of 30,000, for a snapshot. */
#include "check.h"
#include <inttypes.h>

int main(void) {
    static uint64_t subset[20000];
    ep_pool *pool = seeded_pool(0);
    OK(ep_sample_subset(pool, 30000, COUNT(subset), subset));
    ep_stats s = stats_of(pool);
    CHECK(s.rejections == 0 && s.retained_states_hi == 0);
    printf("subset entropy               %.10f bits\n", s.output_bits);
    printf("source entropy read          %.0f bits (%" PRIu64 " bytes)\n", s.input_bits,
           s.digits_read);
    printf("retained states              %" PRIu64 "\n", s.retained_states_lo);
    printf("retained entropy             %.10f bits\n", s.retained_bits);
    printf("unaccounted branch loss      %.12e bits\n", s.branch_loss_bits);
    printf("output-only efficiency       %.9f %%\n", 100 * s.output_bits / s.input_bits);
    printf("output-plus-pool efficiency  %.10f %%\n",
           100 * (s.output_bits + s.retained_bits) / s.input_bits);
    printf("trace probability            %.16f\n", exp2(-s.branch_loss_bits));
    ep_pool_free(pool);
    return 0;
}
