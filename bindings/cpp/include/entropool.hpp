// entropool for C++17. entropool.h documents what each call returns and costs.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef ENTROPOOL_HPP
#define ENTROPOOL_HPP

#include <entropool.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <new>
#include <optional>
#include <string>
#include <system_error>
#include <type_traits>
#include <utility>
#include <vector>

namespace entropool {

/// The codes of the std::system_error that a failed call throws.
enum class errc : ep_status { // NOLINT(performance-enum-size): it mirrors ep_status.
    null = EP_ERR_NULL,
    argument = EP_ERR_ARGUMENT,
    too_large = EP_ERR_TOO_LARGE,
    no_memory = EP_ERR_NO_MEMORY,
    source_end = EP_ERR_SOURCE_END,
    source_failed = EP_ERR_SOURCE_FAILED,
    source_invalid = EP_ERR_SOURCE_INVALID,
    busy = EP_ERR_BUSY,
    internal = EP_ERR_INTERNAL,
};

inline const std::error_category &category() noexcept {
    static const struct : std::error_category {
        const char *name() const noexcept override { return "entropool"; }
        std::string message(int status) const override { return ep_status_message(status); }
    } instance{};
    return instance;
}

inline std::error_code make_error_code(errc code) noexcept {
    return {static_cast<int>(code), category()};
}

namespace detail {

inline void check(ep_status status) {
    if (status != EP_OK) {
        throw std::system_error(status, category());
    }
}

/// Room for an output. A size that the call would refuse is refused before it is allocated.
template <class T> std::vector<T> output(std::uint64_t size, bool arguments_hold = true) {
    check(!arguments_hold ? EP_ERR_ARGUMENT : size > EP_MAX_OUTPUT ? EP_ERR_TOO_LARGE : EP_OK);
    try {
        return std::vector<T>(size);
    } catch (const std::bad_alloc &) {
        throw std::system_error(make_error_code(errc::no_memory));
    }
}

struct release {
    void operator()(ep_pool *pool) const noexcept { ep_pool_free(pool); }
    void operator()(ep_weights *weights) const noexcept { ep_weights_free(weights); }
    void operator()(ep_reservoir *reservoir) const noexcept { ep_reservoir_free(reservoir); }
};

template <class T> using handle = std::unique_ptr<T, release>;

template <class T, class Constructor, class... Args>
handle<T> create(Constructor constructor, Args... args) {
    T *made = nullptr;
    check(constructor(args..., &made));
    return handle<T>(made);
}

/// A source written in C++. What it throws waits here until the C call has returned.
struct source {
    std::exception_ptr thrown;

    virtual ~source() = default;
    virtual std::ptrdiff_t read(std::uint8_t *buf, std::size_t len) = 0;
    virtual void forget() {}

