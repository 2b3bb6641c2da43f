package draws

// #include <entropool/draws.h>
import "C"

import "io"

// List is the records to draw from, in the C library's memory. Any number of jobs may use it.
type List struct{ handle *handle[*C.ep_list] }

// File is a reader with a Name, which may be empty. One such as "people.csv" tells the format.
type File struct {
	Name   string
	Reader io.Reader
}

// newList makes a list, and frees it again if it cannot be filled.
func newList(fill func(out **C.ep_list) error) (*List, error) {
	var native *C.ep_list
	if err := fill(&native); err != nil {
		C.ep_list_free(native)
		return nil, err
	}
	return &List{newHandle(native, func(own *C.ep_list) { C.ep_list_free(own) })}, nil
}

// Read reads all of a file: lines, a table, JSON Lines or a workbook, which may be compressed.
//
// What is wrong with its bytes shows in the job, which also takes the options for reading them.
// Limit a stranger's reader, as with [net/http.MaxBytesReader]. [io.LimitReader] would cut the list
// short without an error.
func Read(name string, from io.Reader) (*List, error) { return ReadFiles(File{name, from}) }

// ReadFiles reads several files as one list. A job refuses them if their headers differ.
func ReadFiles(first File, more ...File) (*List, error) {
	return newList(func(out **C.ep_list) error {
		for _, file := range append([]File{first}, more...) {
			err := attemptWith([]string{file.Name}, func(name []*C.char, problem problemOut) C.ep_status {
				if *out == nil {
					return C.ep_list_read(nil, 0, name[0], nil, out, problem)
				}
				return C.ep_list_add_file(*out, nil, 0, name[0], problem)
			})
			if err == nil {
				_, err = io.Copy(appender{*out}, file.Reader)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}

type appender struct{ list *C.ep_list }

func (a appender) Write(data []byte) (int, error) {
	err := attempt(func(problem problemOut) C.ep_status {
		return C.ep_list_add_bytes(a.list, start(data), size(data), problem)
	})
	if err != nil {
		return 0, err
	}
	return len(data), nil
}

// Column is a name with its cells.
type Column struct {
	name string
	rows int
	add  func(list *C.ep_list, name *C.char) error
}

// Texts is a column of texts.
func Texts(name string, cells []string) Column {
	return Column{name, len(cells), func(list *C.ep_list, name *C.char) error {
		offsets := make([]C.int64_t, len(cells)+1)
		for row, cell := range cells {
			offsets[row+1] = offsets[row] + C.int64_t(len(cell))
		}
		text := make([]byte, 0, offsets[len(cells)])
		for _, cell := range cells {
			text = append(text, cell...)
		}
		return attempt(func(problem problemOut) C.ep_status {
			return C.ep_list_add_packed(list, name, (*C.char)(start(text)), size(text), &offsets[0], problem)
		})
	}}
}

// Coded is a column in which each row has one of the values, by its index.
func Coded(name string, values []string, codes []uint32) Column {
	return Column{name, len(codes), func(list *C.ep_list, name *C.char) error {
		return attemptWith(values, func(own []*C.char, problem problemOut) C.ep_status {
			return C.ep_list_add_coded(list, name, (**C.char)(start(own)), size(own), (*C.uint32_t)(start(codes)), problem)
		})
	}}
}

// Ints is a column of whole numbers.
func Ints(name string, cells []int64) Column {
	return Column{name, len(cells), func(list *C.ep_list, name *C.char) error {
		return attempt(func(problem problemOut) C.ep_status {
			return C.ep_list_add_int64(list, name, (*C.int64_t)(start(cells)), problem)
		})
	}}
}

// Floats is a column of numbers, each of which counts as its shortest decimal text. NaN is an empty cell.
func Floats(name string, cells []float64) Column {
	return Column{name, len(cells), func(list *C.ep_list, name *C.char) error {
		return attempt(func(problem problemOut) C.ep_status {
			return C.ep_list_add_double(list, name, (*C.double)(start(cells)), problem)
		})
	}}
}

// FromColumns copies columns of one length into a list. Give those that the rules name, and one
// such as an id if they can all be empty.
// A row with nothing in any cell is no record, but an outcome's numbers still count it.
func FromColumns(first Column, more ...Column) (*List, error) {
	return newList(func(out **C.ep_list) error {
		err := attempt(func(problemOut) C.ep_status { return C.ep_list_new(C.size_t(first.rows), out) })
		for _, column := range append([]Column{first}, more...) {
			if err != nil {
				break
			} else if column.add == nil || column.rows != first.rows {
				return misuse("the column %q does not have a cell for each of %d rows", column.name, first.rows)
			}
			err = withStrings([]string{column.name}, func(name []*C.char) error { return column.add(*out, name[0]) })
		}
		return err
	})
}

// Close frees the list, once no job is using it. Its outcomes stay valid.
func (l *List) Close() error { return l.guard().close() }

func (l *List) guard() *handle[*C.ep_list] {
	if l == nil {
		return nil
	}
	return l.handle
}
