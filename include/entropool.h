/*
 * entropool: exactly uniform random subsets, from almost no more random bits than they hold.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * Calls
 *   The handle comes first, then inputs, then outputs. A constructor writes its handle to `*out`,
 *   or null on failure. Freeing null does nothing. A null array of length zero is valid, and so
 *   is a null `done`, except for a cursor; any other null pointer is EP_ERR_NULL. Outputs must not overlap inputs.
 *   `n` may be any uint64_t, but an output holds at most 2^40 elements (EP_ERR_TOO_LARGE).
 *
 * Results
 *   The same source digits, settings and calls give the same results on every platform and in
 *   every release. They are exactly uniform if the digits are. The library is not an extractor
 *   and not constant-time.
 *
 * Failures
 *   No call aborts, unwinds or prints. Arguments are checked, and the usual scratch memory is
 *   reserved, before any entropy is spent; such a failure leaves the pool unchanged.
 *   ep_pool_error_detail names the cause.
 *   After a source error, or a later lack of memory, the pool is valid and keeps a half-built
 *   subset. The next subset call of any form with the same `n` and `m` goes on with it, and after
 *   EP_ERR_SOURCE_FAILED or a dropped digit it gives the result of an undisturbed run. Any other
 *   draw, ep_pool_recycle or a changed setting abandons it, and its bits count as discarded.
 *   Counts, and all calls that EP_METHOD_FEWEST makes one draw of, go on in the same way.
 *   A source's end holds for the rest of that call; the next call asks again. Never feed the
 *   digits of a failed draw to another: the failure says something about them.
 *
 * Threads and processes
 *   Pools share no state. One thread at a time may use a pool, and it may move between threads.
 *   In a forked child, an OS, callback, digit or descriptor pool resets itself before its first
 *   use. Seeded and byte pools carry on as copies.
 *   No call is a cancellation point, not even inside a callback: a pthread_cancel takes effect
 *   after the call has returned, so a draw that waits for its source goes on waiting.
 *   No call raises FE_INVALID, FE_DIVBYZERO or FE_OVERFLOW, and no draw depends on the rounding
 *   mode. The first pool reads the environment; see ep_cpu_backend.
 *
 * Memory
 *   A pool reuses its scratch memory, and releases more than 16 MiB of it when a call ends.
 *   State, keys, buffers and scratch are wiped when freed.
 */

#ifndef ENTROPOOL_H
#define ENTROPOOL_H

/* Generated from bindings/c by `make header`. */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/**
 * The version of this header. `ep_version` gives that of the library.
 */
#define EP_VERSION_MAJOR 1

/**
 * It rises with each release that adds something.
 */
#define EP_VERSION_MINOR 2

/**
 * It rises with each release that only corrects something.
 */
#define EP_VERSION_PATCH 0

/**
 * The most elements that one output may hold: 2^40.
 */
#define EP_MAX_OUTPUT 1099511627776

/**
 * The paper's method, and the default. It loses the least over many draws.
 */
#define EP_METHOD_STANDARD 0

/**
 * One draw from the fewest digits that any exact method can: for dice and short sources.
 *
 * A subset, ordered sample, shuffle, partition or fill with under 2^4096 outcomes is a single draw
 * over them in lexicographic order. After a source error the same call goes on where it stopped,
 * with its output untouched. A callback's `len` is the least number of digits that are still needed.
 */
#define EP_METHOD_FEWEST 1

/**
 * Several draws from each word of a byte source: the quickest, on nearly as few bits.
 *
 * It serves subsets, cursors, ordered samples, shuffles, partitions and fills. Other calls, and
 * sources of another radix, run the standard way. A large subset splits as `ep_cursor` does.
 */
#define EP_METHOD_FAST 2

/**
 * The slot of an item that a reservoir does not keep.
 */
#define EP_SKIP UINT64_MAX

