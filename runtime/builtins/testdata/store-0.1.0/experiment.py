"""Release 0.1.0 ran this script to write the folder store, and printed output.txt."""

DEGREE = 4


class Config:
    def __init__(self, scale):
        self.scale = scale


def edges(G):
    return G.m


cfg = Config(2)
ALGOS = {"edges": edges}


def sample(n, seed):
    return gnp(n, DEGREE, seed=seed)


def measure(n, seed):
    print("computing")
    G = sample(cfg.scale * n, seed)
    return {name: (run(G), [None, float("inf")]) for name, run in ALGOS.items()}


print(list(sweep(measure, store="store", n=[10, 20], seed=range(2))))
