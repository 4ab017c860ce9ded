package picture

import (
	"context"
	"slices"
	"strings"
	"testing"
)

// outline writes each run with an arrow if it is raised or lowered, and then a dash for each rule.
func outline(b box) string {
	var parts []string
	for _, r := range b.runs {
		switch {
		case r.at.Y > 0:
			r.text = "↑" + r.text
		case r.at.Y < 0:
			r.text = "↓" + r.text
		}
		parts = append(parts, r.text)
	}
	return strings.Join(parts, "|") + strings.Repeat("‾", len(b.rules))
}

func TestMarkup(t *testing.T) {
	for text, want := range map[string]string{
		"avg_degree n^2 {x}":            "avg_degree n^2 {x}",
		"$5 and $6":                     "$5 and $6",
		"$5-$6":                         "$5-$6",
		"10^{−4} G_{r}":                 "10|↑−4| G|↓r",
		"n²⁰":                           "n|↑20",
		"κ̄ = 1":                        "κ = 1‾",
		`$\bar\kappa \le d^{2-\alpha}$`: "κ ≤ d|↑2−α‾",
		`$G_\rho$, $n$`:                 "G|↓ρ|, n",
		"a\x00b^{":                      "a b",
		`$\frac{a+1}{b}$`:               "↑a+1|↓b‾",
		`$\frac12$`:                     "↑1|↓2‾",
		`$\sqrt{n}$`:                    "n‾",
		`$\langle k \rangle$`:           "⟨k⟩",
		`$\mathcal{O}(n)$`:              "𝒪(n)",
		`$\mathbb{R}, \mathbb E[X]$`:    "ℝ, 𝔼[X]",
		`$\Pr[X\ge-1]$`:                 "Pr[X ≥ −1]",
		`$\left(x\right)_i^2$`:          "(x)|↓i|↑2",
		`$\text{run-time in s}$`:        "run-time in s",
		`$O(n)$`:                        "O(n)",
		`$\nope{x}$`:                    `\nope{x}`,
	} {
		if got := outline(typeset(text)); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestEveryStartOfAFormulaCanBeSet(t *testing.T) {
	formula := []rune(`\left.\sqrt[3]{\frac{\hat x_1^{2}}{\binom n\text{a b}}}}\mathcal{\bar A}\operatorname{pw}\ ^_\` + strings.Repeat(`{\sqrt`, 50))
	for end := 1; end <= len(formula); end++ {
		if b := typeset("$" + string(formula[:end]) + " $"); !(b.width >= 0) {
			t.Errorf("%s has the width %v", string(formula[:end]), b.width)
		}
	}
}

func TestSymbolsHaveGlyphs(t *testing.T) {
	all := "ρθμ≤₀₁ℓ′…"
	for _, symbol := range symbols {
		all += symbol
	}
	for _, a := range alphabets {
		all += strings.Map(a.letter, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789")
	}
	for _, r := range all {
		if glyphOf(r).missing {
			t.Errorf("no glyph for %c", r)
		}
	}
}

func TestRestoreCommands(t *testing.T) {
	for typed, want := range map[string]string{
		"$\alpha + \frac{\beta}{\rho}$": `$\alpha + \frac{\beta}{\rho}$`,
		"$\theta$\nand $\nu$":           `$\theta$` + "\nand " + `$\nu$`,
		"$5\nor $6":                     "$5\nor $6",
	} {
		if got := RestoreCommands(typed); got != want {
			t.Errorf("%q: got %q, want %q", typed, got, want)
		}
	}
}

func TestTextThatCannotBeDrawnIsReported(t *testing.T) {
	for _, c := range []struct{ text, format, want string }{
		{`$\frac{1}{\sqrt n}$`, "png", ""},
		{`$\underbrace{x}$`, "svg", `\underbrace in a label`},
		{`\alpha`, "pdf", "needs dollar signs"},
		{"東京", "png", "fonts lack"},
		{"東京", "svg", ""},
	} {
		var warnings []string
		ctx := WithWarnings(context.Background(), func(warning string) { warnings = append(warnings, warning) })
		_, err := square(func(canvas Canvas) { canvas.Write(TitleStyle(), canvas.Center(), c.text) }).Encode(ctx, c.format, 72)
		got := strings.Join(slices.Compact(warnings), "\n")
		if err != nil || !strings.Contains(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("%s as %s: got %q and %v, want %q", c.text, c.format, got, err, c.want)
		}
	}
}
