package draws

// #include <entropool/draws.h>
import "C"

import (
	"slices"
	"time"
)

// Check finds what is wrong with the options for a job such as "commit", as far as that shows without
// a list. Each job does so too.
func (o Options) Check(job string) error {
	return o.use(func(native *C.ep_options) error {
		return attemptWith([]string{job}, func(own []*C.char, problem problemOut) C.ep_status {
			return C.ep_options_check(native, own[0], problem)
		})
	})
}

func (o *Options) use(call func(*C.ep_options) error) error {
	var native *C.ep_options
	to := setter{err: attempt(func(problemOut) C.ep_status { return C.ep_options_new(&native) })}
	defer C.ep_options_free(native)
	to.native = native
	o.giveAll(&to)
	for _, setting := range o.ByName {
		to.byName(setting)
	}
	if o.MaxRecords > 0 {
		to.call(nil, func(_ []*C.char, problem problemOut) C.ep_status {
			return C.ep_options_set_limit(native, C.uint64_t(o.MaxRecords), problem)
		})
	}
	if to.err != nil {
		return to.err
	}
	return call(native)
}

// setter has a method for each type of field, and keeps the first error.
type setter struct {
	native *C.ep_options
	err    error
}

func (s *setter) call(texts []string, call func([]*C.char, problemOut) C.ep_status) {
	if s.err == nil {
		s.err = attemptWith(texts, call)
	}
}

func (s *setter) byName(setting Setting) {
	s.call([]string{setting.Name, setting.Value}, func(own []*C.char, problem problemOut) C.ep_status {
		if setting.Value == "" {
			own[1] = nil
		}
		return C.ep_options_set(s.native, own[0], own[1], problem)
	})
}

func (s *setter) add(name string, parts ...string) {
	s.call(slices.Concat(parts, []string{name}), func(own []*C.char, problem problemOut) C.ep_status {
		return C.ep_options_add(s.native, own[len(parts)], &own[0], size(parts), problem)
	})
}

func (s *setter) file(name string, data []byte) {
	if data != nil {
		s.call([]string{name}, func(own []*C.char, problem problemOut) C.ep_status {
			return C.ep_options_set_file(s.native, own[0], start(data), size(data), nil, problem)
		})
	}
}

func (s *setter) flag(name string, isGiven bool) {
	if isGiven {
		s.add(name)
	}
}

func (s *setter) text(name, text string) {
	if text != "" {
		s.add(name, text)
	}
}

func (s *setter) size(name string, size Size) { s.text(name, size.text) }

func (s *setter) reserves(name string, reserves Reserves) { s.text(name, reserves.text) }

func (s *setter) count(name string, count *uint64) {
	if count != nil {
		s.add(name, whole(*count))
	}
}

func (s *setter) time(name string, when time.Time) {
	if !when.IsZero() {
		s.add(name, when.UTC().Format(time.RFC3339Nano))
	}
}

func (s *setter) texts(name string, texts []string) {
	for _, text := range texts {
		s.add(name, text)
	}
}

func (s *setter) counts(name string, counts []uint64) {
	for _, count := range counts {
		s.add(name, whole(count))
	}
}

func (s *setter) shares(name string, shares []float64) {
	for _, share := range shares {
		s.add(name, decimal(share))
	}
}

func (s *setter) arms(name string, arms []Arm) {
	for _, arm := range arms {
		s.add(name, arm.Name, decimal(arm.Share))
	}
}

func (s *setter) priority(name string, priority *Priority) {
	if priority != nil {
		s.add(name, slices.Concat([]string{priority.Column}, priority.Order)...)
	}
}

func (s *setter) conditions(name string, conditions []Condition) {
	for _, condition := range conditions {
		sign := "="
		if condition.Not {
			sign = "!="
		}
		s.add(name, condition.Column, sign, condition.Value)
	}
}

func (s *setter) quotas(name string, quotas *Quotas) {
	if quotas != nil {
		s.add(name)
		s.file(name, quotas.File)
		for _, row := range quotas.Rows {
			s.add(name, slices.Concat(row.Keys, []string{row.Places.text})...)
		}
	}
}

func (s *setter) exclusions(name string, exclusions []Exclusion) {
	for _, exclusion := range exclusions {
		s.file(name, exclusion.File)
		s.add(name, exclusion.Values...)
	}
}
