package entropool

// #include <entropool.h>
import "C"

import (
	"errors"
	"fmt"
)

// Error is a status of the C library. Test for one with [errors.Is]: most errors wrap it, to name
// the cause. Only ErrSourceEnd comes bare, from a pool that has no reader.
type Error int32

// The ways in which a call can fail.
const (
	ErrNull          Error = C.EP_ERR_NULL
	ErrArgument      Error = C.EP_ERR_ARGUMENT
	ErrTooLarge      Error = C.EP_ERR_TOO_LARGE
	ErrNoMemory      Error = C.EP_ERR_NO_MEMORY
	ErrSourceEnd     Error = C.EP_ERR_SOURCE_END
	ErrSourceFailed  Error = C.EP_ERR_SOURCE_FAILED
	ErrSourceInvalid Error = C.EP_ERR_SOURCE_INVALID
	ErrBusy          Error = C.EP_ERR_BUSY
	ErrInternal      Error = C.EP_ERR_INTERNAL
)

// ErrClosed reports the use of a value after its Close, or of one that no constructor made.
var ErrClosed = errors.New("entropool: use after Close")

func (e Error) Error() string {
	if e == ErrBusy {
		return "entropool: already in use, by another goroutine or by the draw that called this reader"
	}
	return "entropool: " + C.GoString(C.ep_status_message(C.ep_status(e)))
}

func because(status Error, format string, args ...any) error {
	return fmt.Errorf("%w: %s", status, fmt.Sprintf(format, args...))
}

// within checks what must hold before an output is allocated.
func within(n, m uint64) error {
	if m > n {
		return because(ErrArgument, "m (%d) is above n (%d)", m, n)
	}
	return nil
}

func statusError(status C.ep_status) error {
	if status == C.EP_OK {
		return nil
	}
	return Error(status)
}
