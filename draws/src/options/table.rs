//! Every option, once: its help, its name, its kind of value, its jobs, and what it does not go with.
//!
//! The builder, the command, the man pages and each binding all come from here.

use super::declare::options;
use crate::Job::{self, *};
use crate::design::{IfFull, MixedTiers};
use crate::number::{Credits, DecimalMark, Empty};
use crate::record::drand::Chain;

const READERS: &[Job] = &[Preview, Sample, Shuffle, Assign, Seal, Commit];
const DECODERS: &[Job] = &[Preview, Sample, Shuffle, Assign, Seal, Commit, Inspect, Draw, Verify];
const COUNTERS: &[Job] = &[Sample, Commit, Blocks];
const SAMPLES: &[Job] = &[Sample, Commit];
const ASSIGNMENTS: &[Job] = &[Assign, Commit];
const DESIGNS: &[Job] = &[Sample, Assign, Commit];
const EXCLUDERS: &[Job] = &[Sample, Assign, Commit, Seal];
const CHECKS: &[Job] = &[Inspect, Verify];

options! {
    /// A draw's rules as one value. docs/designs.md defines what they give.
    design: Design {
        /// An empty key of `cluster` is an error, as it is in a plan that does not say otherwise.
        refuses_empty_cluster: bool,

        ["How many"]
        /// How many to pick: a number, or a share such as 10%; strata share it in proportion
        N "count" count: Size "N", COUNTERS, not [EACH, QUOTAS];
        /// Pick this many from each stratum
        EACH "each" each: Count "N", SAMPLES, not [QUOTAS], needs [BY];
        /// A table of each stratum's places: the columns of the strata, then places, each a number or a share
        QUOTAS "quotas" quotas: Quotas "FILE", SAMPLES, needs [BY];
        /// Go on for so many reserves in each stratum, or for all
        RESERVES "reserves" reserves: Reserves "N", SAMPLES;
        /// Give all there are if there are too few
        AT_MOST "at-most" at_most: Flag, SAMPLES;

        ["How to pick"]
        /// Give the picks in the order in which they were drawn, not the file's
        ORDERED "ordered" ordered: Flag, SAMPLES;
        /// Put each pick back, so that it can come again
        REPLACE "replace" replace: Flag, SAMPLES, not [ONCE_PER, RESERVES, PRIORITY];
        /// Pick at a fixed interval from a random start
        SYSTEMATIC "systematic" systematic: Flag, SAMPLES,
            not [WEIGHT, ONCE_PER, REPLACE, ORDERED, RESERVES, PRIORITY];
        /// Each record is a ticket, and nobody in this column wins twice
        ONCE_PER "once-per" once_per: Column "COLUMN", SAMPLES;
        /// Fill places tier by tier: lowest number first, or as in tier=first,second
        PRIORITY "priority" priority: Priority "COLUMN", SAMPLES;
        /// Add each pick's chance and design weight
        CHANCES "chances" chances: Flag, SAMPLES, not [PRIORITY, RESERVES];
        /// Multiply each chance by that of an earlier stage, which this column has
        PRIOR_CHANCE "prior-chance" prior_chance: Numbers "COLUMN", SAMPLES, needs [CHANCES];

        ["Weights and sizes"]
        /// Draw each pick by the weights in this column, as with tickets
        WEIGHT "weight" weight: Numbers "COLUMN", SAMPLES;
        /// Make each record's chance proportional to this column, as in an audit
        PROPORTIONAL_TO "proportional-to" proportional_to: Numbers "COLUMN", SAMPLES,
            not [WEIGHT, ONCE_PER, REPLACE, ORDERED, RESERVES, PRIORITY];
        /// The decimal mark, for a number like 1,234
        DECIMAL "decimal" decimal: Choice<DecimalMark> "MARK", SAMPLES,
            needs [WEIGHT, PROPORTIONAL_TO, PRIORITY, PRIOR_CHANCE];
        /// What to do with a negative number
        CREDITS "credits" credits: Choice<Credits> "RULE", SAMPLES, needs [WEIGHT, PROPORTIONAL_TO];
        /// What to do with an empty cell
        EMPTY "empty" empty: Choice<Empty> "RULE", SAMPLES, needs [WEIGHT, PROPORTIONAL_TO];

        ["Groups"]
        /// Each group's share, such as 80,10,10
        SHARES "shares" shares: Shares "SHARES", ASSIGNMENTS, not [GROUP_SIZE];
        /// Make the fewest groups of at most this size
        GROUP_SIZE "group-size" group_size: Count "N", ASSIGNMENTS;
        /// How many groups; without strata or clusters the first ones get the odd records
        GROUPS "groups" groups: Count "N", ASSIGNMENTS, not [SHARES, GROUP_SIZE];
        /// The size of each group, such as 4,4,4
        SIZES "sizes" sizes: Counts "SIZES", ASSIGNMENTS, not [GROUPS, SHARES, GROUP_SIZE, BY];
        /// What to call the groups in place of 1, 2, 3
        NAMES "names" names: Texts "NAMES", ASSIGNMENTS;

        ["Who takes part (a COLUMN is a name, or a number from 1)"]
        /// Only the records with COLUMN=VALUE, or with COLUMN!=VALUE; it can be repeated
        WHERE "where" only_where: Conditions "CONDITION", DESIGNS;
        /// Draw within each value of this column; it can be repeated
        BY "by" by: RepeatedColumn "COLUMN", DESIGNS;
        /// Keep the records with one value of this column together
        CLUSTER "cluster" cluster: Column "COLUMN", DESIGNS, not [ONCE_PER];
        /// Tell values apart that differ only in case
        KEEP_CASE "keep-case" keep_case: Flag, DESIGNS;
        /// Leave out the records in this file, or the winners of this result
        EXCLUDE "exclude" exclude: Exclusions "FILE", EXCLUDERS;
        /// Match the exclusions with this column, not with a whole row or its first cell
        EXCLUDE_BY "exclude-by" exclude_by: Column "COLUMN", EXCLUDERS, needs [EXCLUDE];
        /// Allow exclusions that match no record, as in a standing list
        IGNORE_UNMATCHED "ignore-unmatched" ignore_unmatched: Flag, EXCLUDERS, needs [EXCLUDE];

        ["People who come in groups"]
        /// Places and shares count records, not clusters, and a cluster may lie in several strata
        COUNT_RECORDS "count-records" count_records: Flag, DESIGNS,
            not [REPLACE, SYSTEMATIC, PROPORTIONAL_TO, CHANCES, PRIZES, SIZES], needs [CLUSTER];
        /// Whether a cluster that does not fit waits, is admitted whole, or is split; it waits unless told
        IF_FULL "if-full" if_full: Choice<IfFull> "RULE", SAMPLES, needs [COUNT_RECORDS];
        /// Which tier a cluster has if its records differ
        MIXED_TIERS "mixed-tiers" mixed_tiers: Choice<MixedTiers> "RULE", SAMPLES, needs [COUNT_RECORDS];

        ["Blocks"]
        /// The arms and their ratio, such as drug=2,placebo=1
        ARMS "arms" arms: Arms "ARMS", &[Blocks];
        /// The lengths that a block may have, such as 3,6
        LENGTHS "lengths" lengths: Counts "LENGTHS", &[Blocks];
        /// Make a list for each of these, such as north,south
        STRATA "strata" strata: Names "NAMES", &[Blocks];
        /// Let each list depend only on the seed and its own name, so that strata can be added later
        PER_STRATUM "per-stratum" per_stratum: Flag, &[Blocks], needs [SEED];
    }

    /// What a job is asked for beyond its design.
    request: Request {
        ["Sealing"]
        /// The column that says who someone is, such as an e-mail address
        ID "id" id: Column "COLUMN", &[Seal];
        /// The columns that the rules need, which will be public
        KEEP "keep" keep: Columns "COLUMNS", &[Seal];

        ["The plan"]
        /// Name the draw, which makes it independent of others on the same round
        TITLE "title" title: Text "TEXT", &[Commit];
        /// Name the places, such as bicycle,hamper,mug
        PRIZES "prizes" prizes: Names "NAMES", &[Commit];
        /// Refuse a list in which a value of this column stands twice
        UNIQUE "unique" unique: Column "COLUMN", &[Commit];
        /// Allow records that are equal but for case or outer spaces; one person can then win twice
        ALLOW_DUPLICATES "allow-duplicates" allow_duplicates: Flag, &[Commit];

        ["The randomness, which must not exist yet"]
        /// Draw from the first round of the drand beacon at or after this time, such as 2027-03-01T12:00:00Z
        DRAND_AFTER "drand-after" drand_after: Time "TIME", &[Commit], not [DRAND_ROUND, SEED_FROM];
        /// Draw from this round
        DRAND_ROUND "drand-round" drand_round: Count "ROUND", &[Commit], not [SEED_FROM];
        /// The beacon's chain, which is quicknet unless one is given
        DRAND_CHAIN "drand-chain" drand_chain: Choice<Chain> "CHAIN", &[Commit], not [SEED_FROM];
        /// Allow a round that is already due, for a rehearsal
        ALLOW_PAST "allow-past" allow_past: Flag, &[Commit], not [SEED_FROM];
        /// Draw from another future public value, described here
        SEED_FROM "seed-from" seed_from: Text "DESCRIPTION", &[Commit];
        /// That value is exactly so many digits, with nothing between them
        SEED_DIGITS "seed-digits" seed_digits: Count "N", &[Commit];

        ["The draw"]
        /// The round as drand serves it
        BEACON "beacon" beacon: File "FILE", &[Draw], not [SEED];
        /// The public value of a plan that does not use drand: to draw from, or to compare with a result's
        SEED "seed" seed: Text "TEXT", &[Draw, Verify, Blocks];
        /// Show who the entries of a sealed list are, from the receipts that seal wrote
        RECEIPTS "receipts" receipts: File "FILE", &[Draw];
        /// The digest that was published before the draw
        PLAN_DIGEST "plan-digest" plan_digest: Text "HEX", CHECKS;
        /// Look for this entry: a name, an address, any cell of it, or the id that a sealed list hides
        FIND "find" find: Text "TEXT", CHECKS;
        /// The code on your receipt, for a sealed list
        CODE "code" code: Text "CODE", CHECKS, needs [FIND];

        ["Output"]
        /// Give the records group by group
        GROUPED "grouped" grouped: Flag, &[Assign];
    }

    /// What the user says about a list. The rest is guessed.
    reading: Reading {
        ["Reading the list"]
        /// The first row names the columns: print it again, and do not count it
        HEADER "header" header: Flag, READERS, not [NO_HEADER];
        /// The first row is a record like the others
        NO_HEADER "no-header" no_header: Flag, READERS;
        /// Leave out this many lines at the top, such as a title
        SKIP "skip" skip: Count "N", READERS;
        /// Leave out this many rows at the end, such as a note
        SKIP_LAST "skip-last" skip_last: Count "N", READERS;
        /// The sheet of a workbook: its name, or its number from 1
        SHEET "sheet" sheet: Text "NAME", READERS;
        /// Read a table, whatever the file is called
        CSV "csv" csv: Flag, READERS;
        /// Read JSON Lines, whose top-level keys are the columns
        JSONL "jsonl" jsonl: Flag, READERS, not [CSV, DELIMITER, QUOTES, NO_QUOTES];
        /// Read a record from each line that is not blank
        LINES "lines" lines: Flag, READERS, not [CSV, DELIMITER, QUOTES, NO_QUOTES, JSONL];
        /// Read every line as a record, blank ones too; only LF ends one
        EVERY_LINE "every-line" every_line: Flag, READERS,
            not [CSV, DELIMITER, QUOTES, NO_QUOTES, JSONL, LINES];
        /// The table's separator, if it is unclear: one character, or tab
        DELIMITER "delimiter" delimiter: Delimiter "CHAR", READERS;
        /// A quoted cell may span lines, even ones that look like rows
        QUOTES "quotes" quotes: Flag, READERS, not [NO_QUOTES];
        /// A quote is a character like any other
        NO_QUOTES "no-quotes" no_quotes: Flag, READERS;
        /// A row that looks like a total is a record like the others
        KEEP_TOTAL "keep-total" keep_total: Flag, READERS;
        /// A row of one cell is a record whose other cells are empty
        ALLOW_SHORT_ROWS "allow-short-rows" allow_short_rows: Flag, READERS;
        /// The list's encoding, if it is not UTF-8, UTF-16 or Windows-1252
        ENCODING "encoding" encoding: Encoding "NAME", DECODERS;
    }
}
