package builtins

import (
	"math"

	"hypercover/lang/object"
)

// eachOf visits the items of a parameter that must be a collection of numbers.
func eachOf(t *object.Thread, parameter string, values object.Object, visit func(object.Object) error) error {
	if !isCollection(values) || object.IsMapping(values) {
		wrong := object.TypeError.New("%s must be a list of numbers, not %s (%s)", parameter, object.TypeName(values), object.Brief(values))
		if object.IsMapping(values) {
			wrong.Hint = "Pass its .values()."
		}
		return wrong
	}
	if object.ClassOf(values) == graphClass {
		return object.TypeError.New("%s must be a list of numbers, such as G.degrees(), not a Graph", parameter)
	}
	items, err := object.Items(t, values)
	for i := 0; i < len(items) && err == nil; i++ {
		err = visit(items[i])
	}
	return err
}

// floatsOf reads a collection of numbers. If gaps is set, None stands for NaN.
func floatsOf(t *object.Thread, parameter string, values object.Object, gaps bool) (floats []float64, err error) {
	if list, ok := values.(*object.List); ok {
		floats = make([]float64, 0, len(list.Items))
		// In so tight a loop, the processor overlaps the cache misses of a shuffled list.
		for _, item := range list.Items {
			if number, isFloat := item.(object.Float); isFloat {
				floats = append(floats, float64(number))
			}
		}
		if len(floats) == len(list.Items) {
			return floats, nil
		}
		floats = floats[:0]
	}
	err = eachOf(t, parameter, values, func(value object.Object) (err error) {
		number, isFloat := value.(object.Float)
		x := float64(number)
		switch {
		case isFloat:
		case gaps && value == object.None:
			x = math.NaN()
		case object.IsNumber(value):
			x, err = object.AsFloat(t, value)
		default:
			err = object.TypeError.New("%s must hold numbers, but %[1]s[%d] is %s", parameter, len(floats), object.Brief(value))
		}
		floats = append(floats, x)
		return err
	})
	return floats, err
}

// intsOf reads a collection of ints.
func intsOf(t *object.Thread, parameter string, values object.Object) (ints []int, err error) {
	err = eachOf(t, parameter, values, func(value object.Object) error {
		if !object.IsIndex(value) {
			return object.TypeError.New("%s must hold ints, but %[1]s[%d] is %s", parameter, len(ints), object.Brief(value))
		}
		number, err := object.AsInt(t, value)
		if object.Matches(err, object.OverflowError) {
			return object.ValueError.New("%s must hold ints of at most 64 bits, but %[1]s[%d] is %s", parameter, len(ints), object.Brief(value))
		}
		ints = append(ints, number)
		return err
	})
	return ints, err
}
