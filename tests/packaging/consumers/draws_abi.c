/* The ABI of libentropool-draws. Lines may be added here, and never changed. */
#include <entropool/draws.h>

#define PIN(condition) _Static_assert(condition, #condition)
// NOLINTBEGIN(bugprone-macro-parentheses): these arguments are types.
#define IS(value, type) _Generic(value, type: 1, default: 0)
/* The offsets are those of a 64-bit platform. */
#define FIELD(of, name, type, offset)                                                              \
    PIN((sizeof(void *) != 8 || offsetof(of, name) == offset) && IS(((of *)0)->name, type))
#define SIGNATURE(name, result, ...) PIN(IS(&name, result (*)(__VA_ARGS__)))
// NOLINTEND(bugprone-macro-parentheses)

PIN(EP_PICK_WINNER == 0);
PIN(EP_PICK_RESERVE == 1);
PIN(EP_PICK_MEMBER == 2);
PIN(EP_NO_GROUP == 4294967295);
PIN(EP_FATE_TAKES_PART == 0);
PIN(EP_FATE_EXCLUDED == 1);
PIN(EP_FATE_PICKED == 2);
PIN(EP_FATE_HOLDER_PICKED == 3);
PIN(EP_FATE_NOT_PICKED == 4);
PIN(EP_WRITE_ROWS == 0);
PIN(EP_WRITE_POSITIONS == 1);
PIN(EP_WRITE_PRIVATE_ROWS == 2);
PIN(EP_WRITE_RESULT == 3);
PIN(EP_WRITE_JSON == 4);
PIN(EP_WRITE_WORDS == 5);
PIN(EP_FORMAT_TEXT == 0);
PIN(EP_FORMAT_GZIP == 1);
PIN(EP_FORMAT_ZSTD == 2);
PIN(EP_FORMAT_WORKBOOK == 3);
PIN(EP_WRITE_SPREADSHEET_ROWS == 6);

FIELD(ep_text, data, const char *, 0);
FIELD(ep_text, len, size_t, 8);

FIELD(ep_texts, items, const ep_text *, 0);
FIELD(ep_texts, len, size_t, 8);

FIELD(ep_summary, job, ep_text, 0);
FIELD(ep_summary, records, uint64_t, 16);
FIELD(ep_summary, people, uint64_t, 24);
FIELD(ep_summary, picks, size_t, 32);
FIELD(ep_summary, rows, size_t, 40);
FIELD(ep_summary, strata, size_t, 48);
FIELD(ep_summary, groups, size_t, 56);
FIELD(ep_summary, columns, ep_texts, 64);
FIELD(ep_summary, rules, ep_texts, 80);
FIELD(ep_summary, facts, ep_texts, 96);
FIELD(ep_summary, extension, ep_text, 112);

FIELD(ep_stratum, keys, ep_texts, 0);
FIELD(ep_stratum, records, uint64_t, 16);
FIELD(ep_stratum, units, uint64_t, 24);
FIELD(ep_stratum, mass, ep_text, 32);
FIELD(ep_stratum, places, uint64_t, 48);
FIELD(ep_stratum, winners, uint64_t, 56);
FIELD(ep_stratum, reserves, uint64_t, 64);
FIELD(ep_stratum, may_get_more, bool, 72);

FIELD(ep_group, name, ep_text, 0);
FIELD(ep_group, size, uint64_t, 16);

FIELD(ep_pick, record, uint64_t, 0);
FIELD(ep_pick, number, uint64_t, 8);
FIELD(ep_pick, rank, uint64_t, 16);
FIELD(ep_pick, block, uint64_t, 24);
FIELD(ep_pick, chance, double, 32);
FIELD(ep_pick, status, int32_t, 40);
FIELD(ep_pick, group, uint32_t, 44);
FIELD(ep_pick, stratum, size_t, 48);
FIELD(ep_pick, prize, ep_text, 56);

FIELD(ep_plan, text, ep_text, 0);
FIELD(ep_plan, digest, ep_text, 16);
FIELD(ep_plan, title, ep_text, 32);
FIELD(ep_plan, version, uint64_t, 48);
FIELD(ep_plan, round, uint64_t, 56);
FIELD(ep_plan, chain, ep_text, 64);
FIELD(ep_plan, due, ep_text, 80);
FIELD(ep_plan, url, ep_text, 96);
FIELD(ep_plan, seed_from, ep_text, 112);
FIELD(ep_plan, seed, ep_text, 128);
FIELD(ep_plan, source, ep_texts, 144);
FIELD(ep_plan, is_rehearsal, bool, 160);
FIELD(ep_plan, is_digest_checked, bool, 161);

