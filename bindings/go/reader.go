package entropool

// #include <entropool.h>
import "C"

import (
	"io"
	"runtime/cgo"
	"unsafe"
)

// As in bufio: a reader that gives nothing this often in a row is broken.
const maxEmptyReads = 100

// reader adapts an io.Reader to the C callback.
type reader struct {
	io.Reader
	// postponed came together with data, and is reported when that has been used.
	postponed error
	// failure and panicked tell the running call why it stopped.
	failure  error
	panicked any
}

//export entropoolRead
func entropoolRead(context C.uintptr_t, buf *C.uint8_t, size C.size_t) (count C.ptrdiff_t) {
	r := cgo.Handle(context).Value().(*reader)
	// A panic must not unwind through the library.
	defer func() {
		if r.panicked = recover(); r.panicked != nil {
			count = -1
		}
	}()
	return C.ptrdiff_t(r.read(unsafe.Slice((*byte)(buf), size)))
}

func (r *reader) read(buf []byte) int {
	for tries := 0; r.postponed == nil; tries++ {
		if tries == maxEmptyReads {
			r.postponed = io.ErrNoProgress
			break
		}
		var n int
		n, r.postponed = r.Read(buf)
		if n < 0 {
			return len(buf) + 1 // Invalid in the library's terms.
		}
		if n > 0 {
			return n
		}
	}
	r.failure, r.postponed = r.postponed, nil
	if r.failure == io.EOF {
		return 0
	}
	return -1
}

// finishCall returns the reader's own error, and raises its panic again.
func (r *reader) finishCall() error {
	failure, panicked := r.failure, r.panicked
	r.failure, r.panicked = nil, nil
	// An end holds for one call. The next one asks again.
	if r.postponed == io.EOF {
		r.postponed = nil
	}
	if panicked != nil {
		panic(panicked)
	}
	return failure
}
