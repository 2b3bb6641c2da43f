package entropool_test

import (
	"math"
	"strings"
	"testing"

	"entropool"
)

func TestProportionalChances(t *testing.T) {
	equal(t, must(entropool.ProportionalChances([]uint64{400, 300, 200, 100}, 2)), []float64{0.8, 0.6, 0.4, 0.2})
}

func TestBadSizesNameTheCause(t *testing.T) {
	for cause, err := range map[string]error{
		"not zero (1)":      errorOf(seeded(0).Proportional([]uint64{0, 1}, math.MaxUint64)),
		"in all at index 1": errorOf(entropool.ProportionalChances([]uint64{math.MaxUint64, 1}, 1)),
		"no size is above":  errorOf(seeded(0).Systematic([]uint64{0}, 1)),
	} {
		is(t, err, entropool.ErrArgument)
		equal(t, strings.Contains(err.Error(), cause), true)
	}
}