FIELD(ep_match, record, uint64_t, 0);
FIELD(ep_match, person, size_t, 8);
FIELD(ep_match, fate, int32_t, 16);
FIELD(ep_match, text, ep_text, 24);
FIELD(ep_match, cells, ep_texts, 40);
FIELD(ep_match, mass, ep_text, 56);
FIELD(ep_match, condition, ep_text, 72);
FIELD(ep_match, picks, const ep_pick *const *, 88);
FIELD(ep_match, pick_count, size_t, 96);

FIELD(ep_place, role, ep_text, 0);
FIELD(ep_place, file, ep_text, 16);
FIELD(ep_place, line, uint64_t, 32);
FIELD(ep_place, row, int64_t, 40);

FIELD(ep_remedy, text, ep_text, 0);
FIELD(ep_remedy, option, ep_text, 16);
FIELD(ep_remedy, value, ep_text, 32);
FIELD(ep_remedy, choices, ep_texts, 48);

PIN(sizeof(ep_text) == 2 * sizeof(void *) && sizeof(ep_texts) == 2 * sizeof(void *));

SIGNATURE(ep_options_new, ep_status, ep_options **);
SIGNATURE(ep_options_set, ep_status, ep_options *, const char *, const char *, ep_problem **);
SIGNATURE(ep_options_add, ep_status, ep_options *, const char *, const char *const *, size_t,
          ep_problem **);
SIGNATURE(ep_options_set_file, ep_status, ep_options *, const char *, const void *, size_t,
          const char *, ep_problem **);
SIGNATURE(ep_options_set_limit, ep_status, ep_options *, uint64_t, ep_problem **);
SIGNATURE(ep_options_check, ep_status, const ep_options *, const char *, ep_problem **);
SIGNATURE(ep_options_free, void, ep_options *);
SIGNATURE(ep_list_read, ep_status, const void *, size_t, const char *, const ep_options *,
          ep_list **, ep_problem **);
SIGNATURE(ep_list_add_bytes, ep_status, ep_list *, const void *, size_t, ep_problem **);
SIGNATURE(ep_list_add_file, ep_status, ep_list *, const void *, size_t, const char *,
          ep_problem **);
SIGNATURE(ep_list_new, ep_status, size_t, ep_list **);
SIGNATURE(ep_list_add_text, ep_status, ep_list *, const char *, const char *const *, ep_problem **);
SIGNATURE(ep_list_add_packed, ep_status, ep_list *, const char *, const char *, size_t,
          const int64_t *, ep_problem **);
SIGNATURE(ep_list_add_coded, ep_status, ep_list *, const char *, const char *const *, size_t,
          const uint32_t *, ep_problem **);
SIGNATURE(ep_list_add_int64, ep_status, ep_list *, const char *, const int64_t *, ep_problem **);
SIGNATURE(ep_list_add_double, ep_status, ep_list *, const char *, const double *, ep_problem **);
SIGNATURE(ep_list_free, void, ep_list *);
SIGNATURE(ep_list_preview, ep_status, const ep_list *, const ep_options *, ep_outcome **,
          ep_problem **);
SIGNATURE(ep_list_sample, ep_status, ep_pool *, const ep_list *, const ep_options *, ep_outcome **,
          ep_problem **);
SIGNATURE(ep_list_shuffle, ep_status, ep_pool *, const ep_list *, const ep_options *, ep_outcome **,
          ep_problem **);
SIGNATURE(ep_list_assign, ep_status, ep_pool *, const ep_list *, const ep_options *, ep_outcome **,
          ep_problem **);
SIGNATURE(ep_blocks, ep_status, ep_pool *, const ep_options *, ep_outcome **, ep_problem **);
SIGNATURE(ep_list_seal, ep_status, const ep_list *, const ep_options *, ep_outcome **,
          ep_problem **);
SIGNATURE(ep_list_commit, ep_status, const ep_list *, const ep_options *, ep_outcome **,
          ep_problem **);
SIGNATURE(ep_plan_read, ep_status, const char *, size_t, ep_outcome **, ep_problem **);
SIGNATURE(ep_plan_inspect, ep_status, const char *, size_t, const void *, size_t,
          const ep_options *, ep_outcome **, ep_problem **);
SIGNATURE(ep_plan_draw, ep_status, const char *, size_t, const void *, size_t, const ep_options *,
          ep_outcome **, ep_problem **);
