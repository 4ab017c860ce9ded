package table

import (
	"regexp"
	"strings"
)

var markdownEscapes = strings.NewReplacer(
	`\`, `\\`, "|", `\|`, "*", `\*`, "_", `\_`, "`", "\\`", "[", `\[`, "]", `\]`, "~", `\~`, "$", `\$`,
	"&", "&amp;", "<", "&lt;", ">", "&gt;")

// Markdown writes the whole table in GitHub's syntax, with floats rounded to about so many significant
// digits; 0 chooses as String does.
func (t *Table) Markdown(digits int) string {
	if len(t.columns) == 0 {
		return ""
	}
	g := t.format(digits).mapped(markdownEscapes.Replace)
	rule := make([]string, len(t.columns))
	for j, size := range g.pad(3) {
		rule[j] = strings.Repeat("-", size)
		if g.numeric[j] {
			rule[j] = rule[j][1:] + ":"
		}
	}
	var b strings.Builder
	for _, row := range append([][]string{g.rows[0], rule}, g.rows[1:]...) {
		b.WriteString("| " + strings.Join(row, " | ") + " |\n")
	}
	return b.String()
}

// latexEscapes also spells the symbols that pdfLaTeX does not read as UTF-8.
var latexEscapes = func() *strings.Replacer {
	pairs := []string{
		`\`, `\textbackslash{}`, "&", `\&`, "%", `\%`, "$", `\$`, "#", `\#`, "_", `\_`, "{", `\{`, "}", `\}`,
		"~", `\textasciitilde{}`, "^", `\textasciicircum{}`, "<", `\textless{}`, ">", `\textgreater{}`,
		"|", `\textbar{}`, "[", "{[}", "*", "{*}", "κ̄", `$\bar\kappa$`, "−", "$-$",
	}
	const symbols = "α alpha β beta γ gamma δ delta ε varepsilon ζ zeta η eta θ theta ι iota κ kappa λ lambda " +
		"μ mu ν nu ξ xi π pi ρ rho σ sigma τ tau υ upsilon φ varphi χ chi ψ psi ω omega Γ Gamma Δ Delta " +
		"Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Φ Phi Ψ Psi Ω Omega ≤ leq ≥ geq ≠ neq ≈ approx ∞ infty √ surd"
	words := strings.Fields(symbols)
	for i := 0; i < len(words); i += 2 {
		pairs = append(pairs, words[i], `$\`+words[i+1]+`$`)
	}
	for digit, raised := range []rune("⁰¹²³⁴⁵⁶⁷⁸⁹") {
		pairs = append(pairs, string(raised), `\textsuperscript{`+string(rune('0'+digit))+`}`)
	}
	return strings.NewReplacer(pairs...)
}()

var scientific = regexp.MustCompile(`^(-?[0-9.]+)e\+?(-?)0*([0-9]+)$`)

// LaTeX writes the whole table as a tabular with the rules of the booktabs package. Digits are as in Markdown.
func (t *Table) LaTeX(digits int) string {
	g := t.format(digits).mapped(latexEscapes.Replace)
	alignment := ""
	for j, numeric := range g.numeric {
		if !numeric {
			alignment += "l"
			continue
		}
		alignment += "r"
		for _, row := range g.rows[1:] {
			row[j] = latexNumber(row[j])
		}
	}
	g.pad(0)
	var b strings.Builder
	b.WriteString("% needs \\usepackage{booktabs}\n\\begin{tabular}{" + alignment + "}\n\\toprule\n")
	for i, row := range g.rows {
		b.WriteString(strings.Join(row, " & ") + " \\\\\n")
		if i == 0 {
			b.WriteString("\\midrule\n")
		}
	}
	return b.String() + "\\bottomrule\n\\end{tabular}\n"
}

func latexNumber(text string) string {
	switch {
	case scientific.MatchString(text):
		return scientific.ReplaceAllString(text, `$$${1} \times 10^{${2}${3}}$$`)
	case strings.HasSuffix(text, "inf"):
		return "$" + strings.TrimSuffix(text, "inf") + `\infty$`
	case strings.HasPrefix(text, "-"):
		return "$" + text + "$"
	}
	return text
}
