package kernel

import (
	"context"
	"encoding/json"
	"maps"

	"github.com/google/uuid"
)

// The comms of the Jupyter widget protocol, version 2.1, which ipywidgets specifies in packages/schema/messages.md.
const (
	widgetTarget        = "jupyter.widget"
	widgetControlTarget = "jupyter.widget.control"
	widgetMetadata      = `{"version":"2.1.0"}`
	widgetViewMIME      = "application/vnd.jupyter.widget-view+json"
)

// state holds a widget's attributes, or those that changed.
type state map[string]any

// widget is the kernel's copy of a model in the browser. A page that is reloaded gets its state from here.
type widget struct {
	id    string // of the model and of its comm
	state state
	panel *panel
}

// reference is how the state of another widget names w.
func (w *widget) reference() string { return "IPY_MODEL_" + w.id }

// view is the form of a display that shows w.
func (w *widget) view() any {
	return map[string]any{"model_id": w.id, "version_major": 2, "version_minor": 0}
}

type commContent struct {
	ID     string `json:"comm_id"`
	Target string `json:"target_name,omitempty"`
	Data   any    `json:"data"`
}

type widgetData struct {
	Method      string           `json:"method,omitempty"`
	State       state            `json:"state,omitzero"`
	States      map[string]state `json:"states,omitzero"`
	BufferPaths [0]empty         `json:"buffer_paths"`
}

// commRequest is the content of a client's comm_open, comm_msg, comm_close or comm_info_request.
type commRequest struct {
	ID     string          `json:"comm_id"`
	Target string          `json:"target_name"`
	Data   json.RawMessage `json:"data"`
}

// widgetData is zero if the data belongs to another protocol.
func (c commRequest) widgetData() widgetData {
	var data widgetData
	if json.Unmarshal(c.Data, &data) != nil {
		return widgetData{}
	}
	return data
}

// comms holds the open comms.
type comms struct {
	widgets map[string]*widget
	// controls has the comms that clients opened to ask for the state of all widgets.
	controls map[string]bool
	// pace keeps a cell that makes many widgets below Jupyter Server's limit on messages.
	pace pace
}

func newComms() comms {
	return comms{widgets: map[string]*widget{}, controls: map[string]bool{}, pace: pace{burst: 600, perSecond: 200}}
}

func (k *Kernel) openWidget(r request, owner *panel, initial state) *widget {
	w := &widget{id: uuid.NewString(), state: initial, panel: owner}
	k.comms.widgets[w.id] = w
	k.comms.pace.admit(1)
	content := commContent{ID: w.id, Target: widgetTarget, Data: widgetData{State: initial}}
	k.sockets[iopub].Publish(k.codec.encodeWithMetadata([][]byte{[]byte("comm_open")}, "comm_open", r.header, []byte(widgetMetadata), content))
	return w
}

func (k *Kernel) closeWidget(r request, w *widget) {
	if k.comms.widgets[w.id] != nil {
		delete(k.comms.widgets, w.id)
		k.comms.pace.admit(1)
		k.publish(r.header, "comm_close", commContent{ID: w.id, Data: empty{}})
	}
}

// updateWidget changes attributes here and in every client.
func (k *Kernel) updateWidget(r request, w *widget, changes state) {
	maps.Copy(w.state, changes)
	k.publish(r.header, "comm_msg", commContent{ID: w.id, Data: widgetData{Method: "update", State: changes}})
}

// answerComm handles a message about comms. Only comm_info_request has a reply.
func (k *Kernel) answerComm(ctx context.Context, r request, c commRequest, interrupts int64) any {
	switch r.kind {
	case "comm_info_request":
		return k.commInfo(c.Target)
	case "comm_open":
		if c.Target == widgetControlTarget {
			k.comms.controls[c.ID] = true
		} else {
			k.publish(r.header, "comm_close", commContent{ID: c.ID, Data: empty{}})
		}
	case "comm_close":
		delete(k.comms.controls, c.ID)
		w := k.comms.widgets[c.ID]
		if w != nil {
			delete(k.comms.widgets, c.ID)
			w.panel.close(r)
		}
	case "comm_msg":
		k.receiveComm(ctx, r, c, interrupts)
	}
	return nil
}

func (k *Kernel) receiveComm(ctx context.Context, r request, c commRequest, interrupts int64) {
	w, data := k.comms.widgets[c.ID], c.widgetData()
	switch {
	case k.comms.controls[c.ID] && data.Method == "request_states":
		k.publish(r.header, "comm_msg", commContent{ID: c.ID, Data: widgetData{Method: "update_states", States: k.comms.states()}})
	case w != nil && data.Method == "request_state":
		k.updateWidget(r, w, w.state)
	case w != nil && data.Method == "update":
		w.panel.move(r, w, data.State)
		if w.panel.outdated && !k.updateIsWaiting(w.panel) {
			w.panel.redraw(ctx, r, interrupts)
		}
	}
}

// updateIsWaiting reports whether a further update to the panel has arrived, with no cell before it. Then that update
// redraws the panel, and so a drag computes only its latest value.
func (k *Kernel) updateIsWaiting(p *panel) bool {
	for len(k.queue) > 0 && len(k.backlog) < queueLength {
		k.backlog = append(k.backlog, <-k.queue)
	}
	for _, r := range k.backlog {
		if r.kind == "execute_request" {
			return false
		}
		var c commRequest
		if r.kind != "comm_msg" || json.Unmarshal(r.content, &c) != nil {
			continue
		}
		w := k.comms.widgets[c.ID]
		if w != nil && w.panel == p && c.widgetData().Method == "update" {
			return true
		}
	}
	return false
}

func (c *comms) states() map[string]state {
	states := make(map[string]state, len(c.widgets))
	for id, w := range c.widgets {
		states[id] = state{
			"model_name":           w.state["_model_name"],
			"model_module":         w.state["_model_module"],
			"model_module_version": w.state["_model_module_version"],
			"state":                w.state,
		}
	}
	return states
}

// commInfo lists the open comms that have the target, or all of them if it is empty.
func (k *Kernel) commInfo(target string) any {
	open := map[string]any{}
	add := func(id, itsTarget string) {
		if target == "" || target == itsTarget {
			open[id] = map[string]string{"target_name": itsTarget}
		}
	}
	for id := range k.comms.widgets {
		add(id, widgetTarget)
	}
	for id := range k.comms.controls {
		add(id, widgetControlTarget)
	}
	return map[string]any{"status": statusOK, "comms": open}
}
