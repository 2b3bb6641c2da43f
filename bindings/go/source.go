//go:build cgo

package entropool

import "math/rand/v2"

// Uint64 makes a pool a [rand.Source]. That has no way to fail, so it panics with the error.
func (p *Pool) Uint64() uint64 {
	var halves [2]uint64
	if _, err := p.UniformFill(1<<32, halves[:]); err != nil {
		panic(err)
	}
	return halves[0]<<32 | halves[1]
}

// NewSource returns a pool on the little-endian bytes of source's values, of which none is wasted.
func NewSource(source rand.Source) (*Pool, error) {
	if source == nil {
		return nil, ErrNull
	}
	return NewReader(&sourceReader{source: source})
}

type sourceReader struct {
	source rand.Source
	word   uint64
	left   int
}

func (s *sourceReader) Read(buf []byte) (int, error) {
	for i := range buf {
		if s.left == 0 {
			s.word, s.left = s.source.Uint64(), 8
		}
		buf[i], s.word, s.left = byte(s.word), s.word>>8, s.left-1
	}
	return len(buf), nil
}
