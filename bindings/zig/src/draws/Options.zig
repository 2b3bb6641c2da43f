//! The rules of a job, and how its list is read. A job refuses those that it does not take.
// Code generated from the table of options by `make header`. DO NOT EDIT.

const Error = @import("Problem.zig").Error;
const Setter = @import("Setter.zig");
const values = @import("values.zig");

/// How many to pick: a number, or a share such as 10%; strata share it in proportion. For
/// sample, commit, blocks.
count: ?values.Size = null,
/// Pick this many from each stratum. For sample, commit.
each: ?u64 = null,
/// A table of each stratum's places: the columns of the strata, then places, each a number or a
/// share. For sample, commit.
quotas: ?values.Quotas = null,
/// Go on for so many reserves in each stratum, or for all. For sample, commit.
reserves: ?values.Reserves = null,
/// Give all there are if there are too few. For sample, commit.
at_most: bool = false,
/// Give the picks in the order in which they were drawn, not the file's. For sample, commit.
ordered: bool = false,
/// Put each pick back, so that it can come again. For sample, commit.
replace: bool = false,
/// Pick at a fixed interval from a random start. For sample, commit.
systematic: bool = false,
/// Each record is a ticket, and nobody in this column wins twice. For sample, commit.
once_per: ?[]const u8 = null,
/// Fill places tier by tier: lowest number first, or as in tier=first,second. For sample,
/// commit.
priority: ?values.Priority = null,
/// Add each pick's chance and design weight. For sample, commit.
chances: bool = false,
/// Multiply each chance by that of an earlier stage, which this column has. For sample, commit.
prior_chance: ?[]const u8 = null,
/// Draw each pick by the weights in this column, as with tickets. For sample, commit.
weight: ?[]const u8 = null,
/// Make each record's chance proportional to this column, as in an audit. For sample, commit.
proportional_to: ?[]const u8 = null,
/// The decimal mark, for a number like 1,234. For sample, commit.
decimal: ?enum { point, comma } = null,
/// What to do with a negative number. For sample, commit.
credits: ?enum { skip, absolute } = null,
/// What to do with an empty cell. For sample, commit.
empty: ?enum { skip } = null,
/// Each group's share, such as 80,10,10. For assign, commit.
shares: []const f64 = &.{},
/// Make the fewest groups of at most this size. For assign, commit.
group_size: ?u64 = null,
/// How many groups; without strata or clusters the first ones get the odd records. For assign,
/// commit.
groups: ?u64 = null,
/// The size of each group, such as 4,4,4. For assign, commit.
sizes: []const u64 = &.{},
/// What to call the groups in place of 1, 2, 3. For assign, commit.
names: []const []const u8 = &.{},
/// Only the records with COLUMN=VALUE, or with COLUMN!=VALUE; it can be repeated. For sample,
/// assign, commit.
where: []const values.Condition = &.{},
/// Draw within each value of this column; it can be repeated. For sample, assign, commit.
by: []const []const u8 = &.{},
/// Keep the records with one value of this column together. For sample, assign, commit.
cluster: ?[]const u8 = null,
/// Tell values apart that differ only in case. For sample, assign, commit.
keep_case: bool = false,
/// Leave out the records in this file, or the winners of this result. For sample, assign,
/// commit, seal.
exclude: []const values.Exclusion = &.{},
/// Match the exclusions with this column, not with a whole row or its first cell. For sample,
/// assign, commit, seal.
exclude_by: ?[]const u8 = null,
/// Allow exclusions that match no record, as in a standing list. For sample, assign, commit,
/// seal.
ignore_unmatched: bool = false,
/// Places and shares count records, not clusters, and a cluster may lie in several strata. For
/// sample, assign, commit.
count_records: bool = false,
/// Whether a cluster that does not fit waits, is admitted whole, or is split; it waits unless
/// told. For sample, commit.
if_full: ?enum { wait, admit, split } = null,
/// Which tier a cluster has if its records differ. For sample, commit.
mixed_tiers: ?enum { best, worst } = null,
/// The arms and their ratio, such as drug=2,placebo=1. For blocks.
arms: []const values.Arm = &.{},
/// The lengths that a block may have, such as 3,6. For blocks.
lengths: []const u64 = &.{},
/// Make a list for each of these, such as north,south. For blocks.
strata: []const []const u8 = &.{},
/// Let each list depend only on the seed and its own name, so that strata can be added later.
/// For blocks.
per_stratum: bool = false,
/// The column that says who someone is, such as an e-mail address. For seal.
id: ?[]const u8 = null,
/// The columns that the rules need, which will be public. For seal.
keep: []const []const u8 = &.{},
/// Name the draw, which makes it independent of others on the same round. For commit.
title: ?[]const u8 = null,
/// Name the places, such as bicycle,hamper,mug. For commit.
prizes: []const []const u8 = &.{},
/// Refuse a list in which a value of this column stands twice. For commit.
unique: ?[]const u8 = null,
/// Allow records that are equal but for case or outer spaces; one person can then win twice.
/// For commit.
allow_duplicates: bool = false,
/// Draw from the first round of the drand beacon at or after this time, such as
/// 2027-03-01T12:00:00Z. For commit.
drand_after: ?[]const u8 = null,
/// Draw from this round. For commit.
drand_round: ?u64 = null,
/// The beacon's chain, which is quicknet unless one is given. For commit.
drand_chain: ?enum { quicknet, default } = null,
/// Allow a round that is already due, for a rehearsal. For commit.
allow_past: bool = false,
/// Draw from another future public value, described here. For commit.
seed_from: ?[]const u8 = null,
/// That value is exactly so many digits, with nothing between them. For commit.
seed_digits: ?u64 = null,
/// The round as drand serves it. For draw.
beacon: ?[]const u8 = null,
/// The public value of a plan that does not use drand: to draw from, or to compare with a
/// result's. For draw, verify, blocks.
seed: ?[]const u8 = null,
/// Show who the entries of a sealed list are, from the receipts that seal wrote. For draw.
receipts: ?[]const u8 = null,
/// The digest that was published before the draw. For inspect, verify.
plan_digest: ?[]const u8 = null,
/// Look for this entry: a name, an address, any cell of it, or the id that a sealed list hides.
/// For inspect, verify.
find: ?[]const u8 = null,
/// The code on your receipt, for a sealed list. For inspect, verify.
code: ?[]const u8 = null,
/// Give the records group by group. For assign.
grouped: bool = false,
/// The first row names the columns: print it again, and do not count it. For preview, sample,
/// shuffle, assign, seal, commit.
header: bool = false,
/// The first row is a record like the others. For preview, sample, shuffle, assign, seal,
/// commit.
no_header: bool = false,
/// Leave out this many lines at the top, such as a title. For preview, sample, shuffle, assign,
/// seal, commit.
skip: ?u64 = null,
/// Leave out this many rows at the end, such as a note. For preview, sample, shuffle, assign,
/// seal, commit.
skip_last: ?u64 = null,
/// The sheet of a workbook: its name, or its number from 1. For preview, sample, shuffle,
/// assign, seal, commit.
sheet: ?[]const u8 = null,
/// Read a table, whatever the file is called. For preview, sample, shuffle, assign, seal,
/// commit.
csv: bool = false,
/// Read JSON Lines, whose top-level keys are the columns. For preview, sample, shuffle, assign,
/// seal, commit.
jsonl: bool = false,
/// Read a record from each line that is not blank. For preview, sample, shuffle, assign, seal,
/// commit.
lines: bool = false,
/// Read every line as a record, blank ones too; only LF ends one. For preview, sample, shuffle,
/// assign, seal, commit.
every_line: bool = false,
/// The table's separator, if it is unclear: one character, or tab. For preview, sample,
/// shuffle, assign, seal, commit.
delimiter: ?[]const u8 = null,
/// A quoted cell may span lines, even ones that look like rows. For preview, sample, shuffle,
/// assign, seal, commit.
quotes: bool = false,
/// A quote is a character like any other. For preview, sample, shuffle, assign, seal, commit.
no_quotes: bool = false,
/// A row that looks like a total is a record like the others. For preview, sample, shuffle,
/// assign, seal, commit.
keep_total: bool = false,
/// A row of one cell is a record whose other cells are empty. For preview, sample, shuffle,
/// assign, seal, commit.
allow_short_rows: bool = false,
/// The list's encoding, if it is not UTF-8, UTF-16 or Windows-1252. For preview, sample,
/// shuffle, assign, seal, commit, inspect, draw, verify.
encoding: ?[]const u8 = null,
/// Refuse a list of more records than this.
max_records: ?u64 = null,
/// Options by name, such as a remedy's, which are given after the others.
by_name: []const values.Setting = &.{},

