package graphio

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"encoding/base64"
	"errors"
	"io"
	"strings"
	"testing"

	"hypercover/internal/memory"
)

const paceText = "p td 3 2\n1 2\n2 3\n"

func packed(t testing.TB, extension, text string) string {
	var file bytes.Buffer
	sink, finish, err := compressor(&file, "g"+extension)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := io.WriteString(sink, text); err != nil || finish() != nil {
		t.Fatal("cannot compress", err)
	}
	return file.String()
}

// archives packs pairs of a name and a text in a zip and in a compressed tar.
func archives(t testing.TB, members ...string) []string {
	var zipped, tarred bytes.Buffer
	z, a := zip.NewWriter(&zipped), tar.NewWriter(&tarred)
	for i := 0; i < len(members); i += 2 {
		member, err := z.Create(members[i])
		if err == nil {
			err = a.WriteHeader(&tar.Header{Name: members[i], Size: int64(len(members[i+1])), Mode: 0o644})
		}
		if err == nil {
			_, err = io.WriteString(io.MultiWriter(member, a), members[i+1])
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := errors.Join(z.Close(), a.Close()); err != nil {
		t.Fatal(err)
	}
	return []string{zipped.String(), packed(t, ".gz", tarred.String())}
}

func packedExamples(t testing.TB) (examples []example) {
	bzipped, err := base64.StdEncoding.DecodeString("QlpoOTFBWSZTWYKysq0AAAfZgAAQQAA4AAQARAAgACGmTEEMCNDDUsoJHJeLuSKcKEhBWVlWgA==")
	if err != nil {
		t.Fatal(err)
	}
	files := archives(t, "__MACOSX/._g.gr", "?", "g/README.txt", "?", "g/g.gr.gz", packed(t, ".gz", paceText))
	for _, file := range append(files, string(bzipped), packed(t, ".gz", paceText), packed(t, ".xz", paceText), packed(t, ".zst", paceText)) {
		examples = append(examples, example{text: file, want: path3})
	}
	return examples
}

func TestPackedFilesAreToldByContent(t *testing.T) { checkExamples(t, packedExamples(t)) }

func TestEveryTruncationOfAPackedFileFails(t *testing.T) {
	for i, e := range packedExamples(t) {
		for size := 12; size < len(e.text); size += 1 + size/40 {
			_, err := Read(t.Context(), strings.NewReader(e.text[:size]), "f", Options{})
			if err == nil || !strings.Contains(err.Error(), "cut short") {
				t.Errorf("file %d, %d of %d bytes: got %v", i, size, len(e.text), err)
			}
		}
	}
}

func TestArchivesMustHoldOneGraph(t *testing.T) {
	for _, c := range []struct {
		members []string
		example
	}{
		{[]string{"about.txt", "some words", "g.gr", paceText}, example{want: path3, notes: "left 1 other file"}},
		{[]string{"k/meta.k", "a: b", "k/out.k", "% sym\n1 2\n2 3\n", "k/ent.k.name", "x"}, example{want: path3}},
		{[]string{"a.gr", paceText, "b.gr", paceText}, example{fault: `2 files that may be graphs ("a.gr", "b.gr")`}},
		{[]string{"a.gr", "p td 1 0\n", "x/b.txt", "1 2\n2 3\n"}, example{options: network(Named("b.txt")), want: path3}},
		{[]string{"a.paj", twoPajek}, example{options: network(Named("my y")), want: path3}},
		{[]string{"README", "x"}, example{fault: "holds no graph"}},
		{[]string{"g.gr", "p td 1 1\n1 2\n"}, example{fault: "f (g.gr), line 2"}},
	} {
		for _, c.text = range archives(t, c.members...) {
			checkExamples(t, []example{c.example})
		}
	}
	checkExamples(t, []example{{text: archives(t, "[Content_Types].xml", "")[0], fault: "save the sheet as .xlsx or CSV"}})
}

func TestArchiveThatClaimsTooMuchIsRefused(t *testing.T) {
	var file bytes.Buffer
	if err := tar.NewWriter(&file).WriteHeader(&tar.Header{Name: "g.gr", Size: 1 << 55}); err != nil {
		t.Fatal(err)
	}
	_, err := Read(t.Context(), &file, "f", Options{})
	if _, ok := errors.AsType[*memory.Error](err); !ok {
		t.Errorf("got %v", err)
	}
}
