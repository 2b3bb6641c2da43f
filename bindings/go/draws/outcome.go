package draws

// #include <entropool/draws.h>
import "C"

import (
	"bytes"
	"slices"
	"time"
	"unsafe"
)

// Outcome is what a job made. Each job fills the fields that apply to it, and they outlive Close.
type Outcome struct {
	// Job is its name, such as "sample".
	Job string
	// Size is how many records the list has, with those that the rules leave out. After a seal it is
	// how many take part, and People is how many ids those have.
	Size, People uint64
	// Records has the number from 0 of each pick's record, in the command's order, reserves included.
	Records []uint64
	// GroupOf has the index of each pick's group or arm, in the same order.
	GroupOf []uint32
	// Columns are the names of the list's columns.
	Columns []string
	// Rules and Facts are sentences on the rules and on the list.
	Rules, Facts []string
	// Extension suits the rows as text, or the receipts, such as "csv".
	Extension string
	// Warnings deserve a second look. Notes are for whoever runs the job.
	Warnings, Notes []*Problem
	// Unknowns are what the check of a public draw cannot know.
	Unknowns []*Problem
	// Duplicates are the equal records that a preview found.
	Duplicates []*Problem
	// Plan is that of a public draw.
	Plan *Plan
	// List is the one to publish and to draw from, or nil if that is the caller's own file.
	List []byte
	// Receipts are the records of a seal, each with its code. Keep them secret.
	Receipts []byte

	handle      *handle[*C.ep_outcome]
	picks, rows int
}

// Plan is the plan of a public draw.
type Plan struct {
	// Text is the JSON to publish, and Digest its SHA-256 in hex.
	Text          []byte
	Digest, Title string
	Version       uint64
	// Round is nil if it does not draw from drand, and SeedFrom then says what it draws from.
	Round    *Round
	SeedFrom string
	// Seed is the one that was given, or the round's randomness in hex, once it is drawn.
	Seed string
	// Source has sentences on where the randomness comes from.
	Source []string
	// IsRehearsal tells whether its round was already due when it was made, so that it is no fair draw.
	IsRehearsal bool
	// IsDigestChecked tells whether the option PlanDigest was given, and so agreed.
	IsDigestChecked bool
}

// Round is a round of drand. Fetch its URL once it is Due, for the option Beacon.
type Round struct {
	Chain  DrandChain
	Number uint64
	Due    time.Time
	URL    string
}

// Stratum is the records that share their keys in the columns of the option By, or one list of a trial.
type Stratum struct {
	Keys []string
	// Records take part in it, as so many Units: records, clusters or entrants.
	Records, Units uint64
	// Mass is the sum of their weights, sizes or tickets, as decimal text.
	Mass string
	// Winners differs from Places only before the draw, or with CountRecords.
	Places, Winners, Reserves uint64
	// MayGetMore tells before the draw whether it may get one more place, by lot.
	MayGetMore bool
}

// Group is a group of an assignment, or an arm of a trial.
type Group struct {
	Name string
	Size uint64
}

func newOutcome(own *C.ep_outcome) *Outcome {
	summary := C.ep_outcome_summary(own)
	var recordCount, groupCount C.size_t
	records, groups := C.ep_outcome_records(own, &recordCount), C.ep_outcome_groups(own, &groupCount)
	return &Outcome{
		Job:        textOf(summary.job),
		Size:       uint64(summary.records),
		People:     uint64(summary.people),
		Records:    slices.Clone(unsafe.Slice((*uint64)(unsafe.Pointer(records)), recordCount)),
		GroupOf:    slices.Clone(unsafe.Slice((*uint32)(unsafe.Pointer(groups)), groupCount)),
		Columns:    textsOf(summary.columns),
		Rules:      textsOf(summary.rules),
		Facts:      textsOf(summary.facts),
		Extension:  textOf(summary.extension),
		Warnings:   each(func(at C.size_t) *C.ep_problem { return C.ep_outcome_warning(own, at) }, problemOf),
		Notes:      each(func(at C.size_t) *C.ep_problem { return C.ep_outcome_note(own, at) }, problemOf),
		Unknowns:   each(func(at C.size_t) *C.ep_problem { return C.ep_outcome_unknown(own, at) }, problemOf),
		Duplicates: each(func(at C.size_t) *C.ep_problem { return C.ep_outcome_duplicate(own, at) }, problemOf),
		Plan:       planOf(C.ep_outcome_plan(own)),
		List:       copyOf(C.ep_outcome_list(own)),
		Receipts:   copyOf(C.ep_outcome_receipts(own)),
		picks:      int(summary.picks),
		rows:       int(summary.rows),
		handle:     newHandle(own, func(own *C.ep_outcome) { C.ep_outcome_free(own) }),
	}
}

func copyOf(text *C.ep_text) []byte {
	if text == nil {
		return nil
	}
	return bytes.Clone(view(*text))
}

func planOf(own *C.ep_plan) *Plan {
	if own == nil {
		return nil
	}
	plan := &Plan{
		Text:            copyOf(&own.text),
		Digest:          textOf(own.digest),
		Title:           textOf(own.title),
		Version:         uint64(own.version),
		SeedFrom:        textOf(own.seed_from),
		Seed:            textOf(own.seed),
		Source:          textsOf(own.source),
		IsRehearsal:     bool(own.is_rehearsal),
		IsDigestChecked: bool(own.is_digest_checked),
	}
	if own.url.data != nil {
		// The library has checked that this is the round's own time.
		due, _ := time.Parse(time.RFC3339, textOf(own.due))
		plan.Round = &Round{DrandChain(textOf(own.chain)), uint64(own.round), due, textOf(own.url)}
	}
	return plan
}

// Strata returns them in the order of their first records. With no rule for them, the list is one.
func (o *Outcome) Strata() ([]Stratum, error) {
	return get(o.guard(), func(own *C.ep_outcome) ([]Stratum, error) {
		return each(func(at C.size_t) *C.ep_stratum { return C.ep_outcome_stratum(own, at) }, stratumOf), nil
	})
}

func stratumOf(own *C.ep_stratum) Stratum {
	return Stratum{
		Keys:       textsOf(own.keys),
		Records:    uint64(own.records),
		Units:      uint64(own.units),
		Mass:       textOf(own.mass),
		Places:     uint64(own.places),
		Winners:    uint64(own.winners),
		Reserves:   uint64(own.reserves),
		MayGetMore: bool(own.may_get_more),
	}
}

// Groups returns those of an assignment, or the arms of a trial.
func (o *Outcome) Groups() ([]Group, error) {
	return get(o.guard(), func(own *C.ep_outcome) ([]Group, error) {
		groupOf := func(group *C.ep_group) Group { return Group{textOf(group.name), uint64(group.size)} }
		return each(func(at C.size_t) *C.ep_group { return C.ep_outcome_group(own, at) }, groupOf), nil
	})
}

// Close frees what the C library holds for it, once no method is running. A finalizer backs it up.
func (o *Outcome) Close() error { return o.guard().close() }

func (o *Outcome) guard() *handle[*C.ep_outcome] {
	if o == nil {
		return nil
	}
	return o.handle
}
