package networks

import (
	"path"
	"regexp"
	"slices"
	"strings"

	"hypercover/internal/words"
)

type publisher struct{ name, site string }

var (
	snap       = publisher{"SNAP", "https://snap.stanford.edu/data/"}
	konect     = publisher{"KONECT", "http://konect.cc/networks/"}
	repository = publisher{"Network Repository", "https://networkrepository.com/"}
	gephi      = publisher{"Gephi", "https://github.com/gephi/gephi.github.io/tree/master/datasets"}
)

// origin is where a network is published.
type origin struct {
	name      string
	publisher publisher
	file      string   // SNAP's path, or a name by which another publisher lists it
	aliases   []string // further names of its files
}

// renamed has the networks that their publishers name otherwise than the paper, beyond case and punctuation.
var renamed = []origin{
	{"com-amazon", snap, "bigdata/communities/com-amazon.ungraph.txt.gz", nil},
	{"com-dblp", snap, "bigdata/communities/com-dblp.ungraph.txt.gz", nil},
	{"loc-brightkite-edges", snap, "loc-brightkite_edges.txt.gz", []string{"Brightkite_edges"}},
	{"loc-gowalla-edges", snap, "loc-gowalla_edges.txt.gz", []string{"Gowalla_edges"}},
	{"airlines", gephi, "airlines.graphml.zip", nil},
	{"as-22july06", gephi, "internet_routers-22july06.gml.zip", nil},
	{"cpan-authors", gephi, "cpan-authors.gexf.zip", nil},
	{"EuroSiS", gephi, "eurosis.gexf.zip", []string{"EuroSiS Generale Pays"}},
	{"OClinks", gephi, "OClinks_w.dl.zip", nil},
	{"US-Air", gephi, "us-air97.net.zip", nil},
	{"YeastS", gephi, "yeast.gexf.zip", nil},
	{"moreno-names", konect, "moreno_names", []string{"moreno_names_names"}},
	{"moreno-propro", konect, "moreno_propro", []string{"moreno_propro_propro"}},
	{"petster-friendship-cat", konect, "petster-friendships-cat", []string{"petster-friendships-cat-uniq"}},
	{"petster-friendship-dog", konect, "petster-friendships-dog", []string{"petster-friendships-dog-uniq"}},
	{"petster-friendship-hamster", konect, "petster-friendships-hamster", []string{"petster-friendships-hamster-uniq"}},
}

// SNAP's ego-Facebook and ego-Gplus are other graphs than the paper's, which are KONECT's.
var onSNAP = regexp.MustCompile(`^((as|p2p|email|soc|web|wiki|cit)-|as2|ca-[A-Z])`)

func originOf(name string) origin {
	if at := slices.IndexFunc(renamed, func(o origin) bool { return o.name == name }); at >= 0 {
		return renamed[at]
	}
	switch {
	case onSNAP.MatchString(name):
		return origin{name: name, publisher: snap, file: name + ".txt.gz"}
	case strings.HasPrefix(name, "bio-"), strings.HasPrefix(name, "bn-"):
		return origin{name: name, publisher: repository, file: name}
	}
	return origin{name: name, publisher: konect, file: name}
}

// The parts of a file's name that say how it is stored, not what it is.
var wrapping = regexp.MustCompile(`(?i)^(out|download\.tsv)\.|` +
	`(\.(ungraph|txt|edges|edgelist|tsv|csv|gr|dimacs|graph|mtx|graphml|gexf|gml|net|dl|tar|tgz|zip|gz|bz2|xz|zst))+$`)

func stem(file string) string { return words.Fold(wrapping.ReplaceAllString(file, "")) }

// isCalled reports whether a name, or a file's name, stands for the network.
func (o origin) isCalled(name string) bool {
	name = stem(name)
	return slices.ContainsFunc(append([]string{o.name, path.Base(o.file)}, o.aliases...), func(known string) bool {
		return stem(known) == name
	})
}
