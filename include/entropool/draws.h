/*
 * entropool's draws with rules: strata, tickets, wait lists, groups, trials and public draws.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * Link with `pkg-config --cflags --libs entropool-draws`, or with entropool::draws in CMake.
 *
 * Jobs
 *   A job takes a list and options, and makes an outcome or a problem.
 *
 *     ep_list_preview    says what a list holds
 *     ep_list_sample     picks winners and reserves
 *     ep_list_shuffle    orders all records
 *     ep_list_assign     puts each record into a group
 *     ep_blocks          makes the lists of a trial
 *     ep_list_seal       hides who is on a list that is to be published
 *     ep_list_commit     makes the plan of a public draw
 *     ep_plan_inspect    checks a plan before its round
 *     ep_plan_draw       makes the draw of a plan
 *     ep_result_verify   checks a result
 *
 * Results
 *   One seed and one design give one result, in every release and every language. The command's
 *   `--seed TEXT` is a new pool of ep_pool_new_hashed on that text, with stream 0. A job moves its
 *   pool on, so the next job on that pool gives another result.
 *
 * Calls
 *   A constructor or a job writes its handle to `*out`, or null on failure. Freeing null does
 *   nothing. Every input is copied, and a string is UTF-8 with a terminator. A null array of length
 *   zero is valid. Any other null pointer is EP_ERR_NULL, unless a call says that it may be null.
 *   A call that returns a const pointer lends a part of its handle, which lives as long as the
 *   handle does. It returns null if the handle is null, if there is no such part, or if `index` is
 *   past the last one. Its `len` may be null.
 *   Later releases may add fields at the end of each struct, except ep_text and ep_texts.
 *
 * Failures
 *   `problem` may be null everywhere. Otherwise `*problem` becomes null on success, and on failure
 *   a problem that the caller frees. A failed call leaves nothing else to free.
 *   The status is EP_ERR_ARGUMENT for all that is wrong with options, a list, a plan or a result,
 *   and ep_problem_kind tells those apart. Other statuses mean what they do in <entropool.h>.
 *   All that is wrong with the options or the list is found before the pool is used. If the pool
 *   fails, the job has the pool's status, and the digits that it took are spent.
 *
 * The host
 *   No call unwinds, prints, or opens a file or a socket, so nothing takes a path or fetches a
 *   round. Only a kernel without getrandom(2) makes it read /dev/urandom. On Linux no call is a
 *   cancellation point, and none depends on the floating-point environment or changes it.
 *   A call on a list of several MiB may start one thread, which ends before the call returns.
 *   dlclose leaves the library loaded, since threads keep destructors that point into it. For that
 *   reason, link a plugin that holds the static library with -z nodelete.
 *
 * Threads
 *   Any number of threads may share any handle of this header through a const pointer. A call that
 *   takes it without const, to change it or to free it, must be the only one that uses it. One
 *   thread at a time may use a pool.
 *
 * Memory
 *   Unlike libentropool, this library CAN ABORT when memory runs out. Large tables report
 *   EP_ERR_NO_MEMORY, but other allocations print a line and end the process. For lists from
 *   strangers, limit the bytes that you accept, and the records with ep_options_set_limit. A
 *   compressed list or a workbook may expand to 64 MiB, or to 200 times its size up to 1 GiB.
 *   Rules take memory too, such as a large "count" with "replace". Memory is not wiped when freed.
 *
 * Options
 *   They have the command's long names without the dashes, and its values. "n" is short for
 *   "count". A job refuses one that it does not take. `man entropool-sample` and its sister pages
 *   say more. "..." marks one that grows each time that it is set.
 *
 *   How many
 *     count N                 How many to pick: a number, or a share such as 10%; strata share it
 *                             in proportion [sample commit blocks]
 *     each N                  Pick this many from each stratum [sample commit]
 *     quotas FILE             A table of each stratum's places: the columns of the strata, then
 *                             places, each a number or a share [sample commit]
 *     reserves N              Go on for so many reserves in each stratum, or for all [sample
 *                             commit]
 *     at-most                 Give all there are if there are too few [sample commit]
 *
 *   How to pick
 *     ordered                 Give the picks in the order in which they were drawn, not the file's
 *                             [sample commit]
 *     replace                 Put each pick back, so that it can come again [sample commit]
 *     systematic              Pick at a fixed interval from a random start [sample commit]
 *     once-per COLUMN         Each record is a ticket, and nobody in this column wins twice [sample
 *                             commit]
 *     priority COLUMN         Fill places tier by tier: lowest number first, or as in
 *                             tier=first,second [sample commit]
 *     chances                 Add each pick's chance and design weight [sample commit]
 *     prior-chance COLUMN     Multiply each chance by that of an earlier stage, which this column
 *                             has [sample commit]
 *
 *   Weights and sizes
 *     weight COLUMN           Draw each pick by the weights in this column, as with tickets [sample
 *                             commit]
 *     proportional-to COLUMN  Make each record's chance proportional to this column, as in an audit
 *                             [sample commit]
 *     decimal MARK            The decimal mark, for a number like 1,234: point, comma [sample
 *                             commit]
 *     credits RULE            What to do with a negative number: skip, absolute [sample commit]
 *     empty RULE              What to do with an empty cell: skip [sample commit]
 *
 *   Groups
 *     shares SHARES...        Each group's share, such as 80,10,10 [assign commit]
 *     group-size N            Make the fewest groups of at most this size [assign commit]
 *     groups N                How many groups; without strata or clusters the first ones get the
 *                             odd records [assign commit]
 *     sizes SIZES...          The size of each group, such as 4,4,4 [assign commit]
 *     names NAMES...          What to call the groups in place of 1, 2, 3 [assign commit]
 *
 *   Who takes part (a COLUMN is a name, or a number from 1)
 *     where CONDITION...      Only the records with COLUMN=VALUE, or with COLUMN!=VALUE; it can be
 *                             repeated [sample assign commit]
 *     by COLUMN...            Draw within each value of this column; it can be repeated [sample
 *                             assign commit]
 *     cluster COLUMN          Keep the records with one value of this column together [sample
 *                             assign commit]
 *     keep-case               Tell values apart that differ only in case [sample assign commit]
 *     exclude FILE...         Leave out the records in this file, or the winners of this result
 *                             [sample assign commit seal]
 *     exclude-by COLUMN       Match the exclusions with this column, not with a whole row or its
 *                             first cell [sample assign commit seal]
 *     ignore-unmatched        Allow exclusions that match no record, as in a standing list [sample
 *                             assign commit seal]
 *
 *   People who come in groups
 *     count-records           Places and shares count records, not clusters, and a cluster may lie
 *                             in several strata [sample assign commit]
 *     if-full RULE            Whether a cluster that does not fit waits, is admitted whole, or is
 *                             split; it waits unless told: wait, admit, split [sample commit]
 *     mixed-tiers RULE        Which tier a cluster has if its records differ: best, worst [sample
 *                             commit]
 *
 *   Blocks
 *     arms ARMS...            The arms and their ratio, such as drug=2,placebo=1 [blocks]
 *     lengths LENGTHS...      The lengths that a block may have, such as 3,6 [blocks]
 *     strata NAMES...         Make a list for each of these, such as north,south [blocks]
 *     per-stratum             Let each list depend only on the seed and its own name, so that
 *                             strata can be added later [blocks]
 *
 *   Sealing
 *     id COLUMN               The column that says who someone is, such as an e-mail address [seal]
 *     keep COLUMNS...         The columns that the rules need, which will be public [seal]
 *
 *   The plan
 *     title TEXT              Name the draw, which makes it independent of others on the same round
 *                             [commit]
 *     prizes NAMES...         Name the places, such as bicycle,hamper,mug [commit]
 *     unique COLUMN           Refuse a list in which a value of this column stands twice [commit]
 *     allow-duplicates        Allow records that are equal but for case or outer spaces; one person
 *                             can then win twice [commit]
 *
 *   The randomness, which must not exist yet
 *     drand-after TIME        Draw from the first round of the drand beacon at or after this time,
 *                             such as 2027-03-01T12:00:00Z [commit]
 *     drand-round ROUND       Draw from this round [commit]
 *     drand-chain CHAIN       The beacon's chain, which is quicknet unless one is given: quicknet,
 *                             default [commit]
 *     allow-past              Allow a round that is already due, for a rehearsal [commit]
 *     seed-from DESCRIPTION   Draw from another future public value, described here [commit]
 *     seed-digits N           That value is exactly so many digits, with nothing between them
 *                             [commit]
 *
 *   The draw
 *     beacon FILE             The round as drand serves it [draw]
 *     seed TEXT               The public value of a plan that does not use drand: to draw from, or
 *                             to compare with a result's [draw verify blocks]
 *     receipts FILE           Show who the entries of a sealed list are, from the receipts that
 *                             seal wrote [draw]
 *     plan-digest HEX         The digest that was published before the draw [inspect verify]
 *     find TEXT               Look for this entry: a name, an address, any cell of it, or the id
 *                             that a sealed list hides [inspect verify]
 *     code CODE               The code on your receipt, for a sealed list [inspect verify]
 *
 *   Output
 *     grouped                 Give the records group by group [assign]
 *
 *   Reading the list
 *     header                  The first row names the columns: print it again, and do not count it
 *                             [preview sample shuffle assign seal commit]
 *     no-header               The first row is a record like the others [preview sample shuffle
 *                             assign seal commit]
 *     skip N                  Leave out this many lines at the top, such as a title [preview sample
 *                             shuffle assign seal commit]
 *     skip-last N             Leave out this many rows at the end, such as a note [preview sample
 *                             shuffle assign seal commit]
 *     sheet NAME              The sheet of a workbook: its name, or its number from 1 [preview
 *                             sample shuffle assign seal commit]
 *     csv                     Read a table, whatever the file is called [preview sample shuffle
 *                             assign seal commit]
 *     jsonl                   Read JSON Lines, whose top-level keys are the columns [preview sample
 *                             shuffle assign seal commit]
 *     lines                   Read a record from each line that is not blank [preview sample
 *                             shuffle assign seal commit]
 *     every-line              Read every line as a record, blank ones too; only LF ends one
 *                             [preview sample shuffle assign seal commit]
 *     delimiter CHAR          The table's separator, if it is unclear: one character, or tab
 *                             [preview sample shuffle assign seal commit]
 *     quotes                  A quoted cell may span lines, even ones that look like rows [preview
 *                             sample shuffle assign seal commit]
 *     no-quotes               A quote is a character like any other [preview sample shuffle assign
 *                             seal commit]
 *     keep-total              A row that looks like a total is a record like the others [preview
 *                             sample shuffle assign seal commit]
 *     allow-short-rows        A row of one cell is a record whose other cells are empty [preview
 *                             sample shuffle assign seal commit]
 *     encoding NAME           The list's encoding, if it is not UTF-8, UTF-16 or Windows-1252
 *                             [preview sample shuffle assign seal commit inspect draw verify]
 */

