// A pack that uses all of the Go SDK.
package main

import (
	"errors"
	"fmt"
	"strings"
	"sync"
	"time"

	"stepwell"
)

func init() {
	stepwell.Declare(stepwell.Pack{
		Name:     "sample",
		Requires: []string{"core"},
		Requests: []stepwell.Request{{Capability: "read", Target: "out"}},
		Settings: []stepwell.Setting{{Name: "sample.size", Default: "large"}, {Name: "sample.colour"}},
		Steps: []stepwell.Step{
			{Role: stepwell.Action, Expression: "I note {string} as {word}", Summary: "Binds a name to a text.", Run: note},
			{Role: stepwell.Assertion, Expression: "the note {word} should be {string}", Run: noteIs},
			{Expression: "I note the table as {word}", Table: stepwell.Required, Run: noteTable},
			{Expression: "I note the doc string as {word}", DocString: stepwell.Required, Run: noteDocString},
			{Regex: `I note that I am (not )?(\w+)`, Run: noteMood},
			{Expression: "I note the setting {word} as {word}", Run: noteSetting},
			{Expression: "I report {string}", Run: report},
			{Expression: "I give up", Run: func(stepwell.Call) error { return errors.New("gave up") }},
			{Expression: "I am not written", Run: unwritten},
			{Expression: "I crash", Run: func(call stepwell.Call) error { return stepwell.Fail("%s", call.Arguments[3]) }},
			{Expression: "I keep the collector busy", Run: churn},
		},
	})
}

func note(call stepwell.Call) error {
	return stepwell.SetVariable(call.Arguments[1], call.Arguments[0])
}

func noteIs(call stepwell.Call) error {
	return expectNote(call.Arguments[0], call.Arguments[1])
}

func expectNote(name, expected string) error {
	actual, err := stepwell.Variable(name)
	if err != nil {
		return err
	}
	return stepwell.ExpectEqual("the note", actual, expected)
}

func noteTable(call stepwell.Call) error {
	var rows []string
	for _, row := range call.Table {
		rows = append(rows, strings.Join(row, ","))
	}
	return stepwell.SetVariable(call.Arguments[0], strings.Join(rows, ";"))
}

func noteDocString(call stepwell.Call) error {
	return stepwell.SetVariable(call.Arguments[0], call.DocString.MediaType+"/"+call.DocString.Content)
}

func noteMood(call stepwell.Call) error {
	return stepwell.SetVariable("mood", call.Arguments[0]+call.Arguments[1])
}

func noteSetting(call stepwell.Call) error {
	value, err := stepwell.SettingValue(call.Arguments[0])
	if err != nil {
		return fmt.Errorf("cannot note it: %w", err)
	}
	return stepwell.SetVariable(call.Arguments[1], value)
}

func report(call stepwell.Call) error {
	stepwell.Log("logged " + call.Arguments[0])
	fmt.Println("printed", call.Arguments[0])
	return stepwell.Attach("note.txt", "text/plain", []byte(call.Arguments[0]))
}

func unwritten(stepwell.Call) error {
	return &stepwell.Failure{Kind: stepwell.Pending, Message: "some day"}
}

// churn passes more through the host than one exchange can hold, from goroutines that take turns.
func churn(stepwell.Call) error {
	var group sync.WaitGroup
	failures := make([]error, 4)
	for worker := range failures {
		group.Add(1)
		go func() {
			defer group.Done()
			for round := 0; round < 40 && failures[worker] == nil; round++ {
				name, text := fmt.Sprint("worker", worker), strings.Repeat(fmt.Sprint(worker, round), 40_000)
				failures[worker] = errors.Join(stepwell.SetVariable(name, text), expectNote(name, text))
				time.Sleep(time.Microsecond)
			}
		}()
	}
	group.Wait()
	return errors.Join(failures...)
}

func main() {}
