package entropool

// #include <entropool.h>
import "C"

// How many items go into one cgo call.
const offerBatch = 1024

// Reservoir keeps a uniform subset of a stream whose length is not known.
//
// Never end the stream on the strength of what is kept: that would bias later draws.
type Reservoir[T any] struct {
	handle *handle[*C.ep_reservoir]
	// A pointer, so that a copy of the Reservoir stays as long as the library's own.
	kept  *[]T
	slots []uint64
}

// NewReservoir returns an empty reservoir that keeps up to m items.
func NewReservoir[T any](m uint64) (*Reservoir[T], error) {
	var native *C.ep_reservoir
	if err := statusError(C.ep_reservoir_new(C.uint64_t(m), &native)); err != nil {
		return nil, err
	}
	free := func(native *C.ep_reservoir) { C.ep_reservoir_free(native) }
	return &Reservoir[T]{handle: newHandle(native, free), kept: new([]T), slots: make([]uint64, offerBatch)}, nil
}

// Close frees the reservoir. Closing it again does nothing.
func (r *Reservoir[T]) Close() error { return r.guard().close() }

func (r *Reservoir[T]) guard() *handle[*C.ep_reservoir] {
	if r == nil {
		return nil
	}
	return r.handle
}

// Offer presents the stream's next item. After an error, offer it again.
func (r *Reservoir[T]) Offer(p *Pool, item T) error {
	_, err := r.OfferAll(p, []T{item})
	return err
}

// OfferAll presents the next items in few cgo calls, and returns how many it took.
// After an error, offer the others again.
func (r *Reservoir[T]) OfferAll(p *Pool, items []T) (taken int, err error) {
	if err := r.guard().acquire(1); err != nil {
		return 0, err
	}
	defer r.handle.release()
	for taken < len(items) && err == nil {
		// Storing comes before call can raise a reader's panic again.
		err = p.call(func(pool *C.ep_pool) C.ep_status {
			count := C.size_t(min(len(items)-taken, offerBatch))
			status := C.ep_reservoir_offer_many(pool, r.handle.native, count, words(r.slots), &p.done)
			for _, slot := range r.slots[:p.done] {
				r.store(slot, items[taken])
				taken++
			}
			return status
		})
	}
	return taken, err
}

func (r *Reservoir[T]) store(slot uint64, item T) {
	if slot < uint64(len(*r.kept)) {
		(*r.kept)[slot] = item
	} else if slot != C.EP_SKIP {
		*r.kept = append(*r.kept, item)
	}
}

// Result returns the kept items and their positions in the stream, in stream order.
func (r *Reservoir[T]) Result() (items []T, positions []uint64, err error) {
	if err := r.guard().acquire(1); err != nil {
		return nil, nil, err
	}
	defer r.handle.release()
	positions, slots := make([]uint64, len(*r.kept)), make([]uint64, len(*r.kept))
	var count C.uint64_t
	if err := statusError(C.ep_reservoir_result(r.handle.native, words(positions), words(slots), &count)); err != nil {
		return nil, nil, err
	}
	return itemsAt(*r.kept, slots), positions, nil
}