#ifndef ENTROPOOL_DRAWS_H
#define ENTROPOOL_DRAWS_H

/* Generated from bindings/c-draws by `make header`. */

#include <entropool.h>

/**
 * The status of a pick that has a place in a sample.
 */
#define EP_PICK_WINNER 0

/**
 * The status of a pick that waits for one.
 */
#define EP_PICK_RESERVE 1

/**
 * The status of a pick that is part of an assignment, a shuffle or a trial's list.
 */
#define EP_PICK_MEMBER 2

/**
 * The group of a pick that is in none.
 */
#define EP_NO_GROUP 4294967295

/**
 * The fate of a record on the list of a draw that is still to be made.
 */
#define EP_FATE_TAKES_PART 0

/**
 * The fate of a record that the rules leave out.
 */
#define EP_FATE_EXCLUDED 1

/**
 * The fate of a winner, a reserve or a member of a group. Its picks say which it is.
 */
#define EP_FATE_PICKED 2

/**
 * The fate of a ticket whose holder was drawn, and stands in the result with another.
 */
#define EP_FATE_HOLDER_PICKED 3

/**
 * The fate of a record that was not drawn.
 */
#define EP_FATE_NOT_PICKED 4

/**
 * To write the header and each pick's record, with the columns that the draw adds, as the command
 * prints them. For a trial, its lists.
 */