/**
 * A uniform subset that is read in ascending order, piece by piece, in at most 2 MiB. One thread
 * at a time may use it.
 *
 * Above min(m, n - m) = 16384 it splits the range, and a split's cost depends on its outcome: the
 * caution at `ep_weights` applies.
 */
typedef struct ep_cursor ep_cursor;

/**
 * A source of digits, with the entropy that earlier draws left over.
 */
typedef struct ep_pool ep_pool;

/**
 * Chooses `m` items of a stream, for log2 C(n, m) bits as if its length `n` had been known. The
 * caller stores the items in `m` slots. One thread at a time may use it.
 *
 * Caution: only the final kept set is independent of the pool. Use it in stream order, not by
 * slot, and never end the stream on the strength of what is kept.
 */
typedef struct ep_reservoir ep_reservoir;

/**
 * Weights that may change between draws. A draw puts its item back, and depends on the present
 * weights alone. One thread at a time may use an urn, and the caution at `ep_weights` applies.
 *
 * An urn holds whole numbers or doubles, as it was made. It takes a weight of the other kind if it
 * can hold that very number. Any other weight is `EP_ERR_ARGUMENT`, as are a negative weight, a
 * NaN, an infinity, an index out of range, and a sum of whole numbers past 2^64 - 1. Minus zero is
 * zero. A call that fails changes no weight.
 */
typedef struct ep_urn ep_urn;

/**
 * An immutable table of weights, which any number of pools and threads may share.
 *
 * Caution: a weighted draw costs a number of digits that depends on its outcome. Each draw is
 * exact, but keeping only the runs that a finite source managed to finish favours cheap outcomes.
 */
typedef struct ep_weights ep_weights;

/**
 * The outcome of a call: `EP_OK` or an `EP_ERR_` value.
 */
typedef int32_t ep_status;

/**
 * A source, like read(2). It writes one digit to each byte from the start of `buf`, and returns
 * how many (1 to `len`), 0 at the end, or a negative code of its own.
 *
 * Short reads change no result. It must return normally: no exception and no longjmp.
 */
typedef ptrdiff_t (*ep_read_fn)(void *context, uint8_t *buf, size_t len);

/**
 * A pool's account of its entropy. Later releases may add fields at the end.
 */
typedef struct ep_stats {
  /**
   * Digits taken into the pool: bytes, unless the pool has a radix.
   */
  uint64_t digits_read;
  /**
   * Digits fetched from the source and not yet taken.
   */
  uint64_t digits_buffered;
  /**
   * Tries that were rejected and made again.
   */
  uint64_t rejections;
  /**
   * The low half of M, the number of equally likely states that the pool holds.
   */
  uint64_t retained_states_lo;
  /**
   * The high half of M.
   */
  uint64_t retained_states_hi;
  /**
   * Bits from the source and from `ep_pool_recycle`: the sum of the five fields below.
   */
  double input_bits;
  /**
   * Bits handed out as results.
   */
  double output_bits;
  /**
   * Bits that wait in the pool for the next draw: log2 M.
   */
  double retained_bits;
  /**
   * Bits held by a half-done draw.
   */
  double pending_bits;
  /**
   * Bits spent on deciding whether tries were accepted.
   */
  double branch_loss_bits;
  /**
   * Bits given up by resets and by abandoned or failed draws.
   */
  double discarded_bits;
} ep_stats;

/**
 * Success.
 */
#define EP_OK 0

/**
 * A required pointer is null.
 */
#define EP_ERR_NULL 1

/**
 * `m > n`, an empty range, a setting out of range, bad weights, a bad checkpoint, or a misaligned
 * array.
 */
#define EP_ERR_ARGUMENT 2

/**
 * Past the size limit, or a recycled digit would overflow the pool.
 */
#define EP_ERR_TOO_LARGE 3

/**
 * An allocation failed.
 */
#define EP_ERR_NO_MEMORY 4

