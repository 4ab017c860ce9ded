package networks

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"hypercover/internal/fixtures"
	"hypercover/internal/progress"
)

func TestFiguresAgreeWithThePapersText(t *testing.T) {
	var greedy, adaptive []float64
	for _, n := range All() {
		if n.Easy {
			greedy, adaptive = append(greedy, n.Greedy), append(adaptive, n.Adaptive4)
		}
		if found, err := Lookup(strings.ToUpper(n.Name)); err != nil || found != n {
			t.Errorf("%s: found %v, %v", n.Name, found, err)
		}
	}
	slices.Sort(greedy)
	slices.Sort(adaptive)
	if len(All()) != 59 || len(greedy) != 47 || greedy[23] != 1.008 || adaptive[23] != 1.002 {
		t.Errorf("%d networks, %d solved, medians %v and %v", len(All()), len(greedy), greedy[23], adaptive[23])
	}
}

func TestLookupSuggests(t *testing.T) {
	for name, want := range map[string]string{"wiki-Voet": `"wiki-Vote"?`, "enron": `"email-Enron"?`, "zzz": "advogato, airlines", "": "read_graph"} {
		if _, err := Lookup(name); err == nil || !strings.Contains(err.Error(), want) || errors.Is(err, fs.ErrNotExist) {
			t.Errorf("%q: got %v", name, err)
		}
	}
}

func TestPublishers(t *testing.T) {
	for name, want := range map[string]string{
		"as20000102": "SNAP", "ca-GrQc": "SNAP", "ca-cit-HepPh": "KONECT", "citeseer": "KONECT", "ego-facebook": "KONECT",
		"as-22july06": "Gephi", "bio-CE-HT": "Network Repository",
	} {
		if got := (Network{Name: name}).Publisher(); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestSharedFilesAreFound(t *testing.T) {
	store := Store{Data: fixtures.Shared(t, "graphs", "networks")}
	for _, row := range fixtures.Index(t, "networks") {
		if n, err := Lookup(row["network"]); err != nil || !slices.Equal(store.Files(n), []string{row["path"]}) {
			t.Errorf("%s: got %q, %v", row["network"], store.Files(n), err)
		}
	}
}

func put(t *testing.T, path, text string) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o600)); err != nil {
		t.Fatal(err)
	}
}

func TestPublishersFilesAreFoundBeforeTheCache(t *testing.T) {
	for file, name := range map[string]string{
		"Wiki-Vote.txt": "wiki-vote", "com-dblp.ungraph.txt.gz": "com-dblp", "download.tsv.advogato.tar.bz2": "advogato",
		"moreno_propro/out.moreno_propro_propro": "moreno-propro", "bn-fly-drosophila_medulla_1.zip": "bn-fly-drosophila-medulla-1",
		"USAir97.txt": "US-Air", "eurosis.gexf/EuroSiS Generale Pays.gexf": "EuroSiS", "EuroSiS Generale Pays.gexf": "EuroSiS",
	} {
		store := Store{Data: t.TempDir(), Cache: t.TempDir()}
		put(t, filepath.Join(store.Data, file), "1 2\n2 3\n")
		put(t, filepath.Join(store.Data, name+".bib"), "no graph")
		put(t, filepath.Join(store.Cache, name+".txt"), "1 2\n")
		if g, err := store.Load(t.Context(), name); err != nil || g.M() != 2 || !strings.EqualFold(g.Info().Name, name) {
			t.Errorf("%s: got %v, %v", file, g, err)
		}
	}
}

func TestChoiceAmongFilesIsNoted(t *testing.T) {
	store := Store{Data: t.TempDir()}
	put(t, filepath.Join(store.Data, "hyves.csv"), "1,2\n")
	put(t, filepath.Join(store.Data, "out.hyves"), "1 2\n")
	if g, err := store.Load(t.Context(), "hyves"); err != nil || !strings.Contains(strings.Join(g.Info().Notes, ""), "hyves.csv, and not") {
		t.Errorf("got %v, %v", g, err)
	}
}

