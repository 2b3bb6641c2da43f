// Package native lets the package draws use a pool, without making its C handle public.
package native

import "unsafe"

// Lend runs one C call on an *entropool.Pool, and turns its status into the pool's error.
// The package entropool sets it.
var Lend func(pool any, call func(pool unsafe.Pointer) (status int32)) error
