package entropool

// #include <entropool.h>
import "C"

// MarshalBinary returns a checkpoint of a seeded, hashed or byte pool. It holds the key.
func (p *Pool) MarshalBinary() (saved []byte, err error) {
	err = p.call(func(pool *C.ep_pool) C.ep_status {
		if status := C.ep_pool_save(pool, nil, 0, &p.done); status != C.EP_OK {
			return status
		}
		saved = make([]byte, p.done)
		return C.ep_pool_save(pool, bytesOf(saved), p.done, &p.done)
	})
	return saved, err
}

// Restore returns the pool that [Pool.MarshalBinary] saved.
func Restore(saved []byte) (*Pool, error) {
	pool, err := newNativePool(func(out **C.ep_pool) C.ep_status {
		return C.ep_pool_restore(bytesOf(saved), C.size_t(len(saved)), out)
	})
	if err == ErrArgument {
		err = because(ErrArgument, "the checkpoint is damaged, or of a newer format")
	}
	return pool, err
}

// UnmarshalBinary closes p, which may be a zero Pool, and makes it the saved one. On an error p is
// unchanged.
func (p *Pool) UnmarshalBinary(saved []byte) error {
	restored, err := Restore(saved)
	if err == nil {
		err = p.Close()
	}
	if err == nil {
		*p = *restored
	}
	return err
}
