package eval

import (
	"slices"

	"github.com/go-python/gpython/ast"

	"hypercover/lang/object"
	"hypercover/lang/syntax"
)

// matchStmt compiles a match statement as a chain of ifs, which find the subject in a slot.
func (c *compiler) matchStmt(n *syntax.Match) stmt {
	slot := c.temporary()
	keepSubject := c.withHead(n.Subject, func(subject operand) stmt {
		return func(f *frame) flow {
			f.slots[slot] = subject.get(f)
			return flowNext
		}
	})
	var chain []ast.Stmt
	for _, node := range slices.Backward(n.Cases) {
		branch := *node.(*ast.If)
		branch.Orelse = chain
		chain = []ast.Stmt{&branch}
	}
	outer := c.subject
	c.subject = slot
	choose := c.block(chain)
	c.subject = outer
	return c.resumableSequence(keepSubject, choose)
}

// pattern reports whether a subject fits.
type pattern func(f *frame, subject object.Object) bool

// patternCompiler compiles the pattern of one case. Captures wait in slots until the whole pattern has fitted.
type patternCompiler struct {
	*compiler
	names []ast.Identifier
	slots []int
}

func (c *compiler) patternTest(n *syntax.PatternTest) expr {
	defer c.branch()()
	replay := c.replay
	c.replay = nil // a pattern holds no yield
	defer func() { c.replay = replay }()
	p := &patternCompiler{compiler: c}
	fits, subject := p.pattern(n.Pattern), c.subject
	stores, slots := mapped(p.names, c.storeName), p.slots
	return func(f *frame) value {
		if !fits(f, f.box(f.slots[subject])) {
			return boolValue(false)
		}
		for i, assign := range stores {
			assign(f, f.slots[slots[i]])
		}
		return boolValue(true)
	}
}

func (p *patternCompiler) pattern(node ast.Expr) pattern {
	defer p.descend()()
	switch n := node.(type) {
	case nil:
		return func(*frame, object.Object) bool { return true }
	case *ast.Starred:
		return p.pattern(n.Value)
	case *ast.NameConstant:
		return func(_ *frame, subject object.Object) bool { return subject == n.Value }
	case *syntax.AsPattern:
		return p.asPattern(n)
	case *syntax.OrPattern:
		choices := mapped(n.Choices, p.pattern)
		return func(f *frame, subject object.Object) bool {
			return slices.ContainsFunc(choices, func(fits pattern) bool { return fits(f, subject) })
		}
	case *syntax.SequencePattern:
		return p.sequencePattern(n)
	case *syntax.MappingPattern:
		return p.mappingPattern(n)
	case *syntax.ClassPattern:
		return p.classPattern(n)
	}
	wanted, line := p.operand(node), node.GetLineno()
	return func(f *frame, subject object.Object) bool {
		equal, err := object.CompareBool(f.t, object.Eq, subject, wanted.object(f))
		f.check(line, err)
		return equal
	}
}

func (p *patternCompiler) asPattern(n *syntax.AsPattern) pattern {
	fits := p.pattern(n.Pattern)
	name, binds := n.Name.(*ast.Name)
	if !binds {
		return fits
	}
	if !slices.Contains(p.names, name.Id) {
		p.names, p.slots = append(p.names, name.Id), append(p.slots, p.temporary())
	}
	slot := p.slots[slices.Index(p.names, name.Id)]
	return func(f *frame, subject object.Object) bool {
		f.slots[slot] = valueOf(subject)
		return fits(f, subject)
	}
}

func allFit(f *frame, patterns []pattern, subjects []object.Object) bool {
	for i, fits := range patterns {
		if !fits(f, subjects[i]) {
			return false
		}
	}
	return true
}

func (p *patternCompiler) sequencePattern(n *syntax.SequencePattern) pattern {
	items, star := mapped(n.Items, p.pattern), slices.IndexFunc(n.Items, isStarred)
	skipsRest := star >= 0 && n.Items[star].(*ast.Starred).Value.(*syntax.AsPattern).Name == nil
	return func(f *frame, subject object.Object) bool {
		if !f.isSequence(n.Lineno, subject) {
			return false
		}
		length, err := object.Len(f.t, subject)
		f.check(n.Lineno, err)
		if star < 0 && length != len(items) || length < len(items)-1 {
			return false
		}
		if !skipsRest {
			parts, err := unpack(f.t, subject, len(items), star)
			f.check(n.Lineno, err)
			return allFit(f, items, slices.Clone(parts))
		}
		for i, fits := range items { // by index, so that [first, *_] is quick on a long sequence
			if i == star {
				continue
			}
			if i > star {
				i += length - len(items)
			}
			item, err := object.GetItem(f.t, subject, object.Int(i))
			f.check(n.Lineno, err)
			if !fits(f, item) {
				return false
			}
		}
		return true
	}
}

func (p *patternCompiler) mappingPattern(n *syntax.MappingPattern) pattern {
	keys, values, rest := mapped(n.Keys, p.operand), mapped(n.Values, p.pattern), p.pattern(n.Rest)
	return func(f *frame, subject object.Object) bool {
		if !f.isMapping(n.Lineno, subject) {
			return false
		}
		wanted := f.objects(keys)
		found, err := valuesFor(f.t, subject, wanted)
		f.check(n.Lineno, err)
		if len(found) < len(keys) || !allFit(f, values, found) {
			return false
		}
		if n.Rest == nil {
			return true
		}
		others := object.NewDict()
		f.check(n.Lineno, others.Update(f.t, subject))
		for _, key := range wanted {
			f.check(n.Lineno, others.DelItem(f.t, key))
		}
		return rest(f, others)
	}
}

func (p *patternCompiler) classPattern(n *syntax.ClassPattern) pattern {
	named, arguments := p.operand(n.Class), mapped(n.Arguments, p.pattern)
	return func(f *frame, subject object.Object) bool {
		class, isClass := named.object(f).(*object.Class)
		if !isClass {
			f.raise(n.Lineno, object.TypeError.New("called match pattern must be a type"))
		}
		if !class.Admits(object.ClassOf(subject)) {
			return false
		}
		found, err := attributesFor(f.t, subject, class, len(arguments)-len(n.Names), n.Names)
		f.check(n.Lineno, err)
		return len(found) == len(arguments) && allFit(f, arguments, found)
	}
}
