package networks

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"hypercover/runtime/graph"
	"hypercover/runtime/graphio"
)

// Store says where to look for a network's file. An empty field leaves that place out.
type Store struct {
	Data    string        // the user's own folder
	Cache   string        // the folder for downloads
	BaseURL string        // of SNAP's files, ending in a slash
	Timeout time.Duration // for the server's answer, and for each later silence
}

// DefaultStore follows HYPERCOVER_DATA and HYPERCOVER_OFFLINE, and keeps downloads in the user's cache.
func DefaultStore() Store {
	s := Store{Data: os.Getenv("HYPERCOVER_DATA"), Timeout: 30 * time.Second}
	cache, err := os.UserCacheDir()
	if err == nil {
		s.Cache = filepath.Join(cache, "hypercover", "networks")
	}
	if offline := strings.ToLower(os.Getenv("HYPERCOVER_OFFLINE")); slices.Contains([]string{"", "0", "false", "no"}, offline) {
		s.BaseURL = snap.site
	}
	return s
}

// Load gives one of the paper's networks from the default store.
func Load(ctx context.Context, name string) (*graph.Graph, error) {
	return DefaultStore().Load(ctx, name)
}

// Load gives one of the paper's networks from the data folder, the cache, or else SNAP. If the name is right but
// the file cannot be had, the error wraps fs.ErrNotExist, and says where to get the file and where to put it.
func (s Store) Load(ctx context.Context, name string) (*graph.Graph, error) {
	network, err := Lookup(name)
	if err != nil {
		return nil, err
	}
	var g *graph.Graph
	o, paths := originOf(network.Name), s.Files(network)
	switch {
	case paths != nil:
		g, err = graphio.ReadFile(ctx, paths[0], graphio.Options{})
		if isContentFault(err) {
			err = fmt.Errorf("%w; replace or delete that file", err)
		}
	case o.publisher != snap:
		err = s.miss(o, "only SNAP's networks are downloaded")
	case s.BaseURL == "":
		err = s.miss(o, "HYPERCOVER_OFFLINE forbids downloading it")
	default:
		g, err = s.download(ctx, o)
	}
	if err != nil {
		return nil, err
	}
	info := g.Info()
	info.Name = network.Name
	if doubt := network.Doubt(g); doubt != "" {
		info.Notes = append(info.Notes, doubt)
	}
	if len(paths) > 1 {
		info.Notes = append(info.Notes, fmt.Sprintf("read %s, and not %s", paths[0], strings.Join(paths[1:], " or ")))
	}
	return g.WithInfo(info), nil
}

func isContentFault(err error) bool {
	_, is := errors.AsType[*graphio.Error](err)
	return is
}

// Files lists the network's files in the data folder, or else in the cache. Load reads the first.
func (s Store) Files(n Network) []string {
	o := originOf(n.Name)
	if paths := o.findIn(s.Data, true); paths != nil {
		return paths
	}
	return o.findIn(s.Cache, true)
}

// findIn looks in a folder, and if asked to in the subfolder that unpacking the publisher's archive leaves.
func (o origin) findIn(folder string, descend bool) (paths []string) {
	entries, _ := os.ReadDir(folder) // a miss says so if the folder cannot be read
	for _, entry := range entries {
		if !o.isCalled(entry.Name()) || strings.HasPrefix(entry.Name(), ".") {
			continue
		}
		path := filepath.Join(folder, entry.Name())
		stat, err := os.Stat(path)
		if err == nil && !stat.IsDir() {
			paths = append(paths, path)
		} else if descend {
			paths = append(paths, o.findIn(path, false)...)
		}
	}
	return paths
}

// missError says that a network's file is not to be had.
type missError string

func (e missError) Error() string { return string(e) }
func (missError) Unwrap() error   { return fs.ErrNotExist }

func (s Store) miss(o origin, reason string) error {
	source := fmt.Sprintf("%s from %s (%s)", o.file, o.publisher.name, o.publisher.site)
	if o.publisher == snap {
		source = snap.site + o.file
	}
	place := "a folder that you name in HYPERCOVER_DATA"
	if s.Data != "" {
		place = s.Data + " (HYPERCOVER_DATA)"
		_, err := os.ReadDir(s.Data)
		if err != nil {
			place = s.Data + " (HYPERCOVER_DATA, which is not now a folder that can be read)"
		}
	}
	if s.Cache != "" {
		place += ", or in " + s.Cache
	}
	return missError(fmt.Sprintf("the network %s was not found, and %s. Get %s, and put it in %s", o.name, reason, source, place))
}
