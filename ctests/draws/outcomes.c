/* Every part of an outcome, and every kind of list. */
#include "common.h"

static const char PEOPLE[] = "email,site,tickets\n"
                             "ash@example.org,north,3\n"
                             "elm@example.org,south,1\n"
                             "fir@example.org,north,2\n"
                             "oak@example.org,South,2\n"
                             "yew@example.org,north,1\n";

static ep_pick pick_of(const ep_outcome *outcome, size_t index) {
    ep_pick pick;
    OK(ep_outcome_pick(outcome, index, &pick, sizeof pick, NULL));
    return pick;
}

static bool holds(ep_buffer *buffer, const char *part) {
    size_t len;
    const char *bytes = ep_buffer_bytes(buffer, &len);
    bool is_there = bytes[len] == 0 && strstr(bytes, part) != NULL;
    CHECK(ep_buffer_warning(buffer) == NULL);
    ep_buffer_free(buffer);
    return is_there;
}

static bool writes(const ep_outcome *outcome, int32_t what, int32_t format, const char *part) {
    ep_buffer *buffer;
    OK(ep_outcome_write(outcome, what, format, &buffer, NULL));
    return holds(buffer, part);
}

static void a_sample_outlives_its_list(void) {
    ep_list *list = list_of(PEOPLE);
    ep_outcome *outcome = drawn(ep_list_sample, list, "--each 1 --by site --reserves all");
    ep_outcome *survey = drawn(ep_list_sample, list, "--each 1 --by site --chances");
    OK(ep_list_add_bytes(list, "late@example.org,north,1\n", 25, NULL));
    ep_list_free(list);

    const ep_summary *summary = ep_outcome_summary(outcome);
    CHECK(equals(summary->job.data, "sample") && equals(summary->extension.data, "csv"));
    CHECK(summary->records == 5 && summary->picks == 5 && summary->strata == 2);
    CHECK(equals(summary->columns.items[2].data, "tickets") && summary->rules.len > 0);
    const ep_stratum *north = ep_outcome_stratum(outcome, 0);
    CHECK(equals(north->keys.items[0].data, "north") && north->records == 3);
    CHECK(north->places == 1 && north->winners == 1 && north->reserves == 2);
    CHECK(!ep_outcome_stratum(outcome, 2) && !ep_outcome_group(outcome, 0));
    CHECK(!ep_outcome_plan(outcome) && !ep_outcome_list(outcome) && !ep_outcome_receipts(outcome));
    CHECK(equals(ep_problem_kind(ep_outcome_warning(outcome, 0)), "merged-spellings"));

    for (size_t index = 0; index < 5; index++) {
        ep_pick pick = pick_of(outcome, index);
        CHECK(pick.record == ep_outcome_records(outcome, NULL)[index]);
        CHECK(pick.stratum == index / 3 && pick.rank == index % 3 + 1);
        CHECK(pick.status == (pick.rank == 1 ? EP_PICK_WINNER : EP_PICK_RESERVE));
        CHECK(pick.group == EP_NO_GROUP && !pick.prize.data && pick.chance == 0);
        ep_texts cells;
        ep_text text;
        OK(ep_outcome_cells(outcome, index, &cells, NULL));
        OK(ep_outcome_text(outcome, index, &text, NULL));
        CHECK(cells.len == 3 && cells.items[0].data[0] == "aefoy"[pick.record]);
        CHECK(text.len == 23 && strstr(PEOPLE, text.data) == PEOPLE + 19 + 24 * pick.record);
    }
    for (size_t index = 0; index < 2; index++) {
        ep_pick pick = pick_of(survey, index);
        CHECK(near(pick.chance, pick.stratum ? 0.5 : 1.0 / 3) && pick.rank == 0);
    }

    CHECK(writes(outcome, EP_WRITE_ROWS, EP_FORMAT_TEXT, "email,site,tickets,rank,status\n"));
    CHECK(writes(outcome, EP_WRITE_ROWS, EP_FORMAT_GZIP, "\x1f\x8b"));
    CHECK(writes(outcome, EP_WRITE_ROWS, EP_FORMAT_ZSTD, "\x28\xb5\x2f\xfd"));
    CHECK(writes(outcome, EP_WRITE_ROWS, EP_FORMAT_WORKBOOK, "PK"));
    CHECK(writes(outcome, EP_WRITE_POSITIONS, EP_FORMAT_TEXT, "5\n"));
    CHECK(writes(outcome, EP_WRITE_JSON, EP_FORMAT_TEXT, "\"job\":\"sample\""));
    CHECK(writes(outcome, EP_WRITE_WORDS, EP_FORMAT_TEXT, "reserve 2 in \"north\""));
    ep_buffer *paper;
    OK(ep_outcome_write_paper(outcome, NULL, "The seed is 7.", NULL, &paper, NULL));
    CHECK(holds(paper, "The seed is 7."));
    ep_outcome_free(survey);
    ep_outcome_free(outcome);
}