/**
 * The source ended, and the pool is too small to go on.
 */
#define EP_ERR_SOURCE_END 5

/**
 * The source reported an error; `ep_pool_source_error` has its code.
 */
#define EP_ERR_SOURCE_FAILED 6

/**
 * The source gave a digit outside the radix (it is dropped) or a count above `len`, is a
 * terminal that is not in raw mode, or is stuck: one draw was rejected 128 times.
 */
#define EP_ERR_SOURCE_INVALID 7

/**
 * A pool, reservoir or cursor was called from inside a callback that serves it.
 */
#define EP_ERR_BUSY 8

/**
 * A bug in the library. The handles of that call refuse everything but being freed.
 */
#define EP_ERR_INTERNAL 9

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * A short English description of any value of `status`. Static, never null.
 */
const char *ep_status_message(ep_status status);

/**
 * The library's version, as "major.minor.patch". Static, never null.
 */
const char *ep_version(void);

/**
 * The CPU back end in use: "portable", "avx2" or "avx512". Static, never null.
 *
 * All give the same results. The environment variable ENTROPOOL_CPU can name a slower one than
 * the CPU allows. It is read with getenv until the first pool is made or this function returns,
 * and never again. A program whose threads call setenv should call this before it starts them.
 */
const char *ep_cpu_backend(void);

/**
 * Makes a pool on the operating system's generator. It holds no file descriptor between calls.
 */
ep_status ep_pool_new_os(struct ep_pool **out);

/**
 * Makes a pool on a callback that gives uniform bytes.
 *
 * `read` runs during draws, on their thread, and gets `context`, which may be null. It is asked
 * in bulk, but never for a byte that the running call would leave unused.
 */
ep_status ep_pool_new_callback(ep_read_fn read, void *context, struct ep_pool **out);

/**
 * Like `ep_pool_new_callback`, for digits from 0 to `radix - 1`. `radix` is 2 to 256.
 *
 * A digit outside the radix is dropped and fails the call with `EP_ERR_SOURCE_INVALID`.
 */
ep_status ep_pool_new_digits(ep_read_fn read, void *context, uint32_t radix, struct ep_pool **out);

/**
 * Makes a pool on a copy of `len` bytes, which are used to the last bit.
 *
 * Every bit must be uniform, as from a hardware generator. A block hash starts with zeros, and
 * text is far from uniform: give those, and any beacon value, to `ep_pool_new_hashed`.
 */
ep_status ep_pool_new_bytes(const uint8_t *bytes, size_t len, struct ep_pool **out);

#if !defined(_WIN32)
/**
 * Makes a pool on a file descriptor, which it borrows and never closes. Unix only.
 *
 * It reads no byte that the running call would leave unused, and retries EINTR. Any other error,
 * EAGAIN too, fails the call with `EP_ERR_SOURCE_FAILED` and the code `-errno`. A negative `fd`
 * is `EP_ERR_ARGUMENT`.
 *
 * A terminal, such as a serial port, must be in raw mode: see cfmakeraw(3). That is checked before
 * each read, and a setting that alters input is `EP_ERR_SOURCE_INVALID`. The library changes no
 * setting. Switch with TCSAFLUSH, which drops the bytes that were altered already.
 */
ep_status ep_pool_new_fd(int fd, struct ep_pool **out);
#endif

/**
 * Makes a reproducible pool on the ChaCha20 keystream of a 32-byte key.
 *
 * Pools with the same key and different `stream` numbers are independent.
 *
 */
ep_status ep_pool_new_seeded(const uint8_t key[32], uint64_t stream, struct ep_pool **out);

/**
 * Makes the seeded pool whose key is SHA-256 of a seed of any length: a beacon value, a block
 * hash, rolled digits or a phrase. Pass text as its UTF-8 bytes, with no terminator.
 */
ep_status ep_pool_new_hashed(const uint8_t *seed,
                             size_t len,
                             uint64_t stream,
                             struct ep_pool **out);

