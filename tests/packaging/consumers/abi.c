/* The released ABI. Lines may be added here, and never changed. */
#include <entropool.h>
#include <stdio.h>

#define PIN(condition) _Static_assert(condition, #condition)
// NOLINTBEGIN(bugprone-macro-parentheses): these arguments are types.
#define IS(value, type) _Generic(value, type: 1, default: 0)
#define FIELD(name, type, offset)                                                                  \
    PIN(offsetof(ep_stats, name) == offset && IS(((ep_stats *)0)->name, type))
#define SIGNATURE(name, result, ...) PIN(IS(&name, result (*)(__VA_ARGS__)))
// NOLINTEND(bugprone-macro-parentheses)

PIN(EP_MAX_OUTPUT == 1099511627776);
PIN(EP_SKIP == 0xffffffffffffffff);
PIN(EP_OK == 0);
PIN(EP_ERR_NULL == 1);
PIN(EP_ERR_ARGUMENT == 2);
PIN(EP_ERR_TOO_LARGE == 3);
PIN(EP_ERR_NO_MEMORY == 4);
PIN(EP_ERR_SOURCE_END == 5);
PIN(EP_ERR_SOURCE_FAILED == 6);
PIN(EP_ERR_SOURCE_INVALID == 7);
PIN(EP_ERR_BUSY == 8);
PIN(EP_ERR_INTERNAL == 9);
PIN(EP_METHOD_STANDARD == 0);
PIN(EP_METHOD_FEWEST == 1);
PIN(EP_METHOD_FAST == 2);
PIN(IS((ep_status)0, int32_t));
PIN(IS((ep_read_fn)0, ptrdiff_t (*)(void *, uint8_t *, size_t)));

PIN(sizeof(ep_stats) == 88);
FIELD(digits_read, uint64_t, 0);
FIELD(digits_buffered, uint64_t, 8);
FIELD(rejections, uint64_t, 16);
FIELD(retained_states_lo, uint64_t, 24);
FIELD(retained_states_hi, uint64_t, 32);
FIELD(input_bits, double, 40);
FIELD(output_bits, double, 48);
FIELD(retained_bits, double, 56);
FIELD(pending_bits, double, 64);
FIELD(branch_loss_bits, double, 72);
FIELD(discarded_bits, double, 80);

SIGNATURE(ep_status_message, const char *, ep_status);
SIGNATURE(ep_version, const char *, void);
SIGNATURE(ep_cpu_backend, const char *, void);
SIGNATURE(ep_pool_new_os, ep_status, ep_pool **);
SIGNATURE(ep_pool_new_callback, ep_status, ep_read_fn, void *, ep_pool **);
SIGNATURE(ep_pool_new_digits, ep_status, ep_read_fn, void *, uint32_t, ep_pool **);
SIGNATURE(ep_pool_new_bytes, ep_status, const uint8_t *, size_t, ep_pool **);
SIGNATURE(ep_pool_new_fd, ep_status, int, ep_pool **);
SIGNATURE(ep_pool_new_seeded, ep_status, const uint8_t *, uint64_t, ep_pool **);
SIGNATURE(ep_pool_free, void, ep_pool *);
SIGNATURE(ep_pool_set_rejection_bits, ep_status, ep_pool *, uint32_t);
SIGNATURE(ep_pool_set_read_ahead, ep_status, ep_pool *, size_t);
SIGNATURE(ep_pool_set_pipelining, ep_status, ep_pool *, bool);
SIGNATURE(ep_pool_recycle, ep_status, ep_pool *, uint64_t, uint64_t);
SIGNATURE(ep_pool_reset, ep_status, ep_pool *);
SIGNATURE(ep_pool_source_error, int64_t, const ep_pool *);
SIGNATURE(ep_pool_stats, ep_status, const ep_pool *, ep_stats *, size_t);
SIGNATURE(ep_sample_subset, ep_status, ep_pool *, uint64_t, uint64_t, uint64_t *);
SIGNATURE(ep_sample_subsets, ep_status, ep_pool *, uint64_t, uint64_t, size_t, uint64_t *,
          size_t *);
