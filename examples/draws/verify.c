/* Checks the result of a public draw, and shows who won.
   Usage: verify RESULT LIST [DIGEST [SEED]], with the digest and the seed as they were published.
 */
#include <entropool/draws.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_BYTES = 64 << 20, MOST_RECORDS = 1000000 };

/* Returns null if the file cannot be read, or is too long. */
static char *read_file(const char *path, size_t *len) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        return NULL;
    }
    char *bytes = malloc(MOST_BYTES);
    *len = bytes ? fread(bytes, 1, MOST_BYTES, file) : 0;
    if (!feof(file)) {
        free(bytes);
        bytes = NULL;
    }
    fclose(file);
    return bytes;
}

static void print_texts(ep_texts texts) {
    for (size_t index = 0; index < texts.len; index++) {
        puts(texts.items[index].data);
    }
}

static ep_status report(const ep_outcome *outcome, ep_problem **problem) {
    ep_buffer *winners;
    ep_status status = ep_outcome_write(outcome, EP_WRITE_WORDS, EP_FORMAT_TEXT, &winners, problem);
    if (status != EP_OK) {
        return status;
    }
    const ep_plan *plan = ep_outcome_plan(outcome);
    printf("Verified against the plan %s%s\n", plan->digest.data,
           plan->is_digest_checked ? "" : ". Compare that with the published digest.");
    print_texts(ep_outcome_summary(outcome)->rules);
    print_texts(plan->source);
    fputs(ep_buffer_bytes(winners, NULL), stdout);
    ep_buffer_free(winners);

    for (size_t index = 0; ep_outcome_warning(outcome, index); index++) {
        printf("Warning: %s\n", ep_problem_message(ep_outcome_warning(outcome, index)));
    }
    for (size_t index = 0; ep_outcome_unknown(outcome, index); index++) {
        printf("Not checked: %s\n", ep_problem_message(ep_outcome_unknown(outcome, index)));
    }
    return EP_OK;
}

int main(int argc, char **argv) {
    if (argc < 3 || argc > 5) {
        fputs("Usage: verify RESULT LIST [DIGEST [SEED]]\n", stderr);
        return 2;
    }
    size_t result_len = 0, list_len = 0;
    char *result = read_file(argv[1], &result_len), *list = read_file(argv[2], &list_len);
    ep_options *options = NULL;
    ep_outcome *outcome = NULL;
    ep_problem *problem = NULL;

    /* Each call runs only if those before it returned EP_OK, which is 0. */
    bool has_failed =
        !result || !list || ep_options_new(&options) ||
        ep_options_set_limit(options, MOST_RECORDS, &problem) ||
        (argc > 3 && ep_options_set(options, "plan-digest", argv[3], &problem)) ||
        (argc > 4 && ep_options_set(options, "seed", argv[4], &problem)) ||
        ep_result_verify(result, result_len, list, list_len, options, &outcome, &problem) ||
        report(outcome, &problem);
    if (problem) {
        fprintf(stderr, "%s: %s\n", ep_problem_kind(problem), ep_problem_message(problem));
    } else if (has_failed) {
        fputs("A file cannot be read, or has 64 MiB or more.\n", stderr);
    }

    ep_problem_free(problem);
    ep_outcome_free(outcome);
    ep_options_free(options);
    free(list);
    free(result);
    return has_failed;
}
