package kernel

import (
	"context"
	"encoding/json"
	"maps"
	"slices"
	"strings"

	"hypercover/internal/cell"
)

const withoutWidgetsAdvice = "\nFor the controls, run this cell in JupyterLab with jupyterlab_widgets."

// panel is a cell.Panel on show: a column with the controls, a status line and an Output widget.
//
// The result is part of the Output widget's state. An ordinary display would not do, since JupyterLab cannot update one
// after the page is reloaded.
type panel struct {
	cell.Panel
	kernel *Kernel
	cellID string // names the notebook cell that shows the panel, if the client said so

	widgets        []*widget // all of them, each after those that it refers to
	controls       []*widget
	status, result *widget
	nested         []*panel // are the panels within the result

	values   []any
	outdated bool // is set while the result belongs to other values
}

// ShowPanel implements cell.Interactive.
//
// The kernel cannot know whether a client shows widgets. So each output of the first result is also displayed in the
// cell, in a bundle whose preferred form is an empty widget. Only a client without widgets shows the other forms.
func (o *output) ShowPanel(spec cell.Panel, draw func(cell.Frontend)) bool {
	if o.options.Silent || o.kernel.isConsole(o.request) || !o.hasRoomForDisplay() {
		return false
	}
	p := &panel{Panel: spec, kernel: o.kernel}
	column := p.open(o.request)
	if o.within != nil {
		o.within.nested = append(o.within.nested, p)
	} else {
		p.cellID = cellsOf(o.request).ID
	}
	o.display(displayContent{Data: map[string]any{"text/plain": spec.Caption + withoutWidgetsAdvice, widgetViewMIME: column.view()}}, 0)
	o.locked(o.batch.flush)

	outputs := p.fill(o.request, func(frontend cell.Frontend) *cell.Error {
		draw(frontend)
		return nil
	})
	blank := p.add(o.request, controlsModule.model("VBox", state{"children": []string{}}))
	for _, shown := range outputs {
		content := shown.asDisplay()
		content.Data[widgetViewMIME] = blank.view()
		o.display(content, shown.size())
	}
	return true
}

func (p *panel) add(r request, initial state) *widget {
	w := p.kernel.openWidget(r, p, initial)
	p.widgets = append(p.widgets, w)
	return w
}

// open makes the widgets, and gives the column that holds them.
func (p *panel) open(r request) *widget {
	styleModel, layoutModel := labelModels(p.Controls)
	style, layout := p.add(r, styleModel), p.add(r, layoutModel)
	for _, c := range p.Controls {
		p.controls = append(p.controls, p.add(r, controlModel(c, style, layout)))
		p.values = append(p.values, c.Start)
	}
	p.status = p.add(r, controlsModule.model("Label", state{"value": ""}))
	p.result = p.add(r, outputModule.model("Output", state{"outputs": []any{}}))
	var children []string
	for _, w := range append(slices.Clone(p.controls), p.status, p.result) {
		children = append(children, w.reference())
	}
	return p.add(r, controlsModule.model("VBox", state{"children": children}))
}

func (p *panel) close(r request) {
	p.closeNested(r)
	for _, w := range slices.Backward(p.widgets) {
		p.kernel.closeWidget(r, w)
	}
}

func (p *panel) closeNested(r request) {
	for _, inner := range p.nested {
		inner.close(r)
	}
	p.nested = nil
}

// notebookCells is what JupyterLab says in the metadata of an execute request.
type notebookCells struct {
	ID      string   `json:"cellId"`
	Deleted []string `json:"deletedCells"`
}

func cellsOf(r request) notebookCells {
	var cells notebookCells
	_ = json.Unmarshal(r.metadata, &cells) // Other clients say nothing, and their panels stay open.
	return cells
}

// closeReplacedPanels frees the panels of a cell that runs again or was deleted, and all that their functions hold.
func (k *Kernel) closeReplacedPanels(r request) {
	cells := cellsOf(r)
	for _, w := range k.comms.widgets {
		id := w.panel.cellID
		if id != "" && (id == cells.ID || slices.Contains(cells.Deleted, id)) {
			w.panel.close(r)
		}
	}
}

// move takes a client's change to a control. It echoes the change to the other clients, and corrects a value that the
// control cannot have, so that every page shows the value that the function gets.
func (p *panel) move(r request, w *widget, changes state) {
	i := slices.Index(p.controls, w)
	if i < 0 {
		return
	}
	c := p.Controls[i]
	attribute := valueAttribute(c)
	sent, changed := changes[attribute]
	if !changed {
		return
	}
	value, ok := c.Accept(sent)
	if !ok {
		value = p.values[i]
	}
	p.outdated = p.outdated || value != p.values[i]
	p.values[i], w.state[attribute] = value, value
	p.kernel.publish(r.header, "comm_msg", commContent{ID: w.id, Data: widgetData{Method: "echo_update", State: state{attribute: value}}})

	corrections := valueState(c, value)
	maps.DeleteFunc(corrections, func(name string, shown any) bool { return w.state[name] == shown })
	if len(corrections) > 0 {
		p.kernel.updateWidget(r, w, corrections)
	}
}

func (p *panel) redraw(ctx context.Context, r request, interrupts int64) {
	ctx, cancel := p.kernel.unlessInterrupted(ctx, interrupts)
	defer cancel()
	p.outdated = false
	p.closeNested(r)
	p.fill(r, func(frontend cell.Frontend) (failure *cell.Error) {
		bug := catchPanic(func() { failure = p.Redraw(ctx, slices.Clone(p.values), frontend) })
		if bug != nil {
			return bug
		}
		return failure
	})
}

// fill replaces the result by what draw shows and by its error, within the limits of a cell's output.
func (p *panel) fill(r request, draw func(cell.Frontend) *cell.Error) (outputs []areaOutput) {
	area := startArea(
		func(line string) { p.kernel.updateWidget(r, p.status, state{"value": line}) },
		func(outputs []areaOutput) { p.kernel.updateWidget(r, p.result, state{"outputs": outputs}) },
	)
	o := &output{kernel: p.kernel, request: r, within: p, progress: area}
	o.batch = newBatch(&o.mu, area.receive)
	var failure *cell.Error
	defer func() { // The area's goroutine must end even if draw panics.
		o.finish()
		if failure != nil {
			area.receive("error", newErrorContent(failure))
		}
		outputs = area.finish()
	}()
	failure = draw(o)
	return nil
}

// asDisplay gives a display with the same content, whose Data the caller may change.
func (o areaOutput) asDisplay() displayContent {
	if o.displayContent == nil {
		return displayContent{Data: map[string]any{"text/plain": strings.TrimSuffix(o.Text, "\n")}}
	}
	return displayContent{Data: maps.Clone(o.Data), Metadata: o.Metadata}
}