/**
 * Wipes and frees a pool. From inside the pool's own callback it does nothing.
 */
void ep_pool_free(struct ep_pool *pool);

/**
 * Chooses how digits become results: an `EP_METHOD_` value, or else `EP_ERR_ARGUMENT`.
 */
ep_status ep_pool_set_method(struct ep_pool *pool, int32_t method);

/**
 * Reads digits until a try is rejected with probability below 2^-bits. `bits` is 1 to 32.
 *
 * The default, 32, loses the least in the long run. The setting changes results.
 */
ep_status ep_pool_set_rejection_bits(struct ep_pool *pool, uint32_t bits);

/**
 * Lets a callback or descriptor be asked for up to `digits` more than is needed: 0 (the default)
 * to 2^20. That saves calls and changes no result.
 */
ep_status ep_pool_set_read_ahead(struct ep_pool *pool, size_t digits);

/**
 * Whether the draws of a large subset run ahead of its ranks, which is faster and the default.
 *
 * Both ways are exact, but from min(m, n - m) = 65536 on they give different results.
 */
ep_status ep_pool_set_pipelining(struct ep_pool *pool, bool on);

/**
 * Adds `digit`, which must be uniform below `radix` and independent of every other digit and of
 * every result that is in use.
 *
 * `EP_ERR_ARGUMENT` if `digit >= radix`; `EP_ERR_TOO_LARGE` if M would reach 2^128.
 */
ep_status ep_pool_recycle(struct ep_pool *pool, uint64_t digit, uint64_t radix);

/**
 * Forgets the retained state, a half-done draw, and what was read ahead from the OS, a
 * callback or a descriptor. Seeded and byte pools keep their place; settings and counts stay.
 *
 * Use it between public draws, whose leftover bits would make the next one predictable, and
 * after restoring a VM snapshot.
 */
ep_status ep_pool_reset(struct ep_pool *pool);

/**
 * Why the latest draw returned `EP_ERR_SOURCE_FAILED`: the callback's negative code, or `-errno`.
 *
 * 0 if it did not, after a reset, and for a null pool.
 */
int64_t ep_pool_source_error(const struct ep_pool *pool);

/**
 * Why the pool's latest call failed, in English, such as "m (7) is above n (5)".
 *
 * Never null, and empty after a success. It is valid until the pool's next call, which this
 * function and `ep_pool_source_error` are not.
 */
const char *ep_pool_error_detail(const struct ep_pool *pool);

/**
 * Writes the pool's account. Pass `sizeof *out` as `size`.
 *
 * It writes `size` bytes, or as many as this release's `ep_stats` has if that is less.
 */
ep_status ep_pool_stats(const struct ep_pool *pool, struct ep_stats *out, size_t size);

/**
 * Writes a checkpoint of a seeded, hashed or byte pool to `out`, and its length to `*len`.
 *
 * A null `out` with no `capacity` asks for the length. Too small a buffer is `EP_ERR_TOO_LARGE`,
 * with `*len` set. Any other pool, or one with a half-done draw, is `EP_ERR_ARGUMENT`.
 * The checkpoint holds the key or the unread bytes: keep it as secret as those.
 */
ep_status ep_pool_save(const struct ep_pool *pool, uint8_t *out, size_t capacity, size_t *len);

/**
 * Makes the pool that was saved, on any platform and in any later release: it has the same
 * settings, the same `ep_stats` and the same future results.
 *
 * Bytes that are cut short, damaged, of a newer format or an impossible state are
 * `EP_ERR_ARGUMENT`.
 */
ep_status ep_pool_restore(const uint8_t *saved, size_t len, struct ep_pool **out);

/**
 * Draws a uniform subset of `m` values below `n` into `out[0..m)`, ascending.
 *
 * It costs log2 C(n, m) bits and, with k = min(m, n - m), O(m + k log k) time and O(k) scratch.
 * After a failure `out` is untouched, and the same call goes on from where this one stopped.
 */
