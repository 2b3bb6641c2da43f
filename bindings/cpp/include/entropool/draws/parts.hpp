// The parts of an outcome, as values that outlive it. <entropool/draws.h> describes each field.
// SPDX-License-Identifier: MIT OR Apache-2.0
#ifndef ENTROPOOL_DRAWS_PARTS_HPP
#define ENTROPOOL_DRAWS_PARTS_HPP

#include "problem.hpp"

namespace entropool::draws {

/// An outcome in a few figures and sentences.
struct summary {
    std::string job;
    std::uint64_t records, people;
    std::size_t picks, rows, strata, groups;
    std::vector<std::string> columns, rules, facts;
    std::string extension;
};

/// The records that share their keys in the columns of the option `by`, or one list of a trial.
struct stratum {
    std::vector<std::string> keys;
    std::uint64_t records, units;
    std::optional<std::string> mass;
    std::uint64_t places, winners, reserves;
    bool may_get_more;
};

/// A group of an assignment, or an arm of a trial.
struct group {
    std::string name;
    std::uint64_t size;
};

enum class status : std::uint8_t {
    winner = EP_PICK_WINNER,
    reserve = EP_PICK_RESERVE,
    member = EP_PICK_MEMBER,
};

/// A record that was drawn, or a place of a trial's list.
struct pick {
    std::uint64_t record;
    draws::status status;
    std::uint64_t number;
    std::optional<std::uint64_t> rank, block;
    std::optional<double> chance;
    std::size_t stratum;
    std::optional<std::uint32_t> group;
    std::optional<std::string> prize;
};

/// A round of drand. Fetch its URL once it is due, for the option `beacon`.
struct drand_round {
    std::uint64_t number;
    std::string chain, due, url;
};

/// The plan of a public draw.
struct plan {
    std::string text, digest;
    std::optional<std::string> title;
    std::uint64_t version;
    std::optional<drand_round> round;
    std::optional<std::string> seed_from, seed;
    std::vector<std::string> source;
    bool is_rehearsal, is_digest_checked;
};

enum class fate : std::uint8_t {
    takes_part = EP_FATE_TAKES_PART,
    excluded = EP_FATE_EXCLUDED,
    picked = EP_FATE_PICKED,
    holder_picked = EP_FATE_HOLDER_PICKED,
    not_picked = EP_FATE_NOT_PICKED,
};

/// A record of the list, and how it fared.
struct match {
    std::uint64_t record;
    std::size_t person;
    draws::fate fate;
    std::string text;
    std::vector<std::string> cells;
    std::optional<std::string> mass, condition;
    std::vector<pick> picks;
};

/// The answer to a search. It has a problem if nothing matches.
struct found {
    std::uint64_t count;
    bool is_one_person;
    std::vector<match> matches, near;
    std::optional<draws::problem> problem;
    std::string message;
};

namespace detail {

inline summary summary_of(const ep_summary &own) {
    return {text_of(own.job),
            own.records,
            own.people,
            own.picks,
            own.rows,
            own.strata,
            own.groups,
            texts_of(own.columns),
            texts_of(own.rules),
            texts_of(own.facts),
            text_of(own.extension)};
}

inline stratum stratum_of(const ep_stratum &own) {
    return {texts_of(own.keys), own.records, own.units,    optional_text(own.mass),
            own.places,         own.winners, own.reserves, own.may_get_more};
}

inline group group_of(const ep_group &own) { return {text_of(own.name), own.size}; }

inline pick pick_of(const ep_pick &own) {
    return {own.record,
            static_cast<status>(own.status),
            own.number,
            given_if(own.rank > 0, own.rank),
            given_if(own.block > 0, own.block),
            given_if(own.chance > 0, own.chance),
            own.stratum,
            given_if(own.group != EP_NO_GROUP, own.group),
            optional_text(own.prize)};
}

inline plan plan_of(const ep_plan &own) {
    drand_round round{own.round, text_of(own.chain), text_of(own.due), text_of(own.url)};
    return {text_of(own.text),
            text_of(own.digest),
            optional_text(own.title),
            own.version,
            given_if(own.url.data, round),
            optional_text(own.seed_from),
            optional_text(own.seed),
            texts_of(own.source),
            own.is_rehearsal,
            own.is_digest_checked};
}

inline match match_of(const ep_match &own) {
    std::vector<pick> picks(own.pick_count);
    for (std::size_t index = 0; index < own.pick_count; index++) {
        picks[index] = pick_of(*own.picks[index]);
    }
    return {own.record,
            own.person,
            static_cast<fate>(own.fate),
            text_of(own.text),
            texts_of(own.cells),
            optional_text(own.mass),
            optional_text(own.condition),
            picks};
}

inline found found_of(const ep_found &own) {
    return {ep_found_count(&own),
            ep_found_is_one_person(&own),
            each(&own, ep_found_match, match_of),
            each(&own, ep_found_near, match_of),
            optional_problem(ep_found_problem(&own)),
            ep_found_message(&own)};
}

} // namespace detail
} // namespace entropool::draws

#endif
