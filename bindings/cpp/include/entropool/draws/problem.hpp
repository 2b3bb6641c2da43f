// Problems, handles and texts.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef ENTROPOOL_DRAWS_PROBLEM_HPP
#define ENTROPOOL_DRAWS_PROBLEM_HPP

#include "../base.hpp"

#include <entropool/draws.h>

#include <optional>
#include <string_view>
#include <utility>

namespace entropool::draws {

/// An option by the command's long name, with its value as the command takes it. A flag has none.
struct setting {
    std::string name;
    std::optional<std::string> value{};
};

/// One way to settle a problem.
struct remedy {
    std::string text;
    /// For `options::by_name`. With none, the remedy is to change a file.
    std::optional<draws::setting> setting;
    /// The values to choose from, such as the list's columns.
    std::vector<std::string> choices;
};

/// Where a problem is.
struct place {
    /// Which input it is in, such as "list" or "quotas".
    std::string role;
    std::optional<std::string> file;
    /// Of the file, from 1.
    std::optional<std::uint64_t> line;
    /// Of the caller's columns, from 0.
    std::optional<std::uint64_t> row;
};

/// Why a job failed, or a warning. Act on its kind and its remedies, never on its words.
struct problem {
    /// Such as "no-such-column". The end of <entropool/draws.h> lists them.
    std::string kind;
    std::string message, cause;
    /// Whether the options are at fault, and not the data.
    bool is_misuse;
    std::optional<draws::place> place;
    std::vector<remedy> remedies;
    /// Up to nine more that were found with it, and how many there are beyond those.
    std::vector<problem> others;
    std::uint64_t unlisted;
    /// What the job had found to warn of when it failed.
    std::vector<problem> warnings;
};

/// What a failed call throws. Its code compares with `entropool::errc`.
class error : public std::system_error {
public:
    error(ep_status status, draws::problem cause)
        : std::system_error(status, category()),
          problem_(std::make_shared<draws::problem>(std::move(cause))) {}

    const char *what() const noexcept override { return problem_->message.c_str(); }
    const draws::problem &problem() const noexcept { return *problem_; }

private:
    std::shared_ptr<const draws::problem> problem_;
};

namespace detail {

struct release {
    void operator()(ep_buffer *buffer) const noexcept { ep_buffer_free(buffer); }
    void operator()(ep_found *found) const noexcept { ep_found_free(found); }
    void operator()(ep_list *list) const noexcept { ep_list_free(list); }
    void operator()(ep_options *options) const noexcept { ep_options_free(options); }
    void operator()(ep_outcome *outcome) const noexcept { ep_outcome_free(outcome); }
    void operator()(ep_problem *problem) const noexcept { ep_problem_free(problem); }
};

template <class T> using handle = std::unique_ptr<T, release>;

inline std::string text_of(ep_text text) {
    return std::string(std::string_view(text.data, text.len));
}

inline std::optional<std::string> optional_text(ep_text text) {
    return text.data ? std::optional(text_of(text)) : std::nullopt;
}

inline std::vector<std::string> texts_of(ep_texts texts) {
    std::vector<std::string> all(texts.len);
    for (std::size_t index = 0; index < texts.len; index++) {
        all[index] = text_of(texts.items[index]);
    }
    return all;
}

template <class T> std::optional<T> given_if(bool is_given, T value) {
    return is_given ? std::optional(std::move(value)) : std::nullopt;
}

/// The parts that a call lends, up to the null at their end.
template <class Handle, class Part, class T>
std::vector<T> each(const Handle *of, const Part *(*at)(const Handle *, std::size_t),
                    T (*convert)(const Part &)) {
    std::vector<T> all;
    while (const Part *part = at(of, all.size())) {
        all.push_back(convert(*part));
    }
    return all;
}

inline remedy remedy_of(const ep_remedy &own) {
    setting given{text_of(own.option), optional_text(own.value)};
    return {text_of(own.text), given_if(own.option.data, given), texts_of(own.choices)};
}

inline problem problem_of(const ep_problem &own) {
    std::optional<place> where;
    if (const ep_place *at = ep_problem_place(&own)) {
        where = place{text_of(at->role), optional_text(at->file), given_if(at->line > 0, at->line),
                      given_if(at->row >= 0, static_cast<std::uint64_t>(at->row))};
    }
    return {ep_problem_kind(&own),
            ep_problem_message(&own),
            ep_problem_cause(&own),
            ep_problem_is_misuse(&own),
            where,
            each(&own, ep_problem_remedy, remedy_of),
            each(&own, ep_problem_other, problem_of),
            ep_problem_unlisted(&own),
            each(&own, ep_problem_warning, problem_of)};
}

inline std::optional<problem> optional_problem(const ep_problem *own) {
    return own ? std::optional(problem_of(*own)) : std::nullopt;
}

template <class F, class... Args> void call(F function, Args... args) {
    ep_problem *cause = nullptr;
    if (ep_status status = function(args..., &cause); status != EP_OK) {
        throw error(status, problem_of(*handle<ep_problem>(cause)));
    }
}

template <class T, class F, class... Args> handle<T> make(F constructor, Args... args) {
    T *made = nullptr;
    call(constructor, args..., &made);
    return handle<T>(made);
}

[[noreturn]] inline void refuse(const std::string &cause) {
    throw error(EP_ERR_ARGUMENT, {"bad-value", cause, cause, true, {}, {}, {}, 0, {}});
}

/// Refuses a text that C would cut short.
inline const char *c_string(const std::string &text) {
    if (text.find('\0') != std::string::npos) {
        refuse("a name or a value has a zero byte in it");
    }
    return text.c_str();
}

inline std::vector<const char *> c_strings(const std::vector<std::string> &texts) {
    std::vector<const char *> all(texts.size());
    for (std::size_t index = 0; index < texts.size(); index++) {
        all[index] = c_string(texts[index]);
    }
    return all;
}

} // namespace detail
} // namespace entropool::draws

#endif
