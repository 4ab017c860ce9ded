package hypercover_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// inspectSource visits each syntax node of the tree's Go files, for every platform, except those of tests.
func inspectSource(t *testing.T, visit func(node ast.Node, at token.Position)) {
	t.Helper()
	positions := token.NewFileSet()
	err := filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || path == "." {
			return err
		}
		ignoredByGo := strings.HasPrefix(entry.Name(), ".") || strings.HasPrefix(entry.Name(), "_") || entry.Name() == "testdata"
		if entry.IsDir() && ignoredByGo {
			return filepath.SkipDir
		}
		if !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return nil
		}
		file, err := parser.ParseFile(positions, path, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			visit(node, positions.Position(node.Pos()))
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestNothingRegistersItselfInAnInitFunction(t *testing.T) {
	inspectSource(t, func(node ast.Node, at token.Position) {
		if function, ok := node.(*ast.FuncDecl); ok && function.Recv == nil && function.Name.Name == "init" {
			t.Errorf("%s: call this from the package's list of declarations, not as init", at)
		}
	})
}

// isAction reports whether a statement does more than name a value: it changes a variable, or it can fail.
func isAction(statement ast.Stmt) bool {
	assignment, ok := statement.(*ast.AssignStmt)
	return !ok || assignment.Tok != token.DEFINE || slices.ContainsFunc(assignment.Lhs, func(left ast.Expr) bool {
		name := left.(*ast.Ident).Name
		return name == "err" || strings.HasSuffix(name, "Err")
	})
}

func TestIfHeadersHoldNoAction(t *testing.T) {
	inspectSource(t, func(node ast.Node, at token.Position) {
		if statement, ok := node.(*ast.IfStmt); ok && statement.Init != nil && isAction(statement.Init) {
			t.Errorf("%s: give the action in this if header a line of its own", at)
		}
	})
}
