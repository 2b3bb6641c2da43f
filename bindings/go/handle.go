//go:build cgo

package entropool

import (
	"runtime"
	"sync/atomic"
)

// handle guards a C object against being freed, or entered wrongly, while it is in use.
type handle[P any] struct {
	native P
	free   func(P)
	// users counts the running calls. It is -1 once closed.
	users atomic.Int64
}

func newHandle[P any](native P, free func(P)) *handle[P] {
	h := &handle[P]{native: native, free: free}
	runtime.SetFinalizer(h, (*handle[P]).close)
	return h
}

// acquire admits a caller unless there are limit of them already. Release keeps h alive until then.
func (h *handle[P]) acquire(limit int64) error {
	for h != nil {
		users := h.users.Load()
		switch {
		case users < 0:
			return ErrClosed
		case users >= limit:
			return ErrBusy
		case h.users.CompareAndSwap(users, users+1):
			return nil
		}
	}
	return ErrClosed
}

func (h *handle[P]) release() { h.users.Add(-1) }

func (h *handle[P]) close() error {
	switch {
	case h == nil:
	case h.users.CompareAndSwap(0, -1):
		runtime.SetFinalizer(h, nil)
		h.free(h.native)
	case h.users.Load() >= 0:
		return ErrBusy
	}
	return nil
}
