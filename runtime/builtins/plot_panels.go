package builtins

import (
	"slices"
	"strings"

	"hypercover/internal/words"
	"hypercover/lang/object"
	"hypercover/runtime/plot"
	"hypercover/runtime/plot/picture"
)

func declarePanels() {
	function(Help{
		Topic:     Pictures,
		Signature: "panels(figures, columns=2, *, size=None, sharex=False, sharey=False, fontsize=None, notes=True, alt=None)",
		Summary: `Sets figures in rows. a | b is short for panels([a, b]). Each figure keeps its own size, unless size, sharex,
			sharey or fontsize is given: then the plots' frames are equally large and line up, and their notes stand together below.`,
		Parameters: []Parameter{
			{"figures", "plots or drawings."}, {"columns", "how many make a row."},
			{"size", "(width, height) of the whole in inches, legends included."},
			{"sharex, sharey", "gives all plots one range on that axis, and numbers it only along the outside."},
			{"fontsize, notes, alt", "as in plot."},
		},
		Result: "a Figure.",
		Example: `
>>> figures = [hist(hrg(500, alpha=alpha, seed=1).degrees(), logy=True) for alpha in (0.6, 0.75, 0.9)]
>>> panels(figures, columns=3, size=(7, 2.2), sharey=True, fontsize=9)
<Figure: 3 panels>`,
	}, makePanels)
}

func makePanels(t *object.Thread, a object.Args) (object.Object, error) {
	var items []object.Object
	columns := 2
	err := a.Unpack(t, &items, &columns)
	if err != nil {
		return nil, err
	}
	if len(items) == 0 || columns < 1 {
		return nil, object.ValueError.New("panels() needs at least one figure and one column, got %d and %d", len(items), columns)
	}
	figures := make([]*figureValue, len(items))
	for i, item := range items {
		figure, ok := item.(*figureValue)
		if !ok {
			return nil, object.TypeError.New("figures must hold plots or drawings, not %s", object.TypeName(item))
		}
		figures[i] = figure
	}
	k := keywordsOf(t, a)
	grid := plot.Grid{Columns: columns, Size: k.size(), ShareX: k.shared("sharex"), ShareY: k.shared("sharey"), FontSize: k.fontSize()}
	alt, printNotes := k.text("alt"), k.flag("notes")
	if k.err != nil {
		return nil, k.err
	}
	joined, err := panelsOf(figures, grid)
	if err != nil {
		return nil, err
	}
	if alt != nil {
		joined.alt = *alt
	}
	if printNotes != nil && !*printNotes {
		joined.finished.Notes = nil
	}
	return joined, nil
}

// shared takes only a bool, since matplotlib's "row" and "col" would pass for True.
func (k *keywords) shared(name string) bool {
	if value := k.get(name); value != nil && isText(value) {
		k.wrongType(name, "True or False", value)
	}
	return orZero(k.flag(name))
}

// panelsOf sets the figures in the grid, whose panels it fills in.
func panelsOf(figures []*figureValue, grid plot.Grid) (*figureValue, error) {
	joined := &figureValue{summary: words.Count(len(figures), "panel", "panels")}
	var pictures []picture.Picture
	var alts []string
	for _, figure := range figures {
		notes, err := figure.allNotes()
		if err != nil {
			return nil, err
		}
		p, err := figure.picture()
		if err != nil {
			return nil, err
		}
		pictures, alts = append(pictures, p), append(alts, figure.alt)
		grid.Panels = append(grid.Panels, plot.Panel{Chart: figure.chart, Picture: p})
		joined.notes = slices.Concat(joined.notes, notes)
	}
	joined.alt = strings.Join(strings.Fields(strings.Join(alts, " ")), " ")
	if grid.Size == nil && grid.FontSize == nil && !grid.ShareX && !grid.ShareY {
		joined.finished = picture.Panels(pictures, grid.Columns)
		return joined, nil
	}
	var err error
	joined.finished, err = grid.Picture()
	return joined, err
}
