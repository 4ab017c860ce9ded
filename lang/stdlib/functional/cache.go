package functional

import (
	"slices"

	"hypercover/lang/object"
	"hypercover/lang/stdlib/internal/kit"
)

const unbounded = -1

// cache is a function under lru_cache.
type cache struct {
	object.Native
	attributes
	function     value
	results      object.Dict // the least recently used first
	limit        int
	typed        bool
	hits, misses int
}

var cacheClass = object.NewClass("functools._lru_cache_wrapper")

func (*cache) Class() *object.Class { return cacheClass }
func (*cache) BindsSelf()           {}

func defineCache() {
	info := kit.NewRecord("functools.CacheInfo", "CacheInfo", "hits misses maxsize currsize")
	kit.Methods[*cache]{
		"cache_info()": func(_ *kit.Steps, c *cache, _ args) value {
			return info.Of(object.Int(c.hits), object.Int(c.misses), c.limitValue(), object.Int(c.results.Size()))
		},
		"cache_parameters()": func(_ *kit.Steps, c *cache, _ args) value {
			return kit.Zip([]string{"maxsize", "typed"}, []value{c.limitValue(), object.Bool(c.typed)})
		},
		"cache_clear()": func(_ *kit.Steps, c *cache, _ args) value {
			c.results.Clear()
			c.hits, c.misses = 0, 0
			return nil
		},
	}.AddTo(object.Define[*cache](cacheClass))
}

func (c *cache) limitValue() value {
	if c.limit == unbounded {
		return object.None
	}
	return object.Int(c.limit)
}

func newCache(s *kit.Steps, function value, limit int, typed bool) value {
	if !object.IsCallable(function) {
		return s.Raise(object.TypeError, "the first argument must be callable")
	}
	return disguise(s, &cache{function: function, limit: limit, typed: typed}, function)
}

func lruCache(s *kit.Steps, a args) value {
	const usual = 128
	first, limit, typed := kit.Or(a.At(0), object.Int(usual)), unbounded, s.Truth(a.At(1))
	switch {
	case object.IsInstance(first, object.IntClass):
		limit = max(0, s.Int(first))
	case object.IsCallable(first):
		return newCache(s, first, usual, typed)
	case first != object.None:
		return s.Raise(object.TypeError, "Expected first argument to be an integer, a callable, or None")
	}
	return decorator(func(s *kit.Steps, f value) value { return newCache(s, f, limit, typed) })
}

func (c *cache) key(positional []value, keywords []object.Keyword) value {
	if len(positional) == 1 && len(keywords) == 0 {
		switch positional[0].(type) {
		case object.Int, object.String:
			return positional[0]
		}
	}
	key := object.Tuple(slices.Clone(positional))
	for _, k := range keywords {
		key = append(key, cacheClass, object.String(k.Name), k.Value) // no argument is this class
	}
	if c.typed {
		for _, o := range key {
			key = append(key, object.ClassOf(o))
		}
	}
	return key
}

func (c *cache) Call(t *thread, positional []value, keywords []object.Keyword) (result value, err error) {
	key := c.key(positional, keywords)
	if c.limit == unbounded {
		result, err = c.results.Get(t, key)
	} else if c.limit > 0 {
		result, err = c.results.Delete(t, key) // it goes back in as the newest
	}
	switch {
	case err != nil:
		return nil, err
	case result == nil:
		c.misses++
		result, err = callNested(t, c.function, positional, keywords)
		if err != nil || c.limit == 0 {
			return result, err
		}
	default:
		c.hits++
		if c.limit == unbounded {
			return result, nil
		}
	}
	err = c.results.Set(t, key, result)
	if c.limit != unbounded && c.results.Size() > c.limit {
		c.results.PopItem(false)
	}
	return result, err
}