#define EP_WRITE_ROWS 0

/**
 * To write each pick's record number from 1 on a line, with a tab and its group if it has one.
 */
#define EP_WRITE_POSITIONS 1

/**
 * To write the rows of `ep_outcome_private_cells`, under their header.
 */
#define EP_WRITE_PRIVATE_ROWS 2

/**
 * To write the result of a public draw, which `ep_result_verify` checks. Only as text.
 */
#define EP_WRITE_RESULT 3

/**
 * To write the outcome of any job as the command's --json does. Only as text.
 */
#define EP_WRITE_JSON 4

/**
 * To write a line for each pick that is safe to show, such as "winner 1: record 4: Oak". Only as text.
 */
#define EP_WRITE_WORDS 5

/**
 * To write the rows of `EP_WRITE_ROWS` with an apostrophe before each cell of a text that a spreadsheet
 * would run as a formula. Those of a public draw, a workbook or a trial always have it.
 */
#define EP_WRITE_SPREADSHEET_ROWS 6

/**
 * Rows as the list has them, in UTF-8 and with LF.
 */
#define EP_FORMAT_TEXT 0

/**
 * That text, compressed with gzip.
 */
#define EP_FORMAT_GZIP 1

/**
 * That text, compressed with zstd.
 */
#define EP_FORMAT_ZSTD 2

/**
 * An .xlsx file, in which text stays text.
 */
#define EP_FORMAT_WORKBOOK 3

/**
 * Bytes that were written. They stay valid when their outcome is freed.
 */
typedef struct ep_buffer ep_buffer;

/**
 * The answer to a search. It stays valid when its outcome is freed.
 */
typedef struct ep_found ep_found;

/**
 * The records to draw from. Any number of jobs may use one list.
 */
typedef struct ep_list ep_list;

/**
 * The rules of a job, and how its list is read. Wherever a job takes them, null means none.
 */
typedef struct ep_options ep_options;

/**
 * What a job made, with all that there is to say about it. It never changes.
 *
 * Each job fills the parts that apply to it. The others are null, empty or 0.
 */
typedef struct ep_outcome ep_outcome;

/**
 * Why a call failed, or a warning. Act on its kind and its remedies, never on its words.
 */
typedef struct ep_problem ep_problem;

/**
 * UTF-8 that belongs to the handle that gave it.
 */
typedef struct ep_text {
  /**
   * Null if there is no such text. Otherwise a zero byte follows it.
   */
  const char *data;
  /**
   * In bytes. A cell may hold zero bytes of its own.
   */
  size_t len;
} ep_text;

/**
 * An array of texts, which belongs to the handle that gave it.
 */
typedef struct ep_texts {
  /**
   * Do not read it if `len` is 0.
   */
  const struct ep_text *items;
  /**
   * How many there are.
   */
  size_t len;
} ep_texts;

/**
 * An outcome in a few figures and sentences.
 */
typedef struct ep_summary {
  /**
   * The job's name, such as "sample" or "verify", or "plan" after `ep_plan_read`.
   */
  struct ep_text job;
  /**
   * How many records the list has, with those that the rules leave out. After a seal, how many
   * take part.
   */
  uint64_t records;
  /**
   * After a seal: how many ids those have, each of which is one entry.
   */
  uint64_t people;
  /**
   * How many picks there are, with the reserves.
   */
  size_t picks;
  /**
   * How many rows `ep_outcome_cells` has: one for each pick, or up to five in a preview.
   */
  size_t rows;
  /**
   * How many strata there are. With no rule for them, the list is one.
   */
  size_t strata;
  /**
   * How many groups an assignment has, or how many arms a trial has.
   */
  size_t groups;
  /**
   * The names of the list's columns, if it has a header or is JSON Lines.
   */
  struct ep_texts columns;
  /**
   * The rules in words, a sentence or two for each.
   */
  struct ep_texts rules;
  /**
   * In a preview or a public draw: sentences on the list, and on the lines that are no records.
   */
  struct ep_texts facts;
  /**
   * The extension that suits the rows as text, or the receipts of a seal, such as "csv".
   */
  struct ep_text extension;
} ep_summary;

/**
 * The records that share their keys in the columns of the option "by", or one list of a trial.
 */
typedef struct ep_stratum {
  /**
   * Its key in each of those columns, as that was first spelled.
   */
  struct ep_texts keys;
  /**
   * How many of its records the rules do not leave out.
   */
  uint64_t records;
  /**
   * How many records, clusters or entrants can be drawn from it.
   */
  uint64_t units;
  /**
   * The sum of their weights, sizes or tickets, as decimal text.
   */
  struct ep_text mass;
  /**
   * How many places it has, or how long a trial's list is.
   */
  uint64_t places;
  /**
   * After a sample: how many won. Only with "count-records" can that be fewer or more.
   */
  uint64_t winners;
  /**
   * How many follow the winners.
   */
  uint64_t reserves;
  /**
   * Before the draw: whether it may get one more place, by lot.
   */
  bool may_get_more;
} ep_stratum;

