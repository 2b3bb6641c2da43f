package entropool

// #include <entropool.h>
import "C"

import (
	"math"
	"unsafe"
)

// Uniform returns a value below n.
func (p *Pool) Uniform(n uint64) (uint64, error) {
	return p.callForWord(func(pool *C.ep_pool) C.ep_status { return C.ep_uniform(pool, C.uint64_t(n), &p.word) })
}

// UniformFill fills out with values below n in one cgo call, and returns how many it wrote.
func (p *Pool) UniformFill(n uint64, out []uint64) (int, error) {
	return p.callBatch(func(pool *C.ep_pool) C.ep_status {
		return C.ep_uniform_fill(pool, C.uint64_t(n), C.size_t(len(out)), words(out), &p.done)
	})
}

// Bernoulli returns true with probability numerator/denominator.
func (p *Pool) Bernoulli(numerator, denominator uint64) (heads bool, err error) {
	err = p.call(func(pool *C.ep_pool) C.ep_status {
		status := C.ep_bernoulli(pool, C.uint64_t(numerator), C.uint64_t(denominator), &p.flag)
		heads = status == C.EP_OK && bool(p.flag)
		return status
	})
	return heads, err
}

// Ordered returns m distinct values below n, in random order.
func (p *Pool) Ordered(n, m uint64) ([]uint64, error) { return p.AppendOrdered(nil, n, m) }

// AppendOrdered appends a [Pool.Ordered] sample to dst.
func (p *Pool) AppendOrdered(dst []uint64, n, m uint64) ([]uint64, error) {
	if err := within(n, m); err != nil {
		return dst, err
	}
	return appendFilled(dst, m, func(out []uint64) error {
		return p.call(func(pool *C.ep_pool) C.ep_status {
			return C.ep_sample_ordered(pool, C.uint64_t(n), C.uint64_t(m), words(out))
		})
	})
}

// Partition returns a group number for each place, such that group g has sizes[g] places.
func (p *Pool) Partition(sizes []uint64) ([]uint32, error) { return p.AppendPartition(nil, sizes) }

// AppendPartition appends a [Pool.Partition] to dst.
func (p *Pool) AppendPartition(dst []uint32, sizes []uint64) ([]uint32, error) {
	var places uint64
	for _, size := range sizes {
		places += min(size, math.MaxUint64-places)
	}
	return appendFilled(dst, places, func(out []uint32) error {
		return p.call(func(pool *C.ep_pool) C.ep_status {
			return C.ep_partition(pool, words(sizes), C.size_t(len(sizes)), (*C.uint32_t)(unsafe.SliceData(out)))
		})
	})
}