/* A program of another release has a smaller or a larger struct. */
static void a_pick_of_any_size(const ep_outcome *outcome) {
    ep_pick picks[2];
    memset(picks, 0xff, sizeof picks);
    OK(ep_outcome_pick(outcome, 1, picks, 8, NULL));
    CHECK(picks[0].record == 2 && picks[0].number == UINT64_MAX);
    OK(ep_outcome_pick(outcome, 1, picks, sizeof picks, NULL));
    CHECK(picks[0].number == 2 && picks[1].record == 0);
}

static void groups_of_several_files(void) {
    ep_list *list = list_of(PEOPLE);
    const char more[] = "email,site,tickets\nivy@example.org,east,1\npine@example.org,east,1\n";
    OK(ep_list_add_file(list, more, strlen(more), "more.csv", NULL));
    ep_outcome *outcome =
        drawn(ep_list_assign, list, "--shares 2,1 --names a,b --exclude elm@example.org");
    size_t len;
    CHECK(same(ep_outcome_records(outcome, &len), (uint64_t[]){0, 2, 3, 4, 5, 6}, 6) && len == 6);
    CHECK(ep_outcome_groups(outcome, &len)[3] == pick_of(outcome, 3).group && len == 6);
    CHECK(equals(ep_outcome_group(outcome, 1)->name.data, "b"));
    CHECK(ep_outcome_group(outcome, 0)->size == 4 && ep_outcome_summary(outcome)->groups == 2);
    a_pick_of_any_size(outcome);

    ep_buffer *files[2];
    EXPECT(EP_ERR_ARGUMENT, ep_outcome_write_groups(outcome, EP_FORMAT_TEXT, 1, files, NULL));
    CHECK(files[0] == NULL);
    OK(ep_outcome_write_groups(outcome, EP_FORMAT_TEXT, 2, files, NULL));
    uint32_t of_ash = pick_of(outcome, 0).group;
    CHECK(holds(files[of_ash], "ash@") && !holds(files[1 - of_ash], "ash@"));
    ep_outcome_free(outcome);
    ep_list_free(list);
}

static void columns_of_each_kind(void) {
    ep_list *list;
    OK(ep_list_new(3, &list));
    OK(ep_list_add_text(list, "name", (const char *[]){"Ash", NULL, "Fir"}, NULL));
    OK(ep_list_add_packed(list, "note", "..a,bc", 6, (int64_t[]){2, 5, 5, 6}, NULL));
    OK(ep_list_add_double(list, "weight", (double[]){0.1, NAN, 2}, NULL));
    OK(ep_list_add_coded(list, "site", (const char *[]){"", "x"}, 2, (uint32_t[]){1, 0, 1}, NULL));
    ep_outcome *before = drawn(ep_list_sample, list, "-n 100%");
    OK(ep_list_add_int64(list, "age", (int64_t[]){-1, 0, INT64_MAX}, NULL));
    ep_outcome *after = drawn(ep_list_sample, list, "-n 100%");

    CHECK(same(ep_outcome_records(before, NULL), (uint64_t[]){0, 2}, 2));
    CHECK(equals(ep_problem_kind(ep_outcome_note(before, 0)), "blank-lines"));
    CHECK(writes(before, EP_WRITE_ROWS, EP_FORMAT_TEXT, "site\nAsh,\"a,b\",0.1,x\nFir,c,2.0,x\n"));
    CHECK(
        writes(after, EP_WRITE_ROWS, EP_FORMAT_TEXT, "\n,,,,0\nFir,c,2.0,x,9223372036854775807\n"));
    ep_outcome_free(after);
    ep_outcome_free(before);
    ep_list_free(list);
}

static void a_preview_and_a_cell_with_a_zero_byte(void) {
    const char lines[] = "{\"a\":\"x\\u0000y\"}\n{\"a\":\"z\"}\n{\"a\":\"z\"}\n";
    ep_list *list;
    ep_outcome *outcome;
    OK(ep_list_read(lines, strlen(lines), "list.jsonl", NULL, &list, NULL));
    OK(ep_list_preview(list, NULL, &outcome, NULL));
    ep_texts cells;
    OK(ep_outcome_cells(outcome, 0, &cells, NULL));
    CHECK(cells.items[0].len == 3 && cells.items[0].data[2] == 'y');
    CHECK(ep_outcome_summary(outcome)->rows == 3 && ep_outcome_summary(outcome)->picks == 0);
    CHECK(equals(ep_problem_kind(ep_outcome_duplicate(outcome, 0)), "duplicates"));
    ep_outcome_free(outcome);
    ep_list_free(list);
}

static void a_formula(void) {
    ep_list *list = list_of("name,site\n=1+1,north\n");
    ep_outcome *outcome = drawn(ep_list_shuffle, list, "");
    CHECK(writes(outcome, EP_WRITE_ROWS, EP_FORMAT_TEXT, "\n=1+1"));
    CHECK(writes(outcome, EP_WRITE_SPREADSHEET_ROWS, EP_FORMAT_TEXT, "'=1+1"));
    ep_outcome_free(outcome);
    ep_list_free(list);
}

