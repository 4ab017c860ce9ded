# %% hashlib
import hashlib, io
for name in "md5 sha1 sha224 sha256 sha384 sha512 sha3_224 sha3_256 sha3_384 sha3_512 blake2b".split():
    h = getattr(hashlib, name)(b"vertex")
    twin = h.copy()
    h.update(b" cover" * 50)
    print(h.name, h.digest_size, h.block_size, h.hexdigest(), twin.digest(), hashlib.new(name).hexdigest())
with open("data", "wb") as f:
    f.write(b"x" * 3_000_000)
show("""
hashlib.file_digest(open("data", "rb"), "sha256").hexdigest() ;; hashlib.file_digest(io.BytesIO(b"a"), hashlib.md5).hexdigest() ;; hashlib.blake2b(b"a", digest_size=8).copy().hexdigest() ;; hashlib.blake2b(digest_size=0)
hashlib.sha256("a") ;; hashlib.md5(1) ;; hashlib.new("nope") ;; hashlib.new("SHA256", b"a").name ;; hashlib.md5(usedforsecurity=False).hexdigest() ;; "sha1" in hashlib.algorithms_guaranteed
""")
# %% gzip
import csv, gzip, io, json, pathlib, shutil
with gzip.open("a.gz", "wt", encoding="latin-1") as f:
    for i in range(30_000):
        print(i, "é", file=f)
with gzip.open(pathlib.Path("a.gz"), "ab", compresslevel=1) as f:
    print(f.write(b"end\n"), f.tell())
with gzip.open("a.gz", "rt", encoding="latin-1") as f:
    lines = list(f)
    print(len(lines), lines[:2], lines[-2:], f.seek(0), f.readline())
with gzip.open("a.gz") as f:
    print(f.read(3), f.tell(), f.readline(), f.seek(100), f.read(4), f.name, isinstance(f, gzip.GzipFile))
with gzip.open("a.gz") as source, open("a", "wb") as target:
    shutil.copyfileobj(source, target)
with gzip.open("rows.gz", "wt", newline="") as f:
    csv.writer(f).writerows([[1, "a"], [2, "b\nc"]])
gzip.open("empty.gz", "wb").close()
memory = io.BytesIO()
with gzip.GzipFile(fileobj=memory, mode="wb", mtime=0) as f:
    f.write(b"abc")
hello = bytes.fromhex("1f8b0800000000000203cb48cdc9c9070086a6103605000000")
show("""
len(open("a", "rb").read()) ;; list(csv.reader(gzip.open("rows.gz", "rt", newline=""))) ;; gzip.open("empty.gz").read() ;; gzip.decompress(memory.getvalue()) ;; gzip.open(io.BytesIO(hello), "rt").read()
gzip.decompress(hello * 2) ;; gzip.decompress(gzip.compress(b"ab" * 99)) == b"ab" * 99 ;; gzip.compress(b"a", mtime=0) == gzip.compress(b"a", mtime=0) ;; gzip.decompress(b"") ;; gzip.decompress(hello[:-9]) ;; gzip.open("a").read()
gzip.open("missing.gz") ;; gzip.open("a.gz", "x") ;; gzip.open("a.gz", "rbt") ;; gzip.open("a.gz", "wb", encoding="utf-8") ;; len(gzip.open("a.gz").read()) ;; gzip.compress("a") ;; issubclass(gzip.BadGzipFile, OSError)
""")
# %% copytree
import os, pathlib, shutil
for name in ("in/a.txt", "in/.hidden.log", "in/sub/b.log", "in/sub/deep/c.txt"):
    pathlib.Path(name).parent.mkdir(parents=True, exist_ok=True)
    pathlib.Path(name).write_text(name)
os.mkdir("in/empty")
def tree(top):
    return sorted((folder, sorted(names)) for folder, _, names in os.walk(top))
show("""
shutil.copytree("in", "new/out") ;; tree("new") ;; open("new/out/sub/deep/c.txt").read() ;; os.path.getmtime("in/a.txt") == os.path.getmtime("new/out/a.txt") ;; shutil.copytree("in", "new/out") ;; shutil.copytree("none", "x") ;; os.path.exists("x")
shutil.copytree(pathlib.Path("in"), pathlib.Path("few"), ignore=shutil.ignore_patterns("*.log", "de?p")) ;; tree("few") ;; shutil.copytree("in", "few", dirs_exist_ok=True, copy_function=shutil.copy) ;; tree("few")
shutil.copytree("in/a.txt", "y") ;; shutil.copytree("in/sub", "in/sub/again") ;; tree("in/sub") ;; shutil.copy2("in/a.txt", "new") ;; shutil.copytree("in/sub/deep", "z", copy_function=lambda a, b: open("missing"))
""")
# %% logging
import logging, re, sys
sys.stderr = sys.stdout
logging.getLogger("early").warning("no handler: %d%%", 5)
deep = logging.getLogger("a.b.c")
logging.basicConfig(stream=sys.stdout, level="INFO", format="%(levelname)-8s %(name)s %(funcName)s %(message)s")
logging.basicConfig(level=logging.DEBUG)
def work():
    logging.debug("hidden"); logging.info("n=%d %r", 3, "x"); logging.log(25, "%(a)s", {"a": 1}); deep.critical(["100%"])
work()
top = logging.getLogger("a")
top.setLevel(logging.DEBUG)
class Keep(logging.Handler):
    def emit(self, record): print("kept", self.format(record), record.levelno, record.args, record.lineno, record.exc_info and record.exc_info[0])
keep = Keep(logging.INFO)
keep.addFilter(lambda record: "secret" not in record.msg)
top.addHandler(keep)
deep.debug("one"); deep.info("two %s", 2); deep.info("secret")
top.propagate = False
file = logging.FileHandler("run.log", "w")
file.setFormatter(logging.Formatter("{asctime}|{levelname:>7}|{run}|{message}", style="{", defaults={"run": 0}))
top.addHandler(file)
top.removeHandler(keep)
top.info("é", extra={"run": 7})
try:
    1 / 0
except ZeroDivisionError:
    top.exception("failed")
lines = re.sub(r"\d{4}-\d\d-\d\d \d\d:\d\d:\d\d,\d{3}", "TIME", open("run.log").read()).splitlines()
print(lines[:3], lines[-1])
logging.disable(logging.ERROR); logging.error("off"); logging.disable(logging.NOTSET)
logging.addLevelName(15, "DETAIL")
logging.basicConfig(force=True, level=15)
logging.log(15, "plain")
show("""
deep ;; deep.parent ;; logging.root ;; top.getChild("b.c") is deep ;; deep.isEnabledFor(10) ;; keep ;; logging.getLevelName(20) ;; logging.getLevelName("WARN") ;; logging.getLevelName(7) ;; top.setLevel("info") ;; top.setLevel(1.5)
logging.Formatter("plain") ;; logging.basicConfig(force=True, stream=sys.stdout, filename="x") ;; top.info("x", extra={"name": 1}) ;; logging.Filter("a.b").filter(logging.LogRecord("a.bc", 1, "", 1, "", (), None)) ;; top.log("x", "y")
""")
file.close()
sys.stderr = sys.__stderr__