    static std::ptrdiff_t call(void *context, std::uint8_t *buf, std::size_t len) noexcept {
        auto &self = *static_cast<source *>(context);
        try {
            return self.read(buf, len);
        } catch (...) {
            self.thrown = std::current_exception();
            return -1;
        }
    }
};

template <class F> struct callable_source final : source {
    F callable;

    explicit callable_source(F f) : callable(std::move(f)) {}
    std::ptrdiff_t read(std::uint8_t *buf, std::size_t len) override {
        return static_cast<std::ptrdiff_t>(callable(buf, len));
    }
};

/// Turns an engine's values into digits. `Engine` is a reference if the engine is borrowed.
template <class Engine> class engine_source final : public source {
    using engine_type = std::remove_reference_t<Engine>;
    static_assert(sizeof(typename engine_type::result_type) <= 8, "the engine is too wide");
    static constexpr std::uint64_t largest = engine_type::max() - engine_type::min();

    /// How many bytes a value is, or 0 if its range is no power of 256.
    static constexpr int whole_bytes() {
        int bytes = 0;
        for (std::uint64_t rest = largest; rest != 0; rest >>= 8, bytes++) {
            if ((rest & 0xff) != 0xff) {
                return 0;
            }
        }
        return bytes;
    }

public:
    static constexpr std::uint32_t radix = largest < 256 ? std::uint32_t(largest + 1) : 256;

    explicit engine_source(Engine &&engine) : engine_(std::forward<Engine>(engine)) {
        if (radix == 256 && whole_bytes() == 0) {
            converter_ = create<ep_pool>(ep_pool_new_bytes, nullptr, 0U);
        }
    }

    std::ptrdiff_t read(std::uint8_t *buf, std::size_t len) override {
        std::size_t count = 0;
        if (postponed_) {
            std::rethrow_exception(std::exchange(postponed_, nullptr));
        }
        try {
            for (; count < len; count++) {
                buf[count] = next_digit();
            }
        } catch (...) {
            if (count == 0) {
                throw;
            }
            // Hand over the digits first, so that none is lost.
            postponed_ = std::current_exception();
        }
        return static_cast<std::ptrdiff_t>(count);
    }

    void forget() override {
        bytes_left_ = 0;
        ep_pool_reset(converter_.get());
    }

private:
    std::uint64_t next_value() { return engine_() - engine_type::min(); }

    std::uint8_t next_digit() {
        if constexpr (radix < 256) {
            return static_cast<std::uint8_t>(next_value());
        } else if constexpr (whole_bytes() > 0) {
            if (bytes_left_ == 0) {
                value_ = next_value();
                bytes_left_ = whole_bytes();
            }
            return static_cast<std::uint8_t>(value_ >> (8 * --bytes_left_));
        } else {
            return converted_byte();
        }
    }

    /// A second pool, which has no source of its own, changes the radix exactly.
    std::uint8_t converted_byte() {
        constexpr int stuck_after = 128;
        for (int attempt = 0; attempt < stuck_after; attempt++) {
            while (is_converter_low()) {
                check(ep_pool_recycle(converter_.get(), next_value(), largest + 1));
            }
            std::uint64_t byte = 0;
            if (ep_uniform(converter_.get(), 256, &byte) == EP_OK) {
                return static_cast<std::uint8_t>(byte);
            }
        }
        throw std::system_error(make_error_code(errc::source_invalid));
    }

    /// With 32 bits to spare, a byte is hardly ever rejected.
    bool is_converter_low() const {
        ep_stats stats{};
        check(ep_pool_stats(converter_.get(), &stats, sizeof stats));
        return stats.retained_states_hi == 0 && stats.retained_states_lo >> 40 == 0;
    }

    Engine engine_;
    std::uint64_t value_ = 0;
    int bytes_left_ = 0;
    handle<ep_pool> converter_;
    std::exception_ptr postponed_;
};

template <class T> using if_range = decltype(std::data(std::declval<T &>()), void());
template <class T> using if_engine = decltype(std::remove_reference_t<T>::max(), void());

} // namespace detail

using stats = ep_stats;

inline const char *version() noexcept { return ep_version(); }
inline const char *cpu_backend() noexcept { return ep_cpu_backend(); }

/// log2 C(n, m).
inline double subset_entropy(std::uint64_t n, std::uint64_t m) {
    double bits = 0;
    detail::check(ep_subset_entropy(n, m, &bits));
    return bits;
}

/// An immutable table of integer weights, which threads may share.
class weights {
public:
    weights(const std::uint64_t *table, std::size_t n)
        : handle_(detail::create<ep_weights>(ep_weights_new, table, n)), size_(n) {}
    weights(std::initializer_list<std::uint64_t> table) : weights(table.begin(), table.size()) {}
    template <class Range, class = detail::if_range<const Range>>
    explicit weights(const Range &table) : weights(std::data(table), std::size(table)) {}

    std::size_t size() const noexcept { return size_; }
    const ep_weights *native_handle() const noexcept { return handle_.get(); }

private:
    detail::handle<ep_weights> handle_;
    std::size_t size_;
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

