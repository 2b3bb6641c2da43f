package entropool

// #include <entropool.h>
import "C"

import (
	"math/bits"
	"unsafe"
)

// Systematic returns how often each item is hit by m picks at a fixed interval from a uniform
// start. An item gets m*size/total hits on average, and always that number rounded down or up.
func (p *Pool) Systematic(sizes []uint64, m uint64) ([]uint64, error) {
	return appendFilled(nil, uint64(len(sizes)), func(hits []uint64) error {
		return p.call(func(pool *C.ep_pool) C.ep_status {
			return C.ep_sample_systematic(pool, words(sizes), C.size_t(len(sizes)), C.uint64_t(m), words(hits))
		})
	})
}

// Proportional returns m distinct indices, ascending, each with a chance in proportion to its
// size. An item that is too large for that is always picked.
func (p *Pool) Proportional(sizes []uint64, m uint64) ([]uint64, error) {
	if err := checkSizes(sizes, m); err != nil {
		return nil, err
	}
	return appendFilled(nil, m, func(out []uint64) error {
		return p.call(func(pool *C.ep_pool) C.ep_status {
			return C.ep_sample_proportional(pool, words(sizes), C.size_t(len(sizes)), C.uint64_t(m), words(out))
		})
	})
}

// ProportionalChances returns each item's chance in [Pool.Proportional], and draws nothing.
func ProportionalChances(sizes []uint64, m uint64) ([]float64, error) {
	if err := checkSizes(sizes, m); err != nil {
		return nil, err
	}
	return appendFilled(nil, uint64(len(sizes)), func(out []float64) error {
		chances := (*C.double)(unsafe.SliceData(out))
		return statusError(C.ep_proportional_chances(words(sizes), C.size_t(len(sizes)), C.uint64_t(m), chances))
	})
}

// checkSizes names the cause of a refusal before an output is allocated.
func checkSizes(sizes []uint64, m uint64) error {
	var sum, carry, aboveZero uint64
	for index, size := range sizes {
		if sum, carry = bits.Add64(sum, size, 0); carry > 0 {
			return because(ErrArgument, "the sizes pass 2^64 - 1 in all at index %d", index)
		}
		aboveZero += min(size, 1)
	}
	if m > aboveZero {
		return because(ErrArgument, "m (%d) is above the number of sizes that are not zero (%d)", m, aboveZero)
	}
	return nil
}
