//go:build wasip1

// The host's interfaces that a Go pack can call. Files, clocks and printing go through the standard library.

package stepwell

import (
	"encoding/json"
	"fmt"
	"strings"
	"unsafe"
)

// The cases of the variants in types.wit.
const (
	textValue, jsonValue, bytesValue = 0, 1, 2
	valueSource                      = 0
	scenarioScope                    = 0
	infoLevel                        = 0
)

type value struct {
	kind    uint8
	content text
}

//go:wasmimport stepwell:pack/variables@0.1.0 get
func hostGetVariable(name, nameLength, answer uint32)

//go:wasmimport stepwell:pack/variables@0.1.0 set
func hostSetVariable(name, nameLength, source, kind, content, contentLength, scope, secret, answer uint32)

//go:wasmimport stepwell:pack/settings@0.1.0 get
func hostGetSetting(name, nameLength, answer uint32)

//go:wasmimport stepwell:pack/log@0.1.0 write
func hostLog(level, message, messageLength uint32)

//go:wasmimport stepwell:pack/log@0.1.0 attach
func hostAttach(name, nameLength, media, mediaLength, source, kind, content, contentLength, answer uint32)

// ask calls a function that returns a result, and passes what it returned to read unless it failed.
func ask[T any](call func(answer uint32), read func(T)) (err error) {
	cross(func() {
		address := allocate[result](1)
		call(address)
		if answer := at[result](address); answer.isErr {
			err = answer.failure.lift()
		} else if read != nil {
			read(*(*T)(unsafe.Pointer(&answer.failure)))
		}
	})
	return err
}

// Variable reads a variable that must be defined, as a user would write it.
func Variable(name string) (content string, err error) {
	var found option[value]
	err = ask(func(answer uint32) {
		name := lowerText(name)
		hostGetVariable(name.address, name.length, answer)
	}, func(answer option[value]) {
		if found = answer; found.isSome {
			content = liftText(found.value.content)
		}
	})
	if err == nil && !found.isSome {
		err = fmt.Errorf("%q is not defined", name)
	} else if err == nil && found.value.kind == jsonValue && strings.HasPrefix(strings.TrimSpace(content), `"`) {
		err = json.Unmarshal([]byte(content), &content)
	}
	return content, err
}

// SetVariable binds a name to a text until the scenario ends.
func SetVariable(name, content string) error {
	return ask[struct{}](func(answer uint32) {
		n, c := lowerText(name), lowerText(content)
		hostSetVariable(n.address, n.length, valueSource, textValue, c.address, c.length, scenarioScope, 0, answer)
	}, nil)
}

// SettingValue reads a setting or its declared default, and fails if it has neither.
func SettingValue(name string) (content string, err error) {
	var isSet bool
	err = ask(func(answer uint32) {
		name := lowerText(name)
		hostGetSetting(name.address, name.length, answer)
	}, func(answer option[text]) {
		isSet, content = answer.isSome, liftOrEmpty(answer)
	})
	if err == nil && !isSet {
		help := fmt.Sprintf("set it in stepwell.toml, or pass -D %s=VALUE", name)
		err = &Failure{Kind: Error, Message: fmt.Sprintf("the setting %s is not set", name), Help: help}
	}
	return content, err
}

// Log adds a line that is shown with the step when it fails, and in reports.
func Log(message string) {
	cross(func() {
		message := lowerText(message)
		hostLog(infoLevel, message.address, message.length)
	})
}

// Attach adds a file to the step in the reports.
func Attach(name, mediaType string, content []byte) error {
	return ask[struct{}](func(answer uint32) {
		n, m, c := lowerText(name), lowerText(mediaType), lowerBytes(content)
		hostAttach(n.address, n.length, m.address, m.length, valueSource, bytesValue, c.address, c.length, answer)
	}, nil)
}
