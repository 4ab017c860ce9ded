package builtins

func declareMeasures() {}
