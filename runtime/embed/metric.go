package embed

import (
	"math"

	"hypercover/runtime/graph"
)

// site is a point of the disk, in a form that makes distances quick to compare.
type site struct {
	x, y       float64 // its direction, as a unit vector
	grow, fade float64 // e^(r/2) and e^(−r/2), each times e^(−R/4)
	sinh       float64 // sinh r, times e^(−R/2)
}

func siteOf(disk *graph.Disk, v int32) site {
	r := disk.Radius[v]
	y, x := math.Sincos(disk.Angle[v])
	return site{x, y, math.Exp(r/2 - disk.R/4), math.Exp(-r/2 - disk.R/4), math.Sinh(r) * math.Exp(-disk.R/2)}
}

func sitesOf(disk *graph.Disk) []site {
	sites := make([]site, len(disk.Radius))
	for v := range sites {
		sites[v] = siteOf(disk, int32(v))
	}
	return sites
}

// separation is 4·sinh²(d/2)·e^(−R) for the distance d of two sites. It rises with d, needs no logarithm, and does
// not overflow in the largest disk.
func separation(a, b *site) float64 {
	radial, dx, dy := a.grow*b.fade-a.fade*b.grow, a.x-b.x, a.y-b.y
	return radial*radial + a.sinh*b.sinh*(dx*dx+dy*dy)
}

// wrap brings an angle into [0, 2π).
func wrap(angle float64) float64 {
	angle -= 2 * math.Pi * math.Floor(angle/(2*math.Pi))
	if angle < 0 || angle >= 2*math.Pi { // Only rounding leads here.
		return 0
	}
	return angle
}

// softplus is log(1 + e^x), without overflow.
func softplus(x float64) float64 { return max(x, 0) + math.Log1p(math.Exp(-math.Abs(x))) }
