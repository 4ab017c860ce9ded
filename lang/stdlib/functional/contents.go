package functional

import "hypercover/lang/object"

// Contents implements object.Transparent, through which a stored sweep compares values by their content.
func (p *partial) Contents(*thread) object.Contents {
	return object.Contents{"func": p.function, "args": p.leading, "keywords": p.keywords}
}

// Contents leaves out the cached results, which follow from the function.
func (c *cache) Contents(*thread) object.Contents { return object.Contents{"__wrapped__": c.function} }

func (w *wrapper) Contents(*thread) object.Contents {
	return object.Contents{"__wrapped__": w.dict.GetStr("__wrapped__"), "registry": w.dict.GetStr("registry")}
}

func (p *cachedProperty) Contents(*thread) object.Contents {
	return object.Contents{"func": p.function}
}

func (g *getter) Contents(*thread) object.Contents {
	return object.Contents{"args": object.Tuple(g.wanted), "keywords": g.keywords}
}
