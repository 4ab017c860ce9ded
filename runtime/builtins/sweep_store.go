package builtins

import (
	"strings"

	"hypercover/internal/disk"
	"hypercover/lang/eval"
	"hypercover/lang/object"
	"hypercover/runtime/networks"
	"hypercover/runtime/sweep"
)

// storeArgument reads sweep's store and reuse, and describes f for the store. It gives nil if there is no store.
func storeArgument(t *object.Thread, a object.Args, f object.Object) (*sweep.Store, error) {
	if a.Opt(1) == nil {
		return nil, nil
	}
	path, err := pathArgument(t, a, 1)
	if err != nil {
		return nil, err
	}
	store := &sweep.Store{Path: path, Files: sweep.NewFiles(path), Report: hostOf(t).note}
	err = a.Unpack(t, nil, nil, &store.Reuse)
	if err != nil {
		return nil, err
	}
	store.Function.Name, store.Function.VersionOne = callableName(t, f), eval.Fingerprint(t, f)
	reach, err := eval.ReachOf(t, f)
	if err != nil {
		return nil, err
	}
	store.Function.Parts, store.Function.Unchecked = reach.Parts, reach.Unchecked
	store.Function.Assigned, store.Function.BeyondVersionOne = reach.Assigned, reach.BeyondFingerprint
	store.Inspect = func() (map[string]string, error) {
		now, err := eval.ReachOf(t, f)
		return now.Parts, err
	}
	store.Files.Checked = eval.Of(t).FileWatchers()
	for path, stamp := range reach.CachedFiles {
		store.Files.NoteCached(t.Context(), path, stamp)
	}
	return store, nil
}

// watchFiles tells files of each path that the script uses, until stop is called.
func watchFiles(t *object.Thread, files *sweep.Files) (stop func()) {
	return eval.Of(t).WatchFiles(func(use disk.Use, path string) { files.Note(t.Context(), use, path) })
}

// notePath tells stored sweeps of a built-in's path. One whose name starts with "read" reads it, and any other writes it.
func notePath(t *object.Thread, a object.Args, path string) string {
	use := disk.Write
	if strings.HasPrefix(a.Callee(), "read") {
		use = disk.Read
	}
	eval.NoteFile(t, use, path)
	return path
}

// noteNetwork tells stored sweeps of the files that a network was loaded from.
func noteNetwork(t *object.Thread, name string) {
	network, err := networks.Lookup(name)
	if err != nil {
		return
	}
	for _, path := range networks.DefaultStore().Files(network) {
		eval.NoteFile(t, disk.Read, path)
	}
}