ep_status ep_sample_subset(struct ep_pool *pool, uint64_t n, uint64_t m, uint64_t *out);

/**
 * Repeats `ep_sample_subset` `count` times, into `out[0..count * m)`.
 *
 * After a failure the first `*done` subsets are valid, and the rest of `out` is untouched. Ask
 * for the remaining ones to go on.
 */
ep_status ep_sample_subsets(struct ep_pool *pool,
                            uint64_t n,
                            uint64_t m,
                            size_t count,
                            uint64_t *out,
                            size_t *done);

/**
 * Like `ep_sample_subset`, as a mask of (n + 7) / 8 bytes. `n` is at most 2^40.
 *
 * Bit `i % 8` of byte `i / 8` tells whether `i` is in the subset. Spare bits become zero.
 */
ep_status ep_sample_mask(struct ep_pool *pool, uint64_t n, uint64_t m, uint8_t *out);

/**
 * Like `ep_sample_subset`, without the `count` values at `excluded`, which may repeat and have any
 * order.
 *
 * One at or above `n`, or fewer than `m` values left, is `EP_ERR_ARGUMENT`. Time and memory depend
 * on `m` and `count`, not on `n`.
 */
ep_status ep_sample_excluding(struct ep_pool *pool,
                              uint64_t n,
                              uint64_t m,
                              const uint64_t *excluded,
                              size_t count,
                              uint64_t *out);

/**
 * Writes log2 C(n, m), the entropy of a subset, to `*bits`.
 *
 * Constant time for any `m <= n`, with a relative error below 1e-12.
 */
ep_status ep_subset_entropy(uint64_t n, uint64_t m, double *bits);

/**
 * Writes to `*digits` how many digits `ep_sample_subset` would read now, barring a rejection and
 * the source's end. Buffered digits count, and a half-done subset costs only its rest.
 *
 * It reads and changes nothing, and takes at most a step for each of the min(m, n - m) rounds.
 */
ep_status ep_subset_cost(const struct ep_pool *pool, uint64_t n, uint64_t m, uint64_t *digits);

/**
 * Draws a uniform value below `n`, for log2 n bits. `n = 0` is `EP_ERR_ARGUMENT`.
 *
 * After a failure `*out` is untouched and nothing is lost: repeat the call.
 */
ep_status ep_uniform(struct ep_pool *pool, uint64_t n, uint64_t *out);

/**
 * Draws `count` values below `n` into `out[0..count)`: under the standard method, those of repeated
 * `ep_uniform` calls.
 *
 * After a failure the first `*done` values are valid, and the rest of `out` is untouched.
 */
ep_status ep_uniform_fill(struct ep_pool *pool,
                          uint64_t n,
                          size_t count,
                          uint64_t *out,
                          size_t *done);

/**
 * Draws true with probability `numerator / denominator`, for the coin's entropy in the long run.
 *
 * `EP_ERR_ARGUMENT` if the denominator is zero or below the numerator. It fails like `ep_uniform`,
 * and the caution at `ep_weights` applies.
 */
ep_status ep_bernoulli(struct ep_pool *pool, uint64_t numerator, uint64_t denominator, bool *out);

/**
 * Draws `m` distinct values below `n` into `out[0..m)`, in uniform random order.
 *
 * It costs log2 (n! / (n - m)!) bits and O(m) time and memory. Under the standard method, of two
 * pools in the same state, the one that draws the longer sample starts with the other's. After a
 * source failure `out` is unspecified and the bits spent count as discarded, except as
 * `EP_METHOD_FEWEST` says.
 */
ep_status ep_sample_ordered(struct ep_pool *pool, uint64_t n, uint64_t m, uint64_t *out);

