package builtins

import "sync"

var declared sync.Once

// declareAll declares every function and class, once. Whatever hands them out calls it first.
func declareAll() {
	declared.Do(func() {
		declareGraph()
		declareGraphConstructor()
		declareFiles()
		declareNetworks()
		declareMeasures()

		declareGenerators()
		declareGeometricModels()
		declareClassicalModels()
		declareNamedGraphs()
		declareModel()
		declareArcs()
		declareEmbedding()

		declareDominate()
		declareWidths()
		declareSolvers()
		declareCover()

		declareTable()
		declareSweep()

		declarePlots()
		declareFigure()
		declareDraw()

		declareDisplay()
		declareInteract()
		declareProgress()
		declareHelp()
	})
}
