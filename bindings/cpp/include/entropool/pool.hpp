// The pool and its samplers.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef ENTROPOOL_POOL_HPP
#define ENTROPOOL_POOL_HPP

#include "sources.hpp"
#include "weights.hpp"

#include <algorithm>
#include <array>
#include <random>
#include <string_view>

namespace entropool {

namespace draws::detail {
struct lender;
}

/// How digits become results.
enum class method : std::int32_t { // NOLINT(performance-enum-size): it mirrors the C values.
    standard = EP_METHOD_STANDARD,
    fewest = EP_METHOD_FEWEST,
    fast = EP_METHOD_FAST,
};

/// A source of digits, with the entropy that earlier draws left over.
///
/// What a source throws is thrown again from the draw, which can then be repeated.
class pool {
    using u64 = std::uint64_t;

public:
    static pool os() { return pool(detail::create<ep_pool>(ep_pool_new_os)); }

    static pool seeded(const std::array<std::uint8_t, 32> &key, u64 stream = 0) {
        return pool(detail::create<ep_pool>(ep_pool_new_seeded, key.data(), stream));
    }

    /// For a seed of any length. Text is never read as hex or as a number.
    static pool hashed(std::string_view seed, u64 stream = 0) {
        const auto *bytes = reinterpret_cast<const std::uint8_t *>(seed.data());
        return pool(detail::create<ep_pool>(ep_pool_new_hashed, bytes, seed.size(), stream));
    }

    /// The same for a range of bytes.
    template <class Range, class = detail::if_range<const Range>,
              class = std::enable_if_t<!std::is_convertible_v<const Range &, std::string_view>>>
    static pool hashed(const Range &seed, u64 stream = 0) {
        static_assert(sizeof(*std::data(seed)) == 1, "the elements must be bytes");
        std::string_view bytes(reinterpret_cast<const char *>(std::data(seed)), std::size(seed));
#ifdef __cpp_char8_t
        // A u8"" literal is text, whose terminator is no part of the seed.
        if constexpr (std::is_convertible_v<const Range &, const char8_t *>) {
            bytes = bytes.substr(0, bytes.find('\0'));
        }
#endif
        return hashed(bytes, stream);
    }

    /// Every bit must be uniform. For anything else, use `hashed`.
    static pool from_bytes(const std::uint8_t *bytes, std::size_t len) {
        return pool(detail::create<ep_pool>(ep_pool_new_bytes, bytes, len));
    }

    template <class Range> static pool from_bytes(const Range &bytes) {
        static_assert(sizeof(*std::data(bytes)) == 1, "the elements must be bytes");
        return from_bytes(reinterpret_cast<const std::uint8_t *>(std::data(bytes)),
                          std::size(bytes));
    }

#ifndef _WIN32
    /// Borrows the descriptor.
    static pool from_fd(int fd) { return pool(detail::create<ep_pool>(ep_pool_new_fd, fd)); }
#endif

    /// `read(std::uint8_t *buf, std::size_t len)` writes digits below `radix`. It returns how
    /// many, 0 at the end or a negative code, or it throws.
    template <class F> static pool from_callable(F read, std::uint32_t radix = 256) {
        return pool(std::make_unique<detail::callable_source<F>>(std::move(read)), radix);
    }

    /// Borrows an lvalue engine and owns an rvalue. Any range is converted without bias.
    ///
    /// The unused part of the engine's last values belongs to the engine: fork() copies it.
    /// A std::random_device cannot be moved, so for an rvalue the pool opens a default one.
    template <class Engine> static pool from_engine(Engine &&engine) {
        using source = detail::engine_source<Engine>;
        if constexpr (std::is_same_v<Engine, std::random_device>) {
            return pool(std::make_unique<source>(std::in_place), source::radix);
        } else {
            return pool(std::make_unique<source>(std::in_place, std::forward<Engine>(engine)),
                        source::radix);
        }
    }

    /// The pool that `save` described.
    template <class Range> static pool restore(const Range &saved) {
        static_assert(sizeof(*std::data(saved)) == 1, "the elements must be bytes");
        const auto *bytes = reinterpret_cast<const std::uint8_t *>(std::data(saved));
        return pool(detail::create<ep_pool>(ep_pool_restore, bytes, std::size(saved)));
    }

    /// A checkpoint of a seeded, hashed or byte pool. It holds the key.
    std::vector<std::uint8_t> save() const {
        std::size_t len = 0;
        check(ep_pool_save(handle_.get(), nullptr, 0, &len));
        auto saved = detail::output<std::uint8_t>(len);
        check(ep_pool_save(handle_.get(), saved.data(), saved.size(), &len));
        return saved;
    }

