"""Order, errors, interrupts and exit: the faults that the users of other kernels reported."""

import os
import signal
import subprocess
import sys

import psutil
import pytest
from driver import BINARY, HARD_SOLVE, TIMEOUT, run, wait_until
from jupyter_client import BlockingKernelClient, write_connection_file

ONE_CORE = {"GOMAXPROCS": "1"}


def test_output_comes_between_busy_and_idle(kernel):
    for i in range(200):
        result = kernel.run(f"print({i})")
        kinds = [message["content"].get("execution_state", message["msg_type"]) for message in result.messages]
        assert (kinds, result.stdout) == (["busy", "execute_input", "stream", "idle"], f"{i}\n")


@pytest.mark.parametrize("code", ["1 / 0", "def f(:", "def f(): f()\nf()", "raise SystemExit(1)"])
def test_error_ends_idle_and_keeps_variables(kernel, code):
    kernel.run("kept = 42")
    result = kernel.run(code)
    (error,) = result.contents("error")
    assert result.reply["status"] == "error"
    assert result.reply["ename"] == error["ename"]
    assert kernel.run("kept").value == "42"


@pytest.mark.parametrize(("stop", "later"), [(True, "aborted"), (False, "ok")])
def test_run_all_stops_at_an_error(kernel, stop, later):
    failing = kernel.api.execute("input(); 1 / 0", stop_on_error=stop)
    queued = [kernel.api.execute("print('ran')") for _ in range(30)]
    kernel.api.get_stdin_msg(timeout=TIMEOUT)
    kernel.api.input("")
    assert kernel.result(failing).reply["ename"] == "ZeroDivisionError"
    assert {kernel.result(request).reply["status"] for request in queued} == {later}
    assert kernel.run("1").value == "1"


def test_silent_cells_and_user_expressions(kernel):
    result = kernel.run("x = 6; print(x); x", silent=True, user_expressions={"good": "x * 7", "bad": "nowhere"})
    assert [message["msg_type"] for message in result.messages] == ["status", "status"]
    assert result.reply["execution_count"] == 0
    assert result.reply["user_expressions"]["good"]["data"]["text/plain"] == "42"
    assert result.reply["user_expressions"]["bad"]["ename"] == "NameError"


@pytest.mark.parametrize("env", [{}, ONE_CORE], ids=["all cores", "one core"])
@pytest.mark.parametrize("code", ["while True: pass", HARD_SOLVE, "import time; time.sleep(1e6)", "input()"])
def test_long_cell_leaves_the_kernel_responsive(start_kernel, env, code):
    kernel = start_kernel(env=env)
    kernel.run("kept = 42")
    request = kernel.start(code)

    with kernel.manager.connect_hb() as heartbeat:
        heartbeat.send(b"ping")
        assert heartbeat.poll(TIMEOUT * 1000)
    kernel.api.control_channel.send(kernel.api.session.msg("kernel_info_request", {}))
    assert kernel.api.get_control_msg(timeout=TIMEOUT)["content"]["implementation"] == "hypercover"

    kernel.interrupt()
    assert kernel.result(request).reply["ename"] == "KeyboardInterrupt"
    assert kernel.run("kept").value == "42"


def test_sigint_interrupts(kernel):
    request = kernel.start("while True: pass")
    kernel.process.send_signal(signal.SIGINT)
    assert kernel.result(request).reply["ename"] == "KeyboardInterrupt"


def test_idle_interrupt_is_harmless(kernel):
    kernel.run("kept = 42")
    kernel.process.send_signal(signal.SIGINT)
    kernel.api.control_channel.send(kernel.api.session.msg("interrupt_request", {}))
    assert kernel.api.get_control_msg(timeout=TIMEOUT)["content"] == {"status": "ok"}
    kernel.run("import time; time.sleep(0.2)")  # a signal that is slow to arrive would land here
    assert kernel.run("kept").value == "42"


