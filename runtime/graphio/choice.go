package graphio

import (
	"fmt"
	"strconv"
	"strings"

	"hypercover/internal/words"
)

// Choice picks one of several things that a file holds: a column, a graph or a sheet.
type Choice struct {
	name     string
	position int
	named    bool
}

// Column picks a column of a table.
type Column = Choice

// Named is the choice by name.
func Named(name string) Choice { return Choice{name: name, named: true} }

// At is the choice by position, counted from 0.
func At(position int) Choice { return Choice{position: position} }

func (c Choice) String() string {
	if c.named {
		return shown(c.name)
	}
	return strconv.Itoa(c.position)
}

// networkChoice picks the graph that Options.Network asks for, among those that pass by once.
type networkChoice struct {
	wanted  *Choice
	offered int
	matches int
	menu    []string // the first few, for a message
}

// offer counts a graph, whose name may be empty, and reports whether it is the one to read.
func (c *networkChoice) offer(name string) bool {
	const shownNetworks = 10
	position := c.offered
	c.offered++
	switch {
	case position < shownNetworks && name != "":
		c.menu = append(c.menu, shown(name))
	case position < shownNetworks:
		c.menu = append(c.menu, strconv.Itoa(position))
	case position == shownNetworks:
		c.menu = append(c.menu, "...")
	}
	if c.wanted == nil || *c.wanted == Named(name) || *c.wanted == At(position) {
		c.matches++
		return c.matches == 1
	}
	return false
}

// check fails unless just one of the graphs was meant. A format that offers none holds one without a name.
func (c *networkChoice) check(file, noun string) error {
	if c.offered == 0 {
		c.offer("")
	}
	held := fmt.Sprintf("%s (%s)", words.Count(c.offered, noun, noun+"s"), strings.Join(c.menu, ", "))
	var cause string
	switch {
	case c.matches == 1:
		return nil
	case c.wanted == nil:
		cause = fmt.Sprintf("the file holds %s; pass network= with the name or the position (from 0) of one", held)
	case c.matches == 0:
		cause = fmt.Sprintf("network= asks for %s, and the file holds %s; positions count from 0", c.wanted, held)
	default:
		cause = fmt.Sprintf("the file holds %s, and several are named %s; pass network= with a position, from 0", held, c.wanted)
	}
	return &Error{File: file, Cause: cause}
}

func (in *input) checkNetwork() error { return in.networks.check(in.name, "graph") }
