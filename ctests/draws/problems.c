/* Each bad argument, list or pool is a status with a problem, and leaves nothing behind. */
#include "common.h"

static const char TOWNS[] = "town,people\nAsh,120\nElm,85\nFir,9\n";

static ep_problem *problem;
static ep_outcome *outcome;

/* The call must have been given `&problem`. */
#define FAILS(status, kind, words, call)                                                           \
    do {                                                                                           \
        EXPECT(status, call);                                                                      \
        check_at(is_problem(kind, words), #call, __FILE__, __LINE__);                              \
    } while (0)
#define REFUSES(kind, words, call) FAILS(EP_ERR_ARGUMENT, kind, words, call)
#define LACKS(argument, call) FAILS(EP_ERR_NULL, "bad-value", "`" argument "` is null", call)

static bool is_problem(const char *kind, const char *words) {
    const char *message = ep_problem_message(problem);
    bool is_it = equals(ep_problem_kind(problem), kind) && strstr(message, words);
    if (!is_it) {
        fprintf(stderr, "%s: %s\n", ep_problem_kind(problem), message);
    }
    ep_problem_free(problem);
    return is_it;
}

static void bad_options(void) {
    ep_options *rules = options_of("-n 9 -n 2");
    EXPECT(EP_ERR_NULL, ep_options_new(NULL));
    LACKS("options", ep_options_set(NULL, "n", "1", &problem));
    LACKS("name", ep_options_set(rules, NULL, "1", &problem));
    LACKS("parts[i]", ep_options_add(rules, "by", (const char *[]){NULL}, 1, &problem));
    LACKS("bytes", ep_options_set_file(rules, "exclude", NULL, 1, NULL, &problem));
    LACKS("options", ep_options_set_limit(NULL, 1, &problem));
    REFUSES("unknown-option", "\"cont\"", ep_options_set(rules, "cont", "1", &problem));
    REFUSES("bad-value", "whole number", ep_options_set(rules, "n", "-1", &problem));
    REFUSES("bad-value", "needs a value", ep_options_set(rules, "n", NULL, &problem));
    REFUSES("bad-value", "no value", ep_options_set(rules, "ordered", "false", &problem));
    REFUSES("bad-value", "not UTF-8", ep_options_set(rules, "by", "\xe9", &problem));
    REFUSES("bad-value", "no file", ep_options_set_file(rules, "n", "1", 1, NULL, &problem));
    REFUSES("unknown-option", "not of assign", ep_options_check(rules, "assign", &problem));
    REFUSES("bad-value", "no job", ep_options_check(rules, "raffle", &problem));

    ep_list *list = list_of(TOWNS), *other;
    REFUSES("unknown-option", "`count`", ep_list_read("a", 1, NULL, rules, &other, &problem));
    ep_pool *pool = pool_of("7");
    OK(ep_list_sample(pool, list, rules, &outcome, &problem));
    CHECK(other == NULL && problem == NULL && ep_outcome_summary(outcome)->picks == 2);
    ep_outcome_free(outcome);
    ep_pool_free(pool);
    ep_list_free(list);
    ep_options_free(rules);
}

static void bad_columns(void) {
    ep_list *list, *file = list_of(TOWNS);
    EXPECT(SIZE_MAX > EP_MAX_OUTPUT ? EP_ERR_TOO_LARGE : EP_OK, ep_list_new(SIZE_MAX, &list));
    ep_list_free(list);
    FAILS(EP_ERR_TOO_LARGE, "too-large", "no memory",
          ep_list_read("a", SIZE_MAX, NULL, NULL, &list, &problem));
    OK(ep_list_new(2, &list));
    int64_t offsets[] = {0, 1, 2, 0};
    const char *cells[] = {"a", "\xe9"}, *halves[] = {"\xc3", "\xa9"};
    LACKS("cells", ep_list_add_double(list, "x", NULL, &problem));
    REFUSES("encoding", "index 1", ep_list_add_text(list, "x", cells, &problem));
    REFUSES("encoding", "index 0", ep_list_add_text(list, "x", halves, &problem));
    REFUSES("bad-value", "offsets", ep_list_add_packed(list, "x", "a", 1, offsets, &problem));
    REFUSES("bad-value", "offsets", ep_list_add_packed(list, "x", "ab", 2, offsets + 1, &problem));
    REFUSES("bad-value", "index 1",
            ep_list_add_coded(list, "x", cells, 1, (uint32_t[]){0, 1}, &problem));
    REFUSES("bad-value", "aligned",
            ep_list_add_int64(list, "x", (void *)((char *)offsets + 1), &problem));
    REFUSES("conflict", "no file", ep_list_add_bytes(list, "a", 1, &problem));
    REFUSES("conflict", "no column", ep_list_add_int64(file, "x", offsets, &problem));

    OK(ep_list_add_int64(list, "x", (int64_t[]){-1, -2}, NULL));
    ep_pool *pool = pool_of("7");
    ep_options *rules = options_of("-n 1 --weight x");
    EXPECT(EP_ERR_ARGUMENT, ep_list_sample(pool, list, rules, &outcome, &problem));
    CHECK(ep_problem_place(problem)->row == 0 && ep_problem_place(problem)->line == 0);
    CHECK(ep_problem_place(ep_problem_other(problem, 0))->row == 1);
    CHECK(!ep_problem_is_misuse(problem) && stats_of(pool).digits_read == 0);
    CHECK(is_problem("negative-number", "index 1") && outcome == NULL);
    ep_options_free(rules);
    ep_pool_free(pool);
    ep_list_free(file);
    ep_list_free(list);
}

static void a_remedy_and_a_limit(void) {
    ep_list *list, *limited;
    OK(ep_list_read(TOWNS, strlen(TOWNS), "towns.csv", NULL, &list, NULL));
    EXPECT(EP_ERR_ARGUMENT, ep_list_preview(list, NULL, &outcome, &problem));
    const ep_place *place = ep_problem_place(problem);
    CHECK(equals(place->role.data, "list") && equals(place->file.data, "towns.csv"));
    CHECK(place->line == 1 && place->row == -1 && ep_problem_unlisted(problem) == 0);
    CHECK(strstr(ep_problem_message(problem), ep_problem_cause(problem)));
    ep_options *reading = options_of("");
    const ep_remedy *remedy = ep_problem_remedy(problem, 0);
    OK(ep_options_set(reading, remedy->option.data, remedy->value.data, NULL));
    CHECK(!ep_problem_warning(problem, 0) && is_problem("unclear-header", "`header`"));

    OK(ep_options_set_limit(reading, 3, NULL));
    OK(ep_list_preview(list, reading, &outcome, NULL));
    ep_outcome_free(outcome);
    OK(ep_options_set_limit(reading, 2, NULL));
    FAILS(EP_ERR_TOO_LARGE, "too-large", "2", ep_list_preview(list, reading, &outcome, &problem));
    OK(ep_list_read(TOWNS, strlen(TOWNS), "towns.csv", reading, &limited, NULL));
    OK(ep_options_set_limit(reading, 100, NULL));
    EXPECT(EP_ERR_TOO_LARGE, ep_list_preview(limited, reading, &outcome, NULL));
    ep_options_free(reading);
    ep_list_free(limited);
    ep_list_free(list);
}

static void missing_parts(void) {
    ep_list *list = list_of(TOWNS);
    ep_outcome *sample = drawn(ep_list_sample, list, "-n 2");
    ep_pick pick;
    ep_texts cells;
    ep_buffer *buffer;
    ep_found *found;
    LACKS("pool", ep_list_shuffle(NULL, list, NULL, &outcome, &problem));
    LACKS("list", ep_list_seal(NULL, NULL, &outcome, &problem));
    LACKS("out", ep_list_preview(list, NULL, NULL, &problem));
    LACKS("result", ep_result_verify(NULL, 1, "a", 1, NULL, &outcome, &problem));
    LACKS("outcome", ep_outcome_cells(NULL, 0, &cells, &problem));
    REFUSES("invalid-document", "", ep_plan_read("{", 1, &outcome, &problem));
    REFUSES("bad-value", "not below 2", ep_outcome_pick(sample, 2, &pick, sizeof pick, &problem));
    REFUSES("bad-value", "not below 2", ep_outcome_cells(sample, SIZE_MAX, &cells, &problem));
    REFUSES("conflict", "receipts", ep_outcome_private_cells(sample, 0, &cells, &problem));
    REFUSES("conflict", "search", ep_outcome_find(sample, "Ash", NULL, &found, &problem));
    REFUSES("conflict", "result", ep_outcome_write(sample, EP_WRITE_RESULT, 0, &buffer, &problem));
    REFUSES("bad-value", "EP_WRITE_", ep_outcome_write(sample, -1, 0, &buffer, &problem));
    REFUSES("bad-value", "EP_FORMAT_", ep_outcome_write(sample, 0, 99, &buffer, &problem));
    ep_outcome_free(sample);
    ep_list_free(list);

    size_t len = 1;
    CHECK(!ep_outcome_records(NULL, &len) && len == 0 && !ep_outcome_summary(NULL));
    CHECK(!*ep_problem_message(NULL) && !*ep_found_message(NULL) && !ep_buffer_bytes(NULL, NULL));
    ep_buffer_free(NULL);
    ep_found_free(NULL);
    ep_problem_free(NULL);
}

typedef struct {
    ep_pool *pool;
    ep_list *list;
    ep_options *rules;
} inputs;

/* It runs a job on the pool that it serves, frees the inputs of that pool's job, and then fails. */
static ptrdiff_t meddle(void *context, uint8_t *buf, size_t len) {
    (void)buf, (void)len;
    inputs *job = context;
    ep_outcome *inner;
    EXPECT(EP_ERR_BUSY, ep_list_sample(job->pool, job->list, job->rules, &inner, NULL));
    ep_list_free(job->list);
    ep_options_free(job->rules);
    return -42;
}

static void failing_pools(void) {
    inputs job = {NULL, list_of(TOWNS), options_of("-n 100 --replace")};
    OK(ep_pool_new_bytes((const uint8_t *)"\x5a", 1, &job.pool));
    FAILS(EP_ERR_SOURCE_END, "randomness", "source",
          ep_list_sample(job.pool, job.list, job.rules, &outcome, &problem));
    ep_pool_free(job.pool);
    OK(ep_pool_new_callback(meddle, &job, &job.pool));
    FAILS(EP_ERR_SOURCE_FAILED, "randomness", "source",
          ep_list_sample(job.pool, job.list, job.rules, &outcome, &problem));
    CHECK(ep_pool_source_error(job.pool) == -42);
    ep_pool_free(job.pool);
}

int main(void) {
    bad_options();
    bad_columns();
    a_remedy_and_a_limit();
    missing_parts();
    failing_pools();
}