static void a_trial(void) {
    ep_pool *pool = pool_of("7");
    ep_options *rules = options_of("-n 6 --arms drug=2,placebo=1 --lengths 3 --strata north,south");
    ep_outcome *outcome;
    EXPECT(EP_ERR_NULL, ep_blocks(NULL, rules, &outcome, NULL));
    OK(ep_blocks(pool, rules, &outcome, NULL));
    ep_pick last = pick_of(outcome, 11);
    CHECK(last.stratum == 1 && last.number == 6 && last.block == 2 && last.group < 2);
    CHECK(ep_outcome_group(outcome, 0)->size == 8 && ep_outcome_stratum(outcome, 1)->places == 6);
    CHECK(equals(ep_outcome_stratum(outcome, 1)->keys.items[0].data, "south"));
    CHECK(writes(outcome, EP_WRITE_ROWS, EP_FORMAT_TEXT, "south,6,2,"));
    ep_outcome_free(outcome);
    ep_options_free(rules);
    ep_pool_free(pool);
}

static void finding_the_winner(ep_outcome *draw, const char *receipts) {
    ep_texts names, cells;
    OK(ep_outcome_private_columns(draw, &names, NULL));
    OK(ep_outcome_private_cells(draw, 0, &cells, NULL));
    CHECK(equals(names.items[0].data, "email") && names.len == cells.len);
    const char *email = cells.items[0].data;
    CHECK(writes(draw, EP_WRITE_PRIVATE_ROWS, EP_FORMAT_TEXT, email));
    char code[20] = {0};
    memcpy(code, strstr(receipts, email) + 24, 19);

    ep_found *without_code, *found, *by_number;
    OK(ep_outcome_find(draw, email, NULL, &without_code, NULL));
    OK(ep_outcome_find(draw, email, code, &found, NULL));
    OK(ep_outcome_find_record(draw, pick_of(draw, 0).record, &by_number, NULL));
    ep_outcome_free(draw);
    CHECK(ep_found_count(without_code) == 0 && !ep_found_near(without_code, 0));
    CHECK(equals(ep_problem_kind(ep_found_problem(without_code)), "code-needed"));
    const ep_match *match = ep_found_match(found, 0);
    CHECK(ep_found_count(found) == 1 && ep_found_is_one_person(found) && !ep_found_problem(found));
    CHECK(match->fate == EP_FATE_PICKED && match->pick_count == 1 && match->mass.len == 1);
    CHECK(equals(match->picks[0]->prize.data, "mug") && strstr(ep_found_message(found), "mug"));
    CHECK(equals(ep_found_match(by_number, 0)->text.data, match->text.data));
    ep_found_free(by_number);
    ep_found_free(found);
    ep_found_free(without_code);
}

static void a_sealed_public_draw(void) {
    ep_list *people = list_of(PEOPLE);
    ep_options *hiding = options_of("--id email --keep tickets"), *source = options_of("--seed 35");
    ep_options *rules = options_of("--prizes mug --weight tickets --title Spring --seed-from dice");
    ep_outcome *sealed, *promised, *draw;
    OK(ep_list_seal(people, hiding, &sealed, NULL));
    const ep_text *public = ep_outcome_list(sealed), *receipts = ep_outcome_receipts(sealed);
    CHECK(!strchr(public->data, '@') && ep_outcome_summary(sealed)->people == 5);

    ep_list *entries = list_of(public->data);
    OK(ep_list_commit(entries, rules, &promised, NULL));
    const ep_plan *plan = ep_outcome_plan(promised);
    CHECK(plan->digest.len == 64 && equals(plan->title.data, "Spring") && plan->round == 0);
    CHECK(equals(plan->seed_from.data, "dice") && !plan->seed.data && !ep_outcome_list(promised));

    OK(ep_options_set(source, "receipts", receipts->data, NULL));
    OK(ep_plan_draw(plan->text.data, plan->text.len, public->data, public->len, source, &draw,
                    NULL));
    CHECK(equals(ep_outcome_plan(draw)->seed.data, "35") && ep_outcome_unknown(draw, 0));
    CHECK(equals(pick_of(draw, 0).prize.data, "mug"));
    finding_the_winner(draw, receipts->data);

    ep_outcome_free(promised);
    ep_outcome_free(sealed);
    ep_list_free(entries);
    ep_list_free(people);
    ep_options_free(rules);
    ep_options_free(source);
    ep_options_free(hiding);
}

int main(void) {
    a_sample_outlives_its_list();
    groups_of_several_files();
    columns_of_each_kind();
    a_preview_and_a_cell_with_a_zero_byte();
    a_formula();
    a_trial();
    a_sealed_public_draw();
}
