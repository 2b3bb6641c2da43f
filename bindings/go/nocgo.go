//go:build !cgo

package entropool

// This fails to compile, so that the message is all that the user sees.
const _ int = "entropool needs cgo: set CGO_ENABLED=1 and install a C compiler"
