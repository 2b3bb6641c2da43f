package entropool_test

import (
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"
	"unsafe"

	"entropool"
)

func TestGoexitInAReaderEndsTheCallerAndSparesThePool(t *testing.T) {
	pool := everyOther(func(io.Reader, []byte) (int, error) {
		runtime.Goexit()
		return 0, nil
	})
	for range len(source) - 1 {
		returned, ended := false, make(chan struct{})
		go func() {
			defer close(ended)
			_, _ = pool.Subset(1000, 100)
			returned = true
		}()
		<-ended
		equal(t, returned, false)
	}
	equal(t, must(pool.Subset(1000, 100)), undisturbed)
	check(pool.Close())
}

type owner struct {
	pool    *entropool.Pool
	witness *[64]byte
}

func (*owner) Read(buf []byte) (int, error) { return len(buf), nil }

func TestAReaderThatRefersToItsPoolIsCollected(t *testing.T) {
	collected := make(chan bool)
	func() {
		r := &owner{witness: new([64]byte)}
		runtime.SetFinalizer(r.witness, func(*[64]byte) { close(collected) })
		r.pool = must(entropool.NewReader(r))
		must(r.pool.Uniform(6))
	}()
	for range 1000 {
		runtime.GC()
		select {
		case <-collected:
			return
		case <-time.After(10 * time.Millisecond):
		}
	}
	t.Fatal("the reader was never collected")
}

func TestOverlappingGoroutinesAreToldSo(t *testing.T) {
	entered, leave := make(chan bool), make(chan bool)
	pool := must(entropool.NewReader(readFunc(func([]byte) (int, error) {
		close(entered)
		<-leave
		return 0, io.EOF
	})))
	go func() { _, _ = pool.Uniform(6) }()
	<-entered
	err := errorOf(pool.Uniform(6))
	close(leave)
	is(t, err, entropool.ErrBusy)
	equal(t, strings.Contains(err.Error(), "another goroutine"), true)
}

func ioctl[T any](file *os.File, request uintptr, value *T) {
	check(must(file.SyscallConn()).Control(func(fd uintptr) {
		if _, _, errno := syscall.Syscall(syscall.SYS_IOCTL, fd, request, uintptr(unsafe.Pointer(value))); errno != 0 {
			panic(errno)
		}
	}))
}

func TestATerminalMustBeRaw(t *testing.T) {
	master := must(os.OpenFile("/dev/ptmx", os.O_RDWR|syscall.O_NOCTTY, 0))
	defer master.Close()
	var number uint32
	ioctl(master, syscall.TIOCSPTLCK, &number)
	ioctl(master, syscall.TIOCGPTN, &number)
	slave := must(os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|syscall.O_NOCTTY, 0))
	pool := must(entropool.NewReader(slave))
	is(t, errorOf(pool.Subset(1000, 100)), entropool.ErrSourceInvalid)

	var mode syscall.Termios
	ioctl(slave, syscall.TCGETS, &mode)
	mode.Iflag, mode.Lflag = 0, 0
	ioctl(slave, syscall.TCSETS, &mode)
	time.AfterFunc(10*time.Millisecond, func() { must(master.Write(source)) })
	equal(t, must(pool.Subset(1000, 100)), undisturbed)
}
