package drawing

import (
	"cmp"

	"gonum.org/v1/plot/vg"

	"hypercover/runtime/plot/layout"
	"hypercover/runtime/plot/picture"
)

// class is the vertices of one colour. Later classes are painted over earlier ones.
type class struct {
	color picture.Color
	scale vg.Length // of its dots
}

// The classes that every scene has.
const (
	greyClass = iota
	plainClass
)

// classify colours the vertices, and shades the regions that go with the colours.
func (s *scene) classify() {
	s.classes = []class{{color: picture.Grey, scale: 1}, {color: picture.Palette(0), scale: 1}}
	s.classOf = make([]uint16, s.g.N())
	for v := range s.classOf {
		s.classOf[v] = plainClass
	}
	s.assign(greyClass, s.Grey)
	highlights := make([]picture.Color, len(s.Highlight))
	for i := range highlights {
		highlights[i] = s.colorFor(s.Highlight[i].Label)
	}
	for _, u := range s.Neighborhoods {
		s.addRegion("N", u, s.g.Neighbors(u), s.disk.neighborhood)
	}
	for _, u := range s.Dominance {
		s.addRegion("D", u, s.disk.dominated(s.g, u), s.disk.dominanceArea)
	}
	for i, set := range s.Highlight {
		s.assign(s.addClass(highlights[i], 1.15), set)
	}
	s.addRoutes()
	if len(s.regions) > 0 {
		owners := s.addClass(picture.Ink, 1.7)
		for _, r := range s.regions {
			s.classOf[r.owner] = owners
		}
	}
}

func (s *scene) addClass(color picture.Color, scale vg.Length) uint16 {
	s.classes = append(s.classes, class{color: color, scale: scale})
	return uint16(len(s.classes) - 1)
}

func (s *scene) assign(class uint16, set Set) {
	for _, v := range set.Vertices {
		s.classOf[v] = class
	}
	if set.Label != "" {
		s.legend = append(s.legend, picture.Key{Label: set.Label, Dot: s.classes[class].color})
	}
}

// region is what one vertex reaches.
type region struct {
	owner   int32
	label   string
	color   picture.Color
	members []int32
	outline []layout.Point // empty outside the disk
}

func (s *scene) addRegion(symbol string, u int32, members []int32, outline func(int32) []layout.Point) {
	label := symbol + "(" + cmp.Or(s.Labels[u], s.g.Label(u).String()) + ")"
	color := s.colorFor(label)
	r := region{owner: u, label: label, color: color, members: members}
	key := picture.Key{Label: label, Dot: color}
	if s.disk != nil {
		r.outline, key.Area = outline(u), picture.Translucent(color, regionOpacity)
	}
	s.assign(s.addClass(color, 1.15), Set{Vertices: members})
	s.regions, s.legend = append(s.regions, r), append(s.legend, key)
}
