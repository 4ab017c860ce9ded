package kernel

import (
	"context"
	"testing"

	"hypercover/internal/cell"
)

// The protocol itself is tested against real clients, in tests/test_widgets.py. This test is for the race detector and
// for a bug in the Executor.
func TestAPanelShowsSlowOutputAndSurvivesAPanic(t *testing.T) {
	seen := make(chan struct{})
	spec := cell.Panel{
		Controls: []cell.Control{{Name: "on", Kind: cell.Checkbox, Start: false}},
		Redraw: func(_ context.Context, _ []any, out cell.Frontend) *cell.Error {
			out.Write(cell.Stdout, "begun")
			out.Progress("halfway")
			<-seen
			panic("bug")
		},
	}
	c := start(t, map[string]script{"panel": func(_ context.Context, out cell.Frontend) {
		out.(cell.Interactive).ShowPanel(spec, func(cell.Frontend) {})
	}})
	stateOf := func(r received) object {
		data, _ := r.content["data"].(object)
		attributes, _ := data["state"].(object)
		return attributes
	}
	var checkbox any
	for _, r := range c.run("panel") {
		if stateOf(r)["description"] == "on" {
			checkbox = r.content["comm_id"]
		}
	}

	c.send(shell, "comm_msg", object{"comm_id": checkbox, "data": object{"method": "update", "state": object{"value": true}}})
	for stateOf(c.receive(iopub))["value"] != "halfway" {
	}
	var early any
	for early == nil {
		early = stateOf(c.receive(iopub))["outputs"]
	}
	close(seen)
	printed := object{"output_type": "stream", "name": "stdout", "text": "begun"}
	c.equal(early, []any{printed})
	failure := object{"output_type": "error", "ename": "InternalError", "evalue": "bug", "traceback": []any{"InternalError: bug"}}
	last := c.untilIdle()
	c.equal(stateOf(last[0]), object{"outputs": []any{printed, failure}})
	c.equal(stateOf(last[1]), object{"value": ""})
}
