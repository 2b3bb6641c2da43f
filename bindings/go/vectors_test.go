package entropool_test

import (
	"fmt"
	"math"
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

func realWeights(bits []uint64) *entropool.Weights {
	var weights []float64
	for _, each := range bits {
		weights = append(weights, math.Float64frombits(each))
	}
	return must(entropool.NewRealWeights(weights))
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
	case "fill":
		values := make([]uint64, args[1])
		must(pool.UniformFill(args[0], values))
		return append(dst, values...)
	case "excluding":
		return append(dst, must(pool.SubsetExcluding(args[0], args[1], args[2:]))...)
	case "counts":
		return append(dst, must(pool.Counts(args[1:], args[0]))...)
	case "systematic":
		return append(dst, must(pool.Systematic(args[1:], args[0]))...)
	case "proportional":
		return append(dst, must(pool.Proportional(args[1:], args[0]))...)
	case "real_index":
		return append(dst, must(pool.WeightedIndex(realWeights(args))))
	case "real_sample":
		return must(pool.AppendWeightedSample(dst, realWeights(args[1:]), args[0]))
	case "cursor":
		cursor := must(pool.Cursor(args[0], args[1]))
		values := make([]uint64, args[1]-3)
		must(cursor.Read(values))
		cursor.All()(func(value uint64, err error) bool {
			values = append(values, must(value, err))
			return true
		})
		return append(dst, values...)
	}
	panic("unknown operation " + op)
}

func checkRow(t *testing.T, field map[string]string) {
	pool := seeded(numbers(field["stream"])[0])
	if method, ok := field["method"]; ok {
		check(pool.SetMethod(map[string]entropool.Method{"fewest": entropool.MethodFewest, "fast": entropool.MethodFast}[method]))
	} else {
		check(pool.SetRejectionBits(uint32(numbers(field["rejection_bits"])[0])))
		check(pool.SetPipelining(field["pipelining"] == "1"))
	}
	var values []uint64
	for range numbers(field["calls"])[0] {
		values = run(values, pool, field["op"], numbers(field["args"]))
	}
	checksum := uint64(0xcbf29ce484222325)
	for _, value := range values {
		checksum = (checksum ^ value) * 0x100000001b3
	}
	stats := must(pool.Stats())
	states, _ := new(big.Int).SetString(fmt.Sprintf("%x%016x", stats.RetainedStatesHi, stats.RetainedStatesLo), 16)
	expected := []string{field["digits_read"], field["rejections"], field["retained_states"], field["checksum"]}
	equal(t, strings.Fields(fmt.Sprintf("%d %d %d %016x", stats.DigitsRead, stats.Rejections, states, checksum)), expected)
	equal(t, values[:min(len(values), 6)], numbers(field["first"]))
}

func TestVectors(t *testing.T) {
	for _, name := range []string{"vectors.tsv", "methods.tsv"} {
		text := strings.TrimSpace(string(must(os.ReadFile("../../tests/" + name))))
		rows := strings.Split(text[strings.Index(text, "\nop\t")+1:], "\n")
		equal(t, len(rows) > 1, true)
		for _, row := range rows[1:] {
			field := map[string]string{}
			for column, value := range strings.Split(row, "\t") {
				field[strings.Fields(rows[0])[column]] = value
			}
			checkRow(t, field)
		}
	}
}
