package texts

import "hypercover/lang/object"

// Contents implements object.Transparent, through which a stored sweep compares values by their content.
func (p *pattern) Contents(*object.Thread) object.Contents {
	return object.Contents{"pattern": p.source, "flags": p.flags}
}
