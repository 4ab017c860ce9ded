"""Puts the binary and its kernelspec into the wheel. GOOS and GOARCH choose another target than this machine."""

import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# The Linux binaries are static, so they suit any C library. Go itself asks for macOS 12.
PLATFORM_TAGS = {
    ("linux", "amd64"): "manylinux_2_17_x86_64.musllinux_1_1_x86_64",
    ("linux", "arm64"): "manylinux_2_17_aarch64.musllinux_1_1_aarch64",
    ("darwin", "amd64"): "macosx_12_0_x86_64",
    ("darwin", "arm64"): "macosx_12_0_arm64",
    ("windows", "amd64"): "win_amd64",
    ("windows", "arm64"): "win_arm64",
}
SPEC_DIR = "share/jupyter/kernels/hypercover"
NOTICES = Path("internal", "notices", "THIRD_PARTY_NOTICES.txt")


class BinaryHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        system, architecture = self.go("env", "GOOS", "GOARCH").split()
        self.scratch = tempfile.TemporaryDirectory()
        binary = Path(self.scratch.name, "hypercover.exe" if system == "windows" else "hypercover")
        self.go("build", "-buildvcs=false", "-ldflags=-s -w", "-o", str(binary), "./cmd/hypercover")
        build_data["shared_scripts"][str(binary)] = binary.name

        spec = Path(self.scratch.name, "kernelspec")
        shutil.copytree(Path(self.root, "install", "kernelspec"), spec)
        point_at_binary(spec / "kernel.json", ("Scripts/" if system == "windows" else "bin/") + binary.name)
        build_data["shared_data"][str(spec)] = SPEC_DIR

        build_data["extra_metadata"][str(Path(self.root, NOTICES))] = NOTICES.name

        build_data["pure_python"] = False
        if platform := PLATFORM_TAGS.get((system, architecture)):
            build_data["tag"] = f"py3-none-{platform}"
        else:
            build_data["infer_tag"] = True

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()

    def go(self, *arguments: str) -> str:
        if not shutil.which("go"):
            raise SystemExit("Building hypercover needs Go on PATH (https://go.dev/dl). A wheel needs none.")
        environment = {**os.environ, "CGO_ENABLED": "0"}
        return subprocess.check_output(["go", *arguments], cwd=self.root, env=environment, text=True)


def point_at_binary(spec_file: Path, path_in_prefix: str) -> None:
    """A wheel cannot know its prefix, but Jupyter fills in the kernelspec's own folder, which lies below it."""
    spec = json.loads(spec_file.read_text(encoding="utf-8"))
    spec["argv"][0] = "{resource_dir}/" + "../" * len(SPEC_DIR.split("/")) + path_in_prefix
    spec_file.write_text(json.dumps(spec, indent=2) + "\n", encoding="utf-8")
