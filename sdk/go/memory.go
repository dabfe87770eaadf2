//go:build wasip1

// The memory through which values pass to and from the host, in the component model's canonical ABI.

package stepwell

import (
	"strings"
	"sync"
	"unsafe"
)

// The host allocates while it is inside a call, when the garbage collector must not run, and once even before Go's
// runtime has started. So everything that crosses lies in this fixed area, whose pages cost nothing until used.
var (
	area [32 << 20]byte
	used uintptr
	// What was allocated before Go started belongs to the WASI adapter, for good.
	floor uintptr
	// Held while the area is in use, because goroutines can take turns at any call.
	crossing sync.Mutex
)

func init() {
	floor = used
}

//go:wasmexport cabi_realloc
//go:nosplit
func reallocate(old, oldSize, alignment, size uint32) uint32 {
	base := uintptr(unsafe.Pointer(&area))
	start := (base+used+uintptr(alignment)-1)&^(uintptr(alignment)-1) - base
	if start+uintptr(size) >= uintptr(len(area)) {
		panic("a Go pack cannot exchange more than 32 MiB with the host in one call")
	}
	used = start + uintptr(size)
	for i := uintptr(0); i < uintptr(min(oldSize, size)); i++ {
		area[start+i] = area[uintptr(old)-base+i]
	}
	return uint32(base + start)
}

// cross runs one exchange with the host, and frees the area. What it wrote stays readable until the next one.
func cross(exchange func()) {
	crossing.Lock()
	defer crossing.Unlock()
	defer func() { used = floor }()
	exchange()
}

// at views the area at an address that the host or allocate gave.
func at[T any](address uint32) *T {
	return (*T)(unsafe.Pointer(&area[uintptr(address)-uintptr(unsafe.Pointer(&area))]))
}

func allocate[T any](count int) uint32 {
	var item T
	return reallocate(0, 0, uint32(unsafe.Alignof(item)), uint32(count)*uint32(unsafe.Sizeof(item)))
}

// list is a list or a string. Its layout, like that of the structs made of it, is the same in Go and in the ABI.
type list[T any] struct {
	address, length uint32
}

type text = list[byte]

type option[T any] struct {
	isSome bool
	value  T
}

func (l list[T]) items() []T {
	if l.length == 0 {
		return nil
	}
	return unsafe.Slice(at[T](l.address), l.length)
}

func lowerList[T, U any](items []T, lower func(T) U) list[U] {
	lowered := list[U]{allocate[U](len(items)), uint32(len(items))}
	for i, item := range items {
		lowered.items()[i] = lower(item)
	}
	return lowered
}

func liftList[T, U any](items list[T], lift func(T) U) []U {
	lifted := make([]U, items.length)
	for i, item := range items.items() {
		lifted[i] = lift(item)
	}
	return lifted
}

func lowerBytes(bytes []byte) text {
	lowered := text{allocate[byte](len(bytes)), uint32(len(bytes))}
	copy(lowered.items(), bytes)
	return lowered
}

// lowerText replaces what is not UTF-8, on which the host would trap.
func lowerText(s string) text {
	return lowerBytes([]byte(strings.ToValidUTF8(s, "\uFFFD")))
}

func liftText(t text) string {
	return string(t.items())
}

func lowerIf(isSome bool, s string) option[text] {
	return option[text]{isSome, lowerText(s)}
}

func liftOrEmpty(o option[text]) string {
	if !o.isSome {
		return ""
	}
	return liftText(o.value)
}

// failure mirrors the record of that name in types.wit.
type failure struct {
	kind             Kind
	message          text
	expected, actual option[text]
	notes            list[text]
	help             option[text]
}

// result has room for a failure, which is also larger than every answer that shares its place.
type result struct {
	isErr   bool
	failure failure
}

func lowerResult(f *Failure) uint32 {
	address := allocate[result](1)
	*at[result](address) = result{}
	if f != nil {
		compares := f.Expected != "" || f.Actual != ""
		expected, actual := lowerIf(compares, f.Expected), lowerIf(compares, f.Actual)
		notes, help := lowerList(f.Notes, lowerText), lowerIf(f.Help != "", f.Help)
		*at[result](address) = result{true, failure{f.Kind, lowerText(f.Message), expected, actual, notes, help}}
	}
	return address
}

func (f failure) lift() *Failure {
	expected, actual, help := liftOrEmpty(f.expected), liftOrEmpty(f.actual), liftOrEmpty(f.help)
	return &Failure{f.kind, liftText(f.message), expected, actual, liftList(f.notes, liftText), help}
}
