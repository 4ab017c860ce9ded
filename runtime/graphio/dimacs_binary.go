package graphio

import (
	"bufio"
	"bytes"
	"io"
	"math/bits"
	"regexp"
	"strconv"

	"hypercover/runtime/graph"
)

var (
	preambleLength = regexp.MustCompile(`\A(\d{1,5})\n`)
	dimacsPreamble = regexp.MustCompile(`\A(c.*\n|\n)*p[ \t]+\w+[ \t]+\d+[ \t]+\d+`)
)

// binaryPreamble gives the text that starts a file in DIMACS's binary format (.b), and how many bytes that and
// the line with its length take. It gives nil for any other file, and consumes nothing.
func binaryPreamble(r *bufio.Reader, head []byte) (text []byte, size int) {
	length := preambleLength.FindSubmatch(head)
	if length == nil {
		return nil, 0
	}
	skip := len(length[0])
	size, _ = strconv.Atoi(string(length[1]))
	start, _ := r.Peek(skip + size) // an error will come up again when the file is read
	if len(start) < skip+size || !dimacsPreamble.Match(start[skip:]) {
		return nil, 0
	}
	return bytes.Clone(start[skip:]), skip + size
}

// readBinaryDIMACS reads the lower triangle of the adjacency matrix, which follows the preamble. Row i has the bits
// of the columns 0 to i, highest bit first, and is filled up to whole bytes.
func (u unpacker) readBinaryDIMACS(preamble []byte, matrix io.Reader) (*graph.Graph, error) {
	in := &input{ctx: u.ctx, name: u.name, format: "dimacs", options: u.options, tail: preamble, ended: true}
	in.networks.wanted = u.options.Network
	if in.tableOptions() {
		return nil, in.refuseTableOptions()
	}
	r, err := openDIMACS(in)
	if err == nil {
		err = r.readLines()
	}
	if err != nil {
		return nil, err
	}
	matrix, in.line = &watched{ctx: u.ctx, source: matrix}, 0
	row := make([]byte, r.n/8+1)
	for v := int32(0); int64(v) < r.n && in.err == nil; v++ {
		_, in.err = io.ReadFull(matrix, row[:v/8+1])
		for i, set := range row[:v/8+1] {
			for ; set != 0; set &= set - 1 {
				if w := int32(8*i + 7 - bits.TrailingZeros8(set)); w <= v {
					in.add(v, w)
				}
			}
		}
	}
	if in.err == nil {
		var extra int64
		extra, in.err = io.Copy(io.Discard, matrix) // a checksum may follow
		if extra > 0 {
			return nil, in.failAt(0, "the binary DIMACS file has %d bytes more than its matrix; it may have been copied as text", extra)
		}
	}
	return in.finish(r.build())
}
