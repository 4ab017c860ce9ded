package picture

import (
	"regexp"
	"strings"

	"gonum.org/v1/plot/vg"
)

// symbols gives the text for each TeX command that takes no argument.
var symbols = func() map[string]string {
	words := strings.Fields(`
		alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ lambda λ
		mu μ nu ν xi ξ pi π rho ρ varrho ϱ sigma σ tau τ upsilon υ phi φ varphi φ chi χ psi ψ omega ω
		Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω
		le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ approx ≈ sim ∼ simeq ≃ cong ≅ equiv ≡ ll ≪ gg ≫ lesssim ≲ gtrsim ≳ propto ∝
		in ∈ notin ∉ subset ⊂ subseteq ⊆ supset ⊃ supseteq ⊇ mid ∣
		to → rightarrow → leftarrow ← gets ← leftrightarrow ↔ Rightarrow ⇒ implies ⇒ Leftarrow ⇐ Leftrightarrow ⇔ iff ⇔ mapsto ↦
		pm ± mp ∓ times × div ÷ cdot · cup ∪ cap ∩ setminus ∖ wedge ∧ land ∧ vee ∨ lor ∨ circ ∘ oplus ⊕ otimes ⊗ ast * star ⋆
		langle ⟨ rangle ⟩ lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ vert | lvert | rvert | Vert ‖ lVert ‖ rVert ‖ | ‖ { { } }
		infty ∞ partial ∂ nabla ∇ ell ℓ emptyset ∅ varnothing ∅ forall ∀ exists ∃ neg ¬ prime ′ degree ° angle ∠
		sum ∑ prod ∏ int ∫ ldots … dots … cdots ⋯ % % # # & & _ _ $ $`)
	symbols := map[string]string{",": " ", ";": " ", ":": " ", " ": " ", "quad": "   ", "qquad": "      ", "!": "", "displaystyle": ""}
	for i := 0; i < len(words); i += 2 {
		symbols[words[i]] = words[i+1]
	}
	return symbols
}()

var operatorNames = func() map[string]bool {
	names := map[string]bool{}
	for name := range strings.FieldsSeq("log ln lg exp min max sup inf lim arg deg det dim gcd Pr sin cos tan sinh cosh tanh arcsin arccos arctan") {
		names[name] = true
	}
	return names
}()

// alphabet is one of Unicode's mathematical alphabets, given by its A, its a and its 0. A zero leaves those as they are.
type alphabet struct {
	upper, lower, digit rune
	// elsewhere pairs letters with the forms that Unicode had before the rest of the alphabet.
	elsewhere string
}

var alphabets = map[string]alphabet{
	"mathcal": {upper: '𝒜', elsewhere: "BℬEℰFℱHℋIℐLℒMℳRℛ"},
	"mathscr": {upper: '𝒜', elsewhere: "BℬEℰFℱHℋIℐLℒMℳRℛ"},
	"mathbb":  {upper: '𝔸', lower: '𝕒', digit: '𝟘', elsewhere: "CℂHℍNℕPℙQℚRℝZℤ"},
	"mathbf":  {upper: '𝗔', lower: '𝗮', digit: '𝟬'},
	"mathit":  {upper: '𝘈', lower: '𝘢'},
	"mathrm":  {},
	"mathsf":  {},
}

func (a alphabet) letter(r rune) rune {
	if _, after, found := strings.Cut(a.elsewhere, string(r)); found && isASCIILetter(r) {
		return []rune(after)[0]
	}
	switch {
	case 'A' <= r && r <= 'Z' && a.upper != 0:
		return a.upper + r - 'A'
	case 'a' <= r && r <= 'z' && a.lower != 0:
		return a.lower + r - 'a'
	case '0' <= r && r <= '9' && a.digit != 0:
		return a.digit + r - '0'
	}
	return r
}

// apply sets the runs of a box again, one after another. A box with bars in it is left alone, since they would not move along.
func (a alphabet) apply(b box) (changed box) {
	if len(b.rules) > 0 {
		return b
	}
	for _, r := range b.runs {
		changed.place(textBox(strings.Map(a.letter, r.text)), vg.Point{X: changed.width, Y: r.at.Y}, r.scale)
	}
	return changed
}

// isCommand reports whether formulas know a name.
func isCommand(name string) bool {
	typed := `\` + name
	set := typeset("$" + typed + "{x}{y}$")
	return !strings.HasPrefix(set.runs[0].text, typed)
}

var (
	dollarSpan     = regexp.MustCompile(`\$[^$]+\$`)
	escapedCommand = regexp.MustCompile("[\a\b\f\n\r\t\v][A-Za-z]+")
	escapeLetters  = strings.NewReplacer("\a", "a", "\b", "b", "\f", "f", "\n", "n", "\r", "r", "\t", "t", "\v", "v")
)

// RestoreCommands mends formulas that were typed without Python's r prefix, where "\beta" is a backspace and "eta".
func RestoreCommands(text string) string {
	return dollarSpan.ReplaceAllStringFunc(text, func(span string) string {
		return escapedCommand.ReplaceAllStringFunc(span, func(escaped string) string {
			if name := escapeLetters.Replace(escaped); isCommand(name) {
				return `\` + name
			}
			return escaped
		})
	})
}
