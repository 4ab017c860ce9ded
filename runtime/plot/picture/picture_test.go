package picture

import (
	"bytes"
	"context"
	"encoding/xml"
	"fmt"
	"image"
	"image/png"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

func square(paint func(c Canvas)) Picture {
	return Picture{Size: vg.Point{X: 144, Y: 144}, Paint: func(_ context.Context, c Canvas) error { paint(c); return nil }}
}

func encode(t *testing.T, p Picture, format string) []byte {
	t.Helper()
	data, err := p.Encode(t.Context(), format, 144)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func decode(t *testing.T, data []byte) image.Image {
	t.Helper()
	bitmap, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	return bitmap
}

func TestSVGKeepsTextAsText(t *testing.T) {
	const text = `<svg onload="x"> & θ ]]>`
	data := encode(t, square(func(c Canvas) { c.Write(TitleStyle(), c.Center(), text+"\x01") }), "svg")
	var found string
	for decoder := xml.NewDecoder(bytes.NewReader(data)); ; {
		token, err := decoder.Token()
		if err == io.EOF {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		if chars, ok := token.(xml.CharData); ok {
			found += string(chars)
		}
	}
	if strings.TrimSpace(found) != text || bytes.Count(data, []byte("font-family")) != 1 {
		t.Errorf("got the text %q in\n%s", found, data)
	}
}

// TestPDFLooksLikePNG has each thing that vgpdf gets wrong by itself: Greek, opacity, and a bitmap.
func TestPDFLooksLikePNG(t *testing.T) {
	if _, err := exec.LookPath("pdftoppm"); err != nil {
		t.Skip("no pdftoppm")
	}
	p := square(func(c Canvas) {
		c.Write(Style(40, Ink, draw.XLeft, draw.YTop), vg.Point{Y: 144}, "κ̄≤θ")
		c.Mark(Circle, 25, Translucent(Palette(1), 0.4), vg.Point{X: 30, Y: 30})
		cloud := c.Inset(70, 0, 10, 40).NewCloud()
		cloud.Dot(vg.Point{X: 110, Y: 30}, 20, Palette(0))
		cloud.Paint(1, 1)
	})
	render := exec.Command("pdftoppm", "-r", "144", "-png")
	render.Stdin = bytes.NewReader(encode(t, p, "pdf"))
	data, err := render.Output()
	if err != nil {
		t.Fatal(err)
	}
	got, want, differing := decode(t, data), decode(t, encode(t, p, "png")), 0
	for i := range 288 * 288 {
		a, _, _, _ := got.At(i%288, i/288).RGBA()
		b, _, _, _ := want.At(i%288, i/288).RGBA()
		if max(a, b)-min(a, b) > 0x2000 {
			differing++
		}
	}
	if differing > 1500 {
		t.Errorf("%d pixels differ, more than the shapes' borders account for", differing)
	}
}

func TestPreviewKeepsFlatColoursAndGivesWayToSize(t *testing.T) {
	flat, _ := square(func(c Canvas) { c.Mark(Circle, 3, Palette(2), c.Center()) }).Preview(t.Context())
	bitmap := decode(t, flat)
	if r, g, b, _ := bitmap.At(192, 192).RGBA(); bitmap.Bounds().Dx() != 384 || r>>8 > 2 || g>>10 != 0x9E>>2 || b>>10 != 0x73>>2 {
		t.Errorf("the dot is %x %x %x in a picture of %v", r, g, b, bitmap.Bounds())
	}
	random := rand.New(rand.NewPCG(1, 1))
	noisy, _ := square(func(c Canvas) {
		cloud := c.NewCloud()
		for i := range 60_000 {
			cloud.Dot(vg.Point{X: c.X(random.Float64()), Y: c.Y(random.Float64())}, 0.2, Palette(i))
		}
		cloud.Paint(0.9, 1)
	}).Preview(t.Context())
	if width := decode(t, noisy).Bounds().Dx(); len(noisy) > previewBytes || width >= 384 {
		t.Errorf("noise takes %d bytes at a width of %d", len(noisy), width)
	}
}

func TestFewColoursLeaveGreysGrey(t *testing.T) {
	bitmap := image.NewRGBA(image.Rect(0, 0, 256, 4))
	for x := range 256 {
		for y, full := range []Color{Ink, Palette(0), Palette(1), Palette(2)} {
			fade := func(value uint8) uint8 { return uint8(255 - (255-int(value))*x/255) }
			bitmap.Set(x, y, Color{R: fade(full.R), G: fade(full.G), B: fade(full.B), A: 255})
		}
	}
	reduced := reduceColors(bitmap, 12)
	for x := range 256 {
		if c := reduced.At(x, 0).(Color); max(c.R, c.G, c.B)-min(c.R, c.G, c.B) > 20 {
			t.Fatalf("the grey %v became %v", bitmap.At(x, 0), c)
		}
	}
}

func TestAnAreaKeepsItsColourInAFullPalette(t *testing.T) {
	bitmap := image.NewRGBA(image.Rect(0, 0, 200, 8))
	for i := range 200 * 8 {
		bitmap.Set(i%200, i/200, Palette(i/200))
	}
	reduced := reduceColors(bitmap, 3)
	for y := range 8 {
		if got := reduced.At(0, y); got != Palette(y) {
			t.Errorf("%v became %v", Palette(y), got)
		}
	}
}

func TestPanels(t *testing.T) {
	var corners []vg.Point
	p := square(func(c Canvas) { corners = append(corners, c.Min) })
	encode(t, Panels([]Picture{p, p, p}, 2), "svg")
	if got := fmt.Sprint(corners); got != "[{0 144} {144 144} {0 0}]" {
		t.Errorf("the panels lie at %s", got)
	}
}

func TestAFailedSaveKeepsTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.PNG")
	if err := square(func(Canvas) {}).Save(t.Context(), path, 0); err != nil {
		t.Fatal(err)
	}
	broken := Picture{Size: vg.Point{X: 99, Y: 99}, Paint: func(context.Context, Canvas) error { return context.Canceled }}
	if broken.Save(t.Context(), path, 0) == nil || square(nil).Save(t.Context(), path, 1e6) == nil || square(nil).Save(t.Context(), path+".gif", 0) == nil {
		t.Error("a save that should fail did not")
	}
	data, _ := os.ReadFile(path)
	if width := decode(t, data).Bounds().Dx(); width != 400 {
		t.Errorf("the file is %d pixels wide, want 400", width)
	}
}
