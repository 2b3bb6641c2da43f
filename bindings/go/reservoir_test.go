package entropool_test

import (
	"testing"

	"entropool"
)

func TestACopyOfAReservoirIsTheSameReservoir(t *testing.T) {
	reservoir := must(entropool.NewReservoir[uint64](500))
	stale := *reservoir
	must(reservoir.OfferAll(seeded(0), upTo(400)))
	items, positions, err := stale.Result()
	equal(t, must(items, err), upTo(400))
	equal(t, positions, upTo(400))
}
