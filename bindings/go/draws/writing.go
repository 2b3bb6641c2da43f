package draws

// #include <entropool/draws.h>
import "C"

// Content is what to write of an outcome.
type Content int32

const (
	// Rows are the header and each pick's record with the added columns, as the command prints them.
	Rows Content = C.EP_WRITE_ROWS
	// Positions are each pick's record number from 1 on a line, with its group.
	Positions Content = C.EP_WRITE_POSITIONS
	// PrivateRows are those of [Outcome.PrivateCells].
	PrivateRows Content = C.EP_WRITE_PRIVATE_ROWS
	// JSON is what the command's --json prints. Only as Text.
	JSON Content = C.EP_WRITE_JSON
	// Words are a line for each pick that is safe to show on a terminal. Only as Text.
	Words Content = C.EP_WRITE_WORDS
	// SpreadsheetRows are the Rows, with an apostrophe before each cell that would run as a formula.
	SpreadsheetRows Content = C.EP_WRITE_SPREADSHEET_ROWS
)

// Format is the kind of file to write.
type Format int32

// Text is UTF-8, which Gzip and Zstd compress. A Workbook is an .xlsx file.
const (
	Text     Format = C.EP_FORMAT_TEXT
	Gzip     Format = C.EP_FORMAT_GZIP
	Zstd     Format = C.EP_FORMAT_ZSTD
	Workbook Format = C.EP_FORMAT_WORKBOOK
)

// Written is the Bytes of a file, with a Warning if its rows are not what a reader of the format expects.
type Written struct {
	Bytes   []byte
	Warning *Problem
}

func take(buffer *C.ep_buffer) (written Written) {
	defer C.ep_buffer_free(buffer)
	var length C.size_t
	data := C.ep_buffer_bytes(buffer, &length)
	written.Bytes = copyOf(&C.ep_text{data: data, len: length})
	if warning := C.ep_buffer_warning(buffer); warning != nil {
		written.Warning = problemOf(warning)
	}
	return written
}

// Write makes a file of the outcome.
func (o *Outcome) Write(what Content, format Format) (Written, error) {
	return get(o.guard(), func(own *C.ep_outcome) (Written, error) {
		var buffer *C.ep_buffer
		err := attempt(func(problem problemOut) C.ep_status {
			return C.ep_outcome_write(own, C.int32_t(what), C.int32_t(format), &buffer, problem)
		})
		return take(buffer), err
	})
}

// Result returns that of a public draw, which [Verify] checks.
func (o *Outcome) Result() ([]byte, error) {
	written, err := o.Write(C.EP_WRITE_RESULT, Text)
	return written.Bytes, err
}

// WriteGroups makes a file of the header and the records of each group of an assignment.
func (o *Outcome) WriteGroups(format Format) ([][]byte, error) {
	return get(o.guard(), func(own *C.ep_outcome) (files [][]byte, err error) {
		buffers := make([]*C.ep_buffer, C.ep_outcome_summary(own).groups)
		err = attempt(func(problem problemOut) C.ep_status {
			return C.ep_outcome_write_groups(own, C.int32_t(format), size(buffers), (**C.ep_buffer)(start(buffers)), problem)
		})
		for index := 0; err == nil && index < len(buffers); index++ {
			files = append(files, take(buffers[index]).Bytes)
		}
		return files, err
	})
}

// Paper returns a working paper. It takes lines that only the caller knows: on the list's files, on
// the source of the randomness, and on how to repeat the draw.
func (o *Outcome) Paper(files, source, repeat string) (string, error) {
	return get(o.guard(), func(own *C.ep_outcome) (string, error) {
		var buffer *C.ep_buffer
		err := attemptWith([]string{files, source, repeat}, func(texts []*C.char, problem problemOut) C.ep_status {
			return C.ep_outcome_write_paper(own, texts[0], texts[1], texts[2], &buffer, problem)
		})
		return string(take(buffer).Bytes), err
	})
}
