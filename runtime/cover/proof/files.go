package proof

import (
	"fmt"
	"os"

	"hypercover/internal/atomicfile"
)

// Paths gives the two files of a proof with the given name.
func Paths(name string) (formula, proof string) { return name + ".opb", name + ".pbp" }

// files are a formula and its proof while they are being written.
type files struct{ formula, proof *atomicfile.File }

// create opens both files, so that a bad name is refused before any work is done.
func create(name string) (out files, err error) {
	if name == "" || os.IsPathSeparator(name[len(name)-1]) {
		return out, fmt.Errorf("proof is %q; it must be a file name, to which .opb and .pbp are added", name)
	}
	formula, proof := Paths(name)
	out.formula, err = atomicfile.Create(formula)
	if err != nil {
		return out, err
	}
	out.proof, err = atomicfile.Create(proof)
	if err != nil {
		out.formula.Discard()
	}
	return out, err
}

func (f files) commit() error { return atomicfile.Commit(f.formula, f.proof) }

func (f files) discard() {
	f.formula.Discard()
	f.proof.Discard()
}