@pytest.mark.parametrize("busy", [False, True], ids=["idle", "busy"])
def test_shutdown_replies_and_exits(kernel, busy):
    if busy:
        kernel.start("while True:\n    try:\n        while True: pass\n    except BaseException: pass")
    kernel.api.shutdown(restart=True)
    assert kernel.api.get_control_msg(timeout=TIMEOUT)["content"] == {"status": "ok", "restart": True}
    assert kernel.process.wait(TIMEOUT) == 0


def test_orphan_exits():
    script = """
import sys
from jupyter_client.manager import start_new_kernel
manager, client = start_new_kernel(kernel_name="hypercover")
client.execute("while True: pass")
print(manager.provisioner.pid, flush=True)
sys.stdin.read()
"""
    with subprocess.Popen([sys.executable, "-c", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as editor:
        orphan = psutil.Process(int(editor.stdout.readline()))
        editor.kill()

    def gone():
        try:
            return orphan.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    try:
        wait_until(gone)
    finally:
        if not gone():
            orphan.kill()


def test_a_parent_that_cannot_be_seen_is_not_watched(tmp_path):
    """In a container, JPY_PARENT_PID names a process of the host. No system has an id this large."""
    connection, _ = write_connection_file(str(tmp_path / "kernel.json"), ip="127.0.0.1", key=b"secret")
    command, environment = [BINARY, "kernel", "-f", connection], os.environ | {"JPY_PARENT_PID": str(2**31 - 2)}
    client = BlockingKernelClient(connection_file=connection)
    client.load_connection_file()
    with subprocess.Popen(command, env=environment, stderr=subprocess.PIPE, text=True) as process:
        try:
            assert "no process that the kernel can see" in process.stderr.readline()
            client.start_channels(hb=False)
            reply = client.execute("import time; time.sleep(1.5)", reply=True, timeout=TIMEOUT)
            assert reply["content"]["status"] == "ok"
            assert process.poll() is None
        finally:
            client.stop_channels()
            process.kill()


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces these limits")
@pytest.mark.parametrize(
    ("limit", "code"),
    [
        ("ulimit -v 2000000", "[0] * (6 * 10**7)"),
        ("ulimit -v 1600000", "while True: kept.append('a' * 10**6 + str(len(kept)))"),
        ("ulimit -v 1600000", "for i in range(1, 99): [0] * (i * 10**6); kept.append([0] * 10**5)"),
        ("ulimit -d 500000", "[0] * (6 * 10**7)"),
        ("export SLURM_MEM_PER_NODE=200", "[0] * (2 * 10**7)"),
    ],
)
def test_a_clusters_memory_limit_gives_a_memory_error(limit, code):
    script = f"kept = []\ntry:\n    {code}\nexcept MemoryError:\n    kept.clear()\n    print(len([0] * 2_000_000))"
    assert run("sh", "-c", f'{limit}; exec "$0" run -c "$1"', BINARY, script) == "2000000\n"


def test_starts_with_nothing_on_path(start_kernel):
    assert start_kernel(env={"PATH": os.devnull}).run("6 * 7").value == "42"


def test_ten_thousand_cells_leave_memory_flat(kernel):
    """Goroutines, which cannot be seen from here, are counted by the Go tests."""
    process = psutil.Process(kernel.process.pid)

    def footprint_after(cells):
        for _ in range(cells // 100):
            requests = [kernel.api.execute(f"x = [{i}] * 1000\nprint(len(x))\nx[0]") for i in range(100)]
            for _ in requests:
                assert kernel.api.get_shell_msg(timeout=TIMEOUT)["content"]["status"] == "ok"
        return process.memory_info().rss, process.num_fds()

    kernel.api.iopub_channel.socket.unsubscribe(b"")  # the client is the slow side
    memory, files = footprint_after(3000)
    later_memory, later_files = footprint_after(7000)
    assert later_memory - memory < 16 << 20
    assert later_files <= files + 2  # stdin and control may have connected late