    static pool from_bytes(const std::uint8_t *bytes, std::size_t len) {
        return pool(detail::create<ep_pool>(ep_pool_new_bytes, bytes, len));
    }

    template <class Range> static pool from_bytes(const Range &bytes) {
        static_assert(sizeof(*std::data(bytes)) == 1, "the elements must be bytes");
        return from_bytes(reinterpret_cast<const std::uint8_t *>(std::data(bytes)),
                          std::size(bytes));
    }

    /// Borrows the descriptor.
    static pool from_fd(int fd) { return pool(detail::create<ep_pool>(ep_pool_new_fd, fd)); }

    /// `read(std::uint8_t *buf, std::size_t len)` writes digits below `radix`. It returns how
    /// many, 0 at the end or a negative code, or it throws.
    template <class F> static pool from_callable(F read, std::uint32_t radix = 256) {
        return pool(std::make_unique<detail::callable_source<F>>(std::move(read)), radix);
    }

    /// Borrows an lvalue engine and owns an rvalue. Any range is converted without bias.
    ///
    /// The unused part of the engine's last values belongs to the engine: fork() copies it.
    template <class Engine> static pool from_engine(Engine &&engine) {
        using source = detail::engine_source<Engine>;
        return pool(std::make_unique<source>(std::forward<Engine>(engine)), source::radix);
    }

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
        detail::check(ep_pool_stats(handle_.get(), &stats, sizeof stats));
        return stats;
    }

    u64 subset_cost(u64 n, u64 m) const {
        u64 digits = 0;
        detail::check(ep_subset_cost(handle_.get(), n, m, &digits));
        return digits;
    }

    /// `m` values below `n`, ascending.
    std::vector<u64> subset(u64 n, u64 m) { return listed(ep_sample_subset, n, m, m <= n); }
    void subset(u64 n, u64 m, u64 *out) { call(ep_sample_subset, n, m, out); }
    /// `m` is the size of `out`, such as an array, a vector or a span.
    template <class Range, class = detail::if_range<Range>> void subset(u64 n, Range &&out) {
        subset(n, std::size(out), std::data(out));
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
            places += std::min(size, UINT64_MAX - places);
        }
        auto out = detail::output<std::uint32_t>(places);
        partition(sizes.data(), sizes.size(), out.data());
        return out;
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
    friend class reservoir;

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
        detail::check(status);
    }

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

    std::unique_ptr<detail::source> source_;
    detail::handle<ep_pool> handle_;
};

/// Chooses `m` items of a stream of unknown length. The caller stores them in `m` slots.
class reservoir {
public:
    static constexpr std::uint64_t skip = EP_SKIP;

    /// The kept items in stream order, which is the order to use them in.
    struct kept {
        std::vector<std::uint64_t> positions;
        std::vector<std::uint64_t> slots;
    };

    explicit reservoir(std::uint64_t m)
        : handle_(detail::create<ep_reservoir>(ep_reservoir_new, m)), m_(m) {}

    /// The slot to store the next item in, if it is kept.
    std::optional<std::uint64_t> offer(pool &from) {
        auto slot = from.single<std::uint64_t>(ep_reservoir_offer, handle_.get());
        seen_++;
        return slot == skip ? std::nullopt : std::optional(slot);
    }

    /// Writes a slot or `skip` for each of the next `count` items. `done` is set also on failure.
    void offer_many(pool &from, std::size_t count, std::uint64_t *slots,
                    std::size_t *done = nullptr) {
        from.call([&](ep_pool *native) {
            std::size_t offered = 0;
            ep_status status =
                ep_reservoir_offer_many(native, handle_.get(), count, slots, &offered);
            seen_ += offered;
            if (done != nullptr) {
                *done = offered;
            }
            return status;
        });
    }

