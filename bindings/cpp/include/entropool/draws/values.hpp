// The values that options take, and how each is handed to the library.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef ENTROPOOL_DRAWS_VALUES_HPP
#define ENTROPOOL_DRAWS_VALUES_HPP

#include "problem.hpp"

#include <charconv>
#include <chrono>
#include <ctime>

namespace entropool::draws {
namespace detail {

/// The shortest decimal text of a number, whatever the locale.
template <class T> std::string decimal(T number) {
    char text[400];
    return {text, std::to_chars(text, std::end(text), number, std::chars_format::fixed).ptr};
}

template <class T>
using if_whole = std::enable_if_t<std::is_integral_v<T> && !std::is_same_v<T, bool>>;

} // namespace detail

/// How many to pick: a whole number, or `amount::percent(2.5)`.
struct amount {
    template <class T, class = detail::if_whole<T>> amount(T count) : text(std::to_string(count)) {}

    static amount percent(double share) {
        amount made = 0;
        made.text = detail::decimal(share) + "%";
        return made;
    }

    std::string text;
};

/// How many reserves each stratum gets: a whole number, or `reserve_count::all()`.
struct reserve_count {
    template <class T, class = detail::if_whole<T>>
    reserve_count(T count) : text(std::to_string(count)) {}

    static reserve_count all() {
        reserve_count made = 0;
        made.text = "all";
        return made;
    }

    std::string text;
};

/// An arm of a trial, with its part of the ratio.
struct arm {
    std::string name;
    double share = 1;
};

/// The column of tiers, and those in their order. With none, the column holds numbers.
struct tiers {
    std::string column;
    std::vector<std::string> order{};
};

/// Keeps the records with this value in the column, or all the others.
struct condition {
    std::string column, value;
    bool is_equal = true;
};

/// The contents of a file, and what a problem's place calls it.
struct file {
    std::string bytes;
    std::string name{};
};

/// The places of the stratum with these keys.
struct quota {
    std::vector<std::string> keys;
    amount places;
};

/// The places of each stratum: as rows, or in a file.
struct quota_table {
    std::vector<quota> rows{};
    std::optional<draws::file> file{};
};

/// Leaves out the records with these values, those in a file, or the winners of a result there.
struct exclusion {
    std::vector<std::string> values{};
    std::optional<draws::file> file{};
};

struct options;

namespace detail {

class native_options {
public:
    explicit native_options(const options &from);

    const ep_options *get() const noexcept { return handle_.get(); }

private:
    using texts = std::vector<std::string>;

    native_options() {
        ep_options *made = nullptr;
        entropool::detail::check(ep_options_new(&made));
        handle_.reset(made);
    }

    void add(const char *name, const texts &parts) {
        call(ep_options_add, handle_.get(), name, c_strings(parts).data(), parts.size());
    }

    template <class T> void give(const char *name, const std::optional<T> &value) {
        if (value) {
            give(name, *value);
        }
    }

    template <class T> void give(const char *name, const std::vector<T> &items) {
        for (const T &item : items) {
            give(name, item);
        }
    }

    template <class T> void give(const char *name, std::optional<T> choice, const texts &words) {
        if (choice) {
            give(name, words.at(static_cast<std::size_t>(*choice)));
        }
    }

    void give(const char *name, bool is_given) {
        if (is_given) {
            add(name, {});
        }
    }

    void give(const char *name, const std::string &text) { add(name, {text}); }
    void give(const char *name, std::uint64_t count) { give(name, std::to_string(count)); }
    void give(const char *name, double share) { give(name, decimal(share)); }
    void give(const char *name, const amount &size) { give(name, size.text); }
    void give(const char *name, const reserve_count &count) { give(name, count.text); }
    void give(const char *name, const arm &own) { add(name, {own.name, decimal(own.share)}); }

    void give(const char *name, const condition &own) {
        add(name, {own.column, own.is_equal ? "=" : "!=", own.value});
    }

    void give(const char *name, const tiers &own) {
        texts parts = own.order;
        parts.insert(parts.begin(), own.column);
        add(name, parts);
    }

    void give(const char *name, const quota &own) {
        texts parts = own.keys;
        parts.push_back(own.places.text);
        add(name, parts);
    }

    void give(const char *name, const quota_table &own) {
        add(name, {});
        give(name, own.file);
        give(name, own.rows);
    }

    void give(const char *name, const exclusion &own) {
        give(name, own.file);
        add(name, own.values);
    }

    void give(const char *name, const file &own) {
        call(ep_options_set_file, handle_.get(), name, own.bytes.data(), own.bytes.size(),
             c_string(own.name));
    }

    /// It is rounded up, so that no round before it can be chosen.
    void give(const char *name, std::chrono::system_clock::time_point when) {
        auto seconds = std::chrono::ceil<std::chrono::seconds>(when.time_since_epoch());
        auto since_1970 = static_cast<std::time_t>(seconds.count());
        std::tm utc{};
        char text[64];
        gmtime_r(&since_1970, &utc);
        give(name, std::string(text, std::strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%SZ", &utc)));
    }

    void finish(std::optional<std::uint64_t> max_records, const std::vector<setting> &by_name) {
        for (const auto &[name, value] : by_name) {
            call(ep_options_set, handle_.get(), c_string(name), value ? c_string(*value) : nullptr);
        }
        if (max_records) {
            call(ep_options_set_limit, handle_.get(), *max_records);
        }
    }

    handle<ep_options> handle_;
};

} // namespace detail
} // namespace entropool::draws

#endif