    /// A pool is a uniform random bit generator. Each value spends 64 bits.
    using result_type = u64;
    static constexpr u64(min)() { return 0; }
    static constexpr u64(max)() { return UINT64_MAX; }
    u64 operator()() {
        std::array<u64, 2> halves{};
        uniform_fill(u64{1} << 32, halves);
        return halves[0] << 32 | halves[1];
    }

    void set_method(method how) { call(ep_pool_set_method, static_cast<std::int32_t>(how)); }
    void set_rejection_bits(std::uint32_t bits) { call(ep_pool_set_rejection_bits, bits); }
    void set_read_ahead(std::size_t digits) { call(ep_pool_set_read_ahead, digits); }
    void set_pipelining(bool on) { call(ep_pool_set_pipelining, on); }
    void recycle(u64 digit, u64 radix) { call(ep_pool_recycle, digit, radix); }

    void reset() {
        call(ep_pool_reset);
        if (source_) {
            source_->forget();
        }
    }

    std::int64_t source_error() const noexcept { return ep_pool_source_error(handle_.get()); }

    entropool::stats stats() const {
        entropool::stats stats{};
        check(ep_pool_stats(handle_.get(), &stats, sizeof stats));
        return stats;
    }

    u64 subset_cost(u64 n, u64 m) const {
        u64 digits = 0;
        check(ep_subset_cost(handle_.get(), n, m, &digits));
        return digits;
    }

    /// `m` values below `n`, ascending.
    std::vector<u64> subset(u64 n, u64 m) { return listed(ep_sample_subset, n, m, m <= n); }
    void subset(u64 n, u64 m, u64 *out) { call(ep_sample_subset, n, m, out); }
    /// `m` is the size of `out`, such as an array, a vector or a span.
    template <class Range, class = detail::if_range<Range>> void subset(u64 n, Range &&out) {
        subset(n, std::size(out), std::data(out));
    }

    /// A subset without the `excluded` values, which may repeat and have any order.
    template <class Range = std::initializer_list<u64>>
    std::vector<u64> subset_excluding(u64 n, u64 m, const Range &excluded) {
        auto gaps =
            detail::unsigned_copy("the excluded value", std::data(excluded), std::size(excluded));
        auto out = detail::output<u64>(m, m <= n);
        call(ep_sample_excluding, n, m, gaps.data(), gaps.size(), out.data());
        return out;
    }

    /// How many of `m` picks from all the groups fall into each.
    template <class Range = std::initializer_list<u64>>
    std::vector<u64> counts(const Range &sizes, u64 m) {
        auto groups = detail::unsigned_copy("the size", std::data(sizes), std::size(sizes));
        auto out = detail::output<u64>(groups.size());
        call(ep_sample_counts, groups.data(), groups.size(), m, out.data());
        return out;
    }

    /// How often each item is hit by `m` picks at a fixed interval from a uniform start.
    template <class Range = std::initializer_list<u64>>
    std::vector<u64> systematic(const Range &sizes, u64 m) {
        auto items = detail::unsigned_copy("the size", std::data(sizes), std::size(sizes));
        auto hits = detail::output<u64>(items.size());
        call(ep_sample_systematic, items.data(), items.size(), m, hits.data());
        return hits;
    }

    /// `m` distinct indices, ascending, each with a chance in proportion to its size.
    template <class Range = std::initializer_list<u64>>
    std::vector<u64> proportional(const Range &sizes, u64 m) {
        auto items = detail::unsigned_copy("the size", std::data(sizes), std::size(sizes));
        auto out = detail::output<u64>(m, m <= items.size());
        call(ep_sample_proportional, items.data(), items.size(), m, out.data());
        return out;
    }

    /// `count` subsets, one after another. To keep the finished ones after a failure, pass `done`.
    std::vector<u64> subsets(u64 n, u64 m, std::size_t count) {
        bool fits = m == 0 || count <= EP_MAX_OUTPUT / m;
        auto out = detail::output<u64>(fits ? m * count : UINT64_MAX, m <= n);
        subsets(n, m, count, out.data());
        return out;
    }
    void subsets(u64 n, u64 m, std::size_t count, u64 *out, std::size_t *done = nullptr) {
        call(ep_sample_subsets, n, m, count, out, done);
    }

