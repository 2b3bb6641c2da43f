package entropool_test

import (
	"fmt"
	"math/big"
	"os"
	"strconv"
	"strings"
	"testing"

	"entropool"
)

func numbers(list string) (values []uint64) {
	for _, text := range strings.Split(list, ",") {
		if text != "-" {
			values = append(values, must(strconv.ParseUint(text, 10, 64)))
		}
	}
	return values
}

func run(dst []uint64, pool *entropool.Pool, op string, args []uint64) []uint64 {
	switch op {
	case "subset":
		return must(pool.AppendSubset(dst, args[0], args[1]))
	case "ordered":
		return must(pool.AppendOrdered(dst, args[0], args[1]))
	case "uniform":
		return append(dst, must(pool.Uniform(args[0])))
	case "bernoulli":
		if must(pool.Bernoulli(args[0], args[1])) {
			return append(dst, 1)
		}
		return append(dst, 0)
	case "weighted_index":
		return append(dst, must(pool.WeightedIndex(must(entropool.NewWeights(args)))))
	case "weighted_sample":
		return must(pool.AppendWeightedSample(dst, must(entropool.NewWeights(args[1:])), args[0]))
	case "partition":
		for _, group := range must(pool.Partition(args)) {
			dst = append(dst, uint64(group))
		}
		return dst
	case "reservoir":
		reservoir := must(entropool.NewReservoir[uint64](args[1]))
		must(reservoir.OfferAll(pool, upTo(int(args[0]))))
		items, _, err := reservoir.Result()
		return append(dst, must(items, err)...)
	}
	panic("unknown operation " + op)
}

func TestVectors(t *testing.T) {
	rows := 0
	for _, row := range strings.Split(string(must(os.ReadFile("../../tests/vectors.tsv"))), "\n") {
		if row == "" || row[0] == '#' || strings.HasPrefix(row, "op\t") {
			continue
		}
		rows++
		fields := strings.Split(row, "\t")
		setup := numbers(strings.Join(fields[2:6], ","))
		pool := seeded(setup[3])
		check(pool.SetRejectionBits(uint32(setup[1])))
		check(pool.SetPipelining(setup[2] == 1))
		var values []uint64
		for range setup[0] {
			values = run(values, pool, fields[0], numbers(fields[1]))
		}
		checksum := uint64(0xcbf29ce484222325)
		for _, value := range values {
			checksum = (checksum ^ value) * 0x100000001b3
		}
		stats := must(pool.Stats())
		states, _ := new(big.Int).SetString(fmt.Sprintf("%x%016x", stats.RetainedStatesHi, stats.RetainedStatesLo), 16)
		equal(t, strings.Fields(fmt.Sprintf("%d %d %d %016x", stats.DigitsRead, stats.Rejections, states, checksum)), fields[6:10])
		equal(t, values[:min(len(values), 6)], numbers(fields[10]))
	}
	equal(t, rows, 69)
}
