# %% everyday
import argparse, os, pathlib, sys
os.environ["COLUMNS"] = "80"
sys.stderr = sys.stdout
def attempt(parser, *lines):
    for line in lines:
        try:
            print(line, "->", parser.parse_args(line.split()))
        except SystemExit as stop:
            print(line, "exits", stop.code)
def positive(text):
    if int(text) <= 0:
        raise argparse.ArgumentTypeError(f"{text} is not positive")
    return int(text)
class Pair(argparse.Action):
    def __call__(self, parser, namespace, values, option_string=None):
        setattr(namespace, self.dest, values.split(":"))
class Both(argparse.ArgumentDefaultsHelpFormatter, argparse.RawDescriptionHelpFormatter): pass
for formatter in (argparse.HelpFormatter, Both, argparse.RawTextHelpFormatter, lambda prog: argparse.HelpFormatter(prog, max_help_position=36, width=45)):
    p = argparse.ArgumentParser("sweep.py", description="Run %(prog)s on well-known graphs,\n  one after another. " * 3, epilog="Bye.", formatter_class=formatter)
    p.add_argument("graph", type=pathlib.Path, help="the file")
    p.add_argument("rest", nargs="*", default=["x"], help="more files")
    p.add_argument("-n", "--vertices", type=positive, default="10", help="how many vertices, by default %(default)s, of type %(type)s, in a power-law or scale-free graph " + "x" * 70)
    p.add_argument("--alpha", type=float, nargs="+", metavar="A")
    p.add_argument("--model", choices=["hrg", "gnp"], default="hrg", help="one of %(choices)s")
    p.add_argument("--range", nargs=2, type=int, metavar=("LOW", "HIGH"))
    p.add_argument("-v", "--verbose", action="count", default=0)
    p.add_argument("--plot", action=argparse.BooleanOptionalAction, help="draw")
    p.add_argument("--tag", action="append", default=["t"])
    p.add_argument("--pair", action=Pair, help=argparse.SUPPRESS)
    p.add_argument("--version", action="version", version="%(prog)s 1.0")
    g = p.add_argument_group("output", "Where results go.").add_mutually_exclusive_group()
    g.add_argument("--dry-run", action="store_true", help="write nothing")
    g.add_argument("-o", nargs="?", const="out.csv", default=argparse.SUPPRESS)
    attempt(p, "-h")
p.formatter_class = argparse.HelpFormatter
p.usage = "%(prog)s [options]"
attempt(p, "", "g", "g a b -vvn5 --alpha -1.5 .5 --no-plot --tag=u --pair a:b", "--ver g", "--vers", "g -n 0", "g -n x", "g --model er", "g --range 1", "g --dry -o", "g -o", "-- -g -v", "g --what 1", "g --plot=1", "g -n=3 -vx")
common = argparse.ArgumentParser(add_help=False)
common.add_argument("--seed", type=int, default=1)
p = argparse.ArgumentParser(prog="tool")
p.add_argument("-q", action="store_false", dest="loud")
commands = p.add_subparsers(dest="command", required=True, help="what to do")
solve = commands.add_parser("solve", aliases=["s"], parents=[common], help="find a cover")
solve.add_argument("file", type=argparse.FileType())
solve.set_defaults(func=len)
commands.add_parser("draw", help="make a picture").add_argument("words", nargs=argparse.REMAINDER)
attempt(p, "-h", "solve -h", "", "fly", "-q draw a --b c", "s missing --seed 2", "draw --odd")
show("""
p.parse_known_args(["--x", "draw", "--y"]) ;; solve.get_default("seed") ;; vars(common.parse_args([], argparse.Namespace(a=1))) ;; argparse.Namespace(a=1) == argparse.Namespace(a=1) ;; "a" in argparse.Namespace(a=1)
p.add_argument("-q") ;; p.add_argument("x", required=True) ;; p.add_argument("--y", action="nope") ;; p.add_argument("--y", type="int") ;; p.add_argument("--y", action="store_true", type=int) ;; p.add_argument("--y", nargs="x") ;; p.add_argument("a", "b") ;; p.add_argument("--z", type=int)
""")
sys.stderr = sys.__stderr__
# %% random
import argparse, os, random, sys
random.seed(7)
sys.stderr = sys.stdout
for _ in range(80):
    os.environ["COLUMNS"] = random.choice(["40", "80"])
    p = argparse.ArgumentParser(prog=random.choice(["p", "a_program_with_a_very_long_name.py"]), allow_abbrev=random.random() < 0.8)
    for name in random.sample(["a", "b", "c"], random.randrange(4)):
        p.add_argument(name, nargs=random.choice([None, None, "?", "*", "+", 2]))
    group = p.add_mutually_exclusive_group(required=random.random() < 0.2)
    for home, names in zip((group, group, p, p), random.sample([["-x"], ["-y", "--yes"], ["--year"], ["-z", "--zeta"]], 4)):
        home.add_argument(*names, **random.choice([{}, {"action": "store_true"}, {"action": "count"}, {"nargs": "?", "const": "c"}, {"nargs": "*"}, {"nargs": "+", "action": "extend"}, {"nargs": 2, "action": "append"}]))
    print(p.format_usage())
    p.usage = "p"
    for _ in range(8):
        words = random.choices(["1", "2", "3", "4", "-5", "-x", "-y", "-z", "-xy", "-z7", "--ye", "--yea", "--zeta=8", "--no", "-", "a b"], k=random.randrange(6))
        if random.random() < 0.2:
            words.insert(random.randint(0, len(words)), "--")
        try:
            print(words, p.parse_known_args(words))
        except SystemExit:
            print(words)
sys.stderr = sys.__stderr__
