// The steps of my-pack.
package main

import (
	"strings"

	"stepwell"
)

func init() {
	stepwell.Declare(stepwell.Pack{
		Name:    "my-pack",
		Version: "0.1.0",
		Summary: "Checks slugs.",
		Steps: []stepwell.Step{{
			Role:       stepwell.Assertion,
			Expression: "the slug of {string} should be {string}",
			Summary:    "Checks the form that a title takes in an address.",
			Example:    `the slug of "Green Tea" should be "green-tea"`,
			Run:        slugIs,
		}},
	})
}

func slugIs(call stepwell.Call) error {
	title, expected := call.Arguments[0], call.Arguments[1]
	return stepwell.ExpectEqual("the slug", strings.ReplaceAll(strings.ToLower(title), " ", "-"), expected)
}

// Go requires main, but a pack never runs it.
func main() {}
