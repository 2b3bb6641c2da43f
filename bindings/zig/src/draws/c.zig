//! `entropool/draws.h`, as `make header` writes it. Zig would take a minute to translate it.

pub const ep_status = i32;
pub const EP_OK: ep_status = 0;
pub const EP_ERR_NULL: ep_status = 1;
pub const EP_ERR_ARGUMENT: ep_status = 2;
pub const EP_ERR_TOO_LARGE: ep_status = 3;
pub const EP_ERR_NO_MEMORY: ep_status = 4;
pub const EP_ERR_SOURCE_END: ep_status = 5;
pub const EP_ERR_SOURCE_FAILED: ep_status = 6;
pub const EP_ERR_SOURCE_INVALID: ep_status = 7;
pub const EP_ERR_BUSY: ep_status = 8;
pub const EP_ERR_INTERNAL: ep_status = 9;
pub const EP_PICK_WINNER = 0;
pub const EP_PICK_RESERVE = 1;
pub const EP_PICK_MEMBER = 2;
pub const EP_NO_GROUP = 4294967295;
pub const EP_FATE_TAKES_PART = 0;
pub const EP_FATE_EXCLUDED = 1;
pub const EP_FATE_PICKED = 2;
pub const EP_FATE_HOLDER_PICKED = 3;
pub const EP_FATE_NOT_PICKED = 4;
pub const EP_WRITE_ROWS = 0;
pub const EP_WRITE_POSITIONS = 1;
pub const EP_WRITE_PRIVATE_ROWS = 2;
pub const EP_WRITE_RESULT = 3;
pub const EP_WRITE_JSON = 4;
pub const EP_WRITE_WORDS = 5;
pub const EP_WRITE_SPREADSHEET_ROWS = 6;
pub const EP_FORMAT_TEXT = 0;
pub const EP_FORMAT_GZIP = 1;
pub const EP_FORMAT_ZSTD = 2;
pub const EP_FORMAT_WORKBOOK = 3;

pub const ep_buffer = opaque {};
pub const ep_found = opaque {};
pub const ep_list = opaque {};
pub const ep_options = opaque {};
pub const ep_outcome = opaque {};
pub const ep_problem = opaque {};
pub const ep_pool = opaque {};

pub const ep_text = extern struct {
    data: [*c]const u8,
    len: usize,
};

pub const ep_texts = extern struct {
    items: [*c]const ep_text,
    len: usize,
};

pub const ep_summary = extern struct {
    job: ep_text,
    records: u64,
    people: u64,
    picks: usize,
    rows: usize,
    strata: usize,
    groups: usize,
    columns: ep_texts,
    rules: ep_texts,
    facts: ep_texts,
    extension: ep_text,
};

pub const ep_stratum = extern struct {
    keys: ep_texts,
    records: u64,
    units: u64,
    mass: ep_text,
    places: u64,
    winners: u64,
    reserves: u64,
    may_get_more: bool,
};

pub const ep_group = extern struct {
    name: ep_text,
    size: u64,
};

pub const ep_pick = extern struct {
    record: u64,
    number: u64,
    rank: u64,
    block: u64,
    chance: f64,
    status: i32,
    group: u32,
    stratum: usize,
    prize: ep_text,
};

pub const ep_plan = extern struct {
    text: ep_text,
    digest: ep_text,
    title: ep_text,
    version: u64,
    round: u64,
    chain: ep_text,
    due: ep_text,
    url: ep_text,
    seed_from: ep_text,
    seed: ep_text,
    source: ep_texts,
    is_rehearsal: bool,
    is_digest_checked: bool,
};

pub const ep_match = extern struct {
    record: u64,
    person: usize,
    fate: i32,
    text: ep_text,
    cells: ep_texts,
    mass: ep_text,
    condition: ep_text,
    picks: [*c]const [*c]const ep_pick,
    pick_count: usize,
};

pub const ep_place = extern struct {
    role: ep_text,
    file: ep_text,
    line: u64,
    row: i64,
};

pub const ep_remedy = extern struct {
    text: ep_text,
    option: ep_text,
    value: ep_text,
    choices: ep_texts,
};

