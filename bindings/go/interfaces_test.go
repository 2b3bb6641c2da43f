package entropool_test

import (
	"bytes"
	"encoding/gob"
	"io"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"entropool"
)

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

func TestALoopCanCompareWithTheSourcesEnd(t *testing.T) {
	pool, err := entropool.NewBytes([]byte{1, 2, 3})
	for err == nil {
		_, err = pool.Uniform(6)
	}
	equal(t, err == entropool.ErrSourceEnd, true)
}