func TestMissSaysWhereToGetAndPutTheFile(t *testing.T) {
	t.Setenv("HYPERCOVER_OFFLINE", "1")
	t.Setenv("HYPERCOVER_DATA", t.TempDir())
	store := DefaultStore()
	if store.Cache = t.TempDir(); store.BaseURL != "" {
		t.Fatal("HYPERCOVER_OFFLINE left downloads on")
	}
	for name, want := range map[string]string{"web-Google": "/data/web-Google.txt.gz", "hyves": "hyves from KONECT"} {
		_, err := store.Load(t.Context(), name)
		if !errors.Is(err, fs.ErrNotExist) || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), os.Getenv("HYPERCOVER_DATA")) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func zipped(t *testing.T, text string) []byte {
	var file bytes.Buffer
	w := gzip.NewWriter(&file)
	if _, err := w.Write([]byte(text)); err != nil || w.Close() != nil {
		t.Fatal("cannot compress")
	}
	return file.Bytes()
}

func serve(t *testing.T, handler http.HandlerFunc) Store {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return Store{Cache: filepath.Join(t.TempDir(), "cache"), BaseURL: server.URL + "/", Timeout: time.Minute}
}

func TestDownloadIsCached(t *testing.T) {
	file := zipped(t, "# Nodes: 3 Edges: 2\n1\t2\n2\t3\n")
	var requests, reported atomic.Int64
	store := serve(t, func(w http.ResponseWriter, r *http.Request) {
		if requests.Add(1); r.URL.Path == "/bigdata/communities/com-dblp.ungraph.txt.gz" {
			_, _ = w.Write(file)
		}
	})
	ctx := progress.With(t.Context(), func(s progress.Status) {
		if s.Task == "download" {
			reported.Store(s.Total)
		}
	})
	for range 2 {
		if g, err := store.Load(ctx, "com-dblp"); err != nil || g.M() != 2 || g.Info().Name != "com-dblp" {
			t.Fatal(g, err)
		}
	}
	if _, err := store.Load(ctx, "hyves"); !errors.Is(err, fs.ErrNotExist) || requests.Load() != 1 || reported.Load() != int64(len(file)) {
		t.Errorf("%v, %d requests, %d bytes reported", err, requests.Load(), reported.Load())
	}
	store.Cache = filepath.Join(store.Cache, "com-dblp.ungraph.txt.gz", "not a folder")
	if g, err := store.Load(ctx, "com-dblp"); err != nil || !strings.Contains(strings.Join(g.Info().Notes, ""), "could not keep") {
		t.Errorf("without a cache: got %v, %v", g, err)
	}
}

func TestFailedDownloadLeavesNothing(t *testing.T) {
	file := zipped(t, "1 2\n2 3\n")
	for want, handler := range map[string]http.HandlerFunc{
		"404":       http.NotFound,
		"text/html": func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write([]byte("<html>Sign in</html>")) },
		"cut short": func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(file[:len(file)-3]) },
		"unexpected EOF": func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Length", strconv.Itoa(len(file)+1))
			_, _ = w.Write(file)
		},
		"timed out": func(w http.ResponseWriter, r *http.Request) {
			_, _ = w.Write(file[:5])
			w.(http.Flusher).Flush()
			<-r.Context().Done()
		},
	} {
		store := serve(t, handler)
		if want == "timed out" {
			store.Timeout = 50 * time.Millisecond
		}
		_, err := store.Load(t.Context(), "ca-GrQc")
		if left, _ := os.ReadDir(store.Cache); !errors.Is(err, fs.ErrNotExist) || !strings.Contains(err.Error(), want) || len(left) > 0 {
			t.Errorf("%s: got %v, and left %v", want, err, left)
		}
	}
}

func TestDownloadStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	store := serve(t, func(_ http.ResponseWriter, r *http.Request) { cancel(); <-r.Context().Done() })
	if _, err := store.Load(ctx, "ca-GrQc"); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestAFileOfAnotherSizeIsNoted(t *testing.T) {
	store := Store{Data: t.TempDir()}
	for _, n := range All() {
		put(t, filepath.Join(store.Data, n.Name+".txt"), "1 2\n2 3\n")
		g, err := store.Load(t.Context(), n.Name)
		if err != nil || !strings.Contains(strings.Join(g.Info().Notes, ""), "the file has n=3, m=2") {
			t.Errorf("%s: got %v, %v", n.Name, g, err)
		}
	}
}

func TestSharedFilesHaveTheKnownSizes(t *testing.T) {
	store := Store{Data: fixtures.Shared(t, "graphs", "networks")}
	for _, row := range fixtures.Index(t, "networks") {
		if m, _ := strconv.Atoi(row["m"]); m > 30_000 {
			continue
		}
		g, n := fixtures.Must(store.Load(t.Context(), row["network"])), fixtures.Must(Lookup(row["network"]))
		if doubt := n.Doubt(g); doubt != "" {
			t.Error(doubt)
		}
	}
}
