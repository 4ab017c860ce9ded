package picture

import (
	"bytes"
	"context"
	"encoding/binary"
	"hash/crc32"
	"image"
	"image/color"
	"image/png"
	"math"
	"slices"

	xdraw "golang.org/x/image/draw"
	"gonum.org/v1/plot/vg"
)

const (
	// previewBytes lets eight pictures, in base64, stay under 500 kB.
	previewBytes = 45_500
)

// previewSteps go from sharp to small.
var previewSteps = []struct{ dpi, colors int }{{192, 64}, {192, 16}, {144, 16}, {120, 16}, {96, 32}, {96, 16}, {96, 12}, {86, 12}}

// Preview is a PNG for a notebook: as sharp as a dense screen shows it if it stays small, and else coarser,
// down to just below that of a plain screen. It carries its resolution, from which its size on screen follows.
func (p Picture) Preview(ctx context.Context) (data []byte, err error) {
	sharpest := previewSteps[0].dpi
	full, err := p.rasterise(ctx, sharpest)
	if err != nil {
		return nil, err
	}
	budget := previewBytes * min(max(float64(p.Size.X/(6*vg.Inch)), 1), 2) // Panels side by side count as two.
	for _, step := range previewSteps {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		bitmap := shrink(full, float64(step.dpi)/float64(sharpest))
		data, err = encodePNG(reduceColors(bitmap, step.colors), float64(step.dpi))
		if err != nil || float64(len(data)) <= budget {
			break
		}
	}
	return data, err
}

func shrink(bitmap *image.RGBA, factor float64) *image.RGBA {
	if factor == 1 {
		return bitmap
	}
	size := bitmap.Rect.Size()
	small := image.NewRGBA(image.Rect(0, 0, int(float64(size.X)*factor+0.5), int(float64(size.Y)*factor+0.5)))
	xdraw.CatmullRom.Scale(small, small.Rect, bitmap, bitmap.Rect, xdraw.Src, nil)
	return small
}

// encodePNG adds the pHYs chunk, which gives the resolution, after the header.
func encodePNG(bitmap image.Image, dpi float64) ([]byte, error) {
	var plain bytes.Buffer
	err := png.Encode(&plain, bitmap)
	if err != nil {
		return nil, err
	}
	const headerEnd, metres = 33, 1
	perMetre := uint32(math.Round(dpi / 0.0254))
	chunk := []byte("\x00\x00\x00\x09pHYs")
	chunk = append(binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32(chunk, perMetre), perMetre), metres)
	chunk = binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:]))
	return slices.Insert(plain.Bytes(), headerEnd, chunk...), nil
}

// shade is the pixels whose colours agree in their first five bits.
type shade struct {
	bucket   int
	pixels   float64
	mean     [3]float64
	distance float64 // to the palette so far, squared
	nearest  uint8   // the colour in it with the least misfit
	misfit   float64
}

func bucketOf(pixel []uint8) int {
	return int(pixel[0]>>3)<<10 | int(pixel[1]>>3)<<5 | int(pixel[2]>>3)
}

func shadesOf(bitmap *image.RGBA) []shade {
	all := make([]shade, 1<<15)
	for pixel := range slices.Chunk(bitmap.Pix, 4) {
		s := &all[bucketOf(pixel)]
		s.pixels++
		for k := range s.mean {
			s.mean[k] += float64(pixel[k])
		}
	}
	var shades []shade
	for bucket, s := range all {
		if s.pixels > 0 {
			mean := [3]float64{s.mean[0] / s.pixels, s.mean[1] / s.pixels, s.mean[2] / s.pixels}
			shades = append(shades, shade{bucket, s.pixels, mean, math.Inf(1), 0, math.Inf(1)})
		}
	}
	return shades
}

// unlikeness gives the squared distance between two colours, and a measure of that in hue alone.
func unlikeness(a, b [3]float64) (distance, hue float64) {
	red, green, blue := a[0]-b[0], a[1]-b[1], a[2]-b[2]
	hue = (red-green)*(red-green) + (green-blue)*(green-blue) + (blue-red)*(blue-red)
	return red*red + green*green + blue*blue, hue
}

// reduceColors starts a palette with white, and adds the shade that is served worst until it is full. So the
// flat colours of lines and markers come through exactly, and their smoothed borders share the rest. It goes past
// the number of colours while a shade that covers some area would still look wrong.
func reduceColors(bitmap *image.RGBA, colors int) *image.Paletted {
	shades := shadesOf(bitmap)
	common := max(100, float64(len(bitmap.Pix)/4)/1000)
	var chosen color.Palette
	for next, worst := [3]float64{255, 255, 255}, 1.0; worst > 0 && len(chosen) < 256; {
		added := next
		chosen = append(chosen, Color{R: uint8(added[0] + 0.5), G: uint8(added[1] + 0.5), B: uint8(added[2] + 0.5), A: 255})
		worst = 0
		for i := range shades {
			s := &shades[i]
			distance, hue := unlikeness(s.mean, added)
			s.distance = min(s.distance, distance)
			// A grey edge that comes out too dark goes unnoticed, but one that comes out green seems to mean something.
			if misfit := distance + 2*hue; misfit < s.misfit {
				s.misfit, s.nearest = misfit, uint8(len(chosen)-1)
			}
			wanted := len(chosen) < colors && s.distance > 16 || s.pixels > common && s.misfit > 1000
			if loss := math.Sqrt(s.pixels) * s.distance; wanted && loss > worst {
				next, worst = s.mean, loss
			}
		}
	}
	var index [1 << 15]uint8
	for _, s := range shades {
		index[s.bucket] = s.nearest
	}
	reduced := image.NewPaletted(bitmap.Rect, chosen)
	for i := range reduced.Pix {
		reduced.Pix[i] = index[bucketOf(bitmap.Pix[4*i:])]
	}
	return reduced
}
