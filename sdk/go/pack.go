// Package stepwell lets a Go program be a Stepwell pack: call [Declare] in an init function.
package stepwell

import (
	"errors"
	"fmt"
)

// Pack is a set of steps.
type Pack struct {
	Name, Version, Summary string
	// Requires names the packs that become active with this one.
	Requires []string
	Requests []Request
	Settings []Setting
	// Of two Steps that match, the earlier wins.
	Steps []Step
}

// Request asks the project for a capability, such as "read" with the target "data".
type Request struct {
	Capability, Target string
}

// Setting declares a setting, whose name starts with the pack's name and a dot. An empty Default means none.
type Setting struct {
	Name, Summary, Default string
}

// Role says what a step is for.
type Role uint8

const (
	Context Role = iota
	Action
	Assertion
)

// Need says whether a step wants a doc string, or a table.
type Need uint8

const (
	No Need = iota
	Optional
	Required
)

// Step has either a Cucumber Expression, or a Regex that covers the whole step.
type Step struct {
	Role              Role
	Expression, Regex string
	// Summary is one sentence on what the step does, and Example is a step that matches.
	Summary, Example string
	// A Fallback is tried only when no ordinary step matches.
	Fallback         bool
	DocString, Table Need
	// Run returns nil if the step passes. An error that is no [Failure], or a panic, is reported as an error.
	Run func(Call) error
}

// Call is one step of a scenario.
type Call struct {
	Text string
	// Arguments has a text for each parameter or group, which is empty where a group took no part.
	Arguments []string
	// DocString and Table are nil where the step has none.
	DocString *DocString
	Table     [][]string
}

// DocString is the block of text under a step.
type DocString struct {
	Content, MediaType string
}

var declared Pack

// Declare makes this program the given pack.
func Declare(pack Pack) {
	declared = pack
}

// Kind says why a step did not pass.
type Kind uint8

const (
	// Failed means that the system under test is not as expected.
	Failed Kind = iota
	// Error means that the step could not do its work.
	Error
	// Denied means that a capability was used without a grant.
	Denied
	// Pending means that the step is not written yet.
	Pending
)

// Failure is an error with the details that reports show.
type Failure struct {
	Kind Kind
	// Message is one line, in lower case.
	Message string
	// Expected and Actual are shown unless both are empty.
	Expected, Actual string
	Notes            []string
	Help             string
}

func (failure *Failure) Error() string {
	return failure.Message
}

// Fail returns a failed assertion with a formatted message.
func Fail(format string, values ...any) error {
	return &Failure{Kind: Failed, Message: fmt.Sprintf(format, values...)}
}

// ExpectEqual fails with both values unless they are equal. The first text names what is checked, as "the status".
func ExpectEqual[T comparable](what string, actual, expected T) error {
	if actual == expected {
		return nil
	}
	return &Failure{Kind: Failed, Message: what + " differs", Expected: fmt.Sprint(expected), Actual: fmt.Sprint(actual)}
}

// attempt runs a step, and returns nil if it passes.
func attempt(step Step, call Call) (failure *Failure) {
	defer func() {
		if cause := recover(); cause != nil {
			failure = &Failure{Kind: Error, Message: fmt.Sprint("panic: ", cause)}
		}
	}()
	err := step.Run(call)
	if err == nil {
		return nil
	}
	found := &Failure{Kind: Error}
	errors.As(err, &found)
	whole := *found
	whole.Message = err.Error()
	return &whole
}
