package entropool

// #include <entropool.h>
import "C"

import (
	"math"
	"math/bits"
	"unsafe"
)

// Weights is an immutable table of weights, which goroutines may share.
//
// A weighted draw's cost depends on its outcome, so keeping only the runs that a finite source
// managed to finish favours cheap outcomes.
type Weights struct {
	handle *handle[*C.ep_weights]
	count  uint64
}

// NewWeights copies weights, whose sum must be from 1 to 2^64 - 1.
func NewWeights(weights []uint64) (*Weights, error) {
	var sum, carry uint64
	for index, weight := range weights {
		if sum, carry = bits.Add64(sum, weight, 0); carry > 0 {
			return nil, because(ErrArgument, "the weights pass 2^64 - 1 in all at index %d", index)
		}
	}
	return newWeights(len(weights), func(out **C.ep_weights) C.ep_status {
		return C.ep_weights_new(words(weights), C.size_t(len(weights)), out)
	})
}

// NewRealWeights copies weights, each of which gets exactly its share. None may be negative, NaN
// or infinite.
func NewRealWeights(weights []float64) (*Weights, error) {
	for index, weight := range weights {
		if !(weight >= 0 && weight <= math.MaxFloat64) {
			return nil, because(ErrArgument, "the weight at index %d is %v", index, weight)
		}
	}
	return newWeights(len(weights), func(out **C.ep_weights) C.ep_status {
		return C.ep_weights_new_f64((*C.double)(unsafe.SliceData(weights)), C.size_t(len(weights)), out)
	})
}

func newWeights(count int, create func(out **C.ep_weights) C.ep_status) (*Weights, error) {
	var native *C.ep_weights
	if status := create(&native); status == C.EP_ERR_ARGUMENT {
		return nil, because(ErrArgument, "no weight is above zero")
	} else if status != C.EP_OK {
		return nil, Error(status)
	}
	free := func(native *C.ep_weights) { C.ep_weights_free(native) }
	return &Weights{newHandle(native, free), uint64(count)}, nil
}

// Close frees the table. Closing it again does nothing.
func (w *Weights) Close() error {
	if w == nil {
		return nil
	}
	return w.handle.close()
}

func (w *Weights) acquire() error {
	if w == nil {
		return ErrClosed
	}
	return w.handle.acquire(math.MaxInt64)
}

// WeightedIndex returns an index with probability proportional to its weight.
func (p *Pool) WeightedIndex(w *Weights) (uint64, error) {
	if err := w.acquire(); err != nil {
		return 0, err
	}
	defer w.handle.release()
	return p.callForWord(func(pool *C.ep_pool) C.ep_status { return C.ep_weighted_index(pool, w.handle.native, &p.word) })
}

// WeightedSample returns m distinct indices, each drawn by weight from those that remain.
// Inclusion probabilities are therefore not proportional to the weights.
func (p *Pool) WeightedSample(w *Weights, m uint64) ([]uint64, error) {
	return p.AppendWeightedSample(nil, w, m)
}

// AppendWeightedSample appends a [Pool.WeightedSample] to dst.
func (p *Pool) AppendWeightedSample(dst []uint64, w *Weights, m uint64) ([]uint64, error) {
	if err := w.acquire(); err != nil {
		return dst, err
	}
	defer w.handle.release()
	if err := within(w.count, m); err != nil {
		return dst, err
	}
	return appendFilled(dst, m, func(out []uint64) error {
		return p.call(func(pool *C.ep_pool) C.ep_status {
			return C.ep_sample_weighted(pool, w.handle.native, C.uint64_t(m), words(out))
		})
	})
}
