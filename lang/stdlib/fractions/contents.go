package fractions

import "hypercover/lang/object"

// Contents implements object.Transparent, through which a stored sweep compares values by their content.
func (f *Fraction) Contents(*object.Thread) object.Contents {
	return object.Contents{"value": f.Rat.String()}
}
