// Errors, handles and outputs.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef ENTROPOOL_BASE_HPP
#define ENTROPOOL_BASE_HPP

#include <entropool.h>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <new>
#include <string>
#include <system_error>
#include <type_traits>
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

/// The same for a call on `pool`, which knows the cause.
inline void check(ep_status status, const ep_pool *pool) {
    if (status != EP_OK) {
        throw std::system_error(status, category(), ep_pool_error_detail(pool));
    }
}

[[noreturn]] inline void refuse(const char *what, std::size_t index, const char *problem) {
    throw std::system_error(EP_ERR_ARGUMENT, category(),
                            what + (" at index " + std::to_string(index)) + " is " + problem);
}

/// A copy of any integers as the library takes them.
template <class T>
std::vector<std::uint64_t> unsigned_copy(const char *what, const T *numbers, std::size_t n) {
    static_assert(!std::is_floating_point_v<T> && sizeof(T) <= 8,
                  "these must be integers of up to 64 bits");
    std::vector<std::uint64_t> copy(n);
    for (std::size_t index = 0; index < n; index++) {
        if constexpr (std::is_signed_v<T>) {
            if (numbers[index] < 0) {
                refuse(what, index, "negative");
            }
        }
        copy[index] = static_cast<std::uint64_t>(numbers[index]);
    }
    return copy;
}

/// Room for an output, or none if the call is going to refuse its size.
template <class T> std::vector<T> output(std::uint64_t size, bool arguments_hold = true) {
    if (!arguments_hold || size > EP_MAX_OUTPUT) {
        return {};
    }
    try {
        if (size > std::vector<T>().max_size()) {
            throw std::bad_alloc();
        }
        return std::vector<T>(static_cast<std::size_t>(size));
    } catch (const std::bad_alloc &) {
        throw std::system_error(make_error_code(errc::no_memory));
    }
}

struct release {
    void operator()(ep_pool *pool) const noexcept { ep_pool_free(pool); }
    void operator()(ep_weights *weights) const noexcept { ep_weights_free(weights); }
    void operator()(ep_cursor *cursor) const noexcept { ep_cursor_free(cursor); }
    void operator()(ep_reservoir *reservoir) const noexcept { ep_reservoir_free(reservoir); }
    void operator()(ep_urn *urn) const noexcept { ep_urn_free(urn); }
};

template <class T> using handle = std::unique_ptr<T, release>;

template <class T, class Constructor, class... Args>
handle<T> create(Constructor constructor, Args... args) {
    T *made = nullptr;
    check(constructor(args..., &made));
    return handle<T>(made);
}

template <class T> using if_range = decltype(std::data(std::declval<T &>()), void());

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

/// Each item's chance in `pool::proportional`. Nothing is drawn.
template <class Range = std::initializer_list<std::uint64_t>>
std::vector<double> proportional_chances(const Range &sizes, std::uint64_t m) {
    auto items = detail::unsigned_copy("the size", std::data(sizes), std::size(sizes));
    auto chances = detail::output<double>(items.size());
    ep_status status = ep_proportional_chances(items.data(), items.size(), m, chances.data());
    if (status == EP_ERR_ARGUMENT) {
        // With no pool to keep it, the library cannot name the cause.
        std::uint64_t sum = 0;
        for (std::size_t index = 0; index < items.size(); index++) {
            sum += items[index];
            if (sum < items[index]) {
                detail::refuse("the sum of the sizes", index, "past 2^64 - 1");
            }
        }
        throw std::system_error(status, category(),
                                "m is above the number of sizes that are not zero");
    }
    detail::check(status);
    return chances;
}

} // namespace entropool

template <> struct std::is_error_code_enum<entropool::errc> : std::true_type {};

#endif
