package entropool

// #include <stdint.h>
// #include <unistd.h>
import "C"

import (
	"math"
	"math/bits"
	"slices"
	"syscall"
	"unsafe"
)

// Smaller requests are left to the runtime unchecked, like any other allocation.
const probeFrom = 64 << 20

// grow makes room for count more elements. A size that the runtime would die of is an error.
func grow[T any](dst []T, count uint64) ([]T, error) {
	if count > MaxOutput {
		return dst, because(ErrTooLarge, "%d elements are more than one call takes", count)
	}
	if count <= uint64(cap(dst)-len(dst)) {
		return dst, nil
	}
	var element T
	size := product(uint64(len(dst))+count, uint64(unsafe.Sizeof(element)))
	if size >= probeFrom && !isAvailable(size) {
		return dst, ErrNoMemory
	}
	return slices.Grow(dst, int(count)), nil
}

func isAvailable(size uint64) bool {
	if size > math.MaxInt || size/uint64(syscall.Getpagesize()) > uint64(C.sysconf(C._SC_PHYS_PAGES)) {
		return false
	}
	// This meets the same limits as the runtime would, without touching a page.
	probe, err := syscall.Mmap(-1, 0, int(size), syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_PRIVATE|syscall.MAP_ANON)
	return err == nil && syscall.Munmap(probe) == nil
}

// product saturates.
func product(a, b uint64) uint64 {
	if high, low := bits.Mul64(a, b); high == 0 {
		return low
	}
	return math.MaxUint64
}

// appendFilled appends count elements that fill writes, or none if it fails.
func appendFilled[T any](dst []T, count uint64, fill func(out []T) error) ([]T, error) {
	grown, err := grow(dst, count)
	if err == nil {
		grown = grown[:len(dst)+int(count)]
		err = fill(grown[len(dst):])
	}
	if err != nil {
		return dst, err
	}
	return grown, nil
}

func words(s []uint64) *C.uint64_t { return (*C.uint64_t)(unsafe.SliceData(s)) }

func bytesOf(s []byte) *C.uint8_t { return (*C.uint8_t)(unsafe.SliceData(s)) }
