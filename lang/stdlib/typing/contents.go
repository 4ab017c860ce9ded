package typing

import "hypercover/lang/object"

// Contents implements object.Transparent, through which a stored sweep compares values by their content.
func (f *form) Contents(*object.Thread) object.Contents {
	return object.Contents{"name": f.name, "__origin__": f.origin, "__args__": f.args}
}

// Contents has only the number of registered classes, whose tests are native code.
func (a *admission) Contents(*object.Thread) object.Contents {
	return object.Contents{"registered": len(a.tests)}
}
