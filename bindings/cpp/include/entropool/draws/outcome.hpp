// What a job made.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef ENTROPOOL_DRAWS_OUTCOME_HPP
#define ENTROPOOL_DRAWS_OUTCOME_HPP

#include "parts.hpp"

namespace entropool::draws {

/// What to write of an outcome. `json` and `words` are written only as text.
enum class content : std::uint8_t {
    rows = EP_WRITE_ROWS,
    positions = EP_WRITE_POSITIONS,
    private_rows = EP_WRITE_PRIVATE_ROWS,
    json = EP_WRITE_JSON,
    words = EP_WRITE_WORDS,
    spreadsheet_rows = EP_WRITE_SPREADSHEET_ROWS,
};

enum class file_format : std::uint8_t {
    text = EP_FORMAT_TEXT,
    gzip = EP_FORMAT_GZIP,
    zstd = EP_FORMAT_ZSTD,
    workbook = EP_FORMAT_WORKBOOK,
};

/// A file, with a warning if its rows are not what a reader of the format expects.
struct written {
    std::string bytes;
    std::optional<problem> warning;
};

/// Each job fills the parts that apply to it. Each call returns a copy, and threads may share one.
class outcome {
    using texts = std::vector<std::string>;

public:
    explicit outcome(detail::handle<ep_outcome> handle) : handle_(std::move(handle)) {}

    draws::summary summary() const { return detail::summary_of(counts()); }

    /// The number from 0 of each pick's record, in the command's order. Reserves are among them.
    std::vector<std::uint64_t> records() const { return array(ep_outcome_records); }

    /// The index of each pick's group or arm, in the same order.
    std::vector<std::uint32_t> pick_groups() const { return array(ep_outcome_groups); }

    std::vector<pick> picks() const {
        std::vector<pick> all(counts().picks);
        for (std::size_t index = 0; index < all.size(); index++) {
            ep_pick own;
            detail::call(ep_outcome_pick, handle_.get(), index, &own, sizeof own);
            all[index] = detail::pick_of(own);
        }
        return all;
    }

    /// Of the pick with this index, or of one of the first records of a preview.
    texts cells(std::size_t index) const { return row(ep_outcome_cells, index); }

    /// A pick's record as it is written in the list.
    std::string text(std::size_t index) const {
        ep_text own{};
        detail::call(ep_outcome_text, handle_.get(), index, &own);
        return detail::text_of(own);
    }

    /// Who a pick of a sealed list is, after a draw with the option `receipts`.
    texts private_cells(std::size_t index) const { return row(ep_outcome_private_cells, index); }
    texts private_columns() const { return row(ep_outcome_private_columns); }

    std::vector<stratum> strata() const {
        return detail::each(native_handle(), ep_outcome_stratum, detail::stratum_of);
    }

    std::vector<group> groups() const {
        return detail::each(native_handle(), ep_outcome_group, detail::group_of);
    }

    std::vector<problem> warnings() const { return problems(ep_outcome_warning); }
    std::vector<problem> notes() const { return problems(ep_outcome_note); }
    /// What the check of a public draw cannot know.
    std::vector<problem> unknowns() const { return problems(ep_outcome_unknown); }
    /// The equal records that a preview found.
    std::vector<problem> duplicates() const { return problems(ep_outcome_duplicate); }

    /// It throws unless the outcome is of a public draw.
    draws::plan plan() const {
        const ep_plan *own = ep_outcome_plan(handle_.get());
        if (!own) {
            detail::refuse("this outcome has no plan");
        }
        return detail::plan_of(*own);
    }

    /// The list to publish and to draw from, if that is not the caller's own file.
    std::optional<std::string> list_to_publish() const { return copy(ep_outcome_list); }
    /// The records of a seal, each with its code. Keep them secret.
    std::optional<std::string> receipts() const { return copy(ep_outcome_receipts); }

    /// Looks for an entry of a public draw. In a sealed list it takes the id and its code.
    draws::found find(const std::string &text, const std::optional<std::string> &code = {}) const {
        return search(ep_outcome_find, detail::c_string(text),
                      code ? detail::c_string(*code) : nullptr);
    }

    /// Looks for what the options `find` and `code` gave.
    draws::found found() const { return search(ep_outcome_find, nullptr, nullptr); }
    draws::found find_record(std::uint64_t record) const {
        return search(ep_outcome_find_record, record);
    }

    written write(content what = content::rows, file_format format = file_format::text) const {
        return buffered(ep_outcome_write, static_cast<std::int32_t>(what),
                        static_cast<std::int32_t>(format));
    }

    /// That of a public draw, which `verify` checks.
    std::string result() const {
        return buffered(ep_outcome_write, EP_WRITE_RESULT, EP_FORMAT_TEXT).bytes;
    }

    /// A file of the header and the records of each group.
    texts write_groups(file_format format = file_format::text) const {
        std::vector<ep_buffer *> made(counts().groups);
        std::vector<detail::handle<ep_buffer>> owned(made.size());
        texts files(made.size());
        detail::call(ep_outcome_write_groups, handle_.get(), static_cast<std::int32_t>(format),
                     made.size(), made.data());
        for (std::size_t index = 0; index < made.size(); index++) {
            owned[index].reset(made[index]);
        }
        for (std::size_t index = 0; index < made.size(); index++) {
            files[index] = written_of(*std::exchange(owned[index], nullptr)).bytes;
        }
        return files;
    }

    /// A working paper, with lines on the list's files, on the source, and on how to repeat the
    /// draw.
    std::string paper(const std::string &files, const std::string &source,
                      const std::string &repeat) const {
        return buffered(ep_outcome_write_paper, detail::c_string(files), detail::c_string(source),
                        detail::c_string(repeat))
            .bytes;
    }

    const ep_outcome *native_handle() const noexcept { return handle_.get(); }

private:
    const ep_summary &counts() const {
        const ep_summary *own = ep_outcome_summary(handle_.get());
        if (!own) {
            detail::refuse("this outcome has been moved from");
        }
        return *own;
    }

    template <class T>
    std::vector<T> array(const T *(*lend)(const ep_outcome *, std::size_t *)) const {
        std::size_t len = 0;
        const T *first = lend(handle_.get(), &len);
        return std::vector<T>(first, first + len);
    }

    template <class F, class... Args> texts row(F function, Args... args) const {
        ep_texts own{};
        detail::call(function, handle_.get(), args..., &own);
        return detail::texts_of(own);
    }

    template <class F> std::vector<problem> problems(F at) const {
        return detail::each(native_handle(), at, detail::problem_of);
    }

    template <class F> std::optional<std::string> copy(F lend) const {
        const ep_text *own = lend(handle_.get());
        return own ? detail::optional_text(*own) : std::nullopt;
    }

    template <class F, class... Args> draws::found search(F function, Args... args) const {
        return detail::found_of(*detail::make<ep_found>(function, handle_.get(), args...));
    }

    template <class F, class... Args> written buffered(F function, Args... args) const {
        return written_of(*detail::make<ep_buffer>(function, handle_.get(), args...));
    }

    static written written_of(const ep_buffer &buffer) {
        std::size_t len = 0;
        const char *bytes = ep_buffer_bytes(&buffer, &len);
        return {{bytes, len}, detail::optional_problem(ep_buffer_warning(&buffer))};
    }

    detail::handle<ep_outcome> handle_;
};

} // namespace entropool::draws

#endif
