package entropool_test

import (
	"bytes"
	"errors"
	"io"
	"runtime"
	"syscall"
	"testing"
	"testing/iotest"
	"time"

	"entropool"
)

type readFunc func([]byte) (int, error)

func (f readFunc) Read(buf []byte) (int, error) { return f(buf) }

var (
	source       = must(seeded(0).Mask(504, 252)) // just enough for 100 of 1000
	undisturbed  = must(must(entropool.NewBytes(source)).Subset(1000, 100))
	errUnplugged = errors.New("unplugged")
)

// everyOther gives one byte per call, and lets hiccup take over every other call.
func everyOther(hiccup func(r io.Reader, buf []byte) (int, error)) *entropool.Pool {
	r, calls := iotest.OneByteReader(bytes.NewReader(source)), 0
	return must(entropool.NewReader(readFunc(func(buf []byte) (int, error) {
		if calls++; calls%2 == 0 {
			return hiccup(r, buf)
		}
		return r.Read(buf)
	})))
}

func TestShortEmptyAndFinalReads(t *testing.T) {
	for _, pool := range []*entropool.Pool{
		must(entropool.NewReader(iotest.HalfReader(bytes.NewReader(source)))),
		must(entropool.NewReader(iotest.DataErrReader(bytes.NewReader(source)))),
		everyOther(func(io.Reader, []byte) (int, error) { return 0, nil }),
	} {
		equal(t, must(pool.Subset(1000, 100)), undisturbed)
		is(t, errorOf(pool.Subset(1000, 100)), entropool.ErrSourceEnd, io.EOF)
	}
}

func TestDataThatComesWithAnErrorIsUsed(t *testing.T) {
	pool := everyOther(func(r io.Reader, buf []byte) (int, error) { return must(r.Read(buf)), errUnplugged })
	for range len(source) / 2 {
		is(t, errorOf(pool.Subset(1000, 100)), entropool.ErrSourceFailed, errUnplugged)
	}
	equal(t, must(pool.Subset(1000, 100)), undisturbed)
}

func TestAnEndHoldsForOneCall(t *testing.T) {
	pool := everyOther(func(r io.Reader, buf []byte) (int, error) { return must(r.Read(buf)), io.EOF })
	must(pool.Uniform(65536))
	must(pool.Uniform(65536))
	equal(t, must(pool.Stats()).DigitsRead, 4)
}

func panicOf(f func()) (value any) {
	defer func() { value = recover() }()
	f()
	return nil
}

func TestAPanicIsRaisedAgainAndTheDrawResumes(t *testing.T) {
	pool := everyOther(func(io.Reader, []byte) (int, error) { panic(errUnplugged) })
	for range len(source) - 1 {
		equal(t, panicOf(func() { _, _ = pool.Subset(1000, 100) }), any(errUnplugged))
	}
	equal(t, must(pool.Subset(1000, 100)), undisturbed)
}

func TestBrokenReaders(t *testing.T) {
	giving := func(count int) *entropool.Pool {
		return must(entropool.NewReader(readFunc(func([]byte) (int, error) { return count, nil })))
	}
	is(t, errorOf(giving(0).Uniform(6)), io.ErrNoProgress)
	is(t, errorOf(giving(-1).Uniform(6)), entropool.ErrSourceInvalid)
	is(t, errorOf(giving(1000).Uniform(6)), entropool.ErrSourceInvalid)
	is(t, errorOf(entropool.NewReader(nil)), entropool.ErrNull)
	is(t, errorOf(must(entropool.NewFD(999)).Uniform(6)), entropool.ErrSourceFailed, syscall.EBADF)
	dice := must(entropool.NewDigits(bytes.NewReader([]byte{9, 4}), 6))
	is(t, errorOf(dice.Uniform(6)), entropool.ErrSourceInvalid)
	equal(t, must(dice.Uniform(6)), 4)
}

func TestAReaderCannotEnterOrCloseItsPool(t *testing.T) {
	var pool *entropool.Pool
	pool = must(entropool.NewReader(readFunc(func([]byte) (int, error) {
		is(t, pool.Close(), entropool.ErrBusy)
		return 0, errorOf(pool.Uniform(6))
	})))
	is(t, errorOf(pool.Uniform(6)), entropool.ErrSourceFailed, entropool.ErrBusy)
	check(pool.Close())
}

func TestBatchesKeepWhatTheyFinished(t *testing.T) {
	pool := must(entropool.NewReader(io.MultiReader(bytes.NewReader(source), iotest.ErrReader(errUnplugged))))
	subsets, err := pool.AppendSubsets(nil, 49, 6, 100)
	is(t, err, errUnplugged)
	equal(t, subsets, must(must(entropool.NewBytes(source)).AppendSubsets(nil, 49, 6, 19)))
}

func TestTheFinalizerLetsGoOfTheReader(t *testing.T) {
	collected := make(chan bool)
	r := bytes.NewReader(source)
	runtime.SetFinalizer(r, func(*bytes.Reader) { close(collected) })
	must(entropool.NewReader(r))
	for range 1000 {
		runtime.GC()
		select {
		case <-collected:
			return
		case <-time.After(10 * time.Millisecond):
		}
	}
	t.Fatal("the pool was never finalized")
}
