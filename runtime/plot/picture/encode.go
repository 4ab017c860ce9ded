package picture

import (
	"bytes"
	"context"
	"fmt"
	"html"
	"image"
	"image/color"
	"io"
	"math"
	"path/filepath"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"

	"hypercover/internal/atomicfile"
	"hypercover/internal/memory"
)

const (
	defaultDPI     = 200
	minDPI, maxDPI = 30, 1200
	bytesPerPixel  = 40 // for the page, a cloud and its bitmap
	vectorBytes    = 990_000
	fullColorBytes = 400_000 // a larger PNG gets a palette
)

// Save writes the picture in the format that the path's extension names, whole or not at all.
func (p Picture) Save(ctx context.Context, path string, dpi int) error {
	data, err := p.Encode(ctx, strings.ToLower(strings.TrimPrefix(filepath.Ext(path), ".")), dpi)
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// Encode gives the picture as "svg", "png" or "pdf". The dots per inch are those of a PNG, or of the bitmaps
// that stand for crowded data in the other formats. With 0 they are 200, or for SVG and PDF fewer, down to half,
// if that keeps the file under a megabyte.
func (p Picture) Encode(ctx context.Context, format string, dpi int) ([]byte, error) {
	if dpi == 0 {
		data, err := p.Encode(ctx, format, defaultDPI)
		if err != nil || format == "png" || len(data) <= vectorBytes {
			return data, err
		}
		return p.Encode(ctx, format, int(defaultDPI*max(0.5, 0.88*math.Sqrt(vectorBytes/float64(len(data))))))
	}
	if dpi < minDPI || dpi > maxDPI {
		return nil, fmt.Errorf("dpi is %d, want %d to %d", dpi, minDPI, maxDPI)
	}
	size := p.page()
	switch format {
	case "png":
		bitmap, err := p.rasterise(ctx, dpi)
		if err != nil {
			return nil, err
		}
		data, err := encodePNG(bitmap, float64(dpi))
		if err != nil || len(data) <= fullColorBytes {
			return data, err
		}
		return encodePNG(reduceColors(bitmap, 256), float64(dpi))
	case "svg":
		c := vgsvg.New(size.X, size.Y)
		data, err := p.encodeVector(ctx, proofread(ctx, c, false), c, dpi)
		return []byte(withTitle(svgRepairs.Replace(string(data)), p.Description)), err
	case "pdf":
		c := vgpdf.New(size.X, size.Y)
		return p.encodeVector(ctx, proofread(ctx, outlined{pdfCanvas{c}}, true), c, dpi)
	}
	return nil, fmt.Errorf("cannot save a picture as '%s': end the file's name with .svg, .png or .pdf", format)
}

func (p Picture) checkMemory(dpi int) error {
	width, height := p.page().X.Dots(float64(dpi)), p.page().Y.Dots(float64(dpi))
	return memory.Check(width*height*bytesPerPixel, "a picture of %.0f × %.0f pixels", width, height)
}

func (p Picture) encodeVector(ctx context.Context, c vg.Canvas, document io.WriterTo, dpi int) ([]byte, error) {
	err := p.checkMemory(dpi)
	if err != nil {
		return nil, err
	}
	page := Canvas{draw.NewCanvas(c, p.page().X, p.page().Y), float64(dpi)}
	page.FillPolygon(White, Corners(page.Rectangle))
	err = p.paintPage(ctx, page)
	if err != nil {
		return nil, err
	}
	var data bytes.Buffer
	_, err = document.WriteTo(&data)
	return data.Bytes(), err
}

func (p Picture) rasterise(ctx context.Context, dpi int) (*image.RGBA, error) {
	err := p.checkMemory(dpi)
	if err != nil {
		return nil, err
	}
	size := p.page()
	c := vgimg.NewWith(vgimg.UseWH(size.X, size.Y), vgimg.UseDPI(dpi))
	err = p.paintPage(ctx, Canvas{draw.NewCanvas(proofread(ctx, outlined{c}, true), size.X, size.Y), float64(dpi)})
	return c.Image().(*image.RGBA), err
}

// svgRepairs names fonts to fall back on, keeps spaces, and gives bitmaps their true type. Each pattern
// holds a quotation mark or a bracket, which users' text cannot, once escaped.
var svgRepairs = strings.NewReplacer(
	`"font-family:Liberation Sans;font-variant:normal;font-weight:normal;font-style:normal;`, `"`,
	"<svg ", `<svg font-family="Liberation Sans, Arial, Helvetica, sans-serif" stroke-linejoin="round" `,
	"<text ", `<text xml:space="preserve" `,
	`"data:image/jpg;`, `"data:image/png;`)

// withTitle gives an SVG the element that screen readers speak. It must be the first child of the root.
func withTitle(svg, title string) string {
	start := strings.Index(svg, "<svg ")
	if title == "" || start < 0 {
		return svg
	}
	end := start + strings.Index(svg[start:], ">") + 1
	return svg[:end] + "\n<title>" + html.EscapeString(strings.Map(printable, title)) + "</title>" + svg[end:]
}

// pdfCanvas makes up for vgpdf, which puts bitmaps upside down, and takes colours as if they were not multiplied
// by their opacity.
type pdfCanvas struct{ *vgpdf.Canvas }

func (c pdfCanvas) DrawImage(box vg.Rectangle, bitmap image.Image) {
	c.SetColor(Ink) // The last colour's opacity would apply to the bitmap.
	c.Push()
	defer c.Pop()
	c.Translate(vg.Point{Y: box.Min.Y + box.Max.Y})
	c.Scale(1, -1)
	c.Canvas.DrawImage(box, bitmap)
}

func (c pdfCanvas) SetColor(paint color.Color) {
	c.Canvas.SetColor(color.RGBA(color.NRGBAModel.Convert(paint).(Color)))
}
