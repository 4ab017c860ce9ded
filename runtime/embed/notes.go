package embed

import (
	"fmt"
	"slices"
	"strings"

	"hypercover/internal/words"
)

// Each note of Embed starts with one of these.
const (
	fitsBadly    = "the model fits badly: "
	fewEdges     = "with so few edges, the model's parameters are arbitrary"
	disconnected = "no edge says where the components lie from each other: "
	cutShort     = "the time limit cut the search short, so the angles are rough"
	smallDisk    = "the disk is too small for the degrees: "
)

// IsNote reports whether a note of a graph comes from Embed, and so is about its coordinates.
func IsNote(note string) bool {
	return slices.ContainsFunc([]string{fitsBadly, fewEdges, disconnected, cutShort, smallDisk},
		func(opening string) bool { return strings.HasPrefix(note, opening) })
}

// Estimates beyond these say that the model does not suit a graph.
const (
	evenAlpha    = 2
	unclusteredT = 0.9
	// Hubs alone give some clustering, so a high T is no sign by itself.
	lowClustering = 0.1
)

// misfitNotes judges a graph by the estimates of α and T, whatever values were given.
func misfitNotes(d degrees, alpha, T, clustering float64) (notes []string) {
	switch exponent := d.exponent(); {
	case exponent < 2:
		notes = append(notes, fmt.Sprintf(fitsBadly+"the degrees from %g up suggest an exponent of about %.2f, and it has none below 2",
			d.tail()[0].least, min(exponent, 1.99)))
	case alpha > evenAlpha:
		notes = append(notes, fitsBadly+"most degrees are too even for a power law")
	}
	if T > unclusteredT && clustering < lowClustering {
		notes = append(notes, fmt.Sprintf(fitsBadly+"there are too few triangles for a geometry (clustering %.2g)", clustering))
	}
	return notes
}

// componentsNote takes two or more components, the largest first.
func componentsNote(components [][]int32) string {
	outside := 0
	for _, component := range components[1:] {
		outside += len(component)
	}
	return fmt.Sprintf(disconnected+"there are %s, and the largest leaves out %s, placed wherever there was room",
		words.Number(len(components)), words.Count(outside, "vertex", "vertices"))
}

func smallDiskNote(given, estimated float64, moved int) string {
	return fmt.Sprintf(smallDisk+"they suggest R=%.3g, and R=%g puts %s at the centre or on the rim",
		estimated, given, words.Count(moved, "vertex", "vertices"))
}
