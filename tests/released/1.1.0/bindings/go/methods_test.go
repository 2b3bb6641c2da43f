package entropool_test

import (
	"bytes"
	"encoding/gob"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"entropool"
)

func realWeights(bits []uint64) *entropool.Weights {
	var weights []float64
	for _, each := range bits {
		weights = append(weights, math.Float64frombits(each))
	}
	return must(entropool.NewRealWeights(weights))
}

func runAny(pool *entropool.Pool, op string, args []uint64) (values []uint64) {
	switch op {
	case "fill":
		values = make([]uint64, args[1])
		must(pool.UniformFill(args[0], values))
	case "excluding":
		values = must(pool.SubsetExcluding(args[0], args[1], args[2:]))
	case "counts":
		values = must(pool.Counts(args[1:], args[0]))
	case "real_index":
		values = []uint64{must(pool.WeightedIndex(realWeights(args)))}
	case "real_sample":
		values = must(pool.WeightedSample(realWeights(args[1:]), args[0]))
	case "cursor":
		cursor := must(pool.Cursor(args[0], args[1]))
		values = make([]uint64, args[1]-3)
		must(cursor.Read(values))
		cursor.All()(func(value uint64, err error) bool {
			values = append(values, must(value, err))
			return true
		})
	default:
		values = run(nil, pool, op, args)
	}
	return values
}

func TestVectorsOfTheMethods(t *testing.T) {
	methods := map[string]entropool.Method{"fewest": entropool.MethodFewest, "fast": entropool.MethodFast}
	_, rows, _ := strings.Cut(string(must(os.ReadFile("../../tests/methods.tsv"))), "\tfirst\n")
	equal(t, strings.Count(rows, "\n"), 80)
	for _, row := range strings.Split(strings.TrimSpace(rows), "\n") {
		fields := strings.Split(row, "\t")
		pool, checksum := seeded(numbers(fields[4])[0]), uint64(0xcbf29ce484222325)
		check(pool.SetMethod(methods[fields[3]]))
		for range numbers(fields[2])[0] {
			for _, value := range runAny(pool, fields[0], numbers(fields[1])) {
				checksum = (checksum ^ value) * 0x100000001b3
			}
		}
		equal(t, fmt.Sprintf("%d %016x", must(pool.Stats()).DigitsRead, checksum), fields[5]+" "+fields[8])
	}
}

func TestAHashedPoolSurvivesGob(t *testing.T) {
	var saved bytes.Buffer
	var restored struct{ Pool *entropool.Pool }
	check(gob.NewEncoder(&saved).Encode(struct{ Pool *entropool.Pool }{must(entropool.NewHashed("42", 0))}))
	check(gob.NewDecoder(&saved).Decode(&restored))
	is(t, restored.Pool.UnmarshalBinary([]byte("junk")), entropool.ErrArgument)
	equal(t, must(restored.Pool.Subset(49, 6)), []uint64{7, 18, 20, 23, 39, 43})
}

func TestErrorsNameTheCause(t *testing.T) {
	for cause, err := range map[string]error{
		"m (7) is above n (5)":   errorOf(seeded(0).Subset(5, 7)),
		"excluded value 9":       errorOf(seeded(0).SubsetExcluding(5, 1, []uint64{9})),
		"only a seeded":          errorOf(must(entropool.NewOS()).MarshalBinary()),
		"index 1 is NaN":         errorOf(entropool.NewRealWeights([]float64{1, math.NaN()})),
		"in all at index 1":      errorOf(entropool.NewWeights([]uint64{math.MaxUint64, 1})),
		"no weight is above":     errorOf(entropool.NewRealWeights(nil)),
		"not one of the EP_METH": seeded(0).SetMethod(9),
	} {
		is(t, err, entropool.ErrArgument)
		equal(t, strings.Contains(err.Error(), cause), true)
	}
}

func TestASourcesEndIsNotTheCursors(t *testing.T) {
	cursor := must(must(entropool.NewReader(strings.NewReader("x"))).Cursor(1000, 100))
	_, err := cursor.Read(make([]uint64, 5))
	is(t, err, entropool.ErrSourceEnd)
	equal(t, err == io.EOF, false)
	check(cursor.Close())
	is(t, errorOf(cursor.Read(nil)), entropool.ErrClosed)
}

func TestRandSourcesBothWays(t *testing.T) {
	pool := must(entropool.NewBytes([]byte{1, 2, 3, 4, 5, 6, 7, 8}))
	equal(t, rand.New(pool).Uint64(), 0x0102030405060708)
	fed, same := must(entropool.NewSource(rand.NewPCG(1, 2))), rand.NewPCG(1, 2)
	word := same.Uint64()
	equal(t, []uint64{must(fed.Uniform(256)), must(fed.Uniform(256))}, []uint64{word & 255, word >> 8 & 255})
	check(fed.Reset())
	equal(t, must(fed.Uniform(256)), same.Uint64()&255)
	defer func() { is(t, recover().(error), entropool.ErrSourceEnd) }()
	pool.Uint64()
}
