package kernel

import (
	"bytes"
	"crypto/hmac"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"maps"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/google/uuid"
)

const protocolVersion = "5.5"

var (
	delimiter   = []byte("<IDS|MSG>")
	emptyObject = []byte("{}")

	errMalformed = errors.New("malformed message")
	errSignature = errors.New("wrong signature")
	errReplayed  = errors.New("replayed message")

	signatureSchemes = map[string]func() hash.Hash{
		"hmac-sha256": sha256.New,
		"hmac-sha384": sha512.New384,
		"hmac-sha512": sha512.New,
	}
)

type header struct {
	ID       string `json:"msg_id"`
	Session  string `json:"session"`
	Username string `json:"username"`
	Date     string `json:"date"`
	Type     string `json:"msg_type"`
	Version  string `json:"version"`
}

// message is what the kernel needs of a client's message.
type message struct {
	route         [][]byte // the frames before the delimiter, which the reply repeats
	header        []byte   // as received, since the reply's parent must be a copy
	kind, session string
	metadata      []byte
	content       []byte // a JSON object
}

// codec turns frames into authentic messages, and contents into signed frames.
type codec struct {
	hash    func() hash.Hash
	key     []byte // empty if messages are unsigned
	session string
	seen    replayGuard
}

func newCodec(scheme, key string) (*codec, error) {
	newHash, ok := signatureSchemes[scheme]
	if !ok {
		known := strings.Join(slices.Sorted(maps.Keys(signatureSchemes)), ", ")
		return nil, fmt.Errorf("signature_scheme is %q, want one of %s", scheme, known)
	}
	return &codec{hash: newHash, key: []byte(key), session: uuid.NewString()}, nil
}

func (c *codec) sign(parts [][]byte) []byte {
	if len(c.key) == 0 {
		return nil
	}
	mac := hmac.New(c.hash, c.key)
	for _, part := range parts {
		mac.Write(part)
	}
	return hex.AppendEncode(nil, mac.Sum(nil))
}

// decode checks the signature before it parses anything.
func (c *codec) decode(frames [][]byte) (message, error) {
	at := slices.IndexFunc(frames, func(frame []byte) bool { return bytes.Equal(frame, delimiter) })
	if at < 0 || len(frames) < at+6 {
		return message{}, errMalformed
	}
	signature, parts := frames[at+1], frames[at+2:at+6]
	if len(c.key) > 0 {
		if !hmac.Equal(signature, c.sign(parts)) {
			return message{}, errSignature
		}
		if !c.seen.add(signature) {
			return message{}, errReplayed
		}
	}
	var head struct {
		Type    string `json:"msg_type"`
		Session string `json:"session"`
	}
	if json.Unmarshal(parts[0], &head) != nil || head.Type == "" || !isObject(parts[3]) {
		return message{}, errMalformed
	}
	return message{route: frames[:at], header: parts[0], kind: head.Type, session: head.Session, metadata: parts[2], content: parts[3]}, nil
}

func isObject(data []byte) bool {
	return json.Valid(data) && bytes.TrimSpace(data)[0] == '{'
}

// encode makes the frames of a message with the given parent header.
func (c *codec) encode(route [][]byte, kind string, parent []byte, content any) [][]byte {
	return c.encodeWithMetadata(route, kind, parent, emptyObject, content)
}

func (c *codec) encodeWithMetadata(route [][]byte, kind string, parent, metadata []byte, content any) [][]byte {
	head := header{
		ID:       uuid.NewString(),
		Session:  c.session,
		Username: "kernel",
		Date:     time.Now().UTC().Format("2006-01-02T15:04:05.000000Z"),
		Type:     kind,
		Version:  protocolVersion,
	}
	parts := [][]byte{marshal(head), parent, metadata, marshal(content)}
	return slices.Concat(route, [][]byte{delimiter, c.sign(parts)}, parts)
}

// marshal takes the kernel's own content types, all of which JSON can express.
func marshal(value any) []byte {
	var buffer bytes.Buffer
	encoder := json.NewEncoder(&buffer)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	if err != nil {
		panic(err)
	}
	return bytes.TrimSuffix(buffer.Bytes(), []byte("\n"))
}

// replayGuard remembers at least the last replayMemory signatures, in bounded space.
type replayGuard struct {
	mu            sync.Mutex
	recent, older map[fingerprint]struct{}
}

const replayMemory = 1 << 16

// fingerprint is the first 64 bits of a signature, in hex.
type fingerprint [16]byte

// add reports whether the signature is new.
func (g *replayGuard) add(signature []byte) bool {
	key := fingerprint(signature)
	g.mu.Lock()
	defer g.mu.Unlock()
	_, isRecent := g.recent[key]
	_, isOlder := g.older[key]
	if isRecent || isOlder {
		return false
	}
	if g.recent == nil || len(g.recent) == replayMemory {
		g.older, g.recent = g.recent, map[fingerprint]struct{}{}
	}
	g.recent[key] = struct{}{}
	return true
}
