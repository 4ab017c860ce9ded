package builtins

import (
	"hypercover/lang/object"
)

func declareStatistics(c class[*graphValue]) {
	c.method(Help{
		Signature: "clustering()",
		Summary:   "The mean local clustering coefficient. As in networkx, a vertex with fewer than two neighbours counts as 0.",
		Example: `
>>> graph([(1, 2), (2, 3), (3, 1)], vertices=[4]).clustering()
0.75`,
	}, func(t *object.Thread, self *graphValue, _ object.Args) (object.Object, error) {
		mean, err := long(t, "clustering", self.g.Clustering)
		return object.Float(mean), err
	})
	c.method(Help{
		Signature: "powerlaw_exponent(min_degree=None)",
		Summary: `The maximum-likelihood estimate of β, where the share of vertices of degree k falls like k^−β. It does
			not test whether a power law is plausible.`,
		Parameters: []Parameter{
			{"min_degree", "the least degree to fit. If None, it is chosen by the method of Clauset, Shalizi and Newman."},
		},
		Example: `
>>> 2.4 < hrg(100_000, beta=2.5, seed=1).powerlaw_exponent() < 2.6
True`,
	}, func(t *object.Thread, self *graphValue, a object.Args) (object.Object, error) {
		minDegree := 0
		err := a.Unpack(t, &minDegree)
		if err != nil {
			return nil, err
		}
		if a.Opt(0) != nil && minDegree < 1 {
			return nil, object.ValueError.New("min_degree must be at least 1, or None, not %d", minDegree)
		}
		fit, err := self.g.PowerLaw(t.Context(), minDegree)
		return object.Float(fit.Exponent), err
	})
}