/**
 * A group of an assignment, or an arm of a trial.
 */
typedef struct ep_group {
  /**
   * By the option "names" or "arms", or else its number from 1.
   */
  struct ep_text name;
  /**
   * How many records or places it has, or how many clusters if those are what the rules count.
   */
  uint64_t size;
} ep_group;

/**
 * A record that was drawn, or a place of a trial's list.
 */
typedef struct ep_pick {
  /**
   * Among the list's records, or among the rows of its columns, from 0. In a trial it is 0.
   */
  uint64_t record;
  /**
   * From 1, among the winners or the reserves of its stratum, in a trial's list, or else among all
   * members. The records of a cluster share it.
   */
  uint64_t number;
  /**
   * Its place from 1 in its stratum, through the winners and on through the reserves. It is 0 if
   * the draw has no order.
   */
  uint64_t rank;
  /**
   * In a trial: the number from 1 of its block within its stratum.
   */
  uint64_t block;
  /**
   * The mean number of times that it is picked, if the rules ask for that or draw by size, and
   * otherwise 0. Its design weight is 1 / chance.
   */
  double chance;
  /**
   * An `EP_PICK_` value.
   */
  int32_t status;
  /**
   * Its index for `ep_outcome_group`, or `EP_NO_GROUP`.
   */
  uint32_t group;
  /**
   * Its index for `ep_outcome_stratum`.
   */
  size_t stratum;
  /**
   * What the plan calls its place.
   */
  struct ep_text prize;
} ep_pick;

/**
 * The plan of a public draw.
 */
typedef struct ep_plan {
  /**
   * The JSON to publish.
   */
  struct ep_text text;
  /**
   * Its SHA-256 in hex, in which the layout of its text does not count.
   */
  struct ep_text digest;
  /**
   * What the draw is called.
   */
  struct ep_text title;
  /**
   * The version of its format.
   */
  uint64_t version;
  /**
   * The round of drand that it draws from, or 0.
   */
  uint64_t round;
  /**
   * The chain of that round.
   */
  struct ep_text chain;
  /**
   * When that round is due, as in "2027-03-01T12:00:00Z".
   */
  struct ep_text due;
  /**
   * Where to fetch it from then on, for the option "beacon".
   */
  struct ep_text url;
  /**
   * Where its seed is to come from, if it does not draw from drand.
   */
  struct ep_text seed_from;
  /**
   * Once it is drawn: the seed that was given, or the round's randomness in hex.
   */
  struct ep_text seed;
  /**
   * Sentences on where the randomness comes from.
   */
  struct ep_texts source;
  /**
   * Whether its round was already due when it was made, so that it is no fair draw.
   */
  bool is_rehearsal;
  /**
   * Whether the option "plan-digest" was given, and so agreed.
   */
  bool is_digest_checked;
} ep_plan;

/**
 * A record of the list, and how it fared.
 */
typedef struct ep_match {
  /**
   * Among the list's records, from 0.
   */
  uint64_t record;
  /**
   * A number from 0 that it shares with the other matches of the same person.
   */
  size_t person;
  /**
   * An `EP_FATE_` value.
   */
  int32_t fate;
  /**
   * The record as it is written.
   */
  struct ep_text text;
  /**
   * One for each of the list's columns.
   */
  struct ep_texts cells;
  /**
   * Its cell of the weights or sizes.
   */
  struct ep_text mass;
  /**
   * If the option "where" leaves it out: the condition that it fails, in words.
   */
  struct ep_text condition;
  /**
   * Each time that it was picked, or its holder was.
   */
  const struct ep_pick *const *picks;
  /**
   * How many of those there are.
   */
  size_t pick_count;
} ep_match;

/**
 * Where a problem is.
 */
typedef struct ep_place {
  /**
   * Which input it is in: "list", "quotas", "exclusions", "plan", "beacon", "result" or "receipts".
   */
  struct ep_text role;
  /**
   * The name of that file, unless it has none or the problem is with several.
   */
  struct ep_text file;
  /**
   * The line of the file, or the row of the sheet, from 1. It is 0 if there is none.
   */
  uint64_t line;
  /**
   * The row of the caller's columns, from 0. It is -1 if there is none.
   */
  int64_t row;
} ep_place;

/**
 * One way to settle a problem.
 */
typedef struct ep_remedy {
  /**
   * As a sentence.
   */
  struct ep_text text;
  /**
   * The option to give or to change. With none, the remedy is to change a file.
   */
  struct ep_text option;
  /**
   * What to give it, for `ep_options_set`. There is none for a flag, or if the user must choose.
   */
  struct ep_text value;
  /**
   * The values to choose from, if the list has them, such as its columns or its sheets.
   */
  struct ep_texts choices;
} ep_remedy;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * Makes options with none given.
 */
ep_status ep_options_new(struct ep_options **out);

/**
 * Gives an option its value, as the command takes it. A flag's value is null.
 *
 * Where the command takes the name of a file, the value is the file's text. Setting an option again
 * adds to it if the list above marks it with "...", and otherwise replaces it. None can be taken
 * back. A call that fails changes nothing.
 */
ep_status ep_options_set(struct ep_options *options,
                         const char *name,
                         const char *value,
                         struct ep_problem **problem);

/**
 * Like `ep_options_set`, for one value or one more item, in which no comma or "=" is special.
 *
 * An item has `count` parts. A flag has none, and most others have one. These have more:
 *
 *   arms      a name and its share
 *   priority  the column, and then each tier in order
 *   where     a column, then "=" or "!=", and then a value
 *   quotas    a stratum's keys, and then its places
 *   exclude   any number of values to leave out
 */
ep_status ep_options_add(struct ep_options *options,
                         const char *name,
                         const char *const *parts,
                         size_t count,
                         struct ep_problem **problem);

