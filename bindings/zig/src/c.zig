//! `entropool.h`, as `make header` writes it. Zig would take a minute to translate it.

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

pub const ep_cursor = opaque {};
pub const ep_pool = opaque {};
pub const ep_reservoir = opaque {};
pub const ep_urn = opaque {};
pub const ep_weights = opaque {};
pub const ep_read_fn = *const fn (context: ?*anyopaque, buf: [*c]u8, len: usize) callconv(.c) isize;

pub const ep_stats = extern struct {
    digits_read: u64,
    digits_buffered: u64,
    rejections: u64,
    retained_states_lo: u64,
    retained_states_hi: u64,
    input_bits: f64,
    output_bits: f64,
    retained_bits: f64,
    pending_bits: f64,
    branch_loss_bits: f64,
    discarded_bits: f64,
};

pub extern fn ep_status_message(status: ep_status) [*c]const u8;
pub extern fn ep_version() [*c]const u8;
pub extern fn ep_cpu_backend() [*c]const u8;
pub extern fn ep_pool_new_os(out: *?*ep_pool) ep_status;
pub extern fn ep_pool_new_callback(read: ep_read_fn, context: ?*anyopaque, out: *?*ep_pool) ep_status;
pub extern fn ep_pool_new_digits(read: ep_read_fn, context: ?*anyopaque, radix: u32, out: *?*ep_pool) ep_status;
pub extern fn ep_pool_new_bytes(bytes: [*c]const u8, len: usize, out: *?*ep_pool) ep_status;
pub extern fn ep_pool_new_fd(fd: c_int, out: *?*ep_pool) ep_status;
pub extern fn ep_pool_new_seeded(key: [*c]const u8, stream: u64, out: *?*ep_pool) ep_status;
pub extern fn ep_pool_new_hashed(seed: [*c]const u8, len: usize, stream: u64, out: *?*ep_pool) ep_status;
pub extern fn ep_pool_free(pool: ?*ep_pool) void;
pub extern fn ep_pool_set_method(pool: ?*ep_pool, method: i32) ep_status;
pub extern fn ep_pool_set_rejection_bits(pool: ?*ep_pool, bits: u32) ep_status;
pub extern fn ep_pool_set_read_ahead(pool: ?*ep_pool, digits: usize) ep_status;
pub extern fn ep_pool_set_pipelining(pool: ?*ep_pool, on: bool) ep_status;
pub extern fn ep_pool_recycle(pool: ?*ep_pool, digit: u64, radix: u64) ep_status;
pub extern fn ep_pool_reset(pool: ?*ep_pool) ep_status;
pub extern fn ep_pool_source_error(pool: ?*const ep_pool) i64;
pub extern fn ep_pool_error_detail(pool: ?*const ep_pool) [*c]const u8;
pub extern fn ep_pool_stats(pool: ?*const ep_pool, out: [*c]ep_stats, size: usize) ep_status;
pub extern fn ep_pool_save(pool: ?*const ep_pool, out: [*c]u8, capacity: usize, len: [*c]usize) ep_status;
pub extern fn ep_pool_restore(saved: [*c]const u8, len: usize, out: *?*ep_pool) ep_status;
pub extern fn ep_sample_subset(pool: ?*ep_pool, n: u64, m: u64, out: [*c]u64) ep_status;
pub extern fn ep_sample_subsets(pool: ?*ep_pool, n: u64, m: u64, count: usize, out: [*c]u64, done: [*c]usize) ep_status;
pub extern fn ep_sample_mask(pool: ?*ep_pool, n: u64, m: u64, out: [*c]u8) ep_status;
pub extern fn ep_sample_excluding(pool: ?*ep_pool, n: u64, m: u64, excluded: [*c]const u64, count: usize, out: [*c]u64) ep_status;
pub extern fn ep_subset_entropy(n: u64, m: u64, bits: [*c]f64) ep_status;
pub extern fn ep_subset_cost(pool: ?*const ep_pool, n: u64, m: u64, digits: [*c]u64) ep_status;
pub extern fn ep_uniform(pool: ?*ep_pool, n: u64, out: [*c]u64) ep_status;
pub extern fn ep_uniform_fill(pool: ?*ep_pool, n: u64, count: usize, out: [*c]u64, done: [*c]usize) ep_status;
pub extern fn ep_bernoulli(pool: ?*ep_pool, numerator: u64, denominator: u64, out: [*c]bool) ep_status;
pub extern fn ep_sample_ordered(pool: ?*ep_pool, n: u64, m: u64, out: [*c]u64) ep_status;
pub extern fn ep_partition(pool: ?*ep_pool, sizes: [*c]const u64, groups: usize, out: [*c]u32) ep_status;
pub extern fn ep_sample_items(pool: ?*ep_pool, items: ?*const anyopaque, n: usize, size: usize, m: usize, out: ?*anyopaque) ep_status;
pub extern fn ep_shuffle(pool: ?*ep_pool, items: ?*anyopaque, n: usize, size: usize) ep_status;
pub extern fn ep_weights_new(weights: [*c]const u64, n: usize, out: *?*ep_weights) ep_status;
pub extern fn ep_weights_new_f64(weights: [*c]const f64, n: usize, out: *?*ep_weights) ep_status;
pub extern fn ep_weights_free(weights: ?*ep_weights) void;
pub extern fn ep_weighted_index(pool: ?*ep_pool, weights: ?*const ep_weights, out: [*c]u64) ep_status;
pub extern fn ep_sample_weighted(pool: ?*ep_pool, weights: ?*const ep_weights, m: u64, out: [*c]u64) ep_status;
pub extern fn ep_reservoir_new(m: u64, out: *?*ep_reservoir) ep_status;
pub extern fn ep_reservoir_free(reservoir: ?*ep_reservoir) void;
pub extern fn ep_reservoir_offer(pool: ?*ep_pool, reservoir: ?*ep_reservoir, slot: [*c]u64) ep_status;
pub extern fn ep_reservoir_offer_many(pool: ?*ep_pool, reservoir: ?*ep_reservoir, count: usize, slots: [*c]u64, done: [*c]usize) ep_status;
pub extern fn ep_reservoir_result(reservoir: ?*const ep_reservoir, positions: [*c]u64, slots: [*c]u64, count: [*c]u64) ep_status;
pub extern fn ep_cursor_new(n: u64, m: u64, out: *?*ep_cursor) ep_status;
pub extern fn ep_cursor_next(pool: ?*ep_pool, cursor: ?*ep_cursor, out: [*c]u64, capacity: usize, done: [*c]usize) ep_status;
pub extern fn ep_cursor_free(cursor: ?*ep_cursor) void;
pub extern fn ep_sample_counts(pool: ?*ep_pool, sizes: [*c]const u64, groups: usize, m: u64, out: [*c]u64) ep_status;
pub extern fn ep_sample_systematic(pool: ?*ep_pool, sizes: [*c]const u64, len: usize, m: u64, hits: [*c]u64) ep_status;
pub extern fn ep_sample_proportional(pool: ?*ep_pool, sizes: [*c]const u64, len: usize, m: u64, out: [*c]u64) ep_status;
pub extern fn ep_proportional_chances(sizes: [*c]const u64, len: usize, m: u64, out: [*c]f64) ep_status;
pub extern fn ep_urn_new(weights: [*c]const u64, n: usize, out: *?*ep_urn) ep_status;
pub extern fn ep_urn_new_f64(weights: [*c]const f64, n: usize, out: *?*ep_urn) ep_status;
pub extern fn ep_urn_free(urn: ?*ep_urn) void;
pub extern fn ep_urn_error_detail(urn: ?*const ep_urn) [*c]const u8;
pub extern fn ep_urn_size(urn: ?*const ep_urn, out: [*c]usize) ep_status;
pub extern fn ep_urn_get(urn: ?*const ep_urn, index: usize, out: [*c]u64) ep_status;
pub extern fn ep_urn_get_f64(urn: ?*const ep_urn, index: usize, out: [*c]f64) ep_status;
pub extern fn ep_urn_total(urn: ?*const ep_urn, out: [*c]u64) ep_status;
pub extern fn ep_urn_total_f64(urn: ?*const ep_urn, out: [*c]f64) ep_status;
pub extern fn ep_urn_set(urn: ?*ep_urn, index: usize, weight: u64) ep_status;
pub extern fn ep_urn_set_f64(urn: ?*ep_urn, index: usize, weight: f64) ep_status;
pub extern fn ep_urn_set_many(urn: ?*ep_urn, indices: [*c]const u64, weights: [*c]const u64, count: usize) ep_status;
pub extern fn ep_urn_set_many_f64(urn: ?*ep_urn, indices: [*c]const u64, weights: [*c]const f64, count: usize) ep_status;
pub extern fn ep_urn_push(urn: ?*ep_urn, weight: u64) ep_status;
pub extern fn ep_urn_push_f64(urn: ?*ep_urn, weight: f64) ep_status;
pub extern fn ep_urn_draw(pool: ?*ep_pool, urn: ?*ep_urn, out: [*c]u64) ep_status;
pub extern fn ep_urn_draw_many(pool: ?*ep_pool, urn: ?*ep_urn, count: usize, out: [*c]u64, done: [*c]usize) ep_status;
