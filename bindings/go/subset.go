package entropool

// #include <entropool.h>
import "C"

// Subset returns m values below n, ascending.
func (p *Pool) Subset(n, m uint64) ([]uint64, error) { return p.AppendSubset(nil, n, m) }

// AppendSubset appends a [Pool.Subset] to dst. Like every Append method, it allocates nothing if
// dst has room.
func (p *Pool) AppendSubset(dst []uint64, n, m uint64) ([]uint64, error) {
	return p.AppendSubsets(dst, n, m, 1)
}

// AppendSubsets appends count subsets in one cgo call. On an error it appends the finished ones.
func (p *Pool) AppendSubsets(dst []uint64, n, m uint64, count int) ([]uint64, error) {
	if err := within(n, m); err != nil {
		return dst, err
	}
	if count < 0 {
		return dst, because(ErrArgument, "the count (%d) is negative", count)
	}
	grown, err := grow(dst, product(m, uint64(count)))
	if err != nil {
		return dst, err
	}
	done, err := p.callBatch(func(pool *C.ep_pool) C.ep_status {
		out := words(grown[len(dst):cap(grown)])
		return C.ep_sample_subsets(pool, C.uint64_t(n), C.uint64_t(m), C.size_t(count), out, &p.done)
	})
	if done == 0 {
		return dst, err
	}
	return grown[:len(dst)+done*int(m)], err
}

// SubsetExcluding returns a [Pool.Subset] without the excluded values, which may repeat.
func (p *Pool) SubsetExcluding(n, m uint64, excluded []uint64) ([]uint64, error) {
	if err := within(n, m); err != nil {
		return nil, err
	}
	return appendFilled(nil, m, func(out []uint64) error {
		return p.call(func(pool *C.ep_pool) C.ep_status {
			count := C.size_t(len(excluded))
			return C.ep_sample_excluding(pool, C.uint64_t(n), C.uint64_t(m), words(excluded), count, words(out))
		})
	})
}

// Counts returns how many of m picks from all the groups fall into each.
func (p *Pool) Counts(sizes []uint64, m uint64) ([]uint64, error) {
	return appendFilled(nil, uint64(len(sizes)), func(out []uint64) error {
		return p.call(func(pool *C.ep_pool) C.ep_status {
			return C.ep_sample_counts(pool, words(sizes), C.size_t(len(sizes)), C.uint64_t(m), words(out))
		})
	})
}

// Mask returns a subset as bits: bit i%8 of byte i/8 tells whether i is in it.
func (p *Pool) Mask(n, m uint64) ([]byte, error) { return p.AppendMask(nil, n, m) }

// AppendMask appends a [Pool.Mask] to dst.
func (p *Pool) AppendMask(dst []byte, n, m uint64) ([]byte, error) {
	if err := within(n, m); err != nil {
		return dst, err
	}
	if n > MaxOutput {
		return dst, ErrTooLarge
	}
	return appendFilled(dst, (n+7)/8, func(out []byte) error {
		return p.call(func(pool *C.ep_pool) C.ep_status {
			return C.ep_sample_mask(pool, C.uint64_t(n), C.uint64_t(m), bytesOf(out))
		})
	})
}

// SubsetCost returns how many digits [Pool.Subset] would read now, barring a rejection.
func (p *Pool) SubsetCost(n, m uint64) (uint64, error) {
	return p.callForWord(func(pool *C.ep_pool) C.ep_status {
		return C.ep_subset_cost(pool, C.uint64_t(n), C.uint64_t(m), &p.word)
	})
}
