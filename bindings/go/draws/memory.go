package draws

// #include <entropool/draws.h>
import "C"

import (
	"runtime"
	"strings"
	"sync"
	"unsafe"

	"entropool"
)

// handle lets goroutines share a C object. Closing it waits for those that use it.
type handle[P comparable] struct {
	lock   sync.RWMutex
	native P
	free   func(P)
}

func newHandle[P comparable](native P, free func(P)) *handle[P] {
	h := &handle[P]{native: native, free: free}
	runtime.SetFinalizer(h, (*handle[P]).close)
	return h
}

func (h *handle[P]) use(call func(P) error) error {
	var closed P
	if h == nil {
		return entropool.ErrClosed
	}
	h.lock.RLock()
	defer h.lock.RUnlock()
	if h.native == closed {
		return entropool.ErrClosed
	}
	return call(h.native)
}

func (h *handle[P]) close() error {
	var closed P
	if h != nil {
		h.lock.Lock()
		defer h.lock.Unlock()
		h.free(h.native)
		h.native = closed
	}
	return nil
}

// get is use, for a call with a result.
func get[P comparable, T any](h *handle[P], call func(P) (T, error)) (result T, err error) {
	err = h.use(func(native P) error {
		result, err = call(native)
		return err
	})
	return result, err
}

func start[T any](items []T) unsafe.Pointer { return unsafe.Pointer(unsafe.SliceData(items)) }

func size[T any](items []T) C.size_t { return C.size_t(len(items)) }

// withStrings lends C an array of strings. It refuses one that C would cut short.
func withStrings(texts []string, call func([]*C.char) error) error {
	var pins runtime.Pinner
	defer pins.Unpin()
	pointers := make([]*C.char, len(texts))
	for index, text := range texts {
		if strings.IndexByte(text, 0) >= 0 {
			return misuse("%q has a zero byte in it", text)
		}
		pointers[index] = (*C.char)(start(append([]byte(text), 0)))
		pins.Pin(pointers[index])
	}
	return call(pointers)
}

// attemptWith is attempt, for a call that takes strings.
func attemptWith(texts []string, call func([]*C.char, problemOut) C.ep_status) error {
	return withStrings(texts, func(own []*C.char) error {
		return attempt(func(problem problemOut) C.ep_status { return call(own, problem) })
	})
}

func view(text C.ep_text) []byte { return unsafe.Slice((*byte)(unsafe.Pointer(text.data)), text.len) }

func textOf(text C.ep_text) string { return string(view(text)) }

func textsOf(texts C.ep_texts) (all []string) {
	for _, text := range unsafe.Slice(texts.items, texts.len) {
		all = append(all, textOf(text))
	}
	return all
}

// each converts the parts that a call lends, up to the null at their end.
func each[P comparable, T any](at func(C.size_t) P, convert func(P) T) (all []T) {
	var null P
	for part := at(0); part != null; part = at(size(all)) {
		all = append(all, convert(part))
	}
	return all
}
