// Fair draws with rules, for C++17. It wraps <entropool/draws.h>, which says more on each call.
// Link with `pkg-config --libs entropool-draws`, or with entropool::draws in CMake.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef ENTROPOOL_DRAWS_HPP
#define ENTROPOOL_DRAWS_HPP

#include "draws/list.hpp"
#include "draws/options.hpp"
#include "draws/outcome.hpp"
#include "pool.hpp"

namespace entropool::draws {
namespace detail {

template <class Job, class... Inputs> outcome run(Job job, const options &rules, Inputs... inputs) {
    return outcome(make<ep_outcome>(job, inputs..., native_options(rules).get()));
}

struct lender {
    /// What the pool's source throws is thrown again from the job.
    template <class Job, class... Inputs>
    static outcome draw(Job job, pool &from, const options &rules, Inputs... inputs) {
        try {
            return run(job, rules, from.native_handle(), inputs...);
        } catch (const error &failure) {
            if (failure.code() == errc::source_failed && from.source_ && from.source_->thrown) {
                std::rethrow_exception(std::exchange(from.source_->thrown, nullptr));
            }
            throw;
        }
    }
};

template <class Job>
outcome planned(Job job, std::string_view document, std::string_view list, const options &given) {
    return run(job, given, document.data(), document.size(), list.data(), list.size());
}

} // namespace detail

/// Finds what is wrong with options for a job such as "commit", as far as that shows without a
/// list.
inline void check(const options &rules, const std::string &job) {
    detail::call(ep_options_check, detail::native_options(rules).get(), detail::c_string(job));
}

/// Reads a whole list, and says what it holds and what deserves a second look.
inline outcome preview(const list &records, const options &reading = {}) {
    return detail::run(ep_list_preview, reading, records.native_handle());
}

/// Picks some records: winners, and reserves if the rules ask for them.
inline outcome sample(pool &from, const list &records, const options &rules) {
    return detail::lender::draw(ep_list_sample, from, rules, records.native_handle());
}

/// Puts all records in a random order.
inline outcome shuffle(pool &from, const list &records, const options &reading = {}) {
    return detail::lender::draw(ep_list_shuffle, from, reading, records.native_handle());
}

/// Puts each record into a group.
inline outcome assign(pool &from, const list &records, const options &rules) {
    return detail::lender::draw(ep_list_assign, from, rules, records.native_handle());
}

/// Makes a list of arms for each stratum of a trial.
inline outcome blocks(pool &from, const options &rules) {
    return detail::lender::draw(ep_blocks, from, rules);
}

/// The same with `per_stratum`, whose lists come from the option `seed`.
inline outcome blocks(const options &rules) { return detail::run(ep_blocks, rules, nullptr); }

/// Hides who is on a list. Publish `list_to_publish`, and keep the `receipts` secret.
inline outcome seal(const list &records, const options &given) {
    return detail::run(ep_list_seal, given, records.native_handle());
}

/// Fixes a list and its rules in the plan of a public draw.
inline outcome commit(const list &records, const options &rules) {
    return detail::run(ep_list_commit, rules, records.native_handle());
}

/// Reads a plan without its list, as to learn which round to fetch. It proves nothing.
inline outcome read_plan(std::string_view text) {
    return outcome(detail::make<ep_outcome>(ep_plan_read, text.data(), text.size()));
}

/// Checks a plan against the bytes of its list, before its round.
inline outcome inspect(std::string_view plan, std::string_view list, const options &given = {}) {
    return detail::planned(ep_plan_inspect, plan, list, given);
}

/// Makes the draw of a plan, from the option `beacon` or `seed`.
inline outcome draw(std::string_view plan, std::string_view list, const options &given) {
    return detail::planned(ep_plan_draw, plan, list, given);
}

/// Makes a draw again from its result and its list, and throws at the first thing that differs.
///
/// Anyone can make another plan, so give `plan_digest` as it was published, and `seed` if the plan
/// does not use drand.
inline outcome verify(std::string_view result, std::string_view list, const options &given = {}) {
    return detail::planned(ep_result_verify, result, list, given);
}

} // namespace entropool::draws

#endif
