// Weights that change between draws.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef ENTROPOOL_URN_HPP
#define ENTROPOOL_URN_HPP

#include "pool.hpp"

#include <utility>

namespace entropool {

/// Weights that may change between draws. A draw puts its item back.
///
/// An urn that is made of integers holds whole numbers, and one of `float` or `double` holds
/// doubles. It refuses a weight that it would have to round. A call that throws changes no weight.
class urn {
    using u64 = std::uint64_t;
    template <class T> using held = std::conditional_t<std::is_floating_point_v<T>, double, u64>;

public:
    template <class T, class = detail::if_number<T>> urn(const T *weights, std::size_t n) {
        auto all = copied(weights, n);
        ep_urn *made = nullptr;
        ep_status status = pick<T>(ep_urn_new, ep_urn_new_f64)(all.data(), n, &made);
        handle_.reset(made);
        if (status == EP_ERR_ARGUMENT) {
            // Only an urn that exists can name the cause.
            urn part(weights, 0);
            for (auto weight : all) {
                part.push(weight);
            }
        }
        detail::check(status);
    }
    template <class T, class = detail::if_number<T>>
    urn(std::initializer_list<T> weights) : urn(weights.begin(), weights.size()) {}
    template <class Range, class = detail::if_range<const Range>>
    explicit urn(const Range &weights) : urn(std::data(weights), std::size(weights)) {}

    std::size_t size() const { return read<std::size_t>(ep_urn_size); }

    /// These two are for an urn of whole numbers.
    u64 get(std::size_t index) const { return read<u64>(ep_urn_get, index); }
    u64 total() const { return read<u64>(ep_urn_total); }

    double get_f64(std::size_t index) const { return read<double>(ep_urn_get_f64, index); }
    /// The double nearest to the exact sum.
    double total_f64() const { return read<double>(ep_urn_total_f64); }

    template <class T, class = detail::if_number<T>> void set(std::size_t index, T weight) {
        check(pick<T>(ep_urn_set, ep_urn_set_f64)(handle_.get(), index, converted(index, weight)));
    }

    template <class T, class = detail::if_number<T>> void push(T weight) {
        check(pick<T>(ep_urn_push, ep_urn_push_f64)(handle_.get(), converted(size(), weight)));
    }

    /// Sets `weights[k]` at `indices[k]`. An index that comes twice keeps its last weight.
    template <class Indices = std::initializer_list<u64>, class Weights>
    void set_many(const Indices &indices, const Weights &weights) {
        if (std::size(indices) != std::size(weights)) {
            throw std::system_error(make_error_code(errc::argument),
                                    "there are " + std::to_string(std::size(indices)) +
                                        " indices and " + std::to_string(std::size(weights)) +
                                        " weights");
        }
        auto at = detail::unsigned_copy("the index", std::data(indices), std::size(indices));
        auto all = copied(std::data(weights), at.size(), at.data());
        auto set_all =
            pick<typename decltype(all)::value_type>(ep_urn_set_many, ep_urn_set_many_f64);
        check(set_all(handle_.get(), at.data(), all.data(), at.size()));
    }
    template <class Indices = std::initializer_list<u64>, class T>
    void set_many(const Indices &indices, std::initializer_list<T> weights) {
        set_many(indices, std::vector<T>(weights));
    }

    u64 draw(pool &from) { return from.single<u64>(ep_urn_draw, handle_.get()); }

    std::vector<u64> draw_many(pool &from, std::size_t count) {
        auto out = detail::output<u64>(count);
        draw_many(from, count, out.data());
        return out;
    }

    /// `done` is set also on failure.
    void draw_many(pool &from, std::size_t count, u64 *out, std::size_t *done = nullptr) {
        from.call(ep_urn_draw_many, handle_.get(), count, out, done);
    }

    ep_urn *native_handle() noexcept { return handle_.get(); }

private:
    template <class T, class Whole, class Real> static auto pick(Whole whole, Real real) {
        return std::get<std::is_floating_point_v<T> ? 1 : 0>(std::pair(whole, real));
    }

    template <class T> static held<T> converted(std::size_t index, T weight) {
        static_assert(std::is_arithmetic_v<T> && sizeof(T) <= 8,
                      "a weight is an integer of up to 64 bits, a float or a double");
        if constexpr (std::is_integral_v<T> && std::is_signed_v<T>) {
            if (weight < 0) {
                detail::refuse("the weight", index, "negative");
            }
        }
        return static_cast<held<T>>(weight);
    }

    /// An error names the weight's place in the urn, which is its own unless there are `indices`.
    template <class T>
    static std::vector<held<T>> copied(const T *weights, std::size_t n,
                                       const u64 *indices = nullptr) {
        auto all = detail::output<held<T>>(n);
        for (std::size_t k = 0; k < all.size(); k++) {
            all[k] = converted(indices ? static_cast<std::size_t>(indices[k]) : k, weights[k]);
        }
        return all;
    }

    void check(ep_status status) const {
        if (status != EP_OK) {
            throw std::system_error(status, category(), ep_urn_error_detail(handle_.get()));
        }
    }

    template <class T, class F, class... Args> T read(F function, Args... args) const {
        T result{};
        check(function(handle_.get(), args..., &result));
        return result;
    }

    detail::handle<ep_urn> handle_;
};

} // namespace entropool

#endif