/**
 * Gives an option that takes a FILE a copy of its bytes, which need not be UTF-8.
 *
 * `file` is what a problem's place calls it, and may be null.
 */
ep_status ep_options_set_file(struct ep_options *options,
                              const char *name,
                              const void *bytes,
                              size_t len,
                              const char *file,
                              struct ep_problem **problem);

/**
 * Makes a job refuse a list of more than so many `records`, with `EP_ERR_TOO_LARGE`.
 *
 * It holds for each job that gets these options, and for each job on a list that was read with them.
 * It costs a pass over the list, which stops at the limit.
 */
ep_status ep_options_set_limit(struct ep_options *options,
                               uint64_t records,
                               struct ep_problem **problem);

/**
 * Finds what is wrong with the options for a `job` such as "commit", as far as that shows without
 * a list. Each job does so too.
 */
ep_status ep_options_check(const struct ep_options *options,
                           const char *job,
                           struct ep_problem **problem);

/**
 * Frees options. The lists and outcomes that were made with them stay valid.
 */
void ep_options_free(struct ep_options *options);

/**
 * Makes a list from a copy of a file's bytes: lines, a table, JSON Lines or a workbook, which may be
 * compressed with gzip or zstd.
 *
 * `name` may be null. One such as "people.csv" tells the format. `reading` may be null, and holds
 * only options for reading the list. A job may give more of those, and its own values come first.
 *
 * What is wrong with the bytes shows in the job, since the columns that its rules name help to tell
 * a header. `ep_list_preview` looks at a list without any rules.
 */
ep_status ep_list_read(const void *bytes,
                       size_t len,
                       const char *name,
                       const struct ep_options *reading,
                       struct ep_list **out,
                       struct ep_problem **problem);

/**
 * Adds bytes to the end of a list's last file, which can thus arrive piece by piece.
 */
ep_status ep_list_add_bytes(struct ep_list *list,
                            const void *bytes,
                            size_t len,
                            struct ep_problem **problem);

/**
 * Adds one more file to a list of `ep_list_read`. A job refuses files whose headers differ.
 */
ep_status ep_list_add_file(struct ep_list *list,
                           const void *bytes,
                           size_t len,
                           const char *name,
                           struct ep_problem **problem);

/**
 * Makes a list of so many rows, at most `EP_MAX_OUTPUT`, which has no column yet.
 *
 * Each column has a cell for each row, and is copied. Give those that the rules name, and one such as
 * an id if they can all be empty: a row with nothing in any cell is no record, as in a file. An
 * outcome's numbers still count such a row, but those of a public draw count only its list's records.
 */
ep_status ep_list_new(size_t records,
                      struct ep_list **out);

/**
 * Adds a column of strings, of which a null one is an empty cell.
 */
ep_status ep_list_add_text(struct ep_list *list,
                           const char *name,
                           const char *const *cells,
                           struct ep_problem **problem);

/**
 * Adds a column of texts that lie end to end in `len` bytes, as in Arrow.
 *
 * Cell `i` runs from `offsets[i]` to `offsets[i + 1]`, so there is one more offset than rows.
 */
ep_status ep_list_add_packed(struct ep_list *list,
                             const char *name,
                             const char *text,
                             size_t len,
                             const int64_t *offsets,
                             struct ep_problem **problem);

/**
 * Adds a column in which the cell of row `i` is `values[codes[i]]`, one of `count` strings.
 */
ep_status ep_list_add_coded(struct ep_list *list,
                            const char *name,
                            const char *const *values,
                            size_t count,
                            const uint32_t *codes,
                            struct ep_problem **problem);

/**
 * Adds a column of whole numbers.
 */
ep_status ep_list_add_int64(struct ep_list *list,
                            const char *name,
                            const int64_t *cells,
                            struct ep_problem **problem);

/**
 * Adds a column of doubles, each of which counts as its shortest text, such as 0.1 or 2.0. A NaN is
 * an empty cell.
 */
ep_status ep_list_add_double(struct ep_list *list,
                             const char *name,
                             const double *cells,
                             struct ep_problem **problem);

/**
 * Frees a list. The outcomes that were drawn from it stay valid, and keep its memory.
 */
void ep_list_free(struct ep_list *list);

/**
 * Reads a whole list, and says what it holds and what deserves a second look.
 *
 * The outcome has a summary, warnings, duplicates and the cells of the first five records.
 */
ep_status ep_list_preview(const struct ep_list *list,
                          const struct ep_options *reading,
                          struct ep_outcome **out,
                          struct ep_problem **problem);

/**
 * Picks some records: winners, and reserves if the rules ask for them.
 */
ep_status ep_list_sample(ep_pool *pool,
                         const struct ep_list *list,
                         const struct ep_options *rules,
                         struct ep_outcome **out,
                         struct ep_problem **problem);

/**
 * Puts all records in a random order.
 */
ep_status ep_list_shuffle(ep_pool *pool,
                          const struct ep_list *list,
                          const struct ep_options *rules,
                          struct ep_outcome **out,
                          struct ep_problem **problem);

/**
 * Puts each record into a group.
 *
 * Records that the rules leave out are no picks, so read `ep_outcome_groups` beside
 * `ep_outcome_records`.
 */
ep_status ep_list_assign(ep_pool *pool,
                         const struct ep_list *list,
                         const struct ep_options *rules,
                         struct ep_outcome **out,
                         struct ep_problem **problem);

/**
 * Makes a list of arms for each stratum of a trial, in permuted blocks.
 *
 * The outcome's picks are the places, and its groups are the arms. It has no records or cells.
 * With "per-stratum" the lists come from the option "seed", and `pool` may be null.
 */
ep_status ep_blocks(ep_pool *pool,
                    const struct ep_options *rules,
                    struct ep_outcome **out,
                    struct ep_problem **problem);

