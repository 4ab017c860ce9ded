// Package json is the json module.
package json

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

type (
	value  = object.Object
	thread = object.Thread
	args   = object.Args
)

const (
	encoderOptions = "skipkeys=False, ensure_ascii=True, check_circular=True, allow_nan=True, sort_keys=False, indent=None, separators=None, default=None"
	decoderOptions = "object_hook=None, parse_float=None, parse_int=None, parse_constant=None, strict=True, object_pairs_hook=None"
)

var (
	errorClass   = object.NewClass("json.decoder.JSONDecodeError", object.ValueError)
	encoderClass = object.NewClass("json.encoder.JSONEncoder")
	decoderClass = object.NewClass("json.decoder.JSONDecoder")
)

// Module builds json.
func Module(*thread) (*object.Module, error) {
	define()
	m := object.NewModule("json")
	kit.Export(m, errorClass, encoderClass, decoderClass)
	m.Func("dumps(obj, *, cls=None, "+encoderOptions+", **kw)", func(t *thread, a args) (value, error) {
		s := kit.Start(t)
		return s.Done(s.Method(coder(s, encoderClass, a.Opt(1), a), "encode", a.At(0)))
	})
	m.Func("dump(obj, fp, *, cls=None, "+encoderOptions+", **kw)", func(t *thread, a args) (value, error) {
		s := kit.Start(t)
		s.Method(a.At(1), "write", s.Method(coder(s, encoderClass, a.Opt(2), a), "encode", a.At(0)))
		return nil, s.Err
	})
	m.Func("loads(s, *, cls=None, "+decoderOptions+", **kw)", func(t *thread, a args) (value, error) {
		return loads(kit.Start(t), a.At(0), a)
	})
	m.Func("load(fp, *, cls=None, "+decoderOptions+", **kw)", func(t *thread, a args) (value, error) {
		s := kit.Start(t)
		return loads(s, s.Method(a.At(0), "read"), a)
	})
	return m, nil
}

// DecoderModule builds json.decoder, where scripts often look for the error class.
func DecoderModule(*thread) (*object.Module, error) {
	m := object.NewModule("json.decoder")
	kit.Export(m, errorClass, decoderClass)
	return m, nil
}

// coder makes the encoder or decoder that a call's options ask for.
func coder(s *kit.Steps, usual, chosen value, a args) value {
	options := slices.DeleteFunc(slices.Clone(a.Keywords), func(k object.Keyword) bool {
		return slices.Contains([]string{"obj", "fp", "s", "cls"}, k.Name)
	})
	return s.CallWith(kit.Or(chosen, usual), nil, options)
}

func loads(s *kit.Steps, document value, a args) (value, error) {
	switch text := object.Unwrap(document).(type) {
	case object.String:
		if strings.HasPrefix(string(text), "\uFEFF") {
			s.Fail(decodeError("Unexpected UTF-8 BOM (decode using utf-8-sig)", string(text), 0))
		}
	case object.Bytes:
		encoding := "utf-8-sig"
		if len(text) > 1 && text[0] >= 0xfe {
			encoding = "utf-16"
		}
		document = s.Method(text, "decode", object.String(encoding))
	default:
		s.Fail(object.TypeError.New("the JSON object must be str, bytes or bytearray, not %s", object.TypeName(document)))
	}
	return s.Done(s.Method(coder(s, decoderClass, a.Opt(1), a), "decode", document))
}

// defineCoder makes a class whose instances keep their options as attributes.
func defineCoder(c *object.Class, options string) object.Definition[*object.Instance] {
	d := object.Define[*object.Instance](c)
	d.New(c.Name+"(*args, **kwargs)", func(_ *thread, c *object.Class, _ args) (value, error) { return object.NewInstance(c, nil), nil })
	for option := range strings.SplitSeq(options, ", ") {
		name, initial, _ := strings.Cut(option, "=")
		d.Set(name, map[string]value{"True": object.True, "False": object.False, "None": object.None}[initial])
	}
	return d.Method(c.Name+"(*, "+options+")", func(_ *thread, self *object.Instance, a args) (value, error) {
		for _, k := range a.Keywords {
			if k.Value != object.None {
				self.SetOwn(k.Name, k.Value)
			}
		}
		return nil, nil
	})
}

var define = sync.OnceFunc(func() {
	encoder := defineCoder(encoderClass, encoderOptions).Method("encode(o)", encode)
	encoder.Method("default(o)", func(_ *thread, _ *object.Instance, a args) (value, error) {
		return nil, object.TypeError.New("Object of type %s is not JSON serializable", object.TypeName(a.At(0)))
	})
	encoder.Method("iterencode(o)", func(t *thread, self *object.Instance, a args) (value, error) {
		text, err := encode(t, self, a)
		if err != nil {
			return nil, err
		}
		return object.IterObject(t, object.Tuple{text})
	})
	defineCoder(decoderClass, decoderOptions).Method("decode(s)", decode).Method("raw_decode(s, idx=0)", rawDecode)
	object.Define[*object.Exception](errorClass).Method("JSONDecodeError(msg, doc, pos)", func(t *thread, e *object.Exception, a args) (value, error) {
		var message, document string
		var position int
		err := a.Unpack(t, &message, &document, &position)
		describe(e, message, document, byteOffset(document, position))
		return nil, err
	})
})

func byteOffset(text string, characters int) int {
	for offset := range text {
		characters--
		if characters < 0 {
			return offset
		}
	}
	return len(text)
}

func decodeError(message, document string, offset int) error {
	e := errorClass.With()
	describe(e, message, document, offset)
	return e
}

func describe(e *object.Exception, message, document string, offset int) {
	before := document[:offset]
	position, line := utf8.RuneCountInString(before), strings.Count(before, "\n")+1
	column := utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1
	e.Args = kit.Strings(fmt.Sprintf("%s: line %d column %d (char %d)", message, line, column, position))
	e.SetOwn("msg", object.String(message))
	e.SetOwn("doc", object.String(document))
	e.SetOwn("pos", object.Int(position))
	e.SetOwn("lineno", object.Int(line))
	e.SetOwn("colno", object.Int(column))
}
