package pb

import (
	"context"
	"io"
	"iter"
)

// WriteFormula writes, in the OPB format, the problem of minimising the sum of costs[i] times variable i+1, with a
// clause for each pair. The pairs count from 0, as the costs do.
func WriteFormula(ctx context.Context, out io.Writer, costs []int64, pairs iter.Seq2[int32, int32]) error {
	t := &text{out: out, original: Lit(len(costs))}
	t.word("min:")
	for i, cost := range costs {
		t.number(cost)
		t.literal(Lit(i + 1))
	}
	t.word(" ;\n")
	for u, v := range pairs {
		before := t.flushed
		t.word("1 ")
		t.name(Lit(u + 1))
		t.word(" 1 ")
		t.name(Lit(v + 1))
		t.word(" >= 1 ;\n")
		if t.flushed > before && (t.err != nil || ctx.Err() != nil) {
			break
		}
	}
	t.flush()
	if t.err != nil {
		return t.err
	}
	return ctx.Err()
}
