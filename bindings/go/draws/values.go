//go:build cgo

package draws

import "strconv"

// N gives a number to an option that may also be left out, as in Each: draws.N(2).
func N(count uint64) *uint64 { return &count }

// Size is how many to pick. Its zero value is not given.
type Size struct{ text string }

// Exactly is so many.
func Exactly(count uint64) Size { return Size{whole(count)} }

// Percent is so many in a hundred. The number counts as its shortest decimal text.
func Percent(share float64) Size { return Size{decimal(share) + "%"} }

// Reserves is how many reserves each stratum gets. Its zero value is none.
type Reserves struct{ text string }

// UpTo is at most so many reserves.
func UpTo(count uint64) Reserves { return Reserves{whole(count)} }

// AllOthers makes a reserve of everyone who did not win.
func AllOthers() Reserves { return Reserves{"all"} }

// Arm is an arm of a trial, with its part of the ratio.
type Arm struct {
	Name  string
	Share float64
}

// Priority names the column of tiers, and those in their Order. With none, the column holds numbers.
type Priority struct {
	Column string
	Order  []string
}

// Condition keeps the records with this Value in the Column, or with Not all the others.
type Condition struct {
	Column, Value string
	Not           bool
}

// Quotas are the places of each stratum: in the bytes of a File, or as Rows.
type Quotas struct {
	File []byte
	Rows []Quota
}

// Quota is the Places of the stratum with these Keys.
type Quota struct {
	Keys   []string
	Places Size
}

// Exclusion leaves out the records in a File, the winners of a result there, or those with these Values.
type Exclusion struct {
	File   []byte
	Values []string
}

// Setting is an option by the command's long Name, with its Value as the command takes it. A flag's is empty.
type Setting struct{ Name, Value string }

func whole(number uint64) string { return strconv.FormatUint(number, 10) }

func decimal(number float64) string { return strconv.FormatFloat(number, 'f', -1, 64) }
