//go:build cgo

package entropool

// Items never go to C, which would move their pointers behind the garbage collector's back.

// Sample returns m of the items, in their order: those at the indices of [Pool.Subset].
func Sample[S ~[]T, T any](p *Pool, items S, m int) (S, error) {
	if m < 0 {
		return nil, ErrArgument
	}
	indices, err := p.Subset(uint64(len(items)), uint64(m))
	if err != nil {
		return nil, err
	}
	return itemsAt(items, indices), nil
}

func itemsAt[S ~[]T, T any](items S, indices []uint64) S {
	chosen := make(S, len(indices))
	for i, index := range indices {
		chosen[i] = items[index]
	}
	return chosen
}

// Shuffle puts items in a uniform random order. On an error it leaves them as they were.
func Shuffle[S ~[]T, T any](p *Pool, items S) error {
	order, err := p.Ordered(uint64(len(items)), uint64(len(items)))
	// Place i gets the item from order[i]. Each cycle is walked once, and marked as done.
	for start := range uint64(len(order)) {
		place, first := start, items[start]
		for order[place] != start {
			from := order[place]
			items[place], order[place] = items[from], place
			place = from
		}
		items[place], order[place] = first, place
	}
	return err
}
