package picture

import (
	"encoding/hex"
	"fmt"
	"image/color"
	"strings"

	"golang.org/x/image/colornames"
)

// Color is a colour with its opacity.
type Color = color.NRGBA

func rgb(value uint32) Color {
	return Color{R: uint8(value >> 16), G: uint8(value >> 8), B: uint8(value), A: 255}
}

// The colours that carry no data.
var (
	White = rgb(0xFFFFFF)
	Ink   = rgb(0x222222) // text and axes
	Faint = rgb(0x666666) // notes and reference lines
	Grey  = rgb(0xB4B4B4) // what is set aside
	Grid  = rgb(0xE9E9E9)
)

// palette is Okabe and Ito's, which stays distinct under the common kinds of colour blindness. Its yellow,
// which is lost on white, gives way to Paul Tol's wine.
var palette = []struct {
	name  string
	color Color
}{
	{"blue", rgb(0x0072B2)}, {"red", rgb(0xD55E00)}, {"green", rgb(0x009E73)}, {"purple", rgb(0xCC79A7)},
	{"orange", rgb(0xE69F00)}, {"skyblue", rgb(0x56B4E9)}, {"black", Ink}, {"wine", rgb(0x882255)},
}

// Palette is the ith colour for data. The colours repeat after eight.
func Palette(i int) Color { return palette[i%len(palette)].color }

// ParseColor reads a name from the palette, another CSS colour name, or #rrggbb.
func ParseColor(name string) (Color, error) {
	lower := strings.ToLower(name)
	var names []string
	for _, entry := range palette {
		if entry.name == lower {
			return entry.color, nil
		}
		names = append(names, entry.name)
	}
	if c, ok := colornames.Map[lower]; ok {
		return Color(c), nil
	}
	if digits, ok := strings.CutPrefix(lower, "#"); ok {
		if len(digits) == 3 {
			digits = string([]byte{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
		}
		b, err := hex.DecodeString(digits)
		if err == nil && len(b) == 3 {
			return Color{R: b[0], G: b[1], B: b[2], A: 255}, nil
		}
	}
	return Color{}, fmt.Errorf("unknown colour '%s': use %s, another CSS name or '#rrggbb'", name, strings.Join(names, ", "))
}

// Translucent is c with an opacity from 0 to 1.
func Translucent(c Color, opacity float64) Color {
	c.A = uint8(255*opacity + 0.5)
	return c
}
