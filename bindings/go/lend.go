package entropool

// #include <entropool.h>
import "C"

import (
	"unsafe"

	"entropool/internal/native"
)

func init() {
	native.Lend = func(pool any, call func(unsafe.Pointer) int32) error {
		return pool.(*Pool).call(func(own *C.ep_pool) C.ep_status {
			return C.ep_status(call(unsafe.Pointer(own)))
		})
	}
}