/**
 * Writes a group number for each place, uniform among the assignments in which group `g` has
 * `sizes[g]` places. The length of `out` is the sum of the sizes.
 *
 * Groups may be empty, and there are at most 2^32. It costs the multinomial's entropy,
 * O(n log groups) rounds and O(n) memory, and fails like `ep_sample_ordered`.
 */
ep_status ep_partition(struct ep_pool *pool, const uint64_t *sizes, size_t groups, uint32_t *out);

/**
 * Copies `m` of the `n` items, each of `size` bytes and of any alignment, to `out`, in their order.
 *
 * It picks the indices that `ep_sample_subset` would, fails and resumes like it, and reads only
 * the chosen items. `out` may equal `items`, but must not overlap it otherwise.
 */
ep_status ep_sample_items(struct ep_pool *pool,
                          const void *items,
                          size_t n,
                          size_t size,
                          size_t m,
                          void *out);

/**
 * Puts `n` items, each of `size` bytes and of any alignment, in a uniform random order.
 *
 * It works in place, for log2 n! bits and O(n) time. It fails like `ep_sample_ordered`, with every
 * item still present.
 */
ep_status ep_shuffle(struct ep_pool *pool, void *items, size_t n, size_t size);

/**
 * Makes a table from a copy of `n` weights, in O(n) time and memory.
 *
 * Their sum must be from 1 to 2^64 - 1. A zero weight is never picked.
 */
ep_status ep_weights_new(const uint64_t *weights, size_t n, struct ep_weights **out);

/**
 * Like `ep_weights_new`, for doubles. Each is an exact fraction, and each index gets exactly its
 * share: nothing is rounded.
 *
 * A negative weight, a NaN, an infinity or all zeros is `EP_ERR_ARGUMENT`. Minus zero is zero.
 */
ep_status ep_weights_new_f64(const double *weights, size_t n, struct ep_weights **out);

/**
 * Wipes and frees a table that no call is using.
 */
void ep_weights_free(struct ep_weights *weights);

/**
 * Draws an index with probability proportional to its weight.
 *
 * It costs the weights' Shannon entropy in the long run, and O(1) time on average, O(log n) at
 * worst. It fails like `ep_uniform`.
 */
ep_status ep_weighted_index(struct ep_pool *pool, const struct ep_weights *weights, uint64_t *out);

/**
 * Draws `m` distinct indices into `out[0..m)`, in draw order, each by weight from those that
 * remain. Inclusion probabilities are therefore not proportional to the weights.
 *
 * `EP_ERR_ARGUMENT` if fewer than `m` weights are above zero. It takes O(m log n) time and at
 * most that much memory, and O(n) more when the picks have taken nearly all of a real table's sum.
 * After a source failure `out` is unspecified, and the bits spent count as discarded.
 */
ep_status ep_sample_weighted(struct ep_pool *pool,
                             const struct ep_weights *weights,
                             uint64_t m,
                             uint64_t *out);

/**
 * Makes an empty reservoir with `m` slots. It takes O(m) memory, above m = 65536 as it fills.
 */
ep_status ep_reservoir_new(uint64_t m, struct ep_reservoir **out);

/**
 * Wipes and frees a reservoir. From inside a callback that serves it, it does nothing.
 */
void ep_reservoir_free(struct ep_reservoir *reservoir);

/**
 * Offers the stream's next item. `*slot` becomes the slot below `m` to store it in, or `EP_SKIP`.
 *
 * O(1) for a skipped item and O(log m) amortised for a kept one. After a failure nothing is
 * lost: offer the same item again.
 */
ep_status ep_reservoir_offer(struct ep_pool *pool, struct ep_reservoir *reservoir, uint64_t *slot);

/**
 * Repeats `ep_reservoir_offer` for the next `count` items, into `slots[0..count)`.
 *
 * Store the items in that order. After a failure, store the first `*done` and offer the rest again.
 */
