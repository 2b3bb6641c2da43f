/* Verifies stored results, and draws their plans again, from a file's bytes and from columns. It
   prints each new result, and then a form feed. Usage: stored (PLAN RESULT LIST BEACON-OR-SEED)...
 */
#include "common.h"

/* The text that a plan of these columns would publish. */
static ep_outcome *published(const char *table) {
    ep_list *columns = columns_of(table);
    ep_options *rules = options_of("-n 1 --seed-from dice --allow-duplicates");
    ep_outcome *outcome;
    OK(ep_list_commit(columns, rules, &outcome, NULL));
    ep_options_free(rules);
    ep_list_free(columns);
    return outcome;
}

static void redo(char **paths, const char *list, size_t list_len) {
    size_t plan_len, result_len, len;
    char *plan = read_file(paths[0], &plan_len), *result = read_file(paths[1], &result_len);
    ep_outcome *read, *inspected, *verified, *again;
    OK(ep_plan_read(plan, plan_len, &read, NULL));
    ep_options *check = options_of(""), *source = options_of("");
    OK(ep_options_set(check, "plan-digest", ep_outcome_plan(read)->digest.data, NULL));
    OK(ep_plan_inspect(plan, plan_len, list, list_len, check, &inspected, NULL));
    OK(ep_result_verify(result, result_len, list, list_len, check, &verified, NULL));
    CHECK(ep_outcome_plan(verified)->is_digest_checked);
    CHECK(ep_outcome_records(inspected, &len) == NULL && len == 0);

    if (ep_outcome_plan(read)->round > 0) {
        char *beacon = read_file(paths[3], &len);
        OK(ep_options_set_file(source, "beacon", beacon, len, NULL, NULL));
        free(beacon);
    } else {
        OK(ep_options_set(source, "seed", paths[3], NULL));
    }
    OK(ep_plan_draw(plan, plan_len, list, list_len, source, &again, NULL));
    ep_buffer *written;
    OK(ep_outcome_write(again, EP_WRITE_RESULT, EP_FORMAT_TEXT, &written, NULL));
    printf("%s\f", ep_buffer_bytes(written, NULL));

    ep_buffer_free(written);
    ep_outcome *outcomes[] = {read, inspected, verified, again};
    for (size_t index = 0; index < COUNT(outcomes); index++) {
        ep_outcome_free(outcomes[index]);
    }
    ep_options_free(source);
    ep_options_free(check);
    free(result);
    free(plan);
}

int main(int argc, char **argv) {
    CHECK(argc > 1 && argc % 4 == 1);
    for (char **paths = argv + 1; *paths; paths += 4) {
        size_t len;
        char *list = read_file(paths[2], &len);
        redo(paths, list, len);
        /* A plan binds the very text, and columns would put quotes around "ash " in the others. */
        if (strstr(paths[2], "sealed.csv")) {
            ep_outcome *copy = published(list);
            redo(paths, ep_outcome_list(copy)->data, ep_outcome_list(copy)->len);
            ep_outcome_free(copy);
        }
        free(list);
    }
}
