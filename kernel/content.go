package kernel

import (
	"encoding/binary"
	"encoding/json"
	"math"
	"strings"

	"hypercover/internal/cell"
)

// The contents that several messages share, named as in the messaging specification. Lists and dicts are
// never nil, because clients fail on JSON null.

const (
	statusOK      = "ok"
	statusError   = "error"
	statusAborted = "aborted"
)

// empty is the JSON object with no keys.
type empty struct{}

type statusContent struct {
	State string `json:"execution_state"`
}

type errorContent struct {
	Name      string   `json:"ename"`
	Value     string   `json:"evalue"`
	Traceback []string `json:"traceback"`
}

func newErrorContent(failure *cell.Error) *errorContent {
	traceback := failure.Traceback
	if len(traceback) == 0 {
		traceback = []string{failure.Name + ": " + failure.Value}
	}
	return &errorContent{Name: failure.Name, Value: failure.Value, Traceback: traceback}
}

// plainReply is a reply with nothing but a status, and the error if there is one.
type plainReply struct {
	Status string `json:"status"`
	*errorContent
}

func errorReply(failure *cell.Error) plainReply {
	return plainReply{Status: statusError, errorContent: newErrorContent(failure)}
}

type streamContent struct {
	Name cell.Stream `json:"name"`
	Text string      `json:"text"`
}

type clearContent struct {
	Wait bool `json:"wait"`
}

type displayContent struct {
	Data      map[string]any  `json:"data"`
	Metadata  displayMetadata `json:"metadata"`
	Transient transient       `json:"transient,omitzero"`
}

func newDisplayContent(bundle cell.Bundle) displayContent {
	png, _ := bundle["image/png"].([]byte)
	alt, _ := bundle[cell.AltText].(string)
	return displayContent{Data: mimeData(bundle), Metadata: displayMetadata{PNG: imageMetadata{pngSize(png), alt}}}
}

type displayMetadata struct {
	PNG imageMetadata `json:"image/png,omitzero"`
}

type imageMetadata struct {
	imageSize
	Alt string `json:"alt,omitempty"`
}

// imageSize is in CSS pixels, 96 to the inch.
type imageSize struct {
	Width  int `json:"width"`
	Height int `json:"height"`
}

// pngSize gives the size at which to show a PNG whose header is followed by its resolution, which browsers
// ignore. For any other it gives zero.
func pngSize(png []byte) imageSize {
	const (
		widthAt, heightAt             = 16, 20
		chunkAt, resolutionAt, unitAt = 37, 41, 49
		unitMetre                     = 1
		cssPixelsPerMetre             = 96 / 0.0254
	)
	if len(png) <= unitAt || string(png[chunkAt:resolutionAt]) != "pHYs" || png[unitAt] != unitMetre {
		return imageSize{}
	}
	number := func(at int) float64 { return float64(binary.BigEndian.Uint32(png[at:])) }
	if number(resolutionAt) == 0 {
		return imageSize{}
	}
	scale := cssPixelsPerMetre / number(resolutionAt)
	return imageSize{int(math.Round(number(widthAt) * scale)), int(math.Round(number(heightAt) * scale))}
}

type transient struct {
	DisplayID string `json:"display_id"`
}

// mimeData puts a bundle in its wire form: binary forms in base64, JSON forms unpacked, and text/plain always.
func mimeData(bundle cell.Bundle) map[string]any {
	data := map[string]any{"text/plain": ""}
	for mime, form := range bundle {
		if mime == cell.AltText {
			continue
		}
		switch form := form.(type) {
		case []byte:
			if len(form) > 0 {
				data[mime] = form
			}
		case string:
			data[mime] = form
			if (mime == "application/json" || strings.HasSuffix(mime, "+json")) && json.Valid([]byte(form)) {
				data[mime] = json.RawMessage(form)
			}
		}
	}
	return data
}

func bundleBytes(bundle cell.Bundle) int {
	size := 0
	for _, form := range bundle {
		switch form := form.(type) {
		case []byte:
			size += len(form)
		case string:
			size += len(form)
		}
	}
	return size
}
