package random

import "hypercover/lang/object"

// Contents implements object.Transparent, through which a stored sweep compares values by their content.
// It has the seed and not the state, which moves on with every number that is drawn.
func (g *generator) Contents(*thread) object.Contents { return object.Contents{"seed": g.origin} }
