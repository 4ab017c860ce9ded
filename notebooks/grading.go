package notebooks

import "embed"

//go:embed grading/nbgrader_config.py grading/source/*/*.ipynb
var grading embed.FS

// CopyGrading is like Copy for an nbgrader course with one sample assignment, which goes into the subfolder "grading".
func CopyGrading(folder string) (written, kept []string, err error) { return copyAll(grading, folder) }
