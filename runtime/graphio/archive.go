package graphio

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strings"

	"hypercover/internal/memory"
	"hypercover/internal/sheet"
	"hypercover/internal/words"
	"hypercover/runtime/graph"
)

func (u unpacker) unzipStream(r io.Reader) (*graph.Graph, error) {
	var whole bytes.Buffer // a zip file's directory is at its end
	for {
		_, err := io.CopyN(&whole, r, 4<<20)
		if err == io.EOF {
			return u.unzip(bytes.NewReader(whole.Bytes()), int64(whole.Len()))
		} else if err != nil {
			return nil, damaged(u.name, err)
		}
		err = memory.Check(2*float64(whole.Len()), "unpacking %s", u.name)
		if err != nil {
			return nil, err
		}
	}
}

func (u unpacker) unzip(r io.ReaderAt, size int64) (*graph.Graph, error) {
	archive, err := zip.NewReader(r, size)
	if err != nil {
		return nil, damaged(u.name, err)
	}
	if sheet.IsWorkbook(archive) {
		return u.readWorkbook(r, size)
	}
	choice := memberChoice{unpacker: u}
	for _, file := range archive.File {
		switch {
		case file.Name == "[Content_Types].xml" || file.Name == "mimetype":
			return nil, &Error{File: u.name, Cause: "the file is a document, or a workbook that is not .xlsx; save the sheet as .xlsx or CSV first"}
		case file.Flags&1 != 0:
			return nil, &Error{File: u.name, Cause: "the archive is encrypted; unpack it first"}
		case file.Mode().IsRegular():
			member, err := file.Open()
			if err != nil {
				return nil, damaged(u.name, err)
			}
			choice.offer(file.Name, float64(file.UncompressedSize64), u.reporting(member, int64(file.UncompressedSize64)))
			member.Close()
		}
	}
	return choice.result()
}

func (u unpacker) untar(r io.Reader) (*graph.Graph, error) {
	archive := tar.NewReader(&watched{ctx: u.ctx, source: r})
	choice := memberChoice{unpacker: u}
	for {
		header, err := archive.Next()
		if err == io.EOF {
			_, err = io.Copy(io.Discard, &watched{ctx: u.ctx, source: r}) // a checksum may follow
			if err == nil {
				return choice.result()
			}
		}
		if _, tooLarge := errors.AsType[*memory.Error](choice.err); tooLarge {
			return nil, choice.err
		}
		if err != nil {
			return nil, damaged(u.name, err)
		}
		if header.Typeflag == tar.TypeReg {
			choice.offer(header.Name, float64(header.Size), archive)
		}
	}
}

// memberChoice finds the one graph in an archive whose members pass by once.
type memberChoice struct {
	unpacker
	members int
	rank    int
	best    []string // the members of that rank
	graph   *graph.Graph
	err     error
}

// weakExtensions are as likely to be those of notes, metadata or a drawing beside the graph.
var weakExtensions = strings.Fields(".txt .json .jsonl .cyjs .dot .gv .sif .lgl .g6 .s6 .d6 .graph6 .sparse6")

var companion = regexp.MustCompile(
	`^(\.|readme|licen[cs]e|copying|citation|(meta|ent|rel)\.)|\.(html?|md|pdf|bib|png|jpe?g|svg|docx?|clu|vec)$`)

// askedRank is the rank of the member that Options.Network names.
const askedRank = 3

// memberRank is 0 for what comes along with a graph, 2 for a name that promises one, and 1 for the rest.
func memberRank(name string) int {
	base, _ := cutCompression(strings.ToLower(path.Base(strings.ReplaceAll(name, `\`, "/"))))
	switch {
	case strings.HasPrefix(base, "out."): // KONECT
		return 2
	case companion.MatchString(base):
		return 0
	case formatOfFile(base) != "" && !slices.Contains(weakExtensions, path.Ext(base)):
		return 2
	}
	return 1
}

func (c *memberChoice) offer(name string, size float64, content io.Reader) {
	rank, member := memberRank(name), c.unpacker
	if wanted := c.options.Network; wanted != nil && (*wanted == Named(name) || *wanted == Named(path.Base(name))) {
		rank, member.options.Network = askedRank, nil
	}
	if rank == 0 {
		return
	}
	c.members++
	if rank == c.rank {
		c.best = append(c.best, name)
	} else if rank > c.rank {
		c.rank, c.best, c.graph = rank, []string{name}, nil
		member.name, member.inner = fmt.Sprintf("%s (%s)", c.name, name), name
		c.err = memory.Check(size, "unpacking %s", member.name)
		if c.err == nil {
			c.graph, c.err = member.read(content)
		}
	}
}

func (c *memberChoice) result() (*graph.Graph, error) {
	switch {
	case len(c.best) == 0:
		return nil, &Error{File: c.name, Cause: "the archive holds no graph"}
	case len(c.best) > 1:
		return nil, &Error{File: c.name, Cause: fmt.Sprintf(
			"the archive holds %d files that may be graphs (%s); pass network= with the name of one", len(c.best), listed(c.best))}
	case c.err != nil || c.members == 1:
		return c.graph, c.err
	}
	info := c.graph.Info()
	info.Notes = append(info.Notes, fmt.Sprintf("read %s, and left %s in the archive", c.best[0], words.PlainCount(c.members-1, "other file")))
	return c.graph.WithInfo(info), nil
}
