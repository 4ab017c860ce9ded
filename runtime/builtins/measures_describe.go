package builtins

import (
	"context"
	"math"
	"strings"

	"hypercover/lang/object"
	"hypercover/runtime/graph"
	"hypercover/runtime/measure"
	"hypercover/runtime/table"
)

func declareDescribe() {
	function(Help{
		Topic:     Measures,
		Signature: "describe(G, seed=0)",
		Summary: `Measures one graph or several, in seconds at any size. Where an exact value would take longer, it samples
			or gives a lower bound, and names that column under "sampled" or "lower_bounds".`,
		Parameters: []Parameter{
			{"G", "a Graph, or a dict of them by name, or a list of them."},
			{"seed", "an int that picks the samples, or None to draw one."},
		},
		Result: `a Table with a row for each graph. "giant" is the size of the largest component, on which diameter,
			avg_distance, heterogeneity and locality are measured. "beta" is G.powerlaw_exponent(), "clustering" is
			average_clustering(G), and "clique" is the size of a largest clique. A measure that is not defined for a
			graph is None.`,
		Example: `
>>> t = describe({"ring": cycle_graph(10), "petersen": petersen_graph()})
>>> t["graph"], t["diameter"], t["max_core"]
(['ring', 'petersen'], [5, 2], [2, 3])`,
	}, describeGraphs)
}

// namedGraph is a graph, and the cell that names it in a table.
type namedGraph struct {
	name any
	g    *graph.Graph
}

func describeGraphs(t *object.Thread, a object.Args) (object.Object, error) {
	graphs, err := namedGraphs(t, a)
	seed := int64(0)
	if err == nil && a.At(1) != nil {
		seed, err = seedArgument(t, a, 1)
	}
	if err != nil {
		return nil, err
	}
	var records []table.Record
	for _, named := range graphs {
		d, err := long(t, strings.TrimSpace("describe "+table.Str(named.name)), func(ctx context.Context) (measure.Description, error) {
			return measure.Describe(ctx, named.g, seed)
		})
		if err != nil {
			return nil, err
		}
		records = append(records, descriptionRecord(named, d))
	}
	return newTable(table.FromRecords(records)), nil
}

// namedGraphs reads the first parameter: a graph, a dict of graphs, or a collection of them.
func namedGraphs(t *object.Thread, a object.Args) (graphs []namedGraph, err error) {
	add := func(key, value object.Object) (err error) {
		source, ok := value.(*graphValue)
		if !ok {
			return object.TypeError.New("G must be a Graph, or a dict or list of them, but it holds %s (%s)", object.TypeName(value), object.Brief(value))
		}
		named := namedGraph{source.g.Info().Name, source.g}
		if key != nil {
			named.name, err = cellOf(t, key)
		}
		graphs = append(graphs, named)
		return err
	}
	switch given := a.At(0); {
	case object.ClassOf(given) == graphClass:
		err = add(nil, given)
	case object.IsMapping(given):
		err = object.EachItem(t, given, add)
	case isCollection(given):
		err = object.Each(t, given, func(value object.Object) error { return add(nil, value) })
	default:
		err = a.WrongType(0, "a Graph, or a dict or list of them")
	}
	return graphs, err
}

func descriptionRecord(named namedGraph, d measure.Description) (record table.Record) {
	var sampled, bounded []string
	add := func(column string, value any) {
		switch number := value.(type) {
		case int:
			value = int64(number)
		case float64:
			if math.IsNaN(number) {
				value = nil
			}
		}
		record = append(record, table.Field{Name: column, Value: value})
	}
	// addInexact also lists the column in marks, if its value is not exact.
	addInexact := func(column string, value any, inexact bool, marks *[]string) {
		add(column, value)
		if inexact {
			*marks = append(*marks, column)
		}
	}
	g, diameter := named.g, any(d.Diameter)
	if g.N() == 0 {
		diameter = nil
	}
	add("graph", named.name)
	add("n", g.N())
	add("m", g.M())
	add("avg_degree", g.AverageDegree())
	add("max_degree", g.MaxDegree())
	add("beta", d.Exponent)
	add("components", d.Components)
	add("giant", d.Giant)
	addInexact("diameter", diameter, d.BoundedDiameter, &bounded)
	addInexact("avg_distance", d.AverageDistance, d.SampledDistance, &sampled)
	addInexact("triangles", d.Triangles, d.SampledClustering, &sampled)
	addInexact("clustering", d.Average, d.SampledClustering, &sampled)
	addInexact("transitivity", d.Transitivity, d.SampledClustering, &sampled)
	add("assortativity", d.Assortativity)
	add("max_core", d.MaxCore)
	addInexact("clique", d.Clique, d.BoundedClique, &bounded)
	add("heterogeneity", d.Heterogeneity)
	addInexact("locality", d.Locality, d.SampledLocality, &sampled)
	add("sampled", strings.Join(sampled, ", "))
	add("lower_bounds", strings.Join(bounded, ", "))
	return record
}
