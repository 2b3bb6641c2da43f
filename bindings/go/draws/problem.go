package draws

// #include <entropool/draws.h>
import "C"

import (
	"fmt"

	"entropool"
)

// Problem is why a job failed, or a warning. Get it with [errors.As], and act on its Kind and its
// Remedies, never on its words. [errors.Is] sees its status, such as [entropool.ErrTooLarge], and the
// error of a pool's reader.
type Problem struct {
	Kind Kind
	// Message has the place, the cause and the remedies, and a line for each of the Others.
	Message string
	Cause   string
	// IsMisuse tells whether the options are at fault, and not the data.
	IsMisuse bool
	// Place is nil if it is in no input.
	Place *Place
	// Remedies are the ways to settle it, of which one is enough.
	Remedies []Remedy
	// Others are up to nine more that were found with it, and Unlisted counts those beyond them.
	Others   []*Problem
	Unlisted uint64
	// Warnings are what the job had found when it failed, which may explain why.
	Warnings []*Problem

	status entropool.Error
	source error
}

// Place is where a problem is.
type Place struct {
	// Role tells the input, such as "list" or "quotas", and File its name if it has one.
	Role, File string
	// Line is that of the file, from 1, or 0 if there is none.
	Line uint64
	// Row is that of the caller's columns, from 0, or -1 if there is none.
	Row int64
}

// Remedy is one way to settle a problem. Its Setting can be added to [Options.ByName].
type Remedy struct {
	// Its Name is empty if the remedy is to change a file.
	Setting
	Text string
	// Choices are the values to choose from, such as the list's columns.
	Choices []string
}

func (p *Problem) Error() string { return "entropool: " + p.Message }

func (p *Problem) Unwrap() error {
	if p.source != nil || p.status == 0 {
		return p.source
	}
	return p.status
}

func misuse(format string, args ...any) error {
	cause := fmt.Sprintf(format, args...)
	return &Problem{Kind: KindBadValue, Message: cause, Cause: cause, IsMisuse: true, status: entropool.ErrArgument}
}

type problemOut = **C.ep_problem

func attempt(call func(problemOut) C.ep_status) error {
	var native *C.ep_problem
	status := call(&native)
	if status == C.EP_OK {
		return nil
	}
	defer C.ep_problem_free(native)
	problem := problemOf(native)
	problem.status = entropool.Error(status)
	return problem
}

func problemOf(own *C.ep_problem) *Problem {
	problem := &Problem{
		Kind:     Kind(C.GoString(C.ep_problem_kind(own))),
		Message:  C.GoString(C.ep_problem_message(own)),
		Cause:    C.GoString(C.ep_problem_cause(own)),
		IsMisuse: bool(C.ep_problem_is_misuse(own)),
		Remedies: each(func(at C.size_t) *C.ep_remedy { return C.ep_problem_remedy(own, at) }, remedyOf),
		Others:   each(func(at C.size_t) *C.ep_problem { return C.ep_problem_other(own, at) }, problemOf),
		Unlisted: uint64(C.ep_problem_unlisted(own)),
		Warnings: each(func(at C.size_t) *C.ep_problem { return C.ep_problem_warning(own, at) }, problemOf),
	}
	if place := C.ep_problem_place(own); place != nil {
		problem.Place = &Place{textOf(place.role), textOf(place.file), uint64(place.line), int64(place.row)}
	}
	return problem
}

func remedyOf(own *C.ep_remedy) Remedy {
	return Remedy{Setting{textOf(own.option), textOf(own.value)}, textOf(own.text), textsOf(own.choices)}
}
