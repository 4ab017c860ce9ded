// Package hashlib is the hashlib module.
package hashlib

import (
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha3"
	"crypto/sha512"
	"encoding"
	"encoding/hex"
	"hash"
	"slices"
	"strings"
	"sync"

	"golang.org/x/crypto/blake2b"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

type (
	value  = object.Object
	thread = object.Thread
	args   = object.Args
)

var algorithms = map[string]func() hash.Hash{
	"md5": md5.New, "sha1": sha1.New, "sha224": sha256.New224, "sha256": sha256.New, "sha384": sha512.New384, "sha512": sha512.New,
	"sha3_224": func() hash.Hash { return sha3.New224() }, "sha3_256": func() hash.Hash { return sha3.New256() },
	"sha3_384": func() hash.Hash { return sha3.New384() }, "sha3_512": func() hash.Hash { return sha3.New512() },
	"blake2b": blake(blake2b.Size),
}

// blake gives BLAKE2b with a digest of 1 to 64 bytes.
func blake(size int) func() hash.Hash {
	return func() hash.Hash {
		h, _ := blake2b.New(size, nil) // it fails only for another size
		return h
	}
}

const chunkSize = 1 << 20 // bytes between looks for an interrupt

// digest is a hash object.
type digest struct {
	object.Native
	name  string
	start func() hash.Hash
	state hash.Hash
}

var digestClass = object.NewClass("_hashlib.HASH")

func (*digest) Class() *object.Class { return digestClass }

// Contents implements object.Transparent, through which a stored sweep compares values by their content.
func (d *digest) Contents(*thread) object.Contents {
	return object.Contents{"name": d.name, "digest": d.state.Sum(nil)}
}

// newDigest starts a hash, with data unless that is nil.
func newDigest(s *kit.Steps, name string, start func() hash.Hash, data value) *digest {
	d := &digest{name: name, start: start, state: start()}
	if data != nil {
		d.update(s, data)
	}
	return d
}

func (d *digest) update(s *kit.Steps, data value) value {
	switch data := object.Unwrap(data).(type) {
	case object.Bytes:
		for chunk := range slices.Chunk(data, chunkSize) {
			if !s.Going() {
				break
			}
			d.state.Write(chunk)
		}
		return nil
	case object.String:
		return s.Raise(object.TypeError, "Strings must be encoded before hashing")
	}
	return s.Raise(object.TypeError, "object supporting the buffer API required")
}

func (d *digest) copy(s *kit.Steps) value {
	copied := newDigest(s, d.name, d.start, nil)
	state, err := d.state.(encoding.BinaryMarshaler).MarshalBinary()
	s.Fail(err)
	return s.Keep(copied, copied.state.(encoding.BinaryUnmarshaler).UnmarshalBinary(state))
}

var defineDigest = sync.OnceFunc(func() {
	d := kit.Methods[*digest]{
		"update(data, /)": func(s *kit.Steps, d *digest, a args) value { return d.update(s, a.At(0)) },
		"copy()":          func(s *kit.Steps, d *digest, _ args) value { return d.copy(s) },
		"digest()":        func(_ *kit.Steps, d *digest, _ args) value { return object.Bytes(d.state.Sum(nil)) },
		"hexdigest()": func(_ *kit.Steps, d *digest, _ args) value {
			return object.String(hex.EncodeToString(d.state.Sum(nil)))
		},
	}.AddTo(object.Define[*digest](digestClass))
	d.Property("name", func(_ *thread, d *digest) (value, error) { return object.String(d.name), nil })
	d.Property("digest_size", func(_ *thread, d *digest) (value, error) { return object.Int(d.state.Size()), nil })
	d.Property("block_size", func(_ *thread, d *digest) (value, error) { return object.Int(d.state.BlockSize()), nil })
})

// Module builds hashlib.
func Module(t *thread) (*object.Module, error) {
	defineDigest()
	m, names := object.NewModule("hashlib"), object.NewSet()
	for name, start := range algorithms {
		m.Func(name+"(string=b'', *, usedforsecurity=True)", kit.Wrap(func(s *kit.Steps, a args) value {
			return newDigest(s, name, start, a.At(0))
		}))
		err := names.Add(t, object.String(name))
		if err != nil {
			return nil, err
		}
	}
	m.Set("algorithms_available", names)
	m.Set("algorithms_guaranteed", names)
	kit.AddFunctions(m, map[string]kit.Function{
		"new(name, data=b'', *, usedforsecurity=True)":                  func(s *kit.Steps, a args) value { return named(s, a.At(0), a.At(1)) },
		"blake2b(data=b'', /, *, digest_size=64, usedforsecurity=True)": sizedBlake,
		"file_digest(fileobj, digest, /)":                               fileDigest,
	})
	kit.LeaveOut(m, "blake2s shake_128 shake_256 pbkdf2_hmac scrypt")
	return m, nil
}

func named(s *kit.Steps, given, data value) value {
	if !object.IsInstance(given, object.StrClass) {
		return s.Raise(object.TypeError, "name must be a string")
	}
	name := strings.NewReplacer("sha-", "sha", "-", "_").Replace(strings.ToLower(s.Str(given)))
	if algorithms[name] == nil {
		return s.Raise(object.ValueError, "unsupported hash type %s", s.Str(given))
	}
	return newDigest(s, name, algorithms[name], data)
}

func sizedBlake(s *kit.Steps, a args) value {
	size := s.Int(kit.Or(a.At(1), object.Int(blake2b.Size)))
	if size < 1 || size > blake2b.Size {
		return s.Raise(object.ValueError, "digest_size must be between 1 and %d bytes", blake2b.Size)
	}
	return newDigest(s, "blake2b", blake(size), a.At(0))
}

func fileDigest(s *kit.Steps, a args) value {
	file, kind := a.At(0), a.At(1)
	var result value
	if object.IsCallable(kind) {
		result = s.Call(kind)
	} else {
		result = named(s, kind, nil)
	}
	if s.Find(file, "read") == nil || !object.IsInstance(s.Method(file, "read", object.Int(0)), object.BytesClass) {
		return s.Raise(object.ValueError, "'%s' is not a file-like object in binary reading mode.", object.Brief(file))
	}
	if s.Find(file, "getvalue") != nil { // CPython hashes all of a BytesIO, wherever it stands
		s.Method(result, "update", s.Method(file, "getvalue"))
		return result
	}
	for s.Going() {
		chunk := s.Method(file, "read", object.Int(chunkSize))
		if !s.Truth(chunk) {
			break
		}
		s.Method(result, "update", chunk)
	}
	return result
}
