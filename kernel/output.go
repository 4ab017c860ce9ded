package kernel

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"hypercover/internal/cell"
)

// output is the cell.Frontend of one execute request, or of one redraw of a panel.
type output struct {
	kernel  *Kernel
	request request
	options executeRequest
	within  *panel // is nil for a cell's own output

	mu       sync.Mutex
	finished bool
	batch    batch
	quota    quota
	progress progressLine
	pages    []any
}

func newOutput(k *Kernel, r request, options executeRequest) *output {
	o := &output{kernel: k, request: r, options: options, pages: []any{}}
	o.batch = newBatch(&o.mu, o.publish)
	if k.isConsole(r) {
		o.progress = &consoleProgress{batch: &o.batch}
	} else {
		o.progress = &displayProgress{batch: &o.batch}
	}
	return o
}

// publish sends at once, unless the request is silent.
func (o *output) publish(kind string, content any) {
	if !o.options.Silent {
		o.kernel.publish(o.request.header, kind, content)
	}
}

// locked runs action unless the cell is over: nothing may follow idle.
func (o *output) locked(action func()) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if !o.finished {
		action()
	}
}

// Write blocks when clients need time to keep up, as a terminal does.
func (o *output) Write(stream cell.Stream, text string) {
	o.locked(func() {
		fits := o.quota.admitText(stream, text)
		o.show(stream, text[:fits])
		if fits == len(text) {
			return
		}
		if !o.quota.textClosed {
			o.quota.textClosed = true
			o.quota.omitText(o.batch.retractFlood(stream))
			o.notify(textLimitNotice)
			o.batch.flush()
		}
		o.quota.omitText(text[fits:])
	})
}

func (o *output) show(stream cell.Stream, text string) {
	if text != "" {
		o.progress.makeWay()
		o.batch.addText(stream, text)
	}
}

// notify tells the user, on a line of its own, what the kernel did. Stderr would make graders fail the cell.
func (o *output) notify(notice string) {
	o.progress.makeWay()
	if o.batch.midLine {
		o.show(cell.Stdout, "\n")
	}
	o.show(cell.Stdout, "["+notice+"]\n")
}

func (o *output) Display(value cell.Bundle) { o.display(newDisplayContent(value), bundleBytes(value)) }

func (o *output) hasRoomForDisplay() (room bool) {
	o.locked(func() { room = o.quota.hasRoomForDisplay() })
	return room
}

func (o *output) display(content displayContent, size int) {
	o.locked(func() {
		if o.quota.admitDisplay(size) {
			o.progress.makeWay()
			o.batch.add("display_data", content, size)
		} else if o.quota.omittedDisplays == 1 {
			o.notify(displayLimitNotice)
		}
	})
}

func (o *output) Clear(wait bool) {
	o.locked(func() {
		o.quota = quota{}
		o.progress.cleared()
		o.batch.addClear(wait)
	})
}

func (o *output) Progress(line string) {
	o.locked(func() { o.progress.set(line) })
}

// Page keeps the latest pages for the reply. A panel has no reply, and displays them.
func (o *output) Page(help cell.Bundle) {
	const maxPages = 100
	if o.within != nil {
		o.Display(help)
		return
	}
	o.locked(func() {
		if len(o.pages) == maxPages {
			o.pages = slices.Delete(o.pages, 0, 1)
		}
		o.pages = append(o.pages, pagePayload{Source: "page", Data: mimeData(help)})
	})
}

// reportOmitted says what the quota kept back, and shows the end of the text.
func (o *output) reportOmitted() {
	notice, tail := o.quota.takeOmitted()
	if notice != "" {
		o.notify(notice)
	}
	o.show(o.quota.stream, tail)
}

// settle sends all that the user should see before the cell stops or waits.
func (o *output) settle() {
	o.progress.set("")
	o.reportOmitted()
	o.batch.flush()
}

// finish ends the output, and returns the payloads for the reply.
func (o *output) finish() []any {
	o.locked(func() {
		o.settle()
		o.finished = true
	})
	return o.pages
}

// runeStart moves an offset back to the start of a character, or to the end of a shorter text.
func runeStart(text string, offset int) int {
	if offset >= len(text) {
		return len(text)
	}
	for start := offset; start >= 0 && start > offset-utf8.UTFMax; start-- {
		if utf8.RuneStart(text[start]) {
			return start
		}
	}
	return offset
}

func countLines(text string) int { return strings.Count(text, "\n") }