SIGNATURE(ep_sample_mask, ep_status, ep_pool *, uint64_t, uint64_t, uint8_t *);
SIGNATURE(ep_subset_entropy, ep_status, uint64_t, uint64_t, double *);
SIGNATURE(ep_subset_cost, ep_status, const ep_pool *, uint64_t, uint64_t, uint64_t *);
SIGNATURE(ep_uniform, ep_status, ep_pool *, uint64_t, uint64_t *);
SIGNATURE(ep_uniform_fill, ep_status, ep_pool *, uint64_t, size_t, uint64_t *, size_t *);
SIGNATURE(ep_bernoulli, ep_status, ep_pool *, uint64_t, uint64_t, bool *);
SIGNATURE(ep_sample_ordered, ep_status, ep_pool *, uint64_t, uint64_t, uint64_t *);
SIGNATURE(ep_partition, ep_status, ep_pool *, const uint64_t *, size_t, uint32_t *);
SIGNATURE(ep_sample_items, ep_status, ep_pool *, const void *, size_t, size_t, size_t, void *);
SIGNATURE(ep_shuffle, ep_status, ep_pool *, void *, size_t, size_t);
SIGNATURE(ep_weights_new, ep_status, const uint64_t *, size_t, ep_weights **);
SIGNATURE(ep_weights_free, void, ep_weights *);
SIGNATURE(ep_weighted_index, ep_status, ep_pool *, const ep_weights *, uint64_t *);
SIGNATURE(ep_sample_weighted, ep_status, ep_pool *, const ep_weights *, uint64_t, uint64_t *);
SIGNATURE(ep_reservoir_new, ep_status, uint64_t, ep_reservoir **);
SIGNATURE(ep_reservoir_free, void, ep_reservoir *);
SIGNATURE(ep_reservoir_offer, ep_status, ep_pool *, ep_reservoir *, uint64_t *);
SIGNATURE(ep_reservoir_offer_many, ep_status, ep_pool *, ep_reservoir *, size_t, uint64_t *,
          size_t *);
SIGNATURE(ep_reservoir_result, ep_status, const ep_reservoir *, uint64_t *, uint64_t *, uint64_t *);
SIGNATURE(ep_pool_new_hashed, ep_status, const uint8_t *, size_t, uint64_t, ep_pool **);
SIGNATURE(ep_pool_set_method, ep_status, ep_pool *, int32_t);
SIGNATURE(ep_pool_error_detail, const char *, const ep_pool *);
SIGNATURE(ep_pool_save, ep_status, const ep_pool *, uint8_t *, size_t, size_t *);
SIGNATURE(ep_pool_restore, ep_status, const uint8_t *, size_t, ep_pool **);
SIGNATURE(ep_sample_excluding, ep_status, ep_pool *, uint64_t, uint64_t, const uint64_t *, size_t,
          uint64_t *);
SIGNATURE(ep_sample_counts, ep_status, ep_pool *, const uint64_t *, size_t, uint64_t, uint64_t *);
SIGNATURE(ep_weights_new_f64, ep_status, const double *, size_t, ep_weights **);
SIGNATURE(ep_cursor_new, ep_status, uint64_t, uint64_t, ep_cursor **);
SIGNATURE(ep_cursor_next, ep_status, ep_pool *, ep_cursor *, uint64_t *, size_t, size_t *);
SIGNATURE(ep_cursor_free, void, ep_cursor *);
SIGNATURE(ep_sample_systematic, ep_status, ep_pool *, const uint64_t *, size_t, uint64_t,
          uint64_t *);
SIGNATURE(ep_sample_proportional, ep_status, ep_pool *, const uint64_t *, size_t, uint64_t,
          uint64_t *);
SIGNATURE(ep_proportional_chances, ep_status, const uint64_t *, size_t, uint64_t, double *);
SIGNATURE(ep_urn_new, ep_status, const uint64_t *, size_t, ep_urn **);
SIGNATURE(ep_urn_new_f64, ep_status, const double *, size_t, ep_urn **);
SIGNATURE(ep_urn_free, void, ep_urn *);
SIGNATURE(ep_urn_error_detail, const char *, const ep_urn *);
SIGNATURE(ep_urn_size, ep_status, const ep_urn *, size_t *);
SIGNATURE(ep_urn_get, ep_status, const ep_urn *, size_t, uint64_t *);
SIGNATURE(ep_urn_get_f64, ep_status, const ep_urn *, size_t, double *);
SIGNATURE(ep_urn_total, ep_status, const ep_urn *, uint64_t *);
SIGNATURE(ep_urn_total_f64, ep_status, const ep_urn *, double *);
SIGNATURE(ep_urn_set, ep_status, ep_urn *, size_t, uint64_t);
SIGNATURE(ep_urn_set_f64, ep_status, ep_urn *, size_t, double);
SIGNATURE(ep_urn_set_many, ep_status, ep_urn *, const uint64_t *, const uint64_t *, size_t);
SIGNATURE(ep_urn_set_many_f64, ep_status, ep_urn *, const uint64_t *, const double *, size_t);
SIGNATURE(ep_urn_push, ep_status, ep_urn *, uint64_t);
SIGNATURE(ep_urn_push_f64, ep_status, ep_urn *, double);
SIGNATURE(ep_urn_draw, ep_status, ep_pool *, ep_urn *, uint64_t *);
SIGNATURE(ep_urn_draw_many, ep_status, ep_pool *, ep_urn *, size_t, uint64_t *, size_t *);

int main(void) { return puts(ep_version()) < 0; }
