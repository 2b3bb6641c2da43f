// Code generated from the table of options by `make header`. DO NOT EDIT.

//go:build cgo

package draws

import "time"

// Options are the rules of a job, and how its list is read. A job refuses those that it does not take.
// A field with its zero value, such as an empty string, is not given.
type Options struct {
	// How many to pick: a number, or a share such as 10%; strata share it in proportion. For
	// sample, commit, blocks.
	Count Size
	// Pick this many from each stratum. For sample, commit.
	Each *uint64
	// A table of each stratum's places: the columns of the strata, then places, each a number or a
	// share. For sample, commit.
	Quotas *Quotas
	// Go on for so many reserves in each stratum, or for all. For sample, commit.
	Reserves Reserves
	// Give all there are if there are too few. For sample, commit.
	AtMost bool
	// Give the picks in the order in which they were drawn, not the file's. For sample, commit.
	Ordered bool
	// Put each pick back, so that it can come again. For sample, commit.
	Replace bool
	// Pick at a fixed interval from a random start. For sample, commit.
	Systematic bool
	// Each record is a ticket, and nobody in this column wins twice. For sample, commit.
	OncePer string
	// Fill places tier by tier: lowest number first, or as in tier=first,second. For sample,
	// commit.
	Priority *Priority
	// Add each pick's chance and design weight. For sample, commit.
	Chances bool
	// Multiply each chance by that of an earlier stage, which this column has. For sample, commit.
	PriorChance string
	// Draw each pick by the weights in this column, as with tickets. For sample, commit.
	Weight string
	// Make each record's chance proportional to this column, as in an audit. For sample, commit.
	ProportionalTo string
	// The decimal mark, for a number like 1,234. For sample, commit.
	Decimal Decimal
	// What to do with a negative number. For sample, commit.
	Credits Credits
	// What to do with an empty cell. For sample, commit.
	Empty Empty
	// Each group's share, such as 80,10,10. For assign, commit.
	Shares []float64
	// Make the fewest groups of at most this size. For assign, commit.
	GroupSize *uint64
	// How many groups; without strata or clusters the first ones get the odd records. For assign,
	// commit.
	Groups *uint64
	// The size of each group, such as 4,4,4. For assign, commit.
	Sizes []uint64
	// What to call the groups in place of 1, 2, 3. For assign, commit.
	Names []string
	// Only the records with COLUMN=VALUE, or with COLUMN!=VALUE; it can be repeated. For sample,
	// assign, commit.
	Where []Condition
	// Draw within each value of this column; it can be repeated. For sample, assign, commit.
	By []string
	// Keep the records with one value of this column together. For sample, assign, commit.
	Cluster string
	// Tell values apart that differ only in case. For sample, assign, commit.
	KeepCase bool
	// Leave out the records in this file, or the winners of this result. For sample, assign,
	// commit, seal.
	Exclude []Exclusion
	// Match the exclusions with this column, not with a whole row or its first cell. For sample,
	// assign, commit, seal.
	ExcludeBy string
	// Allow exclusions that match no record, as in a standing list. For sample, assign, commit,
	// seal.
	IgnoreUnmatched bool
	// Places and shares count records, not clusters, and a cluster may lie in several strata. For
	// sample, assign, commit.
	CountRecords bool
	// Whether a cluster that does not fit waits, is admitted whole, or is split; it waits unless
	// told. For sample, commit.
	IfFull IfFull
	// Which tier a cluster has if its records differ. For sample, commit.
	MixedTiers MixedTiers
	// The arms and their ratio, such as drug=2,placebo=1. For blocks.
	Arms []Arm
	// The lengths that a block may have, such as 3,6. For blocks.
	Lengths []uint64
	// Make a list for each of these, such as north,south. For blocks.
	Strata []string
	// Let each list depend only on the seed and its own name, so that strata can be added later.
	// For blocks.
	PerStratum bool
	// The column that says who someone is, such as an e-mail address. For seal.
	ID string
	// The columns that the rules need, which will be public. For seal.
	Keep []string
	// Name the draw, which makes it independent of others on the same round. For commit.
	Title string
	// Name the places, such as bicycle,hamper,mug. For commit.
	Prizes []string
	// Refuse a list in which a value of this column stands twice. For commit.
	Unique string
	// Allow records that are equal but for case or outer spaces; one person can then win twice.
	// For commit.
	AllowDuplicates bool
	// Draw from the first round of the drand beacon at or after this time, such as
	// 2027-03-01T12:00:00Z. For commit.
	DrandAfter time.Time
	// Draw from this round. For commit.
	DrandRound *uint64
	// The beacon's chain, which is quicknet unless one is given. For commit.
	DrandChain DrandChain
	// Allow a round that is already due, for a rehearsal. For commit.
	AllowPast bool
	// Draw from another future public value, described here. For commit.
	SeedFrom string
	// That value is exactly so many digits, with nothing between them. For commit.
	SeedDigits *uint64
	// The round as drand serves it. For draw.
	Beacon []byte
	// The public value of a plan that does not use drand: to draw from, or to compare with a
	// result's. For draw, verify, blocks.
	Seed string
	// Show who the entries of a sealed list are, from the receipts that seal wrote. For draw.
	Receipts []byte
	// The digest that was published before the draw. For inspect, verify.
	PlanDigest string
	// Look for this entry: a name, an address, any cell of it, or the id that a sealed list hides.
	// For inspect, verify.
	Find string
	// The code on your receipt, for a sealed list. For inspect, verify.
	Code string
	// Give the records group by group. For assign.
	Grouped bool
	// The first row names the columns: print it again, and do not count it. For preview, sample,
	// shuffle, assign, seal, commit.
	Header bool
	// The first row is a record like the others. For preview, sample, shuffle, assign, seal,
	// commit.
	NoHeader bool
	// Leave out this many lines at the top, such as a title. For preview, sample, shuffle, assign,
	// seal, commit.
	Skip *uint64
	// Leave out this many rows at the end, such as a note. For preview, sample, shuffle, assign,
	// seal, commit.
	SkipLast *uint64
	// The sheet of a workbook: its name, or its number from 1. For preview, sample, shuffle,
	// assign, seal, commit.
	Sheet string
	// Read a table, whatever the file is called. For preview, sample, shuffle, assign, seal,
	// commit.
	CSV bool
	// Read JSON Lines, whose top-level keys are the columns. For preview, sample, shuffle, assign,
	// seal, commit.
	JSONL bool
	// Read a record from each line that is not blank. For preview, sample, shuffle, assign, seal,
	// commit.
	Lines bool
	// Read every line as a record, blank ones too; only LF ends one. For preview, sample, shuffle,
	// assign, seal, commit.
	EveryLine bool
	// The table's separator, if it is unclear: one character, or tab. For preview, sample,
	// shuffle, assign, seal, commit.
	Delimiter string
	// A quoted cell may span lines, even ones that look like rows. For preview, sample, shuffle,
	// assign, seal, commit.
	Quotes bool
	// A quote is a character like any other. For preview, sample, shuffle, assign, seal, commit.
	NoQuotes bool
	// A row that looks like a total is a record like the others. For preview, sample, shuffle,
	// assign, seal, commit.
	KeepTotal bool
	// A row of one cell is a record whose other cells are empty. For preview, sample, shuffle,
	// assign, seal, commit.
	AllowShortRows bool
	// The list's encoding, if it is not UTF-8, UTF-16 or Windows-1252. For preview, sample,
	// shuffle, assign, seal, commit, inspect, draw, verify.
	Encoding string
	// Refuse a list of more records than this.
	MaxRecords uint64
	// Options by name, such as a remedy's, which are given after the others.
	ByName []Setting
}

