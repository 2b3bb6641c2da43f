package entropool

// #include <entropool.h>
import "C"

import (
	"math"
	"unsafe"
)

// Urn holds weights that may change between draws, and gives each index exactly its share. A draw
// puts its item back, and a call that fails changes no weight.
//
// Whole numbers may sum to at most 2^64 - 1, and no double may be negative, NaN or infinite. A call
// that overlaps another fails with [ErrBusy].
type Urn[W uint64 | float64] struct {
	handle *handle[*C.ep_urn]
	// A local variable whose address goes to C would be allocated on every call.
	weight W
	size   C.size_t
}

func isReal[W uint64 | float64]() bool {
	_, isFloat := any(W(0)).(float64)
	return isFloat
}

func asDoubles[W uint64 | float64](first *W) *C.double { return (*C.double)(unsafe.Pointer(first)) }

func asWords[W uint64 | float64](first *W) *C.uint64_t { return (*C.uint64_t)(unsafe.Pointer(first)) }

// place keeps an index that size_t cannot hold out of range.
func place(index uint64) C.size_t { return C.size_t(min(index, math.MaxUint)) }

// NewUrn copies weights, of which there may be none, and all of which may be zero.
func NewUrn[W uint64 | float64](weights []W) (*Urn[W], error) {
	var native *C.ep_urn
	var status C.ep_status
	if first, count := unsafe.SliceData(weights), C.size_t(len(weights)); isReal[W]() {
		status = C.ep_urn_new_f64(asDoubles(first), count, &native)
	} else {
		status = C.ep_urn_new(asWords(first), count, &native)
	}
	if status == C.EP_ERR_ARGUMENT {
		return nil, firstRefusal(weights)
	} else if status != C.EP_OK {
		return nil, Error(status)
	}
	return &Urn[W]{handle: newHandle(native, func(native *C.ep_urn) { C.ep_urn_free(native) })}, nil
}

// firstRefusal finds the weight that no urn takes. Only an urn that exists can name the cause.
func firstRefusal[W uint64 | float64](weights []W) error {
	urn, err := NewUrn[W](nil)
	if err != nil {
		return err
	}
	defer urn.Close()
	for _, weight := range weights {
		if err := urn.Push(weight); err != nil {
			return err
		}
	}
	return ErrArgument
}

// Close frees the urn. Closing it again does nothing.
func (u *Urn[W]) Close() error { return u.guard().close() }

func (u *Urn[W]) guard() *handle[*C.ep_urn] {
	if u == nil {
		return nil
	}
	return u.handle
}

func (u *Urn[W]) call(run func(*C.ep_urn) C.ep_status) error {
	if err := u.guard().acquire(1); err != nil {
		return err
	}
	defer u.handle.release()
	if status := run(u.handle.native); status != C.EP_OK {
		return because(Error(status), "%s", C.GoString(C.ep_urn_error_detail(u.handle.native)))
	}
	return nil
}

// callForWeight runs a call that writes u.weight.
func (u *Urn[W]) callForWeight(run func(*C.ep_urn) C.ep_status) (weight W, err error) {
	err = u.call(func(urn *C.ep_urn) C.ep_status {
		u.weight = 0
		status := run(urn)
		weight = u.weight
		return status
	})
	return weight, err
}

// Len returns the number of weights, with those that are zero.
func (u *Urn[W]) Len() (size int, err error) {
	err = u.call(func(urn *C.ep_urn) C.ep_status {
		status := C.ep_urn_size(urn, &u.size)
		size = int(u.size)
		return status
	})
	return size, err
}

// Get returns the weight at index.
func (u *Urn[W]) Get(index uint64) (W, error) {
	return u.callForWeight(func(urn *C.ep_urn) C.ep_status {
		if isReal[W]() {
			return C.ep_urn_get_f64(urn, place(index), asDoubles(&u.weight))
		}
		return C.ep_urn_get(urn, place(index), asWords(&u.weight))
	})
}

// Total returns the sum. For doubles it is the one nearest to the exact sum, which may be infinite.
func (u *Urn[W]) Total() (W, error) {
	return u.callForWeight(func(urn *C.ep_urn) C.ep_status {
		if isReal[W]() {
			return C.ep_urn_total_f64(urn, asDoubles(&u.weight))
		}
		return C.ep_urn_total(urn, asWords(&u.weight))
	})
}

// Set changes the weight at index.
func (u *Urn[W]) Set(index uint64, weight W) error {
	return u.call(func(urn *C.ep_urn) C.ep_status {
		if isReal[W]() {
			return C.ep_urn_set_f64(urn, place(index), C.double(weight))
		}
		return C.ep_urn_set(urn, place(index), C.uint64_t(weight))
	})
}

// SetMany sets weights[k] at indices[k] in one cgo call. An index that comes twice keeps its last
// weight.
func (u *Urn[W]) SetMany(indices []uint64, weights []W) error {
	if len(indices) != len(weights) {
		return because(ErrArgument, "there are %d indices and %d weights", len(indices), len(weights))
	}
	first, count := unsafe.SliceData(weights), C.size_t(len(weights))
	return u.call(func(urn *C.ep_urn) C.ep_status {
		if isReal[W]() {
			return C.ep_urn_set_many_f64(urn, words(indices), asDoubles(first), count)
		}
		return C.ep_urn_set_many(urn, words(indices), asWords(first), count)
	})
}

// Push adds a weight at the end.
func (u *Urn[W]) Push(weight W) error {
	return u.call(func(urn *C.ep_urn) C.ep_status {
		if isReal[W]() {
			return C.ep_urn_push_f64(urn, C.double(weight))
		}
		return C.ep_urn_push(urn, C.uint64_t(weight))
	})
}

// Draw returns an index with probability proportional to its weight.
func (u *Urn[W]) Draw(p *Pool) (uint64, error) {
	if err := u.guard().acquire(1); err != nil {
		return 0, err
	}
	defer u.handle.release()
	return p.callForWord(func(pool *C.ep_pool) C.ep_status { return C.ep_urn_draw(pool, u.handle.native, &p.word) })
}

// DrawMany fills out with independent draws in one cgo call, and returns how many it wrote.
// After an error, ask for the rest.
func (u *Urn[W]) DrawMany(p *Pool, out []uint64) (int, error) {
	if err := u.guard().acquire(1); err != nil {
		return 0, err
	}
	defer u.handle.release()
	return p.callBatch(func(pool *C.ep_pool) C.ep_status {
		return C.ep_urn_draw_many(pool, u.handle.native, C.size_t(len(out)), words(out), &p.done)
	})
}
