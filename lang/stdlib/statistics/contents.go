package statistics

import "hypercover/lang/object"

// Contents implements object.Transparent, through which a stored sweep compares values by their content.
func (n *normal) Contents(*object.Thread) object.Contents {
	return object.Contents{"mean": n.mu, "stdev": n.sigma}
}
