package builtins

import (
	"runtime"

	"hypercover/internal/progress"
	"hypercover/lang/object"
)

// progressValue is an iterable that shows how far a loop over it has come.
type progressValue struct {
	object.Native
	source object.Object
	name   string
	total  int
}

var (
	progressClass         = object.NewClass("progress")
	progressIteratorClass = object.NewClass("progress_iterator")
)

func (*progressValue) Class() *object.Class { return progressClass }

func (v *progressValue) Iter(t *object.Thread) (object.Iterator, error) {
	items, err := object.Iter(t, v.source)
	if err != nil {
		return nil, err
	}
	task := hostOf(t).Meter.Start(v.name)
	status := &progress.Status{Total: int64(v.total)}
	// A loop that is left early never says so. Its line goes when the iterator is collected, if not before.
	runtime.AddCleanup(status, (*progress.Task).End, task)
	return object.NewIterator(progressIteratorClass, func(t *object.Thread) (object.Object, error) {
		task.Report(*status)
		item, err := items.Next(t)
		if item == nil {
			task.End()
		}
		status.Done++
		return item, err
	}), nil
}

func declareProgress() {
	object.Define[*progressValue](progressClass)
	function(Help{
		Topic:     Output,
		Signature: `progress(iterable, desc="progress", total=None)`,
		Summary:   "Wraps an iterable, as tqdm does. A loop over it that takes over half a second shows a line with the count and the time left.",
		Parameters: []Parameter{
			{"iterable", "what to loop over."},
			{"desc", "the start of the line."},
			{"total", "the number of items, where len() cannot tell."},
		},
		Result:  "an iterable of the same items.",
		Example: "\n>>> [gnp(100, seed=seed).n for seed in progress(range(3))]\n[100, 100, 100]",
	}, func(t *object.Thread, a object.Args) (object.Object, error) {
		v := &progressValue{name: "progress"}
		err := a.Unpack(t, &v.source, &v.name, &v.total)
		if err != nil {
			return nil, err
		}
		if !object.IsIterable(v.source) {
			return nil, a.WrongType(0, "an iterable")
		}
		if a.Opt(2) == nil && object.ClassOf(v.source).Lookup("__len__") != nil {
			var err error
			v.total, err = object.Len(t, v.source)
			if err != nil {
				return nil, err
			}
		}
		return v, nil
	})
}
