package entropool

// #include <entropool.h>
import "C"

import (
	"io"
	"runtime"
	"runtime/cgo"
	"unsafe"
)

// As in bufio: a reader that gives nothing this often in a row is broken.
const maxEmptyReads = 100

// link is all that C keeps alive. It leads to the reader only during a call, so a reader that
// refers to its own pool can still be collected.
type link struct{ reader *reader }

// reader adapts an io.Reader to the C callback.
type reader struct {
	io.Reader
	link *link
	// postponed came together with data, and is reported when that has been used.
	postponed error
	// These tell the running call why it stopped.
	failure  error
	panicked any
	exited   bool
}

//export entropoolRead
func entropoolRead(context C.uintptr_t, buf *C.uint8_t, size C.size_t) C.ptrdiff_t {
	r := cgo.Handle(context).Value().(*link).reader
	// Nothing may unwind through the library, and only the end of a goroutine stops a Goexit.
	count, done := -1, make(chan struct{})
	go func() {
		defer close(done)
		defer func() { r.panicked = recover() }()
		r.exited = true
		count = r.read(unsafe.Slice((*byte)(buf), size))
		r.exited = false
	}()
	<-done
	return C.ptrdiff_t(count)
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

// finishCall returns the reader's own error, and repeats its panic or Goexit.
func (r *reader) finishCall() error {
	failure, panicked, exited := r.failure, r.panicked, r.exited
	r.failure, r.panicked, r.exited, r.link.reader = nil, nil, false, nil
	// An end holds for one call. The next one asks again.
	if r.postponed == io.EOF {
		r.postponed = nil
	}
	if panicked != nil {
		panic(panicked)
	}
	if exited {
		runtime.Goexit()
	}
	return failure
}
