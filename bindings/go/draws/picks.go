package draws

// #include <entropool/draws.h>
import "C"

// Status is what a draw made of a record.
type Status string

// A sample has winners and reserves. Any other draw has members.
const (
	Winner  Status = "winner"
	Reserve Status = "reserve"
	Member  Status = "member"
)

var statuses = map[C.int32_t]Status{C.EP_PICK_WINNER: Winner, C.EP_PICK_RESERVE: Reserve, C.EP_PICK_MEMBER: Member}

// Pick is a record that was drawn, or a place of a trial's list.
type Pick struct {
	// Record counts from 0.
	Record uint64
	Status Status
	// Number counts from 1 among the winners or the reserves of its stratum, in a trial's list, or
	// else among all members.
	Number uint64
	// Rank counts from 1 through the winners and the reserves of its stratum, or is 0 if there is no order.
	Rank uint64
	// Block counts from 1 within a trial's list.
	Block uint64
	// Chance is the mean number of times that it is picked, if the rules ask for that or draw by size.
	Chance float64
	// Stratum and Group are indices of [Outcome.Strata] and [Outcome.Groups]. Group is -1 if it has none.
	Stratum, Group int
	Prize          string
}

func pickOf(own *C.ep_pick) Pick {
	pick := Pick{
		Record:  uint64(own.record),
		Status:  statuses[own.status],
		Number:  uint64(own.number),
		Rank:    uint64(own.rank),
		Block:   uint64(own.block),
		Chance:  float64(own.chance),
		Stratum: int(own.stratum),
		Group:   int(own.group),
		Prize:   textOf(own.prize),
	}
	if own.group == C.EP_NO_GROUP {
		pick.Group = -1
	}
	return pick
}

// gather converts what a call writes for each of so many indices.
func gather[N, T any](o *Outcome, count int, at func(*C.ep_outcome, C.size_t, *N, problemOut) C.ep_status, convert func(*N) T) ([]T, error) {
	all, out := make([]T, count), new(N)
	err := o.guard().use(func(own *C.ep_outcome) error {
		return attempt(func(problem problemOut) C.ep_status {
			for index := range all {
				if status := at(own, C.size_t(index), out, problem); status != C.EP_OK {
					return status
				}
				all[index] = convert(out)
			}
			return C.EP_OK
		})
	})
	if err != nil {
		return nil, err
	}
	return all, nil
}

func rowOf(cells *C.ep_texts) []string { return textsOf(*cells) }

// Picks returns all about each pick, in the order of Records.
func (o *Outcome) Picks() ([]Pick, error) {
	return gather(o, o.picks, func(own *C.ep_outcome, at C.size_t, out *C.ep_pick, p problemOut) C.ep_status {
		return C.ep_outcome_pick(own, at, out, C.sizeof_ep_pick, p)
	}, pickOf)
}

// Cells returns those of each pick's record, or of the first records of a preview. They may hold anything.
func (o *Outcome) Cells() ([][]string, error) {
	return gather(o, o.rows, func(own *C.ep_outcome, at C.size_t, out *C.ep_texts, p problemOut) C.ep_status {
		return C.ep_outcome_cells(own, at, out, p)
	}, rowOf)
}

// Texts returns each pick's record as it is written in the list.
func (o *Outcome) Texts() ([]string, error) {
	return gather(o, len(o.Records), func(own *C.ep_outcome, at C.size_t, out *C.ep_text, p problemOut) C.ep_status {
		return C.ep_outcome_text(own, at, out, p)
	}, func(text *C.ep_text) string { return textOf(*text) })
}

// PrivateCells returns who each pick of a sealed list is, after a [Draw] with the option Receipts.
func (o *Outcome) PrivateCells() (columns []string, rows [][]string, err error) {
	header, err := gather(o, 1, func(own *C.ep_outcome, _ C.size_t, out *C.ep_texts, p problemOut) C.ep_status {
		return C.ep_outcome_private_columns(own, out, p)
	}, rowOf)
	if err != nil {
		return nil, nil, err
	}
	rows, err = gather(o, o.rows, func(own *C.ep_outcome, at C.size_t, out *C.ep_texts, p problemOut) C.ep_status {
		return C.ep_outcome_private_cells(own, at, out, p)
	}, rowOf)
	return header[0], rows, err
}
