package entropool_test

import (
	"math"
	"runtime"
	"sync"
	"testing"

	"entropool"
)

func TestClose(t *testing.T) {
	pool, weights := seeded(0), must(entropool.NewWeights([]uint64{1}))
	reservoir := must(entropool.NewReservoir[int](1))
	for range 2 {
		check(pool.Close())
		check(weights.Close())
		check(reservoir.Close())
	}
	is(t, errorOf(pool.Subset(49, 6)), entropool.ErrClosed)
	is(t, errorOf(pool.Stats()), entropool.ErrClosed)
	is(t, errorOf(seeded(0).WeightedIndex(weights)), entropool.ErrClosed)
	is(t, reservoir.Offer(seeded(0), 1), entropool.ErrClosed)
	is(t, errorOf(new(entropool.Pool).Uniform(6)), entropool.ErrClosed)
	is(t, errorOf((*entropool.Pool)(nil).Uniform(6)), entropool.ErrClosed)
}

func TestAbsurdSizesAreErrors(t *testing.T) {
	pool := seeded(0)
	is(t, errorOf(pool.Subset(5, math.MaxUint64)), entropool.ErrArgument)
	is(t, errorOf(pool.Subset(math.MaxUint64, math.MaxUint64)), entropool.ErrTooLarge)
	is(t, errorOf(pool.Subset(math.MaxUint64, entropool.MaxOutput)), entropool.ErrNoMemory)
	is(t, errorOf(pool.Ordered(math.MaxUint64, entropool.MaxOutput)), entropool.ErrNoMemory)
	is(t, errorOf(pool.AppendSubsets(nil, 9, 4, math.MaxInt/2+1)), entropool.ErrTooLarge)
	is(t, errorOf(pool.AppendSubsets(nil, 9, 4, -1)), entropool.ErrArgument)
	is(t, errorOf(pool.Mask(math.MaxUint64, 1)), entropool.ErrTooLarge)
	is(t, errorOf(pool.Partition([]uint64{math.MaxUint64, 2})), entropool.ErrTooLarge)
	is(t, errorOf(entropool.Sample(pool, []int{1}, -1)), entropool.ErrArgument)
	is(t, pool.SetReadAhead(-1), entropool.ErrArgument)
	equal(t, must(pool.Stats()).DigitsRead, 0)
}

func TestFormsAgree(t *testing.T) {
	a, b := seeded(1), seeded(1)
	equal(t, must(a.SubsetCost(49, 6)), 8)
	equal(t, must(a.AppendSubsets([]uint64{7}, 49, 6, 2)), must(b.AppendSubset(must(b.AppendSubset([]uint64{7}, 49, 6)), 49, 6)))
	equal(t, math.Abs(must(a.Stats()).OutputBits-2*must(entropool.SubsetEntropy(49, 6))) < 1e-9, true)
	equal(t, must(a.Mask(8, 1)), []byte{1 << must(b.Subset(8, 1))[0]})
	filled := make([]uint64, 2)
	equal(t, must(a.UniformFill(99, filled)), 2)
	equal(t, filled, []uint64{must(b.Uniform(99)), must(b.Uniform(99))})
	check(a.Reset())
	check(a.Recycle(5, 6))
	equal(t, must(a.Uniform(6)), 5)
}

func TestAppendingWithRoomAllocatesNothing(t *testing.T) {
	pool, room := seeded(0), make([]uint64, 0, 600)
	equal(t, testing.AllocsPerRun(100, func() {
		must(pool.AppendSubset(room, 49, 6))
		must(pool.AppendSubsets(room, 49, 6, 100))
		must(pool.AppendOrdered(room, 49, 6))
		must(pool.Uniform(6))
	}), 0)
}

func TestItemsThatHoldPointers(t *testing.T) {
	pointers := make([]*uint64, 3000)
	for i, value := range upTo(len(pointers)) {
		pointers[i] = &value
	}
	pointees := func(pointers []*uint64) (values []uint64) {
		runtime.GC()
		for _, pointer := range pointers {
			values = append(values, *pointer)
		}
		return values
	}
	equal(t, pointees(must(entropool.Sample(seeded(2), pointers, 7))), must(seeded(2).Subset(3000, 7)))

	pool, reservoir := seeded(2), must(entropool.NewReservoir[*uint64](7))
	for _, pointer := range pointers {
		check(reservoir.Offer(pool, pointer))
	}
	items, positions, err := reservoir.Result()
	equal(t, pointees(must(items, err)), positions)
	equal(t, positions, run(nil, seeded(2), "reservoir", []uint64{3000, 7}))

	check(entropool.Shuffle(seeded(2), pointers))
	equal(t, pointees(pointers), must(seeded(2).Ordered(3000, 3000)))
}

func TestGoroutinesShareWeights(t *testing.T) {
	weights := must(entropool.NewWeights(upTo(1000)))
	results := make([][]uint64, 8)
	var group sync.WaitGroup
	for i := range results {
		group.Add(1)
		go func() {
			defer group.Done()
			results[i] = must(seeded(uint64(i)).WeightedSample(weights, 500))
		}()
	}
	group.Wait()
	for i, result := range results {
		equal(t, result, must(seeded(uint64(i)).WeightedSample(weights, 500)))
	}
}
