"""re.findall on a log, as a whole and line by line."""

import re

lines = [f"run {i}: Erdos-Renyi n={i * 7} p=0.{i % 997} cover={i % 1013} took {i % 89}.5 s" for i in range(30_000)]
log = "\n".join(lines)
found = 0
for _ in range(2):
    for pattern in (r"\d+", r"(\w+)=([\d.]+)", r"\b[A-Z][a-z]+\b", r"took (\S+) s"):
        found += len(re.findall(pattern, log))
    found += sum(len(re.findall(r"\w+", line)) for line in lines)
print(found)
