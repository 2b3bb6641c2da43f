// Package entropool draws exactly uniform random subsets, and spends almost no more random bits
// than the result holds. It wraps the C library, whose header documents each call's cost.
//
// The same source digits, settings and calls give the same results in every release. After a
// source error, repeating a subset call goes on from where it stopped.
package entropool

// // --static only adds the system libraries that libentropool.a needs, if there is no other.
// #cgo pkg-config: --static entropool
// #include <entropool.h>
import "C"

// MaxOutput is the most elements that one output may hold.
const MaxOutput = C.EP_MAX_OUTPUT

// Version returns the version of the C library.
func Version() string { return C.GoString(C.ep_version()) }

// CPUBackend returns "portable", "avx2" or "avx512". All give the same results.
func CPUBackend() string { return C.GoString(C.ep_cpu_backend()) }

// SubsetEntropy returns log2 C(n, m).
func SubsetEntropy(n, m uint64) (float64, error) {
	var bits C.double
	err := statusError(C.ep_subset_entropy(C.uint64_t(n), C.uint64_t(m), &bits))
	return float64(bits), err
}