    kept result() const {
        std::uint64_t count = std::min(m_, seen_);
        kept out{detail::output<std::uint64_t>(count), detail::output<std::uint64_t>(count)};
        detail::check(
            ep_reservoir_result(handle_.get(), out.positions.data(), out.slots.data(), &count));
        return out;
    }

private:
    detail::handle<ep_reservoir> handle_;
    std::uint64_t m_;
    std::uint64_t seen_ = 0;
};

/// Like std::sample: copies `min(n, last - first)` items to `out`, always in their order.
///
/// Single-pass iterators go through a reservoir, and cannot resume after a failure.
template <class In, class Out, class Distance>
Out sample(In first, In last, Out out, Distance n, pool &from) {
    using traits = std::iterator_traits<In>;
    std::uint64_t m = n > 0 ? static_cast<std::uint64_t>(n) : 0;
    if constexpr (std::is_base_of_v<std::forward_iterator_tag,
                                    typename traits::iterator_category>) {
        auto size = static_cast<std::uint64_t>(std::distance(first, last));
        std::uint64_t at = 0;
        for (std::uint64_t index : from.subset(size, std::min(m, size))) {
            std::advance(first, static_cast<typename traits::difference_type>(index - at));
            at = index;
            *out++ = *first;
        }
    } else {
        reservoir chooser(std::min<std::uint64_t>(m, EP_MAX_OUTPUT));
        std::vector<std::optional<typename traits::value_type>> slots;
        for (; first != last; ++first) {
            if (auto slot = chooser.offer(from)) {
                (*slot < slots.size() ? slots[*slot] : slots.emplace_back()).emplace(*first);
            }
        }
        for (std::uint64_t slot : chooser.result().slots) {
            *out++ = std::move(*slots[slot]); // NOLINT(bugprone-unchecked-optional-access)
        }
    }
    return out;
}

/// Like std::shuffle. Every kind of item gets the same permutation.
template <class It> void shuffle(It first, It last, pool &from) {
    using item = typename std::iterator_traits<It>::value_type;
    auto n = static_cast<std::size_t>(last - first);
    constexpr bool contiguous =
        std::is_same_v<It, item *> ||
        (!std::is_same_v<item, bool> && std::is_same_v<It, typename std::vector<item>::iterator>);
    if constexpr (contiguous && std::is_trivially_copyable_v<item>) {
        from.shuffle_items(n > 0 ? std::addressof(*first) : nullptr, n);
    } else {
        // Place `i` gets the item from `order[i]`. Each cycle is walked once, and marked as done.
        using distance = typename std::iterator_traits<It>::difference_type;
        std::vector<std::uint64_t> order = from.ordered(n, n);
        for (std::uint64_t start = 0; start < n; start++) {
            std::uint64_t place = start;
            while (order[place] != start) {
                std::iter_swap(first + distance(place), first + distance(order[place]));
                place = std::exchange(order[place], place);
            }
            order[place] = place;
        }
    }
}

template <class In, class Out, class Distance>
Out sample(In first, In last, Out out, Distance n, pool &&from) {
    return entropool::sample(std::move(first), std::move(last), std::move(out), n, from);
}

template <class It> void shuffle(It first, It last, pool &&from) {
    entropool::shuffle(first, last, from);
}

/// These two take an engine, as their namesakes do. Keeping a pool saves its leftover bits.
template <class In, class Out, class Distance, class Engine, class = detail::if_engine<Engine>>
Out sample(In first, In last, Out out, Distance n, Engine &&engine) {
    return entropool::sample(std::move(first), std::move(last), std::move(out), n,
                             pool::from_engine(engine));
}

template <class It, class Engine, class = detail::if_engine<Engine>>
void shuffle(It first, It last, Engine &&engine) {
    entropool::shuffle(first, last, pool::from_engine(engine));
}

} // namespace entropool

template <> struct std::is_error_code_enum<entropool::errc> : std::true_type {};

#endif
