package graphio

import (
	"bytes"
	"encoding/json"
	"errors"
	"regexp"
	"strconv"
	"strings"
)

const jsonBytesPerByte = 30 // roughly what the parsed values take

// jsonObject keeps the members of an object in the file's order. The other values are as encoding/json gives them,
// with json.Number for numbers.
type jsonObject []jsonMember

type jsonMember struct {
	key   string
	value any
}

// get gives the value of the first of the keys that the object has, or nil.
func (o jsonObject) get(keys ...string) any {
	for _, key := range keys {
		for _, member := range o {
			if member.key == key {
				return member.value
			}
		}
	}
	return nil
}

// inner gives the object under a key, or else o itself.
func (o jsonObject) inner(key string) jsonObject {
	if inner, ok := o.get(key).(jsonObject); ok {
		return inner
	}
	return o
}

// nonFinite finds the NaN and Infinity that Python writes, which are not JSON, and skips strings.
var nonFinite = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|NaN|-?Infinity`)

// parseJSON reads the whole input. Several values in a row, as in JSON Lines, give a list.
func parseJSON(in *input) (any, error) {
	text, err := in.readAll(jsonBytesPerByte)
	if err != nil {
		return nil, err
	}
	if bytes.Contains(text, []byte("NaN")) || bytes.Contains(text, []byte("Infinity")) {
		text = nonFinite.ReplaceAllFunc(text, func(word []byte) []byte {
			if word[0] == '"' {
				return word
			}
			return []byte("null")
		})
	}
	var values []any
	for whole := json.NewDecoder(bytes.NewReader(text)); len(bytes.TrimSpace(text[whole.InputOffset():])) > 0; {
		var valid json.RawMessage
		err = whole.Decode(&valid) // which also bounds the depth
		if syntax, malformed := errors.AsType[*json.SyntaxError](err); malformed {
			line := 1 + bytes.Count(text[:min(syntax.Offset, int64(len(text)))], []byte("\n"))
			return nil, in.failAt(line, "malformed JSON: %v", err)
		}
		if err != nil {
			return nil, in.failAt(0, "the file is cut short: it ends inside its JSON")
		}
		tokens := json.NewDecoder(&watched{ctx: in.ctx, source: bytes.NewReader(valid)})
		tokens.UseNumber()
		values = append(values, nextJSON(tokens))
	}
	if len(values) == 1 {
		return values[0], in.ctx.Err()
	}
	return values, in.ctx.Err()
}

// nextJSON reads a value from valid JSON, so only a cancelled context can make a token fail.
func nextJSON(tokens *json.Decoder) any {
	token, _ := tokens.Token()
	switch token {
	case json.Delim('['):
		list := []any{}
		for tokens.More() {
			list = append(list, nextJSON(tokens))
		}
		_, _ = tokens.Token()
		return list
	case json.Delim('{'):
		object := jsonObject{}
		for tokens.More() {
			key, _ := nextJSON(tokens).(string)
			object = append(object, jsonMember{key, nextJSON(tokens)})
		}
		_, _ = tokens.Token()
		return object
	}
	return token
}

// jsonText spells a value. A list reads as the tuple that networkx made it from. Null and objects have no text.
func jsonText(value any) (text string, kind valueType, ok bool) {
	switch value := value.(type) {
	case string:
		return value, textType, true
	case json.Number:
		return string(value), untyped, true
	case bool:
		return strconv.FormatBool(value), booleanType, true
	case []any:
		parts := make([]string, len(value))
		for i, item := range value {
			parts[i], _, ok = jsonText(item)
			if !ok {
				return "", untyped, false
			}
		}
		return "(" + strings.Join(parts, ", ") + ")", textType, true
	}
	return "", untyped, false
}