    /// Bit `i % 8` of byte `i / 8` tells whether `i` is in the subset.
    std::vector<std::uint8_t> mask(u64 n, u64 m) {
        auto out = detail::output<std::uint8_t>(n <= EP_MAX_OUTPUT ? (n + 7) / 8 : n, m <= n);
        mask(n, m, out.data());
        return out;
    }
    void mask(u64 n, u64 m, std::uint8_t *out) { call(ep_sample_mask, n, m, out); }

    /// For trivially copyable items; entropool::sample and entropool::shuffle take any.
    template <class T> void sample_items(const T *items, std::size_t n, std::size_t m, T *out) {
        static_assert(std::is_trivially_copyable_v<T>);
        call(ep_sample_items, items, n, sizeof(T), m, out);
    }
    template <class T> void shuffle_items(T *items, std::size_t n) {
        static_assert(std::is_trivially_copyable_v<T>);
        call(ep_shuffle, items, n, sizeof(T));
    }

    u64 uniform(u64 n) { return single<u64>(ep_uniform, n); }
    void uniform_fill(u64 n, std::size_t count, u64 *out, std::size_t *done = nullptr) {
        call(ep_uniform_fill, n, count, out, done);
    }
    template <class Range, class = detail::if_range<Range>>
    void uniform_fill(u64 n, Range &&out, std::size_t *done = nullptr) {
        uniform_fill(n, std::size(out), std::data(out), done);
    }

    bool bernoulli(u64 numerator, u64 denominator) {
        return single<bool>(ep_bernoulli, numerator, denominator);
    }

    /// `m` distinct values below `n`, in random order.
    std::vector<u64> ordered(u64 n, u64 m) { return listed(ep_sample_ordered, n, m, m <= n); }
    void ordered(u64 n, u64 m, u64 *out) { call(ep_sample_ordered, n, m, out); }
    template <class Range, class = detail::if_range<Range>> void ordered(u64 n, Range &&out) {
        ordered(n, std::size(out), std::data(out));
    }

    /// A group number for each place.
    std::vector<std::uint32_t> partition(const std::vector<u64> &sizes) {
        u64 places = 0;
        for (u64 size : sizes) {
            places += std::min<u64>(size, UINT64_MAX - places);
        }
        auto out = detail::output<std::uint32_t>(places);
        partition(sizes.data(), sizes.size(), out.data());
        return out;
    }
    template <class Range, class = detail::if_range<const Range>>
    std::vector<std::uint32_t> partition(const Range &sizes) {
        return partition(detail::unsigned_copy("the size", std::data(sizes), std::size(sizes)));
    }
    void partition(const u64 *sizes, std::size_t groups, std::uint32_t *out) {
        call(ep_partition, sizes, groups, out);
    }

    u64 weighted_index(const weights &table) {
        return single<u64>(ep_weighted_index, table.native_handle());
    }

    /// `m` distinct indices, each drawn by weight from those that remain.
    std::vector<u64> weighted_sample(const weights &table, u64 m) {
        return listed(ep_sample_weighted, table.native_handle(), m, m <= table.size());
    }
    void weighted_sample(const weights &table, u64 m, u64 *out) {
        call(ep_sample_weighted, table.native_handle(), m, out);
    }
    template <class Range, class = detail::if_range<Range>>
    void weighted_sample(const weights &table, Range &&out) {
        weighted_sample(table, std::size(out), std::data(out));
    }

    ep_pool *native_handle() noexcept { return handle_.get(); }

private:
    friend class cursor;
    friend class reservoir;
    friend class urn;

    explicit pool(detail::handle<ep_pool> handle) : handle_(std::move(handle)) {}
    pool(std::unique_ptr<detail::source> source, std::uint32_t radix)
        : source_(std::move(source)),
          handle_(detail::create<ep_pool>(ep_pool_new_digits, detail::source::call, source_.get(),
                                          radix)) {}

    template <class F, class... Args> void call(F function, Args... args) {
        ep_status status = function(handle_.get(), args...);
        if (status == EP_ERR_SOURCE_FAILED && source_ && source_->thrown) {
            std::rethrow_exception(std::exchange(source_->thrown, nullptr));
        }
        check(status);
    }

    void check(ep_status status) const { detail::check(status, handle_.get()); }

    template <class T, class F, class... Args> T single(F function, Args... args) {
        T result{};
        call(function, args..., &result);
        return result;
    }

    template <class F, class From>
    std::vector<u64> listed(F function, From from, u64 m, bool possible) {
        auto out = detail::output<u64>(m, possible);
        call(function, from, m, out.data());
        return out;
    }

    friend struct draws::detail::lender;

    std::unique_ptr<detail::source> source_;
    detail::handle<ep_pool> handle_;
};

} // namespace entropool

#endif
