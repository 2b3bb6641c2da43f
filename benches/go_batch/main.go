// Times a batch of 1,000 subsets of 6 from 49 through the Go binding and from C, by turns.
package main

/*
#cgo pkg-config: entropool
#include <entropool.h>

static ep_status repeat(ep_pool *pool, int calls, size_t count, uint64_t *out) {
	ep_status status = EP_OK;
	while (calls-- > 0 && status == EP_OK) {
		status = ep_sample_subsets(pool, 49, 6, count, out, NULL);
	}
	return status;
}
*/
import "C"

import (
	"fmt"
	"log"
	"slices"
	"time"

	"entropool"
)

const (
	rounds = 51
	calls  = 50
	count  = 1000
)

func main() {
	var key [32]byte
	var native *C.ep_pool
	pool, err := entropool.NewSeeded(key, 0)
	status := C.ep_pool_new_seeded((*C.uint8_t)(&key[0]), 0, &native)
	out := make([]uint64, 6*count)
	var inGo, inC []time.Duration
	for range rounds {
		if err != nil || status != C.EP_OK {
			log.Fatal("a call failed: ", err, status)
		}
		start := time.Now()
		for call := 0; call < calls && err == nil; call++ {
			out, err = pool.AppendSubsets(out[:0], 49, 6, count)
		}
		middle := time.Now()
		status = C.repeat(native, calls, count, (*C.uint64_t)(&out[0]))
		inGo, inC = append(inGo, middle.Sub(start)), append(inC, time.Since(middle))
	}
	for name, times := range map[string][]time.Duration{"Go": inGo, "C": inC} {
		slices.Sort(times)
		fmt.Printf("%s\t%.4f\n", name, float64(times[rounds/2].Nanoseconds())/(calls*count*6))
	}
}
