// Lists, from files' bytes or from ranges.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef ENTROPOOL_DRAWS_LIST_HPP
#define ENTROPOOL_DRAWS_LIST_HPP

#include "options.hpp"

#include <cmath>
#include <functional>

namespace entropool::draws {

/// The records to draw from, which are copied. Any number of jobs and threads may share a const
/// one.
class list {
public:
    /// With so many rows, and no column yet. A row with nothing in any cell is no record.
    explicit list(std::size_t rows) : rows_(rows) {
        ep_list *made = nullptr;
        entropool::detail::check(ep_list_new(rows, &made));
        handle_.reset(made);
    }

    /// From a file's bytes. A name such as "people.csv" tells the format. What is wrong with the
    /// bytes shows in the job.
    static list read(std::string_view bytes, const std::string &name = {},
                     const options &reading = {}) {
        return list(detail::make<ep_list>(ep_list_read, bytes.data(), bytes.size(),
                                          detail::c_string(name),
                                          detail::native_options(reading).get()));
    }

    /// Adds to the end of its last file.
    void add_bytes(std::string_view bytes) {
        detail::call(ep_list_add_bytes, handle_.get(), bytes.data(), bytes.size());
    }

    /// Adds one more file, with the same header.
    void add_file(std::string_view bytes, const std::string &name = {}) {
        detail::call(ep_list_add_file, handle_.get(), bytes.data(), bytes.size(),
                     detail::c_string(name));
    }

    /// Adds a column from any range of texts, integers or floating-point numbers.
    template <class Range> void add(const std::string &name, Range &&cells) {
        add(name, cells, [](const auto &cell) -> const auto & { return cell; });
    }

    /// The same, with the cell that `cell_of` gives for each item. It may be a pointer to a member.
    template <class Range, class Projection>
    void add(const std::string &name, Range &&items, Projection cell_of) {
        using cell = std::decay_t<decltype(std::invoke(cell_of, *std::begin(items)))>;
        static_assert(!std::is_same_v<cell, char> && !std::is_same_v<cell, long double>,
                      "a cell is a text, an integer, a float or a double");
        if constexpr (std::is_same_v<cell, double>) {
            add_numbers<double>(ep_list_add_double, name, items, cell_of);
        } else if constexpr (fits_int64<cell>) {
            add_numbers<std::int64_t>(ep_list_add_int64, name, items, cell_of);
        } else {
            std::string text;
            std::vector<std::int64_t> offsets{0};
            for (auto &&item : items) {
                append(text, std::invoke(cell_of, item));
                offsets.push_back(static_cast<std::int64_t>(text.size()));
            }
            check_rows(offsets.size() - 1);
            detail::call(ep_list_add_packed, handle_.get(), detail::c_string(name), text.data(),
                         text.size(), offsets.data());
        }
    }

    /// Adds a column in which each row has one of the values, by its index.
    void add_coded(const std::string &name, const std::vector<std::string> &values,
                   const std::vector<std::uint32_t> &codes) {
        check_rows(codes.size());
        detail::call(ep_list_add_coded, handle_.get(), detail::c_string(name),
                     detail::c_strings(values).data(), values.size(), codes.data());
    }

    const ep_list *native_handle() const noexcept { return handle_.get(); }

private:
    template <class T>
    static constexpr bool fits_int64 =
        std::is_integral_v<T> && (sizeof(T) < 8 || (sizeof(T) == 8 && std::is_signed_v<T>));

    explicit list(detail::handle<ep_list> handle) : handle_(std::move(handle)) {}

    /// As a double, 0.1f would have other digits, and as an int64_t a large id would turn negative.
    template <class T> static void append(std::string &text, const T &cell) {
        if constexpr (std::is_same_v<T, float>) {
            text += std::isnan(cell) ? "" : detail::decimal(cell);
        } else if constexpr (std::is_integral_v<T>) {
            text += std::to_string(cell);
        } else if constexpr (std::is_pointer_v<T>) {
            text += cell ? cell : "";
        } else {
            text += std::string_view(cell);
        }
    }

    template <class T, class F, class Range, class Projection>
    void add_numbers(F function, const std::string &name, Range &items, Projection &cell_of) {
        std::vector<T> numbers;
        numbers.reserve(rows_.value_or(0));
        for (auto &&item : items) {
            numbers.push_back(std::invoke(cell_of, item));
        }
        check_rows(numbers.size());
        detail::call(function, handle_.get(), detail::c_string(name), numbers.data());
    }

    void check_rows(std::size_t cells) const {
        if (rows_ && cells != *rows_) {
            detail::refuse("a column has " + std::to_string(cells) + " cells, and its list has " +
                           std::to_string(*rows_) + " rows");
        }
    }

    detail::handle<ep_list> handle_;
    /// A list of files has none.
    std::optional<std::size_t> rows_;
};

} // namespace entropool::draws

#endif
