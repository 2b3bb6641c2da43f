/* The saved files in the folder that is named on the command line, and what cannot be saved. */
#include "tape.h"

static ep_pool *restored_from(const char *folder, const char *name) {
    char path[4096];
    uint8_t saved[400];
    uint8_t again[400];
    size_t len;
    ep_pool *pool;
    CHECK(snprintf(path, sizeof path, "%s/%s", folder, name) > 0);
    FILE *file = fopen(path, "rb");
    CHECK(file != NULL);
    size_t size = fread(saved, 1, sizeof saved, file);
    fclose(file);

    EXPECT(EP_ERR_ARGUMENT, ep_pool_restore(saved, size - 1, &pool));
    CHECK(pool == NULL);
    OK(ep_pool_restore(saved, size, &pool));
    OK(ep_pool_save(pool, NULL, 0, &len));
    CHECK(len == size);
    EXPECT(EP_ERR_TOO_LARGE, ep_pool_save(pool, again, size - 1, &len));
    CHECK(len == size);
    EXPECT(EP_ERR_NULL, ep_pool_save(pool, NULL, size, &len));
    OK(ep_pool_save(pool, again, sizeof again, &len));
    CHECK(len == size && memcmp(saved, again, size) == 0);
    return pool;
}

/* The calls that made the file give its very ledger here too. */
static void a_hashed_pool_goes_on(const char *folder) {
    static uint64_t out[2][20000];
    ep_pool *restored = restored_from(folder, "1-hashed.bin");
    ep_pool *pool;
    OK(ep_pool_new_hashed((const uint8_t *)"fixture", 7, 3, &pool));
    OK(ep_sample_subset(pool, 30000, 20000, out[0]));
    OK(ep_shuffle(pool, out[0], 1000, 8));
    OK(ep_pool_set_method(pool, EP_METHOD_FAST));
    for (int turn = 0; turn < 3; turn++) {
        CHECK(same_stats(stats_of(pool), stats_of(restored)));
        CHECK(stats_of(pool).digits_buffered == stats_of(restored).digits_buffered);
        OK(ep_sample_subset(pool, 1000000, 5000, out[0]));
        OK(ep_sample_subset(restored, 1000000, 5000, out[1]));
        CHECK(same(out[0], out[1], 5000));
    }
    ep_pool_free(pool);
    ep_pool_free(restored);
}

static void a_half_done_draw_and_a_callback_are_refused(const char *folder) {
    uint64_t out[100];
    size_t len;
    tape empty = {0};
    ep_pool *pool = restored_from(folder, "1-bytes.bin");
    EXPECT(EP_ERR_SOURCE_END, ep_sample_subset(pool, 1000, 100, out));
    EXPECT(EP_ERR_ARGUMENT, ep_pool_save(pool, NULL, 0, &len));
    CHECK(strstr(ep_pool_error_detail(pool), "half-done") != NULL);
    ep_pool_free(pool);
    pool = tape_pool(&empty, 256);
    EXPECT(EP_ERR_ARGUMENT, ep_pool_save(pool, NULL, 0, &len));
    ep_pool_free(pool);
}

int main(int argc, char **argv) {
    CHECK(argc == 2);
    a_hashed_pool_goes_on(argv[1]);
    a_half_done_draw_and_a_callback_are_refused(argv[1]);
    return 0;
}
