"""`import hypercover` from the installed wheel, under interrupts, forks, deaths and a notebook."""

import base64
import json
import os
import signal

import psutil
import pytest
from driver import TIMEOUT, wait_until
from jupyter_client.manager import KernelManager

HARD = "hc.gnp(2000, avg_degree=20, seed=1)"


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def wait_for_work(engine):
    start = sum(engine.cpu_times()[:2])
    wait_until(lambda: sum(engine.cpu_times()[:2]) > start + 0.3)


def test_the_import_starts_and_loads_nothing(installed, tmp_path):
    code = """
        import sys
        print(sorted({"numpy", "networkx", "igraph", "scipy", "pandas", "subprocess"} & sys.modules.keys()))
    """
    assert installed.run(tmp_path, code) == "[]\n"


def test_ctrl_c_stops_the_call_and_loses_no_graph(installed, tmp_path):
    code = f"""
        import signal
        signal.signal(signal.SIGINT, signal.default_int_handler)
        G = {HARD}
        print(G.n, flush=True)
        try:
            hc.solve(G)
        except KeyboardInterrupt as stop:
            print(hc.is_cover(G, stop.cover), stop.cover.optimal, hc.interrupted_cover().size == stop.cover.size)
    """
    with installed.start(tmp_path, code, start_new_session=True) as process:
        try:
            assert process.stdout.readline() == "2000\n"
            wait_for_work(psutil.Process(process.pid).children()[0])
            os.killpg(process.pid, signal.SIGINT)  # A terminal signals the whole group.
            assert process.communicate(timeout=TIMEOUT) == ("True False True\n", "")
        finally:
            process.kill()


def test_an_interrupt_at_any_moment_leaves_the_next_call_right(installed, tmp_path):
    code = """
        import random, signal
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        G, t = hc.path_graph(50_000), hc.table({"n": range(20)})
        everything = list(G)
        works = [G.degrees, lambda: hc.is_cover(G, everything), lambda: t.where(lambda row: G.degree(row["n"]))]
        works.append(lambda: G.degree(1))
        random.seed(1)
        for i in range(200):
            try:
                signal.setitimer(signal.ITIMER_REAL, random.uniform(1e-5, 5e-3))
                while True:
                    works[i % 4]()
            except KeyboardInterrupt:
                pass
            assert G.neighbors(i + 1) == [i, i + 2]
    """
    assert installed.run(tmp_path, code) == ""


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_multiprocessing(installed, tmp_path, method):
    code = f"""
        import multiprocessing
        G = hc.cycle_graph(9)
        S, figure = hc.solve(G), hc.draw(G)

        def work(H):
            return hc.solve(H), G.without([0]), S.size, hc.is_cover(G, S)

        if __name__ == "__main__":
            graphs = [hc.path_graph(n) for n in range(2, 8)]
            with multiprocessing.get_context({method!r}).Pool(2) as pool:
                results = pool.map(work, graphs)
            assert all(hc.is_cover(H, result[0]) for H, result in zip(graphs, results))
            print([result[0].size for result in results], {{(r[1].m, *r[2:]) for r in results}}, G.n, figure)
    """
    assert installed.run(tmp_path, code) == "[1, 1, 2, 2, 3, 3] {(7, 5, True)} 9 <Figure: a graph with 9 vertices>\n"


def test_a_forked_process_keeps_its_graphs_when_the_parent_exits(installed, tmp_path):
    code = """
        import os
        G = hc.cycle_graph(9)
        figure, (wait, _) = hc.draw(G), os.pipe()
        if os.fork() == 0:
            os.close(_)
            os.read(wait, 1)
            if os.fork() == 0:
                print(hc.solve(G).size)
                try:
                    figure.notes
                except hc.EngineError as error:
                    print(error)
    """
    assert installed.run(tmp_path, code) == "5\na Figure cannot leave the process that made it\n"


def test_a_dead_child_is_reported_and_replaced(installed, tmp_path):
    code = f"""
        import psutil, threading
        def attempt(work):
            try:
                print(work())
            except hc.EngineError as error:
                print(error)
        def kill():
            psutil.Process().children()[0].kill()
        G = {HARD}
        threading.Timer(0.2, kill).start()
        attempt(lambda: hc.solve(G))
        attempt(lambda: hc.path_graph(3).m)
        attempt(G.degrees)
        attempt(lambda: hc.table({{"x": [1]}}).where(lambda row: kill()))
        attempt(lambda: hc.path_graph(4).m)
    """
    died, two, lost, died_again, three = installed.run(tmp_path, code).splitlines()
    assert "was killed by signal 9" in died and died_again == died and "was lost" in lost and (two, three) == ("2", "3")


def test_a_missing_binary_is_reported(installed, tmp_path):
    code = """
        import os
        os.environ["HYPERCOVER_BINARY"] = "./absent"
        try:
            hc.path_graph(3)
        except hc.EngineError as error:
            print(error)
    """
    assert installed.run(tmp_path, code).startswith("cannot start ./absent")


def test_no_child_outlives_its_parent(installed, tmp_path):
    with installed.start(tmp_path, f"G = {HARD}\nprint(flush=True)\nhc.solve(G)") as process:
        try:
            process.stdout.readline()
            (engine,) = psutil.Process(process.pid).children()
            wait_for_work(engine)
        finally:
            process.kill()
        wait_until(lambda: has_ended(engine))


def test_memory_goes_back_without_another_call(installed, tmp_path):
    code = """
        import psutil, time
        G = hc.complete_graph(5000)
        (engine,) = psutil.Process().children()
        full = engine.memory_info().rss
        del G
        while engine.memory_info().rss > full - 70e6:
            time.sleep(0.05)
    """
    assert installed.run(tmp_path, code) == ""


def test_results_figures_and_progress_show_in_a_notebook(installed, tmp_path, monkeypatch):
    spec = tmp_path / "kernels" / "installed"
    spec.mkdir(parents=True)
    argv = [str(installed.python), "-m", "ipykernel", "-f", "{connection_file}"]
    (spec / "kernel.json").write_text(json.dumps({"argv": argv, "display_name": "Python", "language": "python"}))
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    manager = KernelManager(kernel_name="installed")
    manager.start_kernel(cwd=tmp_path)
    client = manager.client()

    def execute(code, interrupt_at=None):
        messages = []

        def collect(message):
            if message["msg_type"] not in ("status", "execute_input"):
                messages.append(message["content"])
            if message["msg_type"] == interrupt_at:
                manager.interrupt_kernel()

        client.execute_interactive(code, output_hook=collect, timeout=TIMEOUT, stop_on_error=False)
        return messages

    try:
        client.start_channels()
        client.wait_for_ready(TIMEOUT)
        (shown,) = execute(f"import hypercover as hc\nG = {HARD}\nhc.solve(hc.cycle_graph(9))")
        assert shown["data"]["text/plain"] == "<Cover: size 5, optimal>" and "<table>" in shown["data"]["text/html"]
        for shown in (execute("hc.draw(hc.cycle_graph(9))")[0], execute("hc.draw(hc.cycle_graph(9)).show()")[0]):
            assert base64.b64decode(shown["data"]["image/png"]).startswith(b"\x89PNG")
            assert shown["metadata"]["image/png"]["alt"] == "a graph with 9 vertices"
        first, *_, cleared, error = execute("hc.solve(G)", interrupt_at="display_data")
        assert first["data"]["text/plain"].startswith("solve: ")
        assert (cleared["data"], cleared["transient"], error["ename"]) == ({}, first["transient"], "KeyboardInterrupt")
        assert execute("G.n")[0]["data"]["text/plain"] == "2000"
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
