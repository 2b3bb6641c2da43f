package entropool

// #include <unistd.h>
import "C"

import (
	"errors"
	"io"
	"os"
	"syscall"
)

// terminal reads through the library, which refuses settings that alter input.
type terminal struct{ syscall.RawConn }

func checkingTerminals(r io.Reader) io.Reader {
	if file, ok := r.(*os.File); ok {
		if conn, err := file.SyscallConn(); err == nil {
			_ = conn.Control(func(fd uintptr) {
				if C.isatty(C.int(fd)) == 1 {
					r = terminal{conn}
				}
			})
		}
	}
	return r
}

func (t terminal) Read(buf []byte) (int, error) {
	var value uint64
	var err error
	waiting := t.RawConn.Read(func(fd uintptr) bool {
		var pool *Pool
		if pool, err = NewFD(fd); err == nil {
			defer pool.Close()
			value, err = pool.Uniform(256)
		}
		return !errors.Is(err, syscall.EAGAIN)
	})
	switch {
	case waiting != nil:
		return 0, waiting
	case errors.Is(err, ErrSourceEnd):
		return 0, io.EOF
	case err != nil:
		return 0, err
	}
	buf[0] = byte(value)
	return 1, nil
}