// Decimal is a value of [Options.Decimal].
type Decimal string

const DecimalPoint Decimal = "point"

const DecimalComma Decimal = "comma"

// Credits is a value of [Options.Credits].
type Credits string

const CreditsSkip Credits = "skip"

const CreditsAbsolute Credits = "absolute"

// Empty is a value of [Options.Empty].
type Empty string

const EmptySkip Empty = "skip"

// IfFull is a value of [Options.IfFull].
type IfFull string

const IfFullWait IfFull = "wait"

const IfFullAdmit IfFull = "admit"

const IfFullSplit IfFull = "split"

// MixedTiers is a value of [Options.MixedTiers].
type MixedTiers string

const MixedTiersBest MixedTiers = "best"

const MixedTiersWorst MixedTiers = "worst"

// DrandChain is a value of [Options.DrandChain].
type DrandChain string

const DrandChainQuicknet DrandChain = "quicknet"

const DrandChainDefault DrandChain = "default"

func (o *Options) giveAll(to *setter) {
	to.size("count", o.Count)
	to.count("each", o.Each)
	to.quotas("quotas", o.Quotas)
	to.reserves("reserves", o.Reserves)
	to.flag("at-most", o.AtMost)
	to.flag("ordered", o.Ordered)
	to.flag("replace", o.Replace)
	to.flag("systematic", o.Systematic)
	to.text("once-per", o.OncePer)
	to.priority("priority", o.Priority)
	to.flag("chances", o.Chances)
	to.text("prior-chance", o.PriorChance)
	to.text("weight", o.Weight)
	to.text("proportional-to", o.ProportionalTo)
	to.text("decimal", string(o.Decimal))
	to.text("credits", string(o.Credits))
	to.text("empty", string(o.Empty))
	to.shares("shares", o.Shares)
	to.count("group-size", o.GroupSize)
	to.count("groups", o.Groups)
	to.counts("sizes", o.Sizes)
	to.texts("names", o.Names)
	to.conditions("where", o.Where)
	to.texts("by", o.By)
	to.text("cluster", o.Cluster)
	to.flag("keep-case", o.KeepCase)
	to.exclusions("exclude", o.Exclude)
	to.text("exclude-by", o.ExcludeBy)
	to.flag("ignore-unmatched", o.IgnoreUnmatched)
	to.flag("count-records", o.CountRecords)
	to.text("if-full", string(o.IfFull))
	to.text("mixed-tiers", string(o.MixedTiers))
	to.arms("arms", o.Arms)
	to.counts("lengths", o.Lengths)
	to.texts("strata", o.Strata)
	to.flag("per-stratum", o.PerStratum)
	to.text("id", o.ID)
	to.texts("keep", o.Keep)
	to.text("title", o.Title)
	to.texts("prizes", o.Prizes)
	to.text("unique", o.Unique)
	to.flag("allow-duplicates", o.AllowDuplicates)
	to.time("drand-after", o.DrandAfter)
	to.count("drand-round", o.DrandRound)
	to.text("drand-chain", string(o.DrandChain))
	to.flag("allow-past", o.AllowPast)
	to.text("seed-from", o.SeedFrom)
	to.count("seed-digits", o.SeedDigits)
	to.file("beacon", o.Beacon)
	to.text("seed", o.Seed)
	to.file("receipts", o.Receipts)
	to.text("plan-digest", o.PlanDigest)
	to.text("find", o.Find)
	to.text("code", o.Code)
	to.flag("grouped", o.Grouped)
	to.flag("header", o.Header)
	to.flag("no-header", o.NoHeader)
	to.count("skip", o.Skip)
	to.count("skip-last", o.SkipLast)
	to.text("sheet", o.Sheet)
	to.flag("csv", o.CSV)
	to.flag("jsonl", o.JSONL)
	to.flag("lines", o.Lines)
	to.flag("every-line", o.EveryLine)
	to.text("delimiter", o.Delimiter)
	to.flag("quotes", o.Quotes)
	to.flag("no-quotes", o.NoQuotes)
	to.flag("keep-total", o.KeepTotal)
	to.flag("allow-short-rows", o.AllowShortRows)
	to.text("encoding", o.Encoding)
}
