# %% features
import re
show(r"""
re.findall(r"\b\w+\b", "Erdős–Rényi ½ e\u0301x_1") ;; re.findall(r"\B.", "Erdős é") ;; re.search(r"\B", "") ;; re.findall(r"\b.", "aé b", re.A) ;; re.findall(r"\d$", "1\n2\n") ;; re.findall("$", "a\nb\n") ;; re.findall("(?m)^|$", "a\n\n")
re.findall(r"(?<=n=)\d+(?!\d*%)", "n=12 n=34% m=5") ;; re.findall(r"(\w)\1", "aabéé") ;; re.search(r"(?i)(?P<c>é)(?P=c)", "éÉ") ;; re.findall(r"(<)?a(?(1)>|!)", "<a> a! <a!") ;; re.match("(?>a*)a", "aa") ;; re.match("a*+a", "aa")
re.findall("a*?", "aa") ;; re.sub("|a", "-", "aba") ;; re.split(r"\b", "é b") ;; re.match("a{1001}", "a" * 1001).end() ;; re.match("(?:a|b)*c", "ab" * 10**5 + "c").end() ;; re.match("(a)(?P<n>b)(c)", "abc").groups()
re.findall("(?i)[k-s]", "KſK") ;; re.findall("(?ai)[k-s]", "KſK") ;; re.findall("(?i)i", "İıI") ;; re.findall("(?i)[^a]", "aAb") ;; re.findall("a(?i:b(?-i:c))", "aBc aBC") ;; re.findall(r"(?a:\w)\w", "éé aé") ;; re.findall(r"[\s\S][^\D][\1\x41\b-]", "x1A\n2-")
re.compile("(?<=a)b").search("ab", 1) ;; re.compile("b$").search("ébb", 0, 2) ;; re.compile("").search("ab", 5) ;; re.compile("").search("ab", 2, 1) ;; re.compile(".").findall("éab", 1) ;; re.compile("a").match("ba", 1).pos ;; re.findall("(?x) a # c\n (?# d) +", "aa")
len(re.findall("a", "a" * 2000)) ;; re.subn("é", "b", "é" * 1500, 1025)[1] ;; re.sub("a", "b", "aa", -1) ;; re.findall("(a)|(b)", "ab" * 600)[-2:] ;; re.findall("(a)|b", "éab") ;; re.findall(r"\0\101[a-]\-{}", "\0A--{}")
""")
for bad in r"""( (?P<a>x)(?P<a>y) (?P=b) (a\1) \2 (?<=a+) a** * ^* (?z) (?<n>a) a(?i) [b-a] [\w-a] a{2,1} \x1 (?P<1>a) (?#a a) (?(1)a|b|c) \777 [\8] (?P<a (?""".split():
    show(f"re.compile({bad!r})")
# %% random
import random, re
random.seed(5)
def atom(depth, groups):
    kind = random.randrange(14 if depth else 7)
    if kind < 6:
        return random.choice(["a", "b", "ő", ".", r"\w", r"\W", r"\s", "[aő]", "[^a]", r"\d"]) + random.choice(["", "", "", "*", "+", "?", "*?", "+?", "{1,2}", "*+"])
    if kind == 6:
        return random.choice([r"\b", r"\B", "$", "^", r"\Z", "(?<=a)", r"(?<!\w)"])
    if kind == 7 and groups:
        return f"(?:\\{random.choice(groups)})"
    inner = "|".join(sequence(depth - 1, None) for _ in range(random.randint(1, 2)))
    if kind < 11 and groups is not None:
        groups.append(len(groups) + 1)
        return f"({inner})" + random.choice(["", "?"])
    return random.choice([f"(?:{inner})", f"(?={inner})", f"(?!{inner})", f"(?>{inner})", f"(?:a(?:{inner}))*"])
def sequence(depth, groups):
    return "".join(atom(depth, groups) for _ in range(random.randint(1, 3)))
for _ in range(600):
    pattern = re.compile(sequence(2, []), random.choice([0, 0, re.I, re.M | re.S, re.A]))
    for alphabet in ("aabA1 \n", "aabőŐ \n"):
        text = "".join(random.choices(alphabet, k=random.randrange(9)))
        print(pattern.pattern, repr(text), [(m.span(), m.groups()) for m in pattern.finditer(text)], pattern.findall(text), pattern.fullmatch(text), pattern.match(text, 1))
