package builtins

func declareEmbedding() {}
