"""Every test sees bin/hypercover installed as the kernel `hypercover`, and none of the user's Jupyter files."""

import pytest
from driver import BINARY, ROOT, Kernel, run
from packaging_tools import OFFLINE, PIP, install_wheel


@pytest.fixture(scope="session", autouse=True)
def installed_kernel(tmp_path_factory):
    if not BINARY.exists():
        pytest.exit(f"{BINARY} is missing: run `make build`", returncode=1)
    home = tmp_path_factory.mktemp("jupyter")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("HYPERCOVER_OFFLINE", "1")
        patch.setenv("JUPYTER_PATH", str(home / "share" / "jupyter"))
        for name in ("JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"):
            patch.setenv(name, str(home / name.lower()))
        run(BINARY, "install", "--prefix", home)
        yield


@pytest.fixture
def start_kernel(tmp_path):
    """Starts a kernel in the test's folder. It must have logged nothing by the end."""
    kernels = []

    def start(**options):
        kernels.append(Kernel(tmp_path, **options))
        return kernels[-1]

    yield start
    for kernel in kernels:
        kernel.close()
        assert kernel.log.read_text() == ""


@pytest.fixture
def kernel(start_kernel):
    return start_kernel()


@pytest.fixture(scope="session")
def wheel(tmp_path_factory):
    """The one wheel of a test run."""
    folder = tmp_path_factory.mktemp("wheel")
    run(*PIP, "wheel", *OFFLINE, "--wheel-dir", folder, ROOT)
    (built,) = folder.glob("*.whl")
    return built


@pytest.fixture(scope="session")
def installed(wheel, tmp_path_factory):
    """An environment outside the checkout with the wheel in it."""
    return install_wheel(wheel, tmp_path_factory.mktemp("installed") / "my env")