/**
 * Hides who is on a list, so that it can be published. The codes come from the operating system.
 *
 * Publish `ep_outcome_list` and commit to that. Keep `ep_outcome_receipts` secret, and send each
 * entrant their own code.
 */
ep_status ep_list_seal(const struct ep_list *list,
                       const struct ep_options *options,
                       struct ep_outcome **out,
                       struct ep_problem **problem);

/**
 * Fixes a list and its rules in the plan of a public draw, before its randomness exists.
 *
 * Publish the text and the digest of `ep_outcome_plan` with the list, which is `ep_outcome_list` if
 * that is not null. It reads the clock, to refuse a round of drand that is already due.
 */
ep_status ep_list_commit(const struct ep_list *list,
                         const struct ep_options *rules,
                         struct ep_outcome **out,
                         struct ep_problem **problem);

/**
 * Reads a plan without its list, as to learn which round to fetch. It proves nothing.
 *
 * The outcome has only `ep_outcome_plan`, and the rules and the number of records in its summary.
 */
ep_status ep_plan_read(const char *plan,
                       size_t plan_len,
                       struct ep_outcome **out,
                       struct ep_problem **problem);

/**
 * Checks a plan before its round: that these bytes are its list, and all that `ep_result_verify`
 * will say of it.
 */
ep_status ep_plan_inspect(const char *plan,
                          size_t plan_len,
                          const void *list,
                          size_t list_len,
                          const struct ep_options *options,
                          struct ep_outcome **out,
                          struct ep_problem **problem);

/**
 * Makes the draw of a plan, from the option "beacon" or "seed".
 *
 * Publish its result, which `ep_outcome_write` gives for `EP_WRITE_RESULT`.
 */
ep_status ep_plan_draw(const char *plan,
                       size_t plan_len,
                       const void *list,
                       size_t list_len,
                       const struct ep_options *options,
                       struct ep_outcome **out,
                       struct ep_problem **problem);

/**
 * Makes a draw again from its result and its list, and fails at the first thing that differs.
 *
 * `EP_OK` says that the result follows from the plan inside it. Anyone can make another plan, so
 * give "plan-digest" as it was published before the draw, and "seed" if the plan does not use drand.
 * `ep_outcome_unknown` lists what was not checked.
 */
ep_status ep_result_verify(const char *result,
                           size_t result_len,
                           const void *list,
                           size_t list_len,
                           const struct ep_options *options,
                           struct ep_outcome **out,
                           struct ep_problem **problem);

/**
 * Its summary, which says how many picks, strata and groups there are.
 */
const struct ep_summary *ep_outcome_summary(const struct ep_outcome *outcome);

/**
 * One of the strata, in the order of their first records.
 */
const struct ep_stratum *ep_outcome_stratum(const struct ep_outcome *outcome, size_t index);

/**
 * One of the groups or arms.
 */
const struct ep_group *ep_outcome_group(const struct ep_outcome *outcome, size_t index);

/**
 * One of the things that deserve a second look. Show them all to whoever runs or checks the draw.
 */
const struct ep_problem *ep_outcome_warning(const struct ep_outcome *outcome, size_t index);

/**
 * One of the things that are worth knowing for whoever runs the job, and are no part of its record.
 */
const struct ep_problem *ep_outcome_note(const struct ep_outcome *outcome, size_t index);

/**
 * One of the things that the check of a public draw cannot know.
 */
const struct ep_problem *ep_outcome_unknown(const struct ep_outcome *outcome, size_t index);

/**
 * In a preview: one of the sets of equal records, which a plan refuses unless its rules allow them.
 */
const struct ep_problem *ep_outcome_duplicate(const struct ep_outcome *outcome, size_t index);

/**
 * Frees an outcome, and with it all that it has lent out.
 */
void ep_outcome_free(struct ep_outcome *outcome);

/**
 * The number from 0 of each pick's record, in the order in which the command prints them.
 *
 * The reserves are among them: `ep_outcome_pick` tells them from the winners.
 */
const uint64_t *ep_outcome_records(const struct ep_outcome *outcome, size_t *len);

/**
 * The index from 0 of each pick's group or arm, in the same order. Other draws have none.
 */
const uint32_t *ep_outcome_groups(const struct ep_outcome *outcome, size_t *len);

/**
 * Writes all about one pick: its status, rank, chance, stratum and prize. Pass `sizeof *out` as `size`.
 *
 * It writes `size` bytes, of which those past this release's `ep_pick` are zero.
 */
ep_status ep_outcome_pick(const struct ep_outcome *outcome,
                          size_t index,
                          struct ep_pick *out,
                          size_t size,
                          struct ep_problem **problem);

/**
 * Writes the cells of one pick's record: one for each of the list's columns, or a whole plain line.
 *
 * They are as the list has them, and may hold anything. The first call reads those of all picks.
 */
ep_status ep_outcome_cells(const struct ep_outcome *outcome,
                           size_t index,
                           struct ep_texts *out,
                           struct ep_problem **problem);

/**
 * Writes one pick's whole record, as it is written in the list.
 */
ep_status ep_outcome_text(const struct ep_outcome *outcome,
                          size_t index,
                          struct ep_text *out,
                          struct ep_problem **problem);

/**
 * Writes the names of the columns of `ep_outcome_private_cells`.
 */
ep_status ep_outcome_private_columns(const struct ep_outcome *outcome,
                                     struct ep_texts *out,
                                     struct ep_problem **problem);

/**
 * Writes who one pick of a sealed list is: its private cells, its public ones, and what the draw adds.
 *
 * It takes an outcome of `ep_plan_draw` with the option "receipts", and is for the organiser alone.
 */
ep_status ep_outcome_private_cells(const struct ep_outcome *outcome,
                                   size_t index,
                                   struct ep_texts *out,
                                   struct ep_problem **problem);

/**
 * The plan that was made, read, checked or drawn.
 */