pub fn giveAll(options: *const @This(), to: *Setter) Error!void {
    try to.size("count", options.count);
    try to.count("each", options.each);
    try to.quotas("quotas", options.quotas);
    try to.reserves("reserves", options.reserves);
    try to.flag("at-most", options.at_most);
    try to.flag("ordered", options.ordered);
    try to.flag("replace", options.replace);
    try to.flag("systematic", options.systematic);
    try to.text("once-per", options.once_per);
    try to.priority("priority", options.priority);
    try to.flag("chances", options.chances);
    try to.text("prior-chance", options.prior_chance);
    try to.text("weight", options.weight);
    try to.text("proportional-to", options.proportional_to);
    try to.choice("decimal", options.decimal);
    try to.choice("credits", options.credits);
    try to.choice("empty", options.empty);
    try to.numbers("shares", options.shares);
    try to.count("group-size", options.group_size);
    try to.count("groups", options.groups);
    try to.numbers("sizes", options.sizes);
    try to.texts("names", options.names);
    try to.conditions("where", options.where);
    try to.texts("by", options.by);
    try to.text("cluster", options.cluster);
    try to.flag("keep-case", options.keep_case);
    try to.exclusions("exclude", options.exclude);
    try to.text("exclude-by", options.exclude_by);
    try to.flag("ignore-unmatched", options.ignore_unmatched);
    try to.flag("count-records", options.count_records);
    try to.choice("if-full", options.if_full);
    try to.choice("mixed-tiers", options.mixed_tiers);
    try to.arms("arms", options.arms);
    try to.numbers("lengths", options.lengths);
    try to.texts("strata", options.strata);
    try to.flag("per-stratum", options.per_stratum);
    try to.text("id", options.id);
    try to.texts("keep", options.keep);
    try to.text("title", options.title);
    try to.texts("prizes", options.prizes);
    try to.text("unique", options.unique);
    try to.flag("allow-duplicates", options.allow_duplicates);
    try to.text("drand-after", options.drand_after);
    try to.count("drand-round", options.drand_round);
    try to.choice("drand-chain", options.drand_chain);
    try to.flag("allow-past", options.allow_past);
    try to.text("seed-from", options.seed_from);
    try to.count("seed-digits", options.seed_digits);
    try to.file("beacon", options.beacon);
    try to.text("seed", options.seed);
    try to.file("receipts", options.receipts);
    try to.text("plan-digest", options.plan_digest);
    try to.text("find", options.find);
    try to.text("code", options.code);
    try to.flag("grouped", options.grouped);
    try to.flag("header", options.header);
    try to.flag("no-header", options.no_header);
    try to.count("skip", options.skip);
    try to.count("skip-last", options.skip_last);
    try to.text("sheet", options.sheet);
    try to.flag("csv", options.csv);
    try to.flag("jsonl", options.jsonl);
    try to.flag("lines", options.lines);
    try to.flag("every-line", options.every_line);
    try to.text("delimiter", options.delimiter);
    try to.flag("quotes", options.quotes);
    try to.flag("no-quotes", options.no_quotes);
    try to.flag("keep-total", options.keep_total);
    try to.flag("allow-short-rows", options.allow_short_rows);
    try to.text("encoding", options.encoding);
}
