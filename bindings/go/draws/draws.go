// Package draws runs fair draws with their rules: raffles, lotteries, surveys, audits, trials and
// data splits, in public if need be. It wraps libentropool-draws, whose header says more.
//
// One seed and one design give the result of the entropool command, whose --seed TEXT is
// entropool.NewHashed(TEXT, 0). Goroutines may share a [List], [Options] and an [Outcome].
// A job fails with a [*Problem].
package draws

// #cgo pkg-config: --static entropool-draws
// #include <entropool/draws.h>
import "C"

import (
	"errors"
	"unsafe"

	"entropool"
	"entropool/internal/native"
)

type (
	outcomeOut = **C.ep_outcome
	job        func(*C.ep_options, outcomeOut, problemOut) C.ep_status
	listJob    func(*C.ep_list, *C.ep_options, outcomeOut, problemOut) C.ep_status
	poolJob    func(*C.ep_pool, *C.ep_list, *C.ep_options, outcomeOut, problemOut) C.ep_status
)

func run(options Options, do job) (*Outcome, error) {
	var made *C.ep_outcome
	err := options.use(func(own *C.ep_options) error {
		return attempt(func(problem problemOut) C.ep_status { return do(own, &made, problem) })
	})
	if err != nil {
		return nil, err
	}
	return newOutcome(made), nil
}

func onList(list *List, options Options, do listJob) (outcome *Outcome, err error) {
	err = list.guard().use(func(own *C.ep_list) error {
		outcome, err = run(options, func(rules *C.ep_options, out outcomeOut, problem problemOut) C.ep_status {
			return do(own, rules, out, problem)
		})
		return err
	})
	return outcome, err
}

// withPool adds the error of the pool's source to the problem of a job.
func withPool(pool *entropool.Pool, do func(*C.ep_pool) (*Outcome, error)) (outcome *Outcome, err error) {
	var problem *Problem
	ofPool := native.Lend(pool, func(own unsafe.Pointer) int32 {
		outcome, err = do((*C.ep_pool)(own))
		if errors.As(err, &problem) && problem.Kind == KindRandomness {
			return int32(problem.status)
		}
		return C.EP_OK
	})
	if problem != nil {
		problem.source = ofPool
	} else if ofPool != nil {
		return nil, ofPool
	}
	return outcome, err
}

func drawFrom(pool *entropool.Pool, list *List, rules Options, do poolJob) (*Outcome, error) {
	return withPool(pool, func(own *C.ep_pool) (*Outcome, error) {
		return onList(list, rules, func(l *C.ep_list, o *C.ep_options, out outcomeOut, p problemOut) C.ep_status {
			return do(own, l, o, out, p)
		})
	})
}

// Preview reads a whole list, and says what it holds and what deserves a second look.
func Preview(list *List, reading Options) (*Outcome, error) {
	return onList(list, reading, func(l *C.ep_list, o *C.ep_options, out outcomeOut, p problemOut) C.ep_status {
		return C.ep_list_preview(l, o, out, p)
	})
}

// Sample picks some records: winners, and reserves if the rules ask for them.
func Sample(pool *entropool.Pool, list *List, rules Options) (*Outcome, error) {
	return drawFrom(pool, list, rules, func(own *C.ep_pool, l *C.ep_list, o *C.ep_options, out outcomeOut, p problemOut) C.ep_status {
		return C.ep_list_sample(own, l, o, out, p)
	})
}

// Shuffle puts all records in a random order.
func Shuffle(pool *entropool.Pool, list *List, reading Options) (*Outcome, error) {
	return drawFrom(pool, list, reading, func(own *C.ep_pool, l *C.ep_list, o *C.ep_options, out outcomeOut, p problemOut) C.ep_status {
		return C.ep_list_shuffle(own, l, o, out, p)
	})
}

// Assign puts each record into a group.
func Assign(pool *entropool.Pool, list *List, rules Options) (*Outcome, error) {
	return drawFrom(pool, list, rules, func(own *C.ep_pool, l *C.ep_list, o *C.ep_options, out outcomeOut, p problemOut) C.ep_status {
		return C.ep_list_assign(own, l, o, out, p)
	})
}

// Blocks makes a list of arms for each stratum of a trial. With PerStratum the pool may be nil.
func Blocks(pool *entropool.Pool, rules Options) (*Outcome, error) {
	do := func(own *C.ep_pool) (*Outcome, error) {
		return run(rules, func(o *C.ep_options, out outcomeOut, p problemOut) C.ep_status {
			return C.ep_blocks(own, o, out, p)
		})
	}
	if pool == nil {
		return do(nil)
	}
	return withPool(pool, do)
}

// Seal hides who is on a list. Publish [Outcome.List], and keep [Outcome.Receipts] secret.
func Seal(list *List, options Options) (*Outcome, error) {
	return onList(list, options, func(l *C.ep_list, o *C.ep_options, out outcomeOut, p problemOut) C.ep_status {
		return C.ep_list_seal(l, o, out, p)
	})
}

// Commit fixes a list and its rules in the plan of a public draw. Publish that and its digest with
// the list, which is [Outcome.List] if there is one.
func Commit(list *List, rules Options) (*Outcome, error) {
	return onList(list, rules, func(l *C.ep_list, o *C.ep_options, out outcomeOut, p problemOut) C.ep_status {
		return C.ep_list_commit(l, o, out, p)
	})
}

// ReadPlan reads a plan without its list, as to learn which round to fetch. It proves nothing.
func ReadPlan(plan []byte) (*Outcome, error) {
	return run(Options{}, func(_ *C.ep_options, out outcomeOut, p problemOut) C.ep_status {
		return C.ep_plan_read((*C.char)(start(plan)), size(plan), out, p)
	})
}

// Inspect checks a plan against its list, before its round.
func Inspect(plan, list []byte, options Options) (*Outcome, error) {
	return run(options, func(o *C.ep_options, out outcomeOut, p problemOut) C.ep_status {
		return C.ep_plan_inspect((*C.char)(start(plan)), size(plan), start(list), size(list), o, out, p)
	})
}

// Draw makes the draw of a plan, from the option Beacon or Seed. Publish [Outcome.Result].
func Draw(plan, list []byte, options Options) (*Outcome, error) {
	return run(options, func(o *C.ep_options, out outcomeOut, p problemOut) C.ep_status {
		return C.ep_plan_draw((*C.char)(start(plan)), size(plan), start(list), size(list), o, out, p)
	})
}

// Verify makes a draw again from its result and its list, and fails at the first thing that differs.
//
// Anyone can make another plan, so give PlanDigest as it was published, and Seed if the plan does not
// use drand. [Outcome.Unknowns] lists what was not checked.
func Verify(result, list []byte, options Options) (*Outcome, error) {
	return run(options, func(o *C.ep_options, out outcomeOut, p problemOut) C.ep_status {
		return C.ep_result_verify((*C.char)(start(result)), size(result), start(list), size(list), o, out, p)
	})
}
