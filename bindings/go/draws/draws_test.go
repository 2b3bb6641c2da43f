package draws_test

import (
	"bytes"
	"errors"
	"io"
	"math"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/iotest"
	"time"

	"entropool"
	"entropool/draws"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func check(t *testing.T, holds bool, shown ...any) {
	t.Helper()
	if !holds {
		t.Errorf("not so: %+v", shown)
	}
}

func problemOf[T any](_ T, err error) (problem *draws.Problem) {
	if !errors.As(err, &problem) {
		panic(err)
	}
	return problem
}

func seven() *entropool.Pool { return must(entropool.NewHashed("7", 0)) }

func fixture(path string) []byte { return must(os.ReadFile("../../../cli/tests/" + path)) }

func entrants() *draws.List {
	return must(draws.Read("entrants.csv", iotest.HalfReader(bytes.NewReader(fixture("inputs/entrants.csv")))))
}

// The numbers are those of tests/draws.tsv, from 0.
func TestTypedOptionsGiveTheVectors(t *testing.T) {
	list, pool := entrants(), []string{"pool"}
	rows := []draws.Quota{
		{Keys: []string{"east"}, Places: draws.Exactly(1)},
		{Keys: []string{"north"}, Places: draws.Exactly(4)},
		{Keys: []string{"south"}, Places: draws.Exactly(2)},
	}
	tiers := &draws.Priority{Column: "tier", Order: []string{"sibling", "district", "other"}}
	var running sync.WaitGroup
	for _, each := range []struct {
		rules   draws.Options
		records []uint64
	}{
		{draws.Options{Count: draws.Percent(12.5), Header: true}, []uint64{4, 8, 18}},
		{draws.Options{Count: draws.Exactly(3), Reserves: draws.UpTo(2), Header: true}, []uint64{4, 16, 14, 8, 15}},
		{draws.Options{Each: draws.N(2), By: pool, Ordered: true}, []uint64{10, 12, 18, 1, 13, 4}},
		{draws.Options{Quotas: &draws.Quotas{Rows: rows}, By: pool}, []uint64{1, 2, 4, 10, 14, 15, 19}},
		{draws.Options{Quotas: &draws.Quotas{File: fixture("inputs/quotas.csv")}, By: pool}, []uint64{1, 2, 4, 10, 14, 15, 19}},
		{draws.Options{Count: draws.Exactly(5), Priority: tiers}, []uint64{2, 5, 6, 12, 16}},
	} {
		running.Add(1)
		go func() {
			defer running.Done()
			outcome := must(draws.Sample(seven(), list, each.rules))
			check(t, slices.Equal(outcome.Records, each.records), outcome.Records, each.records)
		}()
	}
	running.Wait()

	split := must(draws.Assign(seven(), list, draws.Options{Shares: []float64{0.7, 0.3}, By: pool, Names: []string{"a,b", "c"}}))
	check(t, slices.Equal(split.GroupOf[:7], []uint32{0, 0, 0, 0, 1, 0, 1}) && must(split.Picks())[4].Group == 1)
	check(t, must(split.Groups())[0] == draws.Group{Name: "a,b", Size: 14} && must(split.Strata())[0].Keys[0] == "north")
	check(t, bytes.Contains(must(split.WriteGroups(draws.Text))[1], []byte("\n5,Elm,")))
	check(t, strings.Contains(must(split.Paper("", "The seed is 7.", "")), "seed is 7"))

	trial := must(draws.Blocks(nil, draws.Options{
		Count: draws.Exactly(6), Arms: []draws.Arm{{Name: "A", Share: 1}, {Name: "B", Share: 1}},
		Lengths: []uint64{2, 4}, Strata: []string{"north", "south"}, PerStratum: true, Seed: "7",
	}))
	check(t, slices.Equal(trial.GroupOf, []uint32{0, 1, 0, 1, 1, 0, 0, 1, 0, 1, 1, 0, 1, 0}))
}

func TestColumns(t *testing.T) {
	names := draws.Texts("name", []string{"Ash", "Elm", "Fir", "Oak"})
	list := must(draws.FromColumns(
		names,
		draws.Ints("age", []int64{1, 2, 3, 4}),
		draws.Floats("weight", []float64{0.5, 1.5, math.NaN(), 2}),
		draws.Coded("paid", []string{"no", "yes"}, []uint32{0, 1, 1, 1}),
	))
	outcome := must(draws.Sample(seven(), list, draws.Options{
		Count: draws.Exactly(1), Reserves: draws.AllOthers(), Weight: "weight", Empty: draws.EmptySkip,
		Where:   []draws.Condition{{Column: "paid", Value: "no", Not: true}},
		Exclude: []draws.Exclusion{{Values: []string{"Oak"}}},
	}))
	check(t, list.Close() == nil && slices.Equal(must(outcome.Texts()), []string{"Elm,2,1.5,yes"}))
	check(t, must(outcome.Cells())[0][0] == "Elm")
	check(t, must(outcome.Picks())[0] == draws.Pick{Record: 1, Status: draws.Winner, Number: 1, Rank: 1, Group: -1})
	check(t, problemOf(draws.FromColumns(names, draws.Ints("short", []int64{1}))).IsMisuse)
	check(t, problemOf(draws.FromColumns(draws.Texts("x", []string{"\xe9"}))).Kind == draws.KindEncoding)

	check(t, outcome.Close() == nil && outcome.Close() == nil)
	_, ofOutcome := outcome.Cells()
	_, ofList := draws.Shuffle(seven(), list, draws.Options{})
	_, ofPool := draws.Shuffle(nil, entrants(), draws.Options{})
	check(t, ofOutcome == entropool.ErrClosed && ofList == entropool.ErrClosed && ofPool == entropool.ErrClosed)
}

func TestProblems(t *testing.T) {
	towns := func() draws.File {
		return draws.File{Name: "towns.csv", Reader: strings.NewReader("town,people\nAsh,120\nElm,85\n")}
	}
	problem := problemOf(draws.Preview(must(draws.ReadFiles(towns())), draws.Options{}))
	check(t, problem.Kind == draws.KindUnclearHeader && errors.Is(problem, entropool.ErrArgument), problem)
	check(t, *problem.Place == draws.Place{Role: "list", File: "towns.csv", Line: 1, Row: -1}, problem.Place)
	list, reading := must(draws.ReadFiles(towns(), towns())), draws.Options{ByName: []draws.Setting{problem.Remedies[0].Setting}}
	seen := must(draws.Preview(list, reading))
	check(t, seen.Size == 4 && len(seen.Duplicates) == 2 && len(must(seen.Cells())) == 4, seen)

	unplugged := errors.New("unplugged")
	_, err := draws.Shuffle(must(entropool.NewReader(iotest.ErrReader(unplugged))), list, reading)
	check(t, errors.Is(err, unplugged) && errors.Is(err, entropool.ErrSourceFailed), err)
	_, err = draws.Read("", io.MultiReader(towns().Reader, iotest.ErrReader(unplugged)))
	check(t, err == unplugged, err)
	reading.MaxRecords = 3
	check(t, errors.Is(problemOf(draws.Preview(list, reading)), entropool.ErrTooLarge))
	check(t, problemOf(0, draws.Options{Each: draws.N(1)}.Check("sample")).Kind == draws.KindMissingOption)
	check(t, problemOf(0, draws.Options{Sheet: "a\x00b"}.Check("preview")).Kind == draws.KindBadValue)
}

func TestAStoredPublicDraw(t *testing.T) {
	plan, list := fixture("fixtures/2-tiers-plan.json"), fixture("inputs/entrants.csv")
	read := must(draws.ReadPlan(plan)).Plan
	check(t, read.Round.Number == 123 && read.Round.Chain == draws.DrandChainQuicknet && read.Round.Due.Year() == 2023, read.Round)
	before := must(draws.Inspect(plan, list, draws.Options{Find: "holly"}))
	check(t, must(before.Found()).Matches[0].Fate == draws.TakesPart && len(before.Records) == 0)

	drawn := must(draws.Draw(plan, list, draws.Options{Beacon: fixture("fixtures/quicknet-123.json")}))
	checked := must(draws.Verify(fixture("fixtures/2-tiers-result.json"), list, draws.Options{PlanDigest: read.Digest}))
	check(t, slices.Equal(drawn.Records, checked.Records) && checked.Plan.IsDigestChecked)
	check(t, must(checked.FindRecord(checked.Records[0])).Matches[0].Picks[0].Status == draws.Winner)
	check(t, must(checked.Find("Hollý", "")).Near[0].Cells[1] == "Holly")
	check(t, problemOf(draws.Verify(must(drawn.Result()), list[1:], draws.Options{})).Kind == draws.KindWrongList)

	due := time.Date(2169, 11, 13, 1, 0, 0, 0, time.FixedZone("", 3600))
	later := must(draws.Commit(entrants(), draws.Options{Count: draws.Exactly(1), Header: true, DrandAfter: due}))
	check(t, later.Plan.Round.Due.Equal(due) && later.List == nil, later.Plan.Round)
}

func TestPrivateCells(t *testing.T) {
	sealed := must(draws.Seal(entrants(), draws.Options{ID: "id"}))
	entries := must(draws.Read("", bytes.NewReader(sealed.List)))
	plan := must(draws.Commit(entries, draws.Options{Prizes: []string{"mug"}, Header: true, SeedFrom: "dice"})).Plan
	drawn := must(draws.Draw(plan.Text, sealed.List, draws.Options{Seed: "35", Receipts: sealed.Receipts}))
	columns, rows, err := drawn.PrivateCells()
	check(t, err == nil && columns[0] == "id" && slices.Contains(rows[0], "mug") && sealed.People == 20, columns, rows, err)
}