SIGNATURE(ep_result_verify, ep_status, const char *, size_t, const void *, size_t,
          const ep_options *, ep_outcome **, ep_problem **);
SIGNATURE(ep_outcome_summary, const ep_summary *, const ep_outcome *);
SIGNATURE(ep_outcome_stratum, const ep_stratum *, const ep_outcome *, size_t);
SIGNATURE(ep_outcome_group, const ep_group *, const ep_outcome *, size_t);
SIGNATURE(ep_outcome_warning, const ep_problem *, const ep_outcome *, size_t);
SIGNATURE(ep_outcome_note, const ep_problem *, const ep_outcome *, size_t);
SIGNATURE(ep_outcome_unknown, const ep_problem *, const ep_outcome *, size_t);
SIGNATURE(ep_outcome_duplicate, const ep_problem *, const ep_outcome *, size_t);
SIGNATURE(ep_outcome_free, void, ep_outcome *);
SIGNATURE(ep_outcome_records, const uint64_t *, const ep_outcome *, size_t *);
SIGNATURE(ep_outcome_groups, const uint32_t *, const ep_outcome *, size_t *);
SIGNATURE(ep_outcome_pick, ep_status, const ep_outcome *, size_t, ep_pick *, size_t, ep_problem **);
SIGNATURE(ep_outcome_cells, ep_status, const ep_outcome *, size_t, ep_texts *, ep_problem **);
SIGNATURE(ep_outcome_text, ep_status, const ep_outcome *, size_t, ep_text *, ep_problem **);
SIGNATURE(ep_outcome_private_columns, ep_status, const ep_outcome *, ep_texts *, ep_problem **);
SIGNATURE(ep_outcome_private_cells, ep_status, const ep_outcome *, size_t, ep_texts *,
          ep_problem **);
SIGNATURE(ep_outcome_plan, const ep_plan *, const ep_outcome *);
SIGNATURE(ep_outcome_list, const ep_text *, const ep_outcome *);
SIGNATURE(ep_outcome_receipts, const ep_text *, const ep_outcome *);
SIGNATURE(ep_outcome_find, ep_status, const ep_outcome *, const char *, const char *, ep_found **,
          ep_problem **);
SIGNATURE(ep_outcome_find_record, ep_status, const ep_outcome *, uint64_t, ep_found **,
          ep_problem **);
SIGNATURE(ep_found_count, uint64_t, const ep_found *);
SIGNATURE(ep_found_is_one_person, bool, const ep_found *);
SIGNATURE(ep_found_match, const ep_match *, const ep_found *, size_t);
SIGNATURE(ep_found_near, const ep_match *, const ep_found *, size_t);
SIGNATURE(ep_found_problem, const ep_problem *, const ep_found *);
SIGNATURE(ep_found_message, const char *, const ep_found *);
SIGNATURE(ep_found_free, void, ep_found *);
SIGNATURE(ep_outcome_write, ep_status, const ep_outcome *, int32_t, int32_t, ep_buffer **,
          ep_problem **);
SIGNATURE(ep_outcome_write_groups, ep_status, const ep_outcome *, int32_t, size_t, ep_buffer **,
          ep_problem **);
SIGNATURE(ep_outcome_write_paper, ep_status, const ep_outcome *, const char *, const char *,
          const char *, ep_buffer **, ep_problem **);
SIGNATURE(ep_buffer_bytes, const char *, const ep_buffer *, size_t *);
SIGNATURE(ep_buffer_warning, const ep_problem *, const ep_buffer *);
SIGNATURE(ep_buffer_free, void, ep_buffer *);
SIGNATURE(ep_problem_message, const char *, const ep_problem *);
SIGNATURE(ep_problem_kind, const char *, const ep_problem *);
SIGNATURE(ep_problem_cause, const char *, const ep_problem *);
SIGNATURE(ep_problem_is_misuse, bool, const ep_problem *);
SIGNATURE(ep_problem_place, const ep_place *, const ep_problem *);
SIGNATURE(ep_problem_remedy, const ep_remedy *, const ep_problem *, size_t);
SIGNATURE(ep_problem_other, const ep_problem *, const ep_problem *, size_t);
SIGNATURE(ep_problem_unlisted, uint64_t, const ep_problem *);
SIGNATURE(ep_problem_warning, const ep_problem *, const ep_problem *, size_t);
SIGNATURE(ep_problem_free, void, ep_problem *);
