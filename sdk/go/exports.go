//go:build wasip1

// The exports of guest.wit, whose records the structs here mirror field for field.

package stepwell

import "fmt"

type manifest struct {
	name, version, summary     text
	requires                   list[text]
	requests                   list[[2]text]
	settings                   list[setting]
	steps                      list[step]
	moments                    list[uint8]
	resolves                   list[text]
	stateless, ownSubstitution bool
	annotations                list[text]
}

type setting struct {
	name, summary text
	byDefault     option[text]
}

type step struct {
	isRegex                   bool
	pattern, summary, example text
	role                      Role
	fallback                  bool
	docString, table          Need
}

type invocation struct {
	step        uint32
	keyword     text
	keywordKind uint8
	text        text
	arguments   list[option[text]]
	docString   option[docString]
	table       option[list[list[text]]]
}

type docString struct {
	content   text
	mediaType option[text]
}

//go:wasmexport stepwell:pack/guest@0.1.0#describe
func describe() (address uint32) {
	cross(func() {
		address = allocate[manifest](1)
		*at[manifest](address) = manifest{
			name:     lowerText(declared.Name),
			version:  lowerText(declared.Version),
			summary:  lowerText(declared.Summary),
			requires: lowerList(declared.Requires, lowerText),
			requests: lowerList(declared.Requests, Request.lower),
			settings: lowerList(declared.Settings, Setting.lower),
			steps:    lowerList(declared.Steps, Step.lower),
		}
	})
	return address
}

func (r Request) lower() [2]text {
	return [2]text{lowerText(r.Capability), lowerText(r.Target)}
}

func (s Setting) lower() setting {
	return setting{lowerText(s.Name), lowerText(s.Summary), lowerIf(s.Default != "", s.Default)}
}

func (s Step) lower() step {
	if (s.Expression == "") == (s.Regex == "") || s.Run == nil {
		panic(fmt.Sprintf("the step %q needs Run, and either Expression or Regex", s.Example))
	}
	pattern, summary, example := lowerText(s.Expression+s.Regex), lowerText(s.Summary), lowerText(s.Example)
	return step{s.Regex != "", pattern, summary, example, s.Role, s.Fallback, s.DocString, s.Table}
}

//go:wasmexport stepwell:pack/guest@0.1.0#run
func run(address uint32) uint32 {
	var step Step
	var call Call
	cross(func() {
		given := at[invocation](address)
		step, call = declared.Steps[given.step], given.lift()
	})
	return answer(attempt(step, call))
}

func (given *invocation) lift() Call {
	call := Call{Text: liftText(given.text), Arguments: liftList(given.arguments, liftOrEmpty)}
	if block := given.docString; block.isSome {
		call.DocString = &DocString{liftText(block.value.content), liftOrEmpty(block.value.mediaType)}
	}
	if given.table.isSome {
		call.Table = liftList(given.table.value, func(row list[text]) []string { return liftList(row, liftText) })
	}
	return call
}

//go:wasmexport stepwell:pack/guest@0.1.0#call
func call(function, functionLength, _, _, _ uint32) uint32 {
	name := liftText(text{function, functionLength})
	return answer(&Failure{Kind: Error, Message: fmt.Sprintf("the pack %q has no function %q", declared.Name, name)})
}

//go:wasmexport stepwell:pack/guest@0.1.0#notify
func notify(_ uint32) uint32 {
	return answer(nil)
}

func answer(failure *Failure) (address uint32) {
	cross(func() { address = lowerResult(failure) })
	return address
}
