// Tables of weights.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef ENTROPOOL_WEIGHTS_HPP
#define ENTROPOOL_WEIGHTS_HPP

#include "base.hpp"

#include <cstring>
#include <initializer_list>

namespace entropool {

namespace detail {

template <class T> using if_number = std::enable_if_t<std::is_convertible_v<T, std::uint64_t>>;

/// One of a braced list of mixed types. None is narrowed.
struct any_weight {
    template <class T, class = if_number<T>>
    any_weight(T value) : real(static_cast<double>(value)) {
        static_assert(sizeof(T) <= 8, "this weight would be rounded");
        if constexpr (!std::is_floating_point_v<T>) {
            whole = static_cast<std::uint64_t>(value);
            is_whole = real >= 0;
        }
    }

    double real;
    std::uint64_t whole = 0;
    bool is_whole = false;
};

} // namespace detail

/// An immutable table of integer or real weights, which threads may share. Nothing is rounded.
class weights {
public:
    weights(const std::uint64_t *table, std::size_t n)
        : handle_(detail::create<ep_weights>(ep_weights_new, table, n)), size_(n) {}
    template <class T, class = detail::if_number<T>>
    weights(const T *table, std::size_t n) : handle_(converted(table, n)), size_(n) {}
    template <class T, class = detail::if_number<T>>
    weights(std::initializer_list<T> table) : weights(table.begin(), table.size()) {}
    weights(std::initializer_list<detail::any_weight> table)
        : handle_(mixed(table)), size_(table.size()) {}
    template <class Range, class = detail::if_range<const Range>>
    explicit weights(const Range &table) : weights(std::data(table), std::size(table)) {}

    std::size_t size() const noexcept { return size_; }
    const ep_weights *native_handle() const noexcept { return handle_.get(); }

private:
    template <class T> static detail::handle<ep_weights> converted(const T *table, std::size_t n) {
        if constexpr (std::is_floating_point_v<T>) {
            static_assert(sizeof(T) <= sizeof(double), "these weights would be rounded");
            std::vector<double> reals(table, table + n);
            for (std::size_t index = 0; index < n; index++) {
                // By its bits, so that -ffast-math and traps make no difference.
                std::uint64_t bits = 0;
                std::memcpy(&bits, &reals[index], sizeof bits);
                if ((bits >> 52 & 0x7ff) == 0x7ff) {
                    detail::refuse("the weight", index,
                                   bits << 12 != 0 ? "not a number" : "infinite");
                } else if (bits > std::uint64_t{1} << 63) {
                    detail::refuse("the weight", index, "negative");
                }
            }
            return detail::create<ep_weights>(ep_weights_new_f64, reals.data(), n);
        } else {
            auto wholes = detail::unsigned_copy("the weight", table, n);
            return detail::create<ep_weights>(ep_weights_new, wholes.data(), n);
        }
    }

    static detail::handle<ep_weights> mixed(std::initializer_list<detail::any_weight> table) {
        std::vector<std::uint64_t> wholes;
        std::vector<double> reals;
        for (const auto &weight : table) {
            if (weight.is_whole) {
                wholes.push_back(weight.whole);
            }
        }
        if (wholes.size() == table.size()) {
            return converted(wholes.data(), wholes.size());
        }
        for (const auto &weight : table) {
            bool is_exact =
                !weight.is_whole ||
                (weight.real < 0x1p64 && static_cast<std::uint64_t>(weight.real) == weight.whole);
            if (!is_exact) {
                detail::refuse("the weight", reals.size(), "an integer that no double holds");
            }
            reals.push_back(weight.real);
        }
        return converted(reals.data(), reals.size());
    }

    detail::handle<ep_weights> handle_;
    std::size_t size_;
};

} // namespace entropool

#endif
