package draws

// #include <entropool/draws.h>
import "C"

import "unsafe"

// Fate is how a record fared.
type Fate string

const (
	// TakesPart is for a draw that is still to be made.
	TakesPart Fate = "takes-part"
	// Excluded is left out by the rules.
	Excluded Fate = "excluded"
	// Picked is a winner, a reserve or a member of a group. Its picks say which.
	Picked Fate = "picked"
	// HolderPicked is a ticket whose holder stands in the result with another.
	HolderPicked Fate = "holder-picked"
	// NotPicked was not drawn.
	NotPicked Fate = "not-picked"
)

var fates = map[C.int32_t]Fate{
	C.EP_FATE_TAKES_PART:    TakesPart,
	C.EP_FATE_EXCLUDED:      Excluded,
	C.EP_FATE_PICKED:        Picked,
	C.EP_FATE_HOLDER_PICKED: HolderPicked,
	C.EP_FATE_NOT_PICKED:    NotPicked,
}

// Found is the answer to a search.
type Found struct {
	// Count is how many records are what was asked for, and Matches has up to 100 of them.
	Count   uint64
	Matches []Match
	// IsOnePerson tells whether there are any, and all are one person's.
	IsOnePerson bool
	// Near has up to 10 others that are like it.
	Near []Match
	// Problem says what it means if nothing matches, and is otherwise nil.
	Problem *Problem
	// Message is the answer in words.
	Message string
}

// Match is a record of the list, and how it fared.
type Match struct {
	Record uint64
	// Person is a number that it shares with the other matches of the same person.
	Person int
	Fate   Fate
	Text   string
	Cells  []string
	// Mass is its cell of the weights or sizes.
	Mass string
	// Condition is the one of the option Where that leaves it out, in words.
	Condition string
	// Picks has each time that it was picked, or its holder was.
	Picks []Pick
}

func matchOf(own *C.ep_match) Match {
	match := Match{
		Record:    uint64(own.record),
		Person:    int(own.person),
		Fate:      fates[own.fate],
		Text:      textOf(own.text),
		Cells:     textsOf(own.cells),
		Mass:      textOf(own.mass),
		Condition: textOf(own.condition),
	}
	for _, pick := range unsafe.Slice(own.picks, own.pick_count) {
		match.Picks = append(match.Picks, pickOf(pick))
	}
	return match
}

func (o *Outcome) search(texts []string, call func(*C.ep_outcome, []*C.char, **C.ep_found, problemOut) C.ep_status) (*Found, error) {
	return get(o.guard(), func(outcome *C.ep_outcome) (*Found, error) {
		var own *C.ep_found
		err := attemptWith(texts, func(strings []*C.char, p problemOut) C.ep_status { return call(outcome, strings, &own, p) })
		if err != nil {
			return nil, err
		}
		defer C.ep_found_free(own)
		found := &Found{
			Count:       uint64(C.ep_found_count(own)),
			Matches:     each(func(at C.size_t) *C.ep_match { return C.ep_found_match(own, at) }, matchOf),
			IsOnePerson: bool(C.ep_found_is_one_person(own)),
			Near:        each(func(at C.size_t) *C.ep_match { return C.ep_found_near(own, at) }, matchOf),
			Message:     C.GoString(C.ep_found_message(own)),
		}
		if miss := C.ep_found_problem(own); miss != nil {
			found.Problem = problemOf(miss)
		}
		return found, nil
	})
}

// Find looks for an entry of a public draw by a name, an address or any cell. In a sealed list it
// takes the id and the code of its receipt, which is otherwise empty. Finding nothing is no error.
func (o *Outcome) Find(text, code string) (*Found, error) {
	return o.search([]string{text, code}, func(own *C.ep_outcome, texts []*C.char, out **C.ep_found, p problemOut) C.ep_status {
		if code == "" {
			texts[1] = nil
		}
		return C.ep_outcome_find(own, texts[0], texts[1], out, p)
	})
}

// Found looks for what the options Find and Code gave.
func (o *Outcome) Found() (*Found, error) {
	return o.search(nil, func(own *C.ep_outcome, _ []*C.char, out **C.ep_found, p problemOut) C.ep_status {
		return C.ep_outcome_find(own, nil, nil, out, p)
	})
}

// FindRecord tells how the record with this number from 0 fared.
func (o *Outcome) FindRecord(record uint64) (*Found, error) {
	return o.search(nil, func(own *C.ep_outcome, _ []*C.char, out **C.ep_found, p problemOut) C.ep_status {
		return C.ep_outcome_find_record(own, C.uint64_t(record), out, p)
	})
}
