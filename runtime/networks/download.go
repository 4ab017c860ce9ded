package networks

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"net/http"
	"os"
	"path"
	"path/filepath"
	"time"

	"hypercover/internal/atomicfile"
	"hypercover/internal/memory"
	"hypercover/internal/progress"
	"hypercover/internal/version"
	"hypercover/runtime/graph"
	"hypercover/runtime/graphio"
)

// maxDownload is several times the largest of the files.
const maxDownload = 256 << 20

// download gets a network from SNAP. The file reaches the cache only once it has been read as a graph.
func (s Store) download(ctx context.Context, o origin) (*graph.Graph, error) {
	address := s.BaseURL + o.file
	file, err := s.fetch(ctx, o.name, address)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, s.miss(o, fmt.Sprintf("the download failed (%v)", err))
	}
	g, err := graphio.Read(ctx, bytes.NewReader(file), address, graphio.Options{})
	if isContentFault(err) {
		return nil, s.miss(o, fmt.Sprintf("the download failed (%v)", err))
	}
	if err != nil {
		return nil, err
	}
	err = s.keep(path.Base(o.file), file)
	if err != nil {
		info := g.Info()
		info.Notes = append(info.Notes, fmt.Sprintf("could not keep the download (%v)", err))
		g = g.WithInfo(info)
	}
	return g, nil
}

func (s Store) keep(name string, file []byte) error {
	if s.Cache == "" {
		return nil
	}
	err := os.MkdirAll(s.Cache, 0o777)
	if err != nil {
		return err
	}
	return atomicfile.Write(filepath.Join(s.Cache, name), func(w io.Writer) error {
		_, err := w.Write(file)
		return err
	})
}

// fetch gets a gzip file, whose checksum will show whether it is whole. Only silence times out, not a slow line.
func (s Store) fetch(ctx context.Context, name, address string) ([]byte, error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	silence := time.AfterFunc(s.Timeout, func() { cancel(fmt.Errorf("timed out: the server sent nothing for %v", s.Timeout)) })
	defer silence.Stop()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("User-Agent", "hypercover/"+version.Number)
	request.Header.Set("Accept-Encoding", "identity")
	progress.Report(ctx, progress.Status{Task: "download", Detail: name})
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("the server answered %s", response.Status)
	}
	var file []byte
	for chunk := make([]byte, 64<<10); err == nil; silence.Reset(s.Timeout) {
		var n int
		n, err = response.Body.Read(chunk)
		file = append(file, chunk[:n]...)
		if max(int64(len(file)), response.ContentLength) > maxDownload {
			return nil, fmt.Errorf("the server sends more than %s", memory.Format(maxDownload))
		}
		progress.Report(ctx, progress.Status{
			Task: "download", Detail: name + ", " + memory.Format(float64(len(file))),
			Done: int64(len(file)), Total: max(0, response.ContentLength),
		})
	}
	if err != io.EOF {
		return nil, err
	}
	if !bytes.HasPrefix(file, []byte("\x1f\x8b")) {
		return nil, fmt.Errorf("the server sent %s, not a gzip file", http.DetectContentType(file))
	}
	return file, nil
}
