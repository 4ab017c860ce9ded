package home

import "testing"

func TestExpand(t *testing.T) {
	t.Setenv("HOME", "/home/ada/")
	t.Setenv("USERPROFILE", "/home/ada/")
	for path, want := range map[string]string{
		"~/g.txt": "/home/ada/g.txt", "~/": "/home/ada/", "~/a/": "/home/ada/a/", "~bob/g": "~bob/g", "a/~/g": "a/~/g", "": "",
	} {
		if got := Expand(path); got != want {
			t.Errorf("Expand(%q) = %q, want %q", path, got, want)
		}
	}
}
