"""python install/dist.py [SYSTEM/ARCHITECTURE...] writes a wheel and a bare binary for each target to dist/."""

import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
DIST = ROOT / "dist"
TARGETS = [f"{system}/{cpu}" for system in ("linux", "darwin", "windows") for cpu in ("amd64", "arm64")]


def build_wheel(system: str, architecture: str) -> Path:
    flags = f"{os.environ.get('GOFLAGS', '')} -trimpath"
    environment = {**os.environ, "GOOS": system, "GOARCH": architecture, "GOFLAGS": flags}
    pip = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
    with tempfile.TemporaryDirectory() as scratch:
        if subprocess.call([*pip, "wheel", "--no-deps", "--wheel-dir", scratch, str(ROOT)], env=environment):
            sys.exit(f"the build for {system}/{architecture} failed")
        (wheel,) = Path(scratch).glob("*.whl")
        return Path(shutil.move(wheel, DIST / wheel.name))


def extract_binary(wheel: Path, system: str, architecture: str) -> Path:
    version = wheel.name.split("-")[1]
    suffix = ".exe" if system == "windows" else ""
    binary = DIST / f"hypercover-{version}-{system}-{architecture}{suffix}"
    with zipfile.ZipFile(wheel) as archive:
        binary.write_bytes(archive.read(f"hypercover-{version}.data/scripts/hypercover{suffix}"))
    binary.chmod(0o755)
    return binary


def main() -> None:
    targets = sys.argv[1:] or TARGETS
    if unknown := [target for target in targets if target not in TARGETS]:
        sys.exit(f"there is no target {unknown[0]!r}; the targets are {', '.join(TARGETS)}")
    DIST.mkdir(exist_ok=True)
    shutil.copy(ROOT / "internal" / "notices" / "THIRD_PARTY_NOTICES.txt", DIST)
    for target in targets:
        system, architecture = target.split("/")
        wheel = build_wheel(system, architecture)
        for path in (wheel, extract_binary(wheel, system, architecture)):
            print(path.relative_to(ROOT), flush=True)


if __name__ == "__main__":
    main()
