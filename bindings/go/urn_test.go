package entropool_test

import (
	"encoding/hex"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"entropool"
)

func checkUrnRow[W uint64 | float64](t *testing.T, field []string, fromBits func(uint64) W) {
	cycle, turn := numbers(field[1]), 0
	next := func(count uint64) []W {
		weights := make([]W, count)
		for i := range weights {
			weights[i] = fromBits(cycle[turn%len(cycle)])
			turn++
		}
		return weights
	}
	var pool *entropool.Pool
	if digits, isHex := strings.CutPrefix(field[6], "0x"); isHex {
		pool = must(entropool.NewBytes(must(hex.DecodeString(digits))))
	} else {
		pool = seeded(numbers(field[6])[0])
	}
	check(pool.SetMethod(map[string]entropool.Method{"fewest": entropool.MethodFewest, "fast": entropool.MethodFast}[field[5]]))
	urn, batch := must(entropool.NewUrn(next(numbers(field[2])[0]))), numbers(field[4])[0]
	checksum := uint64(0xcbf29ce484222325)
	for range numbers(field[3])[0] {
		check(urn.Push(next(1)[0]))
		picks := make([]uint64, batch)
		if batch > 0 {
			equal(t, must(urn.DrawMany(pool, picks)), len(picks))
			check(urn.SetMany(picks, next(batch)))
		} else {
			picks = append(picks, must(urn.Draw(pool)))
			check(urn.Set(picks[0], next(1)[0]))
		}
		for _, pick := range picks {
			checksum = (checksum ^ pick) * 0x100000001b3
		}
	}
	found := fmt.Sprintf("%d %016x %d", must(pool.Stats()).DigitsRead, checksum, math.Float64bits(float64(must(urn.Total()))))
	equal(t, strings.Fields(found), []string{field[7], field[10], field[12]})
}

func TestUrnVectors(t *testing.T) {
	_, text, _ := strings.Cut(string(must(os.ReadFile("../../tests/urns.tsv"))), "\nkind\t")
	rows := strings.Split(strings.TrimSpace(text), "\n")[1:]
	equal(t, len(rows) > 0, true)
	for _, row := range rows {
		if field := strings.Split(row, "\t"); field[0] == "real" {
			checkUrnRow(t, field, math.Float64frombits)
		} else {
			checkUrnRow(t, field, func(bits uint64) uint64 { return bits })
		}
	}
}

func TestUrnRefusals(t *testing.T) {
	urn, whole := must(entropool.NewUrn([]float64{0, 0})), must(entropool.NewUrn([]uint64{math.MaxUint64}))
	for cause, err := range map[string]error{
		"index 1 is not a number":  errorOf(entropool.NewUrn([]float64{1, math.NaN()})),
		"in all at index 2":        errorOf(entropool.NewUrn([]uint64{1, 2, math.MaxUint64})),
		"in all at index 1":        whole.Push(1),
		"index 1 is negative":      urn.SetMany([]uint64{0, 1}, []float64{1, -1}),
		"2 indices and 1 weights":  urn.SetMany([]uint64{0, 1}, []float64{1}),
		"the index 2 is not below": errorOf(urn.Get(2)),
		"no weight is above zero":  errorOf(urn.Draw(seeded(0))),
	} {
		is(t, err, entropool.ErrArgument)
		if !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %s", err, cause)
		}
	}
	equal(t, []any{must(urn.Len()), must(urn.Get(0)), must(whole.Get(0))}, []any{2, 0.0, uint64(math.MaxUint64)})
	check(urn.Close())
	for _, closed := range []*entropool.Urn[float64]{urn, nil, {}} {
		is(t, closed.Set(0, 1), entropool.ErrClosed)
		is(t, errorOf(closed.Total()), entropool.ErrClosed)
		is(t, errorOf(closed.DrawMany(seeded(0), nil)), entropool.ErrClosed)
	}
}
