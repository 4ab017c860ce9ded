// Package notices carries the copyright notices and licences of the libraries and fonts in the binary, as those
// licences require of whoever passes it on.
package notices

import _ "embed"

// Text is written by `make notices` from the dependencies' own files.
//
//go:embed THIRD_PARTY_NOTICES.txt
var Text string
