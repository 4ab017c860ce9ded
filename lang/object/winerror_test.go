package object

import "testing"

func TestWindowsErrorsGetCPythonsNumbers(t *testing.T) {
	for name, c := range map[string]struct{ code, errno int }{
		"ERROR_FILE_NOT_FOUND": {2, 2}, "ERROR_PATH_NOT_FOUND": {3, 2}, "ERROR_ACCESS_DENIED": {5, 13},
		"ERROR_SHARING_VIOLATION": {32, 13}, "ERROR_DISK_FULL": {112, 28}, "ERROR_INVALID_NAME": {123, 22},
		"ERROR_DIR_NOT_EMPTY": {145, 41}, "ERROR_ALREADY_EXISTS": {183, 17}, "ERROR_DIRECTORY": {267, 20},
	} {
		if got := errnoOfWindowsError(c.code); got != c.errno {
			t.Errorf("%s gives errno %d, want %d", name, got, c.errno)
		}
	}
}
