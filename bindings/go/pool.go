package entropool

/*
#include <entropool.h>

extern ptrdiff_t entropoolRead(uintptr_t context, uint8_t *buf, size_t len);

static ptrdiff_t read_from_go(void *context, uint8_t *buf, size_t len) {
	return entropoolRead((uintptr_t)context, buf, len);
}

static ep_status new_go_pool(uintptr_t context, uint32_t radix, ep_pool **out) {
	return ep_pool_new_digits(read_from_go, (void *)context, radix, out);
}
*/
import "C"

import (
	"fmt"
	"io"
	"math"
	"runtime/cgo"
	"syscall"
)

// Pool is a source of digits, with the entropy that earlier draws left over.
//
// Give each goroutine its own: a call that overlaps another fails with [ErrBusy].
type Pool struct {
	handle *handle[*C.ep_pool]
	reader *reader
	// A local variable whose address goes to C would be allocated on every call.
	word C.uint64_t
	done C.size_t
	flag C.bool
}

// newPool calls release when the pool is freed, or could not be made.
func newPool(create func(out **C.ep_pool) C.ep_status, r *reader, release func()) (*Pool, error) {
	var native *C.ep_pool
	if err := statusError(create(&native)); err != nil {
		release()
		return nil, err
	}
	free := func(native *C.ep_pool) {
		C.ep_pool_free(native)
		release()
	}
	return &Pool{handle: newHandle(native, free), reader: r}, nil
}

func newNativePool(create func(out **C.ep_pool) C.ep_status) (*Pool, error) {
	return newPool(create, nil, func() {})
}

// NewOS returns a pool on the operating system's generator.
func NewOS() (*Pool, error) {
	return newNativePool(func(out **C.ep_pool) C.ep_status { return C.ep_pool_new_os(out) })
}

// NewSeeded returns a reproducible pool on the ChaCha20 keystream. Streams are independent.
func NewSeeded(key [32]byte, stream uint64) (*Pool, error) {
	defer clear(key[:])
	return newNativePool(func(out **C.ep_pool) C.ep_status {
		return C.ep_pool_new_seeded((*C.uint8_t)(&key[0]), C.uint64_t(stream), out)
	})
}

// NewHashed returns the seeded pool whose key is SHA-256 of seed: a beacon value, a block hash,
// rolled digits or a phrase. Text is never read as hex or as a number.
func NewHashed[S ~string | ~[]byte](seed S, stream uint64) (*Pool, error) {
	data := []byte(seed)
	return newNativePool(func(out **C.ep_pool) C.ep_status {
		return C.ep_pool_new_hashed(bytesOf(data), C.size_t(len(data)), C.uint64_t(stream), out)
	})
}

// NewBytes returns a pool on a copy of data, whose every bit must be uniform. See [NewHashed].
func NewBytes(data []byte) (*Pool, error) {
	return newNativePool(func(out **C.ep_pool) C.ep_status {
		return C.ep_pool_new_bytes(bytesOf(data), C.size_t(len(data)), out)
	})
}

// NewFD returns a pool on a descriptor, which must stay open. For an [os.File], use [NewReader].
func NewFD(fd uintptr) (*Pool, error) {
	if fd > math.MaxInt32 {
		return nil, ErrArgument
	}
	return newNativePool(func(out **C.ep_pool) C.ep_status { return C.ep_pool_new_fd(C.int(fd), out) })
}

// NewReader returns a pool on uniform bytes from r, which is asked only for what is needed.
//
// A failed draw's error wraps r's own. r runs on a goroutine of its own while the draw waits, and
// its panic or [runtime.Goexit] is repeated by the draw. An [os.File] that is a terminal must be in
// raw mode, or the error is [ErrSourceInvalid].
func NewReader(r io.Reader) (*Pool, error) { return NewDigits(r, 256) }

// NewDigits is like [NewReader] for digits below radix (2 to 256), one in each byte.
func NewDigits(r io.Reader, radix uint32) (*Pool, error) {
	if r == nil {
		return nil, ErrNull
	}
	source := &reader{Reader: checkingTerminals(r), link: new(link)}
	context := cgo.NewHandle(source.link)
	return newPool(func(out **C.ep_pool) C.ep_status {
		return C.new_go_pool(C.uintptr_t(context), C.uint32_t(radix), out)
	}, source, context.Delete)
}

// Close wipes and frees the pool. Closing it again does nothing.
func (p *Pool) Close() error { return p.guard().close() }

func (p *Pool) guard() *handle[*C.ep_pool] {
	if p == nil {
		return nil
	}
	return p.handle
}

// call runs one library call, and adds the source's own error or the library's detail to its status.
func (p *Pool) call(run func(*C.ep_pool) C.ep_status) error {
	h := p.guard()
	if err := h.acquire(1); err != nil {
		return err
	}
	defer h.release()
	if p.reader != nil {
		p.reader.link.reader = p.reader
	}
	status := run(h.native)
	var cause error
	if p.reader != nil {
		cause = p.reader.finishCall()
	} else if status == C.EP_ERR_SOURCE_FAILED {
		cause = syscall.Errno(-C.ep_pool_source_error(h.native))
	}
	switch {
	case status == C.EP_OK:
		return nil
	case status == C.EP_ERR_SOURCE_END && cause == nil:
		// Bare, like io.EOF, so that a loop can compare with it.
		return ErrSourceEnd
	case cause != nil:
		return fmt.Errorf("%w: %w", Error(status), cause)
	}
	return because(Error(status), "%s", C.GoString(C.ep_pool_error_detail(h.native)))
}

// callForWord runs a call that writes one number.
func (p *Pool) callForWord(run func(*C.ep_pool) C.ep_status) (word uint64, err error) {
	err = p.call(func(pool *C.ep_pool) C.ep_status {
		p.word = 0
		status := run(pool)
		word = uint64(p.word)
		return status
	})
	return word, err
}

// callBatch runs a call that counts its finished results.
func (p *Pool) callBatch(run func(*C.ep_pool) C.ep_status) (done int, err error) {
	err = p.call(func(pool *C.ep_pool) C.ep_status {
		status := run(pool)
		done = int(p.done)
		return status
	})
	return done, err
}
