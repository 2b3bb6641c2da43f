// Code generated from the table of options by `make header`. DO NOT EDIT.
// SPDX-License-Identifier: MIT OR Apache-2.0
// clang-format off
#ifndef ENTROPOOL_DRAWS_OPTIONS_HPP
#define ENTROPOOL_DRAWS_OPTIONS_HPP

#include "values.hpp"

namespace entropool::draws {

enum class decimal : std::uint8_t { point, comma };
enum class credits : std::uint8_t { skip, absolute };
enum class empty : std::uint8_t { skip };
enum class if_full : std::uint8_t { wait, admit, split };
enum class mixed_tiers : std::uint8_t { best, worst };
enum class drand_chain : std::uint8_t { quicknet, default_ };

/// The rules of a job, and how its list is read. A job refuses those that it does not take.
struct options { // NOLINT(clang-analyzer-optin.performance.Padding): the order is that of the help.
    /// How many to pick: a number, or a share such as 10%; strata share it in proportion. For
    /// sample, commit, blocks.
    std::optional<amount> count{};
    /// Pick this many from each stratum. For sample, commit.
    std::optional<std::uint64_t> each{};
    /// A table of each stratum's places: the columns of the strata, then places, each a number
    /// or a share. For sample, commit.
    std::optional<quota_table> quotas{};
    /// Go on for so many reserves in each stratum, or for all. For sample, commit.
    std::optional<reserve_count> reserves{};
    /// Give all there are if there are too few. For sample, commit.
    bool at_most{};
    /// Give the picks in the order in which they were drawn, not the file's. For sample,
    /// commit.
    bool ordered{};
    /// Put each pick back, so that it can come again. For sample, commit.
    bool replace{};
    /// Pick at a fixed interval from a random start. For sample, commit.
    bool systematic{};
    /// Each record is a ticket, and nobody in this column wins twice. For sample, commit.
    std::optional<std::string> once_per{};
    /// Fill places tier by tier: lowest number first, or as in tier=first,second. For sample,
    /// commit.
    std::optional<tiers> priority{};
    /// Add each pick's chance and design weight. For sample, commit.
    bool chances{};
    /// Multiply each chance by that of an earlier stage, which this column has. For sample,
    /// commit.
    std::optional<std::string> prior_chance{};
    /// Draw each pick by the weights in this column, as with tickets. For sample, commit.
    std::optional<std::string> weight{};
    /// Make each record's chance proportional to this column, as in an audit. For sample,
    /// commit.
    std::optional<std::string> proportional_to{};
    /// The decimal mark, for a number like 1,234. For sample, commit.
    std::optional<draws::decimal> decimal{};
    /// What to do with a negative number. For sample, commit.
    std::optional<draws::credits> credits{};
    /// What to do with an empty cell. For sample, commit.
    std::optional<draws::empty> empty{};
    /// Each group's share, such as 80,10,10. For assign, commit.
    std::vector<double> shares{};
    /// Make the fewest groups of at most this size. For assign, commit.
    std::optional<std::uint64_t> group_size{};
    /// How many groups; without strata or clusters the first ones get the odd records. For
    /// assign, commit.
    std::optional<std::uint64_t> groups{};
    /// The size of each group, such as 4,4,4. For assign, commit.
    std::vector<std::uint64_t> sizes{};
    /// What to call the groups in place of 1, 2, 3. For assign, commit.
    std::vector<std::string> names{};
    /// Only the records with COLUMN=VALUE, or with COLUMN!=VALUE; it can be repeated. For
    /// sample, assign, commit.
    std::vector<condition> where{};
    /// Draw within each value of this column; it can be repeated. For sample, assign, commit.
    std::vector<std::string> by{};
    /// Keep the records with one value of this column together. For sample, assign, commit.
    std::optional<std::string> cluster{};
    /// Tell values apart that differ only in case. For sample, assign, commit.
    bool keep_case{};
    /// Leave out the records in this file, or the winners of this result. For sample, assign,
    /// commit, seal.
    std::vector<exclusion> exclude{};
    /// Match the exclusions with this column, not with a whole row or its first cell. For
    /// sample, assign, commit, seal.
    std::optional<std::string> exclude_by{};
    /// Allow exclusions that match no record, as in a standing list. For sample, assign,
    /// commit, seal.
    bool ignore_unmatched{};
    /// Places and shares count records, not clusters, and a cluster may lie in several strata.
    /// For sample, assign, commit.
    bool count_records{};
    /// Whether a cluster that does not fit waits, is admitted whole, or is split; it waits
    /// unless told. For sample, commit.
    std::optional<draws::if_full> if_full{};
    /// Which tier a cluster has if its records differ. For sample, commit.
    std::optional<draws::mixed_tiers> mixed_tiers{};
    /// The arms and their ratio, such as drug=2,placebo=1. For blocks.
    std::vector<arm> arms{};
    /// The lengths that a block may have, such as 3,6. For blocks.
    std::vector<std::uint64_t> lengths{};
    /// Make a list for each of these, such as north,south. For blocks.
    std::vector<std::string> strata{};
    /// Let each list depend only on the seed and its own name, so that strata can be added
    /// later. For blocks.
    bool per_stratum{};
    /// The column that says who someone is, such as an e-mail address. For seal.
    std::optional<std::string> id{};
    /// The columns that the rules need, which will be public. For seal.
    std::vector<std::string> keep{};
    /// Name the draw, which makes it independent of others on the same round. For commit.
    std::optional<std::string> title{};
    /// Name the places, such as bicycle,hamper,mug. For commit.
    std::vector<std::string> prizes{};
    /// Refuse a list in which a value of this column stands twice. For commit.
    std::optional<std::string> unique{};
    /// Allow records that are equal but for case or outer spaces; one person can then win
    /// twice. For commit.
    bool allow_duplicates{};
    /// Draw from the first round of the drand beacon at or after this time, such as
    /// 2027-03-01T12:00:00Z. For commit.
    std::optional<std::chrono::system_clock::time_point> drand_after{};
    /// Draw from this round. For commit.
    std::optional<std::uint64_t> drand_round{};
    /// The beacon's chain, which is quicknet unless one is given. For commit.
    std::optional<draws::drand_chain> drand_chain{};
    /// Allow a round that is already due, for a rehearsal. For commit.
    bool allow_past{};
    /// Draw from another future public value, described here. For commit.
    std::optional<std::string> seed_from{};
    /// That value is exactly so many digits, with nothing between them. For commit.
    std::optional<std::uint64_t> seed_digits{};
    /// The round as drand serves it. For draw.
    std::optional<file> beacon{};
    /// The public value of a plan that does not use drand: to draw from, or to compare with a
    /// result's. For draw, verify, blocks.
    std::optional<std::string> seed{};
    /// Show who the entries of a sealed list are, from the receipts that seal wrote. For draw.
    std::optional<file> receipts{};
    /// The digest that was published before the draw. For inspect, verify.
    std::optional<std::string> plan_digest{};
    /// Look for this entry: a name, an address, any cell of it, or the id that a sealed list
    /// hides. For inspect, verify.
    std::optional<std::string> find{};
    /// The code on your receipt, for a sealed list. For inspect, verify.
    std::optional<std::string> code{};
    /// Give the records group by group. For assign.
    bool grouped{};
    /// The first row names the columns: print it again, and do not count it. For preview,
    /// sample, shuffle, assign, seal, commit.
    bool header{};
    /// The first row is a record like the others. For preview, sample, shuffle, assign, seal,
    /// commit.
    bool no_header{};
    /// Leave out this many lines at the top, such as a title. For preview, sample, shuffle,
    /// assign, seal, commit.
    std::optional<std::uint64_t> skip{};
    /// Leave out this many rows at the end, such as a note. For preview, sample, shuffle,
    /// assign, seal, commit.
    std::optional<std::uint64_t> skip_last{};
    /// The sheet of a workbook: its name, or its number from 1. For preview, sample, shuffle,
    /// assign, seal, commit.
    std::optional<std::string> sheet{};
    /// Read a table, whatever the file is called. For preview, sample, shuffle, assign, seal,
    /// commit.
    bool csv{};
    /// Read JSON Lines, whose top-level keys are the columns. For preview, sample, shuffle,
    /// assign, seal, commit.
    bool jsonl{};
    /// Read a record from each line that is not blank. For preview, sample, shuffle, assign,
    /// seal, commit.
    bool lines{};
    /// Read every line as a record, blank ones too; only LF ends one. For preview, sample,
    /// shuffle, assign, seal, commit.
    bool every_line{};
    /// The table's separator, if it is unclear: one character, or tab. For preview, sample,
    /// shuffle, assign, seal, commit.
    std::optional<std::string> delimiter{};
    /// A quoted cell may span lines, even ones that look like rows. For preview, sample,
    /// shuffle, assign, seal, commit.
    bool quotes{};
    /// A quote is a character like any other. For preview, sample, shuffle, assign, seal,
    /// commit.
    bool no_quotes{};
    /// A row that looks like a total is a record like the others. For preview, sample, shuffle,
    /// assign, seal, commit.
    bool keep_total{};
    /// A row of one cell is a record whose other cells are empty. For preview, sample, shuffle,
    /// assign, seal, commit.
    bool allow_short_rows{};
    /// The list's encoding, if it is not UTF-8, UTF-16 or Windows-1252. For preview, sample,
    /// shuffle, assign, seal, commit, inspect, draw, verify.
    std::optional<std::string> encoding{};
    /// Refuse a list of more records than this.
    std::optional<std::uint64_t> max_records{};
    /// Options by name, such as a remedy's, which are given after the others.
    std::vector<setting> by_name{};
};

inline detail::native_options::native_options(const options &from) : native_options() {
    give("count", from.count);
    give("each", from.each);
    give("quotas", from.quotas);
    give("reserves", from.reserves);
    give("at-most", from.at_most);
    give("ordered", from.ordered);
    give("replace", from.replace);
    give("systematic", from.systematic);
    give("once-per", from.once_per);
    give("priority", from.priority);
    give("chances", from.chances);
    give("prior-chance", from.prior_chance);
    give("weight", from.weight);
    give("proportional-to", from.proportional_to);
    give("decimal", from.decimal, {"point", "comma"});
    give("credits", from.credits, {"skip", "absolute"});
    give("empty", from.empty, {"skip"});
    give("shares", from.shares);
    give("group-size", from.group_size);
    give("groups", from.groups);
    give("sizes", from.sizes);
    give("names", from.names);
    give("where", from.where);
    give("by", from.by);
    give("cluster", from.cluster);
    give("keep-case", from.keep_case);
    give("exclude", from.exclude);
    give("exclude-by", from.exclude_by);
    give("ignore-unmatched", from.ignore_unmatched);
    give("count-records", from.count_records);
    give("if-full", from.if_full, {"wait", "admit", "split"});
    give("mixed-tiers", from.mixed_tiers, {"best", "worst"});
    give("arms", from.arms);
    give("lengths", from.lengths);
    give("strata", from.strata);
    give("per-stratum", from.per_stratum);
    give("id", from.id);
    give("keep", from.keep);
    give("title", from.title);
    give("prizes", from.prizes);
    give("unique", from.unique);
    give("allow-duplicates", from.allow_duplicates);
    give("drand-after", from.drand_after);
    give("drand-round", from.drand_round);
    give("drand-chain", from.drand_chain, {"quicknet", "default"});
    give("allow-past", from.allow_past);
    give("seed-from", from.seed_from);
    give("seed-digits", from.seed_digits);
    give("beacon", from.beacon);
    give("seed", from.seed);
    give("receipts", from.receipts);
    give("plan-digest", from.plan_digest);
    give("find", from.find);
    give("code", from.code);
    give("grouped", from.grouped);
    give("header", from.header);
    give("no-header", from.no_header);
    give("skip", from.skip);
    give("skip-last", from.skip_last);
    give("sheet", from.sheet);
    give("csv", from.csv);
    give("jsonl", from.jsonl);
    give("lines", from.lines);
    give("every-line", from.every_line);
    give("delimiter", from.delimiter);
    give("quotes", from.quotes);
    give("no-quotes", from.no_quotes);
    give("keep-total", from.keep_total);
    give("allow-short-rows", from.allow_short_rows);
    give("encoding", from.encoding);
    finish(from.max_records, from.by_name);
}

} // namespace entropool::draws

#endif
