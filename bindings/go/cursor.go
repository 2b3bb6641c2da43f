package entropool

// #include <entropool.h>
import "C"

import "io"

// Cursor is a uniform subset that is read in ascending order, in at most 2 MiB.
//
// After an error, reading again goes on at the very step that stopped.
type Cursor struct {
	handle *handle[*C.ep_cursor]
	pool   *Pool
}

// Cursor returns a cursor over m values below n, which draws from p as it is read.
func (p *Pool) Cursor(n, m uint64) (*Cursor, error) {
	if err := within(n, m); err != nil {
		return nil, err
	}
	var native *C.ep_cursor
	if err := statusError(C.ep_cursor_new(C.uint64_t(n), C.uint64_t(m), &native)); err != nil {
		return nil, err
	}
	return &Cursor{newHandle(native, func(native *C.ep_cursor) { C.ep_cursor_free(native) }), p}, nil
}

// Close frees the cursor, and leaves its pool open. Closing it again does nothing.
func (c *Cursor) Close() error { return c.guard().close() }

func (c *Cursor) guard() *handle[*C.ep_cursor] {
	if c == nil {
		return nil
	}
	return c.handle
}

// Read is like [io.Reader]'s: it writes the next values, which are valid also beside an error, and
// returns 0 and [io.EOF] at the end.
func (c *Cursor) Read(out []uint64) (int, error) {
	if err := c.guard().acquire(1); err != nil {
		return 0, err
	}
	defer c.handle.release()
	count, err := c.pool.callBatch(func(pool *C.ep_pool) C.ep_status {
		return C.ep_cursor_next(pool, c.handle.native, words(out), C.size_t(len(out)), &c.pool.done)
	})
	if count == 0 && err == nil && len(out) > 0 {
		err = io.EOF
	}
	return count, err
}

// All is an iter.Seq2 over the values that are left. An error is the last thing that it yields.
// It takes a cgo call for each value, so [Cursor.Read] is faster.
func (c *Cursor) All() func(yield func(uint64, error) bool) {
	return func(yield func(uint64, error) bool) {
		value := make([]uint64, 1)
		for {
			if _, err := c.Read(value); err == io.EOF {
				return
			} else if err != nil {
				yield(0, err)
				return
			}
			if !yield(value[0], nil) {
				return
			}
		}
	}
}
