package entropool

// #include <entropool.h>
import "C"

// Stats is a pool's account of its entropy. InputBits is the sum of the five fields after it.
type Stats struct {
	DigitsRead       uint64 // taken into the pool
	DigitsBuffered   uint64 // fetched and not yet taken
	Rejections       uint64
	RetainedStatesLo uint64
	RetainedStatesHi uint64
	InputBits        float64
	OutputBits       float64
	RetainedBits     float64 // kept for the next draw
	PendingBits      float64 // held by a half-done draw
	BranchLossBits   float64
	DiscardedBits    float64
}

// Stats returns the pool's account.
func (p *Pool) Stats() (Stats, error) {
	var s C.ep_stats
	err := p.call(func(pool *C.ep_pool) C.ep_status { return C.ep_pool_stats(pool, &s, C.sizeof_ep_stats) })
	return Stats{
		DigitsRead:       uint64(s.digits_read),
		DigitsBuffered:   uint64(s.digits_buffered),
		Rejections:       uint64(s.rejections),
		RetainedStatesLo: uint64(s.retained_states_lo),
		RetainedStatesHi: uint64(s.retained_states_hi),
		InputBits:        float64(s.input_bits),
		OutputBits:       float64(s.output_bits),
		RetainedBits:     float64(s.retained_bits),
		PendingBits:      float64(s.pending_bits),
		BranchLossBits:   float64(s.branch_loss_bits),
		DiscardedBits:    float64(s.discarded_bits),
	}, err
}

// Method is a mapping from digits to results. Each is exact, and fixed for good.
type Method int32

// The methods.
const (
	MethodStandard Method = C.EP_METHOD_STANDARD // the default; loses the least over many draws
	MethodFewest   Method = C.EP_METHOD_FEWEST   // one draw from the fewest digits, as for dice
	MethodFast     Method = C.EP_METHOD_FAST     // the quickest, on nearly as few bits
)

// SetMethod chooses how digits become results.
func (p *Pool) SetMethod(method Method) error {
	return p.call(func(pool *C.ep_pool) C.ep_status { return C.ep_pool_set_method(pool, C.int32_t(method)) })
}

// SetRejectionBits sets how rare a rejection is: 1 to 32, by default 32.
func (p *Pool) SetRejectionBits(bits uint32) error {
	return p.call(func(pool *C.ep_pool) C.ep_status { return C.ep_pool_set_rejection_bits(pool, C.uint32_t(bits)) })
}

// SetReadAhead lets up to digits (at most 2^20, by default none) be fetched before they are needed.
func (p *Pool) SetReadAhead(digits int) error {
	return p.call(func(pool *C.ep_pool) C.ep_status { return C.ep_pool_set_read_ahead(pool, C.size_t(digits)) })
}

// SetPipelining sets whether large subsets are pipelined, which is the default and changes results.
func (p *Pool) SetPipelining(on bool) error {
	return p.call(func(pool *C.ep_pool) C.ep_status { return C.ep_pool_set_pipelining(pool, C.bool(on)) })
}

// Recycle adds a digit that is uniform below radix and independent of all else.
func (p *Pool) Recycle(digit, radix uint64) error {
	return p.call(func(pool *C.ep_pool) C.ep_status {
		return C.ep_pool_recycle(pool, C.uint64_t(digit), C.uint64_t(radix))
	})
}

// Reset forgets the retained state, a half-done draw and what was read ahead.
func (p *Pool) Reset() error {
	return p.call(func(pool *C.ep_pool) C.ep_status {
		if p.reader != nil {
			if source, ok := p.reader.Reader.(*sourceReader); ok {
				source.word, source.left = 0, 0
			}
		}
		return C.ep_pool_reset(pool)
	})
}
