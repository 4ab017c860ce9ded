package derive

import (
	"context"

	"hypercover/internal/work"
	"hypercover/runtime/cover/proof/pb"
	"hypercover/runtime/cover/weighted"
)

// Hurry is Prove with a deadline that passes before the graph is loaded, or after a few steps of the rules.
func Hurry(log *pb.Log, g weighted.Graph, reduce bool) Result {
	p := &prover{caller: context.Background(), log: log, rules: rules()}
	var f fact
	if reduce {
		p.meter = work.NewBudget(p.caller, int64(8*(g.N()+g.M())))
		root := p.load(g)
		root.reduce()
		root.hurry()
		f = root.total()
	} else {
		f = p.hurry(g)
	}
	return Result{Lower: g.Total() - f.bound, Constraint: f.constraint}
}