pub extern fn ep_options_new(out: *?*ep_options) ep_status;
pub extern fn ep_options_set(options: ?*ep_options, name: [*c]const u8, value: [*c]const u8, problem: *?*ep_problem) ep_status;
pub extern fn ep_options_add(options: ?*ep_options, name: [*c]const u8, parts: [*c]const [*c]const u8, count: usize, problem: *?*ep_problem) ep_status;
pub extern fn ep_options_set_file(options: ?*ep_options, name: [*c]const u8, bytes: ?*const anyopaque, len: usize, file: [*c]const u8, problem: *?*ep_problem) ep_status;
pub extern fn ep_options_set_limit(options: ?*ep_options, records: u64, problem: *?*ep_problem) ep_status;
pub extern fn ep_options_check(options: ?*const ep_options, job: [*c]const u8, problem: *?*ep_problem) ep_status;
pub extern fn ep_options_free(options: ?*ep_options) void;
pub extern fn ep_list_read(bytes: ?*const anyopaque, len: usize, name: [*c]const u8, reading: ?*const ep_options, out: *?*ep_list, problem: *?*ep_problem) ep_status;
pub extern fn ep_list_add_bytes(list: ?*ep_list, bytes: ?*const anyopaque, len: usize, problem: *?*ep_problem) ep_status;
pub extern fn ep_list_add_file(list: ?*ep_list, bytes: ?*const anyopaque, len: usize, name: [*c]const u8, problem: *?*ep_problem) ep_status;
pub extern fn ep_list_new(records: usize, out: *?*ep_list) ep_status;
pub extern fn ep_list_add_text(list: ?*ep_list, name: [*c]const u8, cells: [*c]const [*c]const u8, problem: *?*ep_problem) ep_status;
pub extern fn ep_list_add_packed(list: ?*ep_list, name: [*c]const u8, text: [*c]const u8, len: usize, offsets: [*c]const i64, problem: *?*ep_problem) ep_status;
pub extern fn ep_list_add_coded(list: ?*ep_list, name: [*c]const u8, values: [*c]const [*c]const u8, count: usize, codes: [*c]const u32, problem: *?*ep_problem) ep_status;
pub extern fn ep_list_add_int64(list: ?*ep_list, name: [*c]const u8, cells: [*c]const i64, problem: *?*ep_problem) ep_status;
pub extern fn ep_list_add_double(list: ?*ep_list, name: [*c]const u8, cells: [*c]const f64, problem: *?*ep_problem) ep_status;
pub extern fn ep_list_free(list: ?*ep_list) void;
pub extern fn ep_list_preview(list: ?*const ep_list, reading: ?*const ep_options, out: *?*ep_outcome, problem: *?*ep_problem) ep_status;
pub extern fn ep_list_sample(pool: ?*ep_pool, list: ?*const ep_list, rules: ?*const ep_options, out: *?*ep_outcome, problem: *?*ep_problem) ep_status;
pub extern fn ep_list_shuffle(pool: ?*ep_pool, list: ?*const ep_list, rules: ?*const ep_options, out: *?*ep_outcome, problem: *?*ep_problem) ep_status;
pub extern fn ep_list_assign(pool: ?*ep_pool, list: ?*const ep_list, rules: ?*const ep_options, out: *?*ep_outcome, problem: *?*ep_problem) ep_status;
pub extern fn ep_blocks(pool: ?*ep_pool, rules: ?*const ep_options, out: *?*ep_outcome, problem: *?*ep_problem) ep_status;
pub extern fn ep_list_seal(list: ?*const ep_list, options: ?*const ep_options, out: *?*ep_outcome, problem: *?*ep_problem) ep_status;
pub extern fn ep_list_commit(list: ?*const ep_list, rules: ?*const ep_options, out: *?*ep_outcome, problem: *?*ep_problem) ep_status;
pub extern fn ep_plan_read(plan: [*c]const u8, plan_len: usize, out: *?*ep_outcome, problem: *?*ep_problem) ep_status;
pub extern fn ep_plan_inspect(plan: [*c]const u8, plan_len: usize, list: ?*const anyopaque, list_len: usize, options: ?*const ep_options, out: *?*ep_outcome, problem: *?*ep_problem) ep_status;
pub extern fn ep_plan_draw(plan: [*c]const u8, plan_len: usize, list: ?*const anyopaque, list_len: usize, options: ?*const ep_options, out: *?*ep_outcome, problem: *?*ep_problem) ep_status;
pub extern fn ep_result_verify(result: [*c]const u8, result_len: usize, list: ?*const anyopaque, list_len: usize, options: ?*const ep_options, out: *?*ep_outcome, problem: *?*ep_problem) ep_status;
pub extern fn ep_outcome_summary(outcome: ?*const ep_outcome) [*c]const ep_summary;
pub extern fn ep_outcome_stratum(outcome: ?*const ep_outcome, index: usize) [*c]const ep_stratum;
pub extern fn ep_outcome_group(outcome: ?*const ep_outcome, index: usize) [*c]const ep_group;
pub extern fn ep_outcome_warning(outcome: ?*const ep_outcome, index: usize) ?*const ep_problem;
pub extern fn ep_outcome_note(outcome: ?*const ep_outcome, index: usize) ?*const ep_problem;
pub extern fn ep_outcome_unknown(outcome: ?*const ep_outcome, index: usize) ?*const ep_problem;
pub extern fn ep_outcome_duplicate(outcome: ?*const ep_outcome, index: usize) ?*const ep_problem;
pub extern fn ep_outcome_free(outcome: ?*ep_outcome) void;
pub extern fn ep_outcome_records(outcome: ?*const ep_outcome, len: [*c]usize) [*c]const u64;
pub extern fn ep_outcome_groups(outcome: ?*const ep_outcome, len: [*c]usize) [*c]const u32;
pub extern fn ep_outcome_pick(outcome: ?*const ep_outcome, index: usize, out: [*c]ep_pick, size: usize, problem: *?*ep_problem) ep_status;
pub extern fn ep_outcome_cells(outcome: ?*const ep_outcome, index: usize, out: [*c]ep_texts, problem: *?*ep_problem) ep_status;
pub extern fn ep_outcome_text(outcome: ?*const ep_outcome, index: usize, out: [*c]ep_text, problem: *?*ep_problem) ep_status;
pub extern fn ep_outcome_private_columns(outcome: ?*const ep_outcome, out: [*c]ep_texts, problem: *?*ep_problem) ep_status;
pub extern fn ep_outcome_private_cells(outcome: ?*const ep_outcome, index: usize, out: [*c]ep_texts, problem: *?*ep_problem) ep_status;
pub extern fn ep_outcome_plan(outcome: ?*const ep_outcome) [*c]const ep_plan;
pub extern fn ep_outcome_list(outcome: ?*const ep_outcome) [*c]const ep_text;
pub extern fn ep_outcome_receipts(outcome: ?*const ep_outcome) [*c]const ep_text;
pub extern fn ep_outcome_find(outcome: ?*const ep_outcome, text: [*c]const u8, code: [*c]const u8, out: *?*ep_found, problem: *?*ep_problem) ep_status;
pub extern fn ep_outcome_find_record(outcome: ?*const ep_outcome, record: u64, out: *?*ep_found, problem: *?*ep_problem) ep_status;
pub extern fn ep_found_count(found: ?*const ep_found) u64;
pub extern fn ep_found_is_one_person(found: ?*const ep_found) bool;
pub extern fn ep_found_match(found: ?*const ep_found, index: usize) [*c]const ep_match;
pub extern fn ep_found_near(found: ?*const ep_found, index: usize) [*c]const ep_match;
pub extern fn ep_found_problem(found: ?*const ep_found) ?*const ep_problem;
pub extern fn ep_found_message(found: ?*const ep_found) [*c]const u8;
pub extern fn ep_found_free(found: ?*ep_found) void;
pub extern fn ep_outcome_write(outcome: ?*const ep_outcome, what: i32, format: i32, out: *?*ep_buffer, problem: *?*ep_problem) ep_status;
pub extern fn ep_outcome_write_groups(outcome: ?*const ep_outcome, format: i32, groups: usize, out: *?*ep_buffer, problem: *?*ep_problem) ep_status;
pub extern fn ep_outcome_write_paper(outcome: ?*const ep_outcome, files: [*c]const u8, source: [*c]const u8, repeat: [*c]const u8, out: *?*ep_buffer, problem: *?*ep_problem) ep_status;
pub extern fn ep_buffer_bytes(buffer: ?*const ep_buffer, len: [*c]usize) [*c]const u8;
pub extern fn ep_buffer_warning(buffer: ?*const ep_buffer) ?*const ep_problem;
pub extern fn ep_buffer_free(buffer: ?*ep_buffer) void;
pub extern fn ep_problem_message(problem: ?*const ep_problem) [*c]const u8;
pub extern fn ep_problem_kind(problem: ?*const ep_problem) [*c]const u8;
pub extern fn ep_problem_cause(problem: ?*const ep_problem) [*c]const u8;
pub extern fn ep_problem_is_misuse(problem: ?*const ep_problem) bool;
pub extern fn ep_problem_place(problem: ?*const ep_problem) [*c]const ep_place;
pub extern fn ep_problem_remedy(problem: ?*const ep_problem, index: usize) [*c]const ep_remedy;
pub extern fn ep_problem_other(problem: ?*const ep_problem, index: usize) ?*const ep_problem;
pub extern fn ep_problem_unlisted(problem: ?*const ep_problem) u64;
pub extern fn ep_problem_warning(problem: ?*const ep_problem, index: usize) ?*const ep_problem;
pub extern fn ep_problem_free(problem: ?*ep_problem) void;
