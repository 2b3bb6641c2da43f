/* Times a job from a file's bytes in memory to the numbers of its picks, and on to the rows that
   the command would print. It prints both times, and the rows' length. Usage: draws FILE JOB
   OPTIONS */
#define _POSIX_C_SOURCE 200809L
#include "../ctests/draws/common.h"

#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
    CHECK(argc == 4);
    size_t len;
    char *bytes = read_file(argv[1], &len);
    draw_fn job = equals(argv[2], "sample")   ? ep_list_sample
                  : equals(argv[2], "assign") ? ep_list_assign
                                              : ep_list_shuffle;
    double start = now();
    ep_list *list;
    OK(ep_list_read(bytes, len, argv[1], NULL, &list, NULL));
    ep_outcome *outcome = drawn(job, list, argv[3]);
    CHECK(ep_outcome_records(outcome, NULL) != NULL);
    double to_picks = now() - start;
    ep_buffer *rows;
    OK(ep_outcome_write(outcome, EP_WRITE_ROWS, EP_FORMAT_TEXT, &rows, NULL));
    ep_buffer_bytes(rows, &len);
    printf("%f %f %zu\n", to_picks, now() - start, len);
    ep_buffer_free(rows);
    ep_outcome_free(outcome);
    ep_list_free(list);
    free(bytes);
}