const struct ep_plan *ep_outcome_plan(const struct ep_outcome *outcome);

/**
 * The list to publish and to draw from, if that is not the caller's own file.
 *
 * A seal makes one, as CSV. So does `ep_list_commit`, of a workbook, of several files or of columns.
 */
const struct ep_text *ep_outcome_list(const struct ep_outcome *outcome);

/**
 * After a seal: the records that take part, each with its code and its entry. Keep them secret.
 */
const struct ep_text *ep_outcome_receipts(const struct ep_outcome *outcome);

/**
 * Looks for an entry by a name, an address or any cell, in an outcome of commit, inspect, draw or
 * verify. In a sealed list it takes the id and the `code` of its receipt, which is otherwise null.
 *
 * If both are null, it looks for what the options "find" and "code" gave. Finding nothing is no
 * failure: see `ep_found_problem`. The first search reads the list, and later ones are quick.
 */
ep_status ep_outcome_find(const struct ep_outcome *outcome,
                          const char *text,
                          const char *code,
                          struct ep_found **out,
                          struct ep_problem **problem);

/**
 * Like `ep_outcome_find`, for the one record with this number from 0.
 */
ep_status ep_outcome_find_record(const struct ep_outcome *outcome,
                                 uint64_t record,
                                 struct ep_found **out,
                                 struct ep_problem **problem);

/**
 * How many records are what was asked for, but for case and outer spaces.
 */
uint64_t ep_found_count(const struct ep_found *found);

/**
 * Whether there are any, and all are one person's.
 */
bool ep_found_is_one_person(const struct ep_found *found);

/**
 * One of up to 100 of them, in the list's order. Those that were drawn are the last to be left out.
 */
const struct ep_match *ep_found_match(const struct ep_found *found, size_t index);

/**
 * One of up to 10 other records that are like it, whatever their accents, marks, spaces and leading
 * zeros, from the best.
 */
const struct ep_match *ep_found_near(const struct ep_found *found, size_t index);

/**
 * If no record matches: what that means, and what to try. Otherwise null.
 */
const struct ep_problem *ep_found_problem(const struct ep_found *found);

/**
 * The answer in lines that are safe to show. Never null.
 */
const char *ep_found_message(const struct ep_found *found);

/**
 * Frees an answer, and with it all that it has lent out.
 */
void ep_found_free(struct ep_found *found);

/**
 * Writes an outcome into a new buffer. `what` is an `EP_WRITE_` value, and `format` an `EP_FORMAT_` one.
 */
ep_status ep_outcome_write(const struct ep_outcome *outcome,
                           int32_t what,
                           int32_t format,
                           struct ep_buffer **out,
                           struct ep_problem **problem);

/**
 * Writes the header and the records of each group of an assignment, with no added column, into new
 * buffers at `out[0..groups)`. After a failure all are null.
 */
ep_status ep_outcome_write_groups(const struct ep_outcome *outcome,
                                  int32_t format,
                                  size_t groups,
                                  struct ep_buffer **out,
                                  struct ep_problem **problem);

/**
 * Writes a working paper, from which someone else can repeat a sample, an assignment or a trial.
 *
 * The three texts are lines that only the caller knows, and may be null: on the list's `files`, on
 * the `source` of the randomness, and on how to `repeat` the draw.
 */
ep_status ep_outcome_write_paper(const struct ep_outcome *outcome,
                                 const char *files,
                                 const char *source,
                                 const char *repeat,
                                 struct ep_buffer **out,
                                 struct ep_problem **problem);

/**
 * Its bytes. A zero byte follows them, which `*len` does not count.
 */
const char *ep_buffer_bytes(const struct ep_buffer *buffer, size_t *len);

/**
 * A warning that its rows are not what a reader of their format expects, or null.
 */
const struct ep_problem *ep_buffer_warning(const struct ep_buffer *buffer);

/**
 * Frees a buffer.
 */
void ep_buffer_free(struct ep_buffer *buffer);

/**
 * A line with its place, its cause and its remedies, and one for each of the others that were found
 * with it. It is safe to show on a terminal. Never null.
 */
const char *ep_problem_message(const struct ep_problem *problem);

/**
 * What it is, such as "no-such-column". The end of this header lists the kinds. Never null.
 */
const char *ep_problem_kind(const struct ep_problem *problem);

/**
 * What is wrong, without its place and its remedies. Never null.
 */
const char *ep_problem_cause(const struct ep_problem *problem);

/**
 * Whether the options or the arguments are at fault, and not the data.
 */
bool ep_problem_is_misuse(const struct ep_problem *problem);

/**
 * Where it is, or null if it is in no input.
 */
const struct ep_place *ep_problem_place(const struct ep_problem *problem);

/**
 * One of the ways to settle it. One is enough, and only someone who knows the list can say which.
 */
const struct ep_remedy *ep_problem_remedy(const struct ep_problem *problem, size_t index);

/**
 * One of up to nine more problems that were found with it.
 */
const struct ep_problem *ep_problem_other(const struct ep_problem *problem, size_t index);

/**
 * How many more were counted beyond those.
 */
uint64_t ep_problem_unlisted(const struct ep_problem *problem);

/**
 * One of the warnings that the job had found when it failed, which may explain why.
 */
const struct ep_problem *ep_problem_warning(const struct ep_problem *problem, size_t index);

/**
 * Frees a problem that a call wrote to `*problem`. One that came as a const pointer is only lent.
 */
void ep_problem_free(struct ep_problem *problem);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* ENTROPOOL_DRAWS_H */


