package kernel

import (
	"cmp"
	"sync"
	"time"
)

// A result that comes quickly replaces the old one in a single step, without flicker. A slow one first gets a status
// line, and later is shown as it grows.
const (
	areaTick        = 250 * time.Millisecond
	areaStatusDelay = 500 * time.Millisecond
	areaOutputDelay = time.Second
	// Each update repeats all outputs, so the larger they are, the longer the next one waits.
	areaDelayPerByte = time.Microsecond

	computingStatus = "Computing…"
)

// areaOutput is an output in the notebook format. One of the three contents is set.
type areaOutput struct {
	Type string `json:"output_type"`
	*streamContent
	*displayContent
	*errorContent
}

func (o areaOutput) size() int {
	switch {
	case o.streamContent != nil:
		return len(o.Text)
	case o.displayContent != nil:
		return bundleBytes(o.Data)
	}
	return 0
}

// area collects the messages of one redraw into the outputs of an Output widget. It is also that redraw's progressLine.
type area struct {
	showStatus    func(line string)
	showOutputs   func([]areaOutput)
	stop, stopped chan struct{}

	mu                    sync.Mutex
	outputs               []areaOutput
	changed, clearPending bool
	progress, shownStatus string
}

// startArea begins to show slow work. The two functions are called one at a time, and not after finish has returned.
func startArea(showStatus func(string), showOutputs func([]areaOutput)) *area {
	a := &area{showStatus: showStatus, showOutputs: showOutputs, stop: make(chan struct{}), stopped: make(chan struct{})}
	go a.follow()
	return a
}

func (a *area) follow() {
	defer close(a.stopped)
	outputsDue := time.Now().Add(areaOutputDelay)
	for wait := areaStatusDelay; ; wait = areaTick {
		select {
		case <-a.stop:
			return
		case <-time.After(wait):
		}
		a.mu.Lock()
		a.setStatus(cmp.Or(a.progress, computingStatus))
		if a.changed && time.Now().After(outputsDue) {
			outputsDue = time.Now().Add(time.Duration(a.send()) * areaDelayPerByte)
		}
		a.mu.Unlock()
	}
}

func (a *area) setStatus(line string) {
	if line != a.shownStatus {
		a.shownStatus = line
		a.showStatus(line)
	}
}

// send shows the outputs, and gives their size.
func (a *area) send() (bytes int) {
	a.changed = false
	a.showOutputs(append([]areaOutput{}, a.outputs...))
	for _, o := range a.outputs {
		bytes += o.size()
	}
	return bytes
}

// receive takes a message that a cell would have published.
func (a *area) receive(kind string, content any) {
	a.mu.Lock()
	defer a.mu.Unlock()
	next := areaOutput{Type: kind}
	switch content := content.(type) {
	case clearContent:
		a.clearPending = content.Wait
		if !content.Wait {
			a.outputs, a.changed = nil, true
		}
		return
	case streamContent:
		next.streamContent = &content
	case displayContent:
		next.displayContent = &content
	case *errorContent:
		next.errorContent = content
	}
	if a.clearPending {
		a.outputs, a.clearPending = nil, false
	}
	last := len(a.outputs) - 1
	if last >= 0 && kind == "stream" && a.outputs[last].Type == kind && a.outputs[last].streamContent.Name == next.streamContent.Name {
		next.Text = a.outputs[last].Text + next.Text
		a.outputs = a.outputs[:last]
	}
	a.outputs, a.changed = append(a.outputs, next), true
}

// finish shows the final outputs, removes the status line, and gives the outputs.
func (a *area) finish() []areaOutput {
	close(a.stop)
	<-a.stopped
	a.mu.Lock()
	defer a.mu.Unlock()
	a.send()
	a.setStatus("")
	return a.outputs
}

func (a *area) set(line string) {
	a.mu.Lock()
	defer a.mu.Unlock()
	a.progress = line
}

// The status line is apart from the outputs, so they need not make way for each other.
func (*area) makeWay() {}
func (*area) cleared() {}
