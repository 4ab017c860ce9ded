package notices

import (
	"flag"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite THIRD_PARTY_NOTICES.txt")

// preface has the credit that FreeType's licence asks for in words.
const preface = `hypercover contains the libraries and fonts below. These are their notices and licences.
They apply to those parts only, and are not a licence for hypercover itself.

This software is based in part on the work of the FreeType Team (github.com/golang/freetype),
which is used under the FreeType License.
`

var noticeName = regexp.MustCompile(`(?i)^(licen[sc]e|copying|notice|patents)([-_.].*)?$`)

// referredTo lists files that a module's main licence points to, or that cover a part of it.
var referredTo = map[string][]string{
	"github.com/golang/freetype": {"licenses/ftl.txt"},
	"gonum.org/v1/gonum":         {"THIRD_PARTY_LICENSES/*"},
}

func goTool(t *testing.T, system string, arguments ...string) string {
	t.Helper()
	command := exec.Command("go", arguments...)
	command.Env = append(os.Environ(), "GOOS="+system, "CGO_ENABLED=0")
	output, err := command.Output()
	if err != nil {
		t.Fatalf("go %s: %v", strings.Join(arguments, " "), err)
	}
	return strings.TrimSpace(string(output))
}

// noticeFiles maps a title to the path of each notice that covers a package of the binary for a system.
func noticeFiles(t *testing.T, system string) map[string]string {
	const format = `{{with .Module}}{{if not .Main}}{{.Path}}|{{.Dir}}|{{$.Dir}}{{end}}{{end}}`
	files := map[string]string{}
	for line := range strings.Lines(goTool(t, system, "list", "-deps", "-f", format, "hypercover/cmd/hypercover")) {
		fields := strings.Split(strings.TrimSpace(line), "|")
		module, root := fields[0], fields[1]
		var paths []string
		for folder := fields[2]; len(folder) >= len(root); folder = filepath.Dir(folder) {
			paths = append(paths, noticesIn(t, folder)...)
		}
		if len(paths) == 0 {
			t.Errorf("found no licence for %s", module)
		}
		for _, pattern := range referredTo[module] {
			more, _ := filepath.Glob(filepath.Join(root, pattern))
			paths = append(paths, more...)
		}
		for _, path := range paths {
			files[module+filepath.ToSlash(strings.TrimPrefix(path, root))] = path
		}
	}
	return files
}

func noticesIn(t *testing.T, folder string) (paths []string) {
	entries, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		if !entry.IsDir() && noticeName.MatchString(entry.Name()) && filepath.Ext(entry.Name()) != ".go" {
			paths = append(paths, filepath.Join(folder, entry.Name()))
		}
	}
	return paths
}

func readNotice(t *testing.T, path string) string {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(strings.ToValidUTF8(strings.ReplaceAll(string(text), "\r\n", "\n"), "©"))
}

// collect gives each distinct text once, below the titles of all files that have it.
func collect(t *testing.T) string {
	files := map[string]string{}
	for _, path := range noticesIn(t, goTool(t, runtime.GOOS, "env", "GOROOT")) {
		files["Go's runtime and standard library: "+filepath.Base(path)] = path
	}
	for _, system := range []string{"linux", "darwin", "windows"} {
		maps.Copy(files, noticeFiles(t, system))
	}
	var texts []string
	titles := map[string][]string{}
	for _, title := range slices.Sorted(maps.Keys(files)) {
		text := readNotice(t, files[title])
		if titles[text] == nil {
			texts = append(texts, text)
		}
		titles[text] = append(titles[text], title)
	}
	all, rule := preface, strings.Repeat("=", 80)
	for _, text := range texts {
		all += "\n" + rule + "\n" + strings.Join(titles[text], "\n") + "\n" + rule + "\n\n" + text + "\n"
	}
	return all
}

func TestEveryDependencyHasItsNotice(t *testing.T) {
	if *update {
		Text = collect(t)
		err := os.WriteFile("THIRD_PARTY_NOTICES.txt", []byte(Text), 0o644)
		if err != nil {
			t.Fatal(err)
		}
	}
	for title, path := range noticeFiles(t, runtime.GOOS) {
		if !strings.Contains(Text, title+"\n") || !strings.Contains(Text, readNotice(t, path)) {
			t.Errorf("%s is missing or out of date: run `make notices`", title)
		}
	}
	if !strings.Contains(Text, "Go's runtime and standard library: LICENSE") {
		t.Error("Go's own licence is missing")
	}
}