/*
 * The kinds of problem. Each keeps its name and its meaning, and later releases add more.
 *
 *     unknown-option          There is no such option, or the job does not take it.
 *     bad-value               An option or an argument has a value that it cannot have.
 *     conflict                Two options do not go together, or one does not go with the list.
 *     missing-option          An option is needed, and is not given.
 *     too-large               Something is past a stated limit.
 *     unreadable              A file cannot be read, or is damaged.
 *     unwritable              The output cannot be written.
 *     changed                 A file changed while it was being read.
 *     randomness              The source of randomness ended or failed.
 *     no-memory               There is not enough memory.
 *     more                    A list of problems is cut short, and this one counts the others.
 *     not-text                The file is not text, a workbook or a compressed file.
 *     encoding                The text is not in the encoding that it was taken to have.
 *     unclear-format          The list could be read as lines or in another way.
 *     unclear-delimiter       The table could have either of two separators.
 *     unclear-quotes          Quotes join rows, or are not closed.
 *     unclear-header          The first row could be a header or a record.
 *     extra-header            A row looks like part of the header, or repeats it.
 *     headers-differ          The files of one list have different headers.
 *     title                   The first row looks like a title.
 *     footer                  The last rows look like a note.
 *     total                   A row looks like a total.
 *     short-row               A row has one cell in a wider table.
 *     long-row                A row has more cells than the table has columns.
 *     not-json-lines          JSON does not have one object on each line.
 *     doubled-key             A record of JSON Lines has a key twice.
 *     blank-lines             Blank lines stand amid the records.
 *     mixed-line-ends         The lines end in different ways.
 *     unclear-sheet           Several sheets of the workbook hold data.
 *     no-such-sheet           The workbook has no such sheet, or none with data.
 *     hidden-cells            A hidden sheet, row or column is read.
 *     merged-cells            Merged cells can be read in more than one way.
 *     formula                 A formula has no stored value.
 *     no-such-column          The list has no such column.
 *     unclear-column          Several columns have one name.
 *     empty-cell              A cell that the rules read is empty.
 *     not-a-number            A cell is not a number that the rules can use.
 *     not-a-chance            A cell is not a chance, which is above 0 and at most 1.
 *     negative-number         A weight or a size is below zero.
 *     unclear-decimal         A number such as 1,234 has two readings.
 *     mixed-currencies        A column has several currencies.
 *     rounded                 The sizes had to be rounded.
 *     unfit-text              A text has a character that cannot be kept or compared for good.
 *     merged-spellings        Several spellings count as one key.
 *     look-alikes             Texts look alike, and count as different.
 *     disguised               A text is not what it looks like.
 *     duplicates              Records are the same, or share a key that must be unique.
 *     too-few                 There are too few records for the rules.
 *     sizes-differ            The sizes of the groups do not add up to the list.
 *     unequal-chances         The groups do not all have the same chance.
 *     empty-group             A group got no record.
 *     no-place                A stratum got no place, or can get none.
 *     empty-places            Places stayed empty, since no cluster that waits fits into them.
 *     added-places            Places were added, to admit whole clusters.
 *     never-fits              A cluster can never get in.
 *     lost-tickets            A cluster weighs 0, though one of its records does not.
 *     lone-records            Records name no cluster, so each is one by itself.
 *     placeholder-key         Several records are one cluster by a key such as `n/a`.
 *     unbalanced              A group lacks a stratum, or is far from its share of the records.
 *     earlier-weights         The list has the design weights of an earlier stage, which could be
 *                             taken for the new ones.
 *     unmatched-condition     No record has the value of a condition.
 *     bad-quota               A quota is missing, given twice, or not a number of places.
 *     mixed-unit              The records of one cluster or entrant differ in their stratum or
 *                             tier.
 *     unknown-tier            A record's tier is not among those that are named.
 *     odd-tier                A tier is not a plain number.
 *     empty-tier              A tier has no records.
 *     unmatched-exclusion     An exclusion matches no record, or a file of them is empty.
 *     wide-exclusion          An exclusion leaves out several records.
 *     near-exclusion          A record takes part, though it looks like an exclusion.
 *     reserves-take-part      The reserves of an earlier result are not left out with its winners.
 *     namesakes               Records share an id, and may be different people.
 *     private-text            Something private would be published.
 *     identifying             The public columns of a sealed list could tell who someone is.
 *     can-win-twice           One person has several records, and could win with each.
 *     no-title                The plan has no title, so it is not independent of others on its
 *                             round.
 *     free-seed               Whoever types the seed has a choice of spellings.
 *     plan-version-1          A plan of version 1 does not cover the header or the encoding.
 *     keep-the-file           Only the very file of the plan is sure to verify.
 *     round-is-past           The round is already due.
 *     beacon-needed           The draw needs its round of drand.
 *     seed-needed             The draw needs its public seed.
 *     bad-beacon              The round is not the plan's, or its signature does not hold.
 *     bad-seed                The seed is not of the form that the plan asks for.
 *     invalid-document        A plan or a result is not in its format.
 *     wrong-document          A file is of another kind than is needed, such as a plan for a
 *                             result.
 *     newer-version           A plan or a result is from a later release.
 *     wrong-list              The list is not the plan's.
 *     false-claim             What the plan says of its list is not so.
 *     not-a-digest            What is given as the plan's digest is not a whole digest.
 *     wrong-digest            The plan has another digest.
 *     wrong-seed              The result has another seed.
 *     wrong-result            The result is not what the draw gives.
 *     wrong-receipts          The receipts are not those of this list.
 *     seed-unchecked          No check can know whether the seed is the real one, unless that is
 *                             given.
 *     entrants-unchecked      No check can know whether the list has all who entered, and only real
 *                             people.
 *     time-unchecked          No check can know when the plan was published.
 *     not-found               The entry is not on the list.
 *     code-needed             The list is sealed, so finding an entry takes its code.
 *     bad-code                What is given as a code is none.
 *     wrong-code              No entry of the sealed list has this id with this code.
 *     internal                The library has a bug. The status is EP_ERR_INTERNAL.
 */
