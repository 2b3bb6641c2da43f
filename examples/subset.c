/* Draws M of N from the operating system's generator, and shows where the bits went. */
#include "common.h"

int main(int argc, char **argv) {
    if (argc != 3) {
        fail("usage", "subset N M");
    }
    draw d = parse_draw(argv[1], argv[2]);
    ep_pool *pool;
    ep_stats stats;
    must(ep_pool_new_os(&pool));
    must(ep_sample_subset(pool, d.n, d.m, d.values));
    must(ep_pool_stats(pool, &stats, sizeof stats));

    print_draw(&d, 10);
    printf("read         %.0f bits (%" PRIu64 " bytes)\n", stats.input_bits, stats.digits_read);
    printf("output       %.4f bits\n", stats.output_bits);
    printf("retained     %.4f bits, for the next draw\n", stats.retained_bits);
    printf("branch loss  %.3g bits\n", stats.branch_loss_bits);
    ep_pool_free(pool);
    free(d.values);
    return finish();
}