ep_status ep_reservoir_offer_many(struct ep_pool *pool,
                                  struct ep_reservoir *reservoir,
                                  size_t count,
                                  uint64_t *slots,
                                  size_t *done);

/**
 * Writes the stream position and the slot of each kept item, in stream order.
 *
 * Each array gets `*count` entries: `m`, or the number of items offered if that is less.
 */
ep_status ep_reservoir_result(const struct ep_reservoir *reservoir,
                              uint64_t *positions,
                              uint64_t *slots,
                              uint64_t *count);

/**
 * Makes a cursor over `m` values below `n`, and draws nothing yet.
 *
 * `EP_ERR_TOO_LARGE` if min(m, n - m) is above 2^40.
 */
ep_status ep_cursor_new(uint64_t n, uint64_t m, struct ep_cursor **out);

/**
 * Writes the next values to `out`, and their number to `*done`, which must not be null here.
 *
 * That is below `capacity` only at the end or on an error. The values do not depend on the
 * capacities. After a failure the first `*done` are valid, and the next call goes on at the very
 * step that stopped.
 */
ep_status ep_cursor_next(struct ep_pool *pool,
                         struct ep_cursor *cursor,
                         uint64_t *out,
                         size_t capacity,
                         size_t *done);

/**
 * Wipes and frees a cursor. From inside a callback that serves it, it does nothing.
 */
void ep_cursor_free(struct ep_cursor *cursor);

/**
 * Writes to `out[0..groups)` how many of `m` uniform picks from all the groups fall into each.
 *
 * The sizes must sum to some n from `m` to 2^64 - 1, and min(m, n - m) above 2^40 is
 * `EP_ERR_TOO_LARGE`. It reads more bits than the counts hold, and the caution at `ep_weights`
 * applies. After a failure `out` is untouched, and the same call goes on where this one stopped.
 */
ep_status ep_sample_counts(struct ep_pool *pool,
                           const uint64_t *sizes,
                           size_t groups,
                           uint64_t m,
                           uint64_t *out);

/**
 * Writes to `hits[0..len)` how often each item is hit by `m` picks at a fixed interval, from a
 * uniform start. `m` may be any number.
 *
 * An item gets m * size / total hits on average, and always that number rounded down or up. The
 * call costs just the entropy of its result, and O(len) time. It is `EP_ERR_ARGUMENT` if the sizes
 * sum past 2^64 - 1, or if none is above 0 and `m` is. After a failure `hits` is untouched, and
 * nothing is lost. `hits` must not overlap `sizes`.
 */
ep_status ep_sample_systematic(struct ep_pool *pool,
                               const uint64_t *sizes,
                               size_t len,
                               uint64_t m,
                               uint64_t *hits);

/**
 * Draws `m` distinct indices into `out[0..m)`, ascending, each with a chance in proportion to its
 * size. An item that is too large for that is always picked.
 *
 * It takes one pass and O(m) memory. It reads more bits than its result holds, and the caution at
 * `ep_weights` applies. It is `EP_ERR_ARGUMENT` if the sizes sum past 2^64 - 1, or if fewer than
 * `m` are above 0. After a failure `out` is untouched, and the same call goes on where this one
 * stopped. `out` must not overlap `sizes`.
 */
ep_status ep_sample_proportional(struct ep_pool *pool,
                                 const uint64_t *sizes,
                                 size_t len,
                                 uint64_t m,
                                 uint64_t *out);

/**
 * Writes to `out[0..len)` each item's chance in `ep_sample_proportional`, and draws nothing.
 *
 * That is min(1, k * size), where k makes the chances sum to `m`, to the last two places of a
 * double. It refuses the same arguments. `out` must not overlap `sizes`.
 */
ep_status ep_proportional_chances(const uint64_t *sizes, size_t len, uint64_t m, double *out);

/**
 * Makes an urn of whole numbers from a copy of `n` weights, in O(n) time and memory.
 *
 * `n` may be 0, and so may every weight.
 */
