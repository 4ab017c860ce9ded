package classes

import "hypercover/lang/object"

// Contents implements object.Transparent, through which a stored sweep compares values by their content.
func (f *field) Contents(*thread) object.Contents {
	return object.Contents{
		"default": f.initial, "default_factory": f.factory, "metadata": f.metadata,
		"options": []any{f.name, int(f.kind), f.init, f.repr, f.compare, f.hash, f.keywordOnly},
	}
}

func (*marker) Contents(*thread) object.Contents { return object.Contents{} }
