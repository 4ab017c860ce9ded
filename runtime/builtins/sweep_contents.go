package builtins

import (
	"hypercover/lang/object"
	"hypercover/runtime/graph"
)

// These methods implement object.Transparent, through which a stored sweep compares values by their content.

func (v *graphValue) Contents(*object.Thread) object.Contents {
	offsets, neighbors := v.g.CSR()
	info := v.g.Info()
	var labels []graph.Label
	if info.Labels != nil {
		labels = make([]graph.Label, v.g.N())
		for i := range labels {
			labels[i] = v.g.Label(int32(i))
		}
	}
	info.Labels, info.Notes = nil, nil // Labels builds its index on demand, and the wording of notes may change.
	return object.Contents{"edges": []any{offsets, neighbors}, "labels": labels, "info": info}
}

func (v *modelValue) Contents(*object.Thread) object.Contents {
	return object.Contents{"parameters": v.m}
}

func (v *markupValue) Contents(*object.Thread) object.Contents {
	return object.Contents{"text": []string{v.mime, v.text}}
}

func (v *tableValue) Contents(t *object.Thread) object.Contents {
	rows := make([]object.Tuple, v.rows.Len())
	for i := range rows {
		cells, err := cellValues(t, v.rows.Row(i))
		if err != nil {
			t.Interrupt() // The error has used up the interrupt, which the caller must still see.
			return nil
		}
		rows[i] = cells
	}
	return object.Contents{"columns": v.rows.Columns(), "rows": rows}
}

func (v *coverValue) Contents(t *object.Thread) object.Contents {
	return resultContents(t, v, v.g, "vertices", "lower_bound", "upper_bound", "optimal")
}

func (v *reductionValue) Contents(t *object.Thread) object.Contents {
	return resultContents(t, v, v.g, "dominant", "taken", "remainder")
}

func (v *decompositionValue) Contents(t *object.Thread) object.Contents {
	return resultContents(t, v, v.d.Graph(), "bags", "tree", "lower", "exact", "method")
}

// Contents has only the graph, since the arcs follow from its coordinates.
func (v *arcsValue) Contents(t *object.Thread) object.Contents { return resultContents(t, v, v.g) }

// resultContents gives the graph that a result is about, and those of the named attributes that it has.
func resultContents(t *object.Thread, result object.Object, g *graph.Graph, attributes ...string) object.Contents {
	contents := object.Contents{"graph": &graphValue{g: g}}
	for _, name := range attributes {
		value, err := object.FindAttr(t, result, name)
		if object.Matches(err, object.KeyboardInterrupt) {
			t.Interrupt()
		}
		if err != nil {
			return nil
		}
		contents[name] = value
	}
	return contents
}