ep_status ep_urn_new(const uint64_t *weights, size_t n, struct ep_urn **out);

/**
 * Like `ep_urn_new`, for doubles. Each index gets exactly its share, also if their sum is too large
 * for a double.
 */
ep_status ep_urn_new_f64(const double *weights, size_t n, struct ep_urn **out);

/**
 * Wipes and frees an urn. From inside a callback that serves it, it does nothing.
 */
void ep_urn_free(struct ep_urn *urn);

/**
 * Like `ep_pool_error_detail`, for the urn's latest call other than a draw.
 */
const char *ep_urn_error_detail(const struct ep_urn *urn);

/**
 * Writes the number of weights, with those that are zero.
 */
ep_status ep_urn_size(const struct ep_urn *urn, size_t *out);

/**
 * Writes the weight at `index`, in O(1) time. An urn of doubles is `EP_ERR_ARGUMENT`.
 */
ep_status ep_urn_get(const struct ep_urn *urn, size_t index, uint64_t *out);

/**
 * Writes the weight at `index` of any urn. A whole number becomes the nearest double.
 */
ep_status ep_urn_get_f64(const struct ep_urn *urn, size_t index, double *out);

/**
 * Writes the sum of the weights, in O(1) time. An urn of doubles is `EP_ERR_ARGUMENT`.
 */
ep_status ep_urn_total(const struct ep_urn *urn, uint64_t *out);

/**
 * Writes the double nearest to the exact sum of any urn, in O(1) time. It never drifts.
 *
 * It is zero only if every weight is, and infinite if the sum is too large for a double.
 */
ep_status ep_urn_total_f64(const struct ep_urn *urn, double *out);

/**
 * Changes the weight at `index`, in O(log n) time.
 */
ep_status ep_urn_set(struct ep_urn *urn, size_t index, uint64_t weight);

/**
 * Like `ep_urn_set`, for a double. A change of any size takes O(log n) time.
 */
ep_status ep_urn_set_f64(struct ep_urn *urn, size_t index, double weight);

/**
 * Sets `weights[k]` at `indices[k]` for each `k` below `count`, or for none if it fails.
 *
 * An index that comes twice keeps its last weight, and only the final sum must fit. It takes
 * O(count) memory.
 */
ep_status ep_urn_set_many(struct ep_urn *urn,
                          const uint64_t *indices,
                          const uint64_t *weights,
                          size_t count);

/**
 * Like `ep_urn_set_many`, for doubles.
 */
ep_status ep_urn_set_many_f64(struct ep_urn *urn,
                              const uint64_t *indices,
                              const double *weights,
                              size_t count);

/**
 * Adds a weight at the end, in O(log n) amortised time.
 */
ep_status ep_urn_push(struct ep_urn *urn, uint64_t weight);

/**
 * Like `ep_urn_push`, for a double.
 */
ep_status ep_urn_push_f64(struct ep_urn *urn, double weight);

/**
 * Draws an index with probability proportional to its weight, in O(log n) time and for the weights'
 * Shannon entropy in the long run.
 *
 * Whole numbers give the index, and leave the pool, that `ep_weighted_index` would on a new table.
 * `EP_ERR_ARGUMENT` if no weight is above zero. It fails like `ep_uniform`.
 */
ep_status ep_urn_draw(struct ep_pool *pool, struct ep_urn *urn, uint64_t *out);

/**
 * Draws `count` independent indices into `out[0..count)`, for as few bits as `ep_urn_draw` takes.
 *
 * From 4096 weights on it is quicker than single draws, and its results differ from theirs. After a
 * failure the first `*done` indices are valid, and a call for the rest loses nothing.
 */
ep_status ep_urn_draw_many(struct ep_pool *pool,
                           struct ep_urn *urn,
                           size_t count,
                           uint64_t *out,
                           size_t *done);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* ENTROPOOL_H */
