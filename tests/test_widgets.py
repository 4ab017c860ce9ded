"""`interact` through a real client, which keeps the widgets' state as a browser does."""

import json

import ipywidgets
import nbformat
import pytest
from driver import BINARY, HARD_SOLVE, Client, run
from ipywidgets.widgets.widget_description import DescriptionStyle
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

VIEW = "application/vnd.jupyter.widget-view+json"


def send(client, kind, content, metadata=None):
    message = client.api.session.msg(kind, content, metadata=metadata)
    client.api.shell_channel.send(message)
    return message["header"]["msg_id"]


class Page:
    """Runs a cell, and follows the widgets that it opens."""

    def __init__(self, client, code, **metadata):
        self.client, self.models = client, {}
        self.cell = client.result(send(client, "execute_request", {"code": code}, metadata))
        self.apply(self.cell.messages)

    def apply(self, messages):
        for message in messages:
            content = message["content"]
            if message["msg_type"] == "comm_open":
                assert (content["target_name"], message["metadata"]) == ("jupyter.widget", {"version": "2.1.0"})
                self.models[content["comm_id"]] = content["data"]["state"]
            elif message["msg_type"] == "comm_msg":
                self.models[content["comm_id"]].update(content["data"]["state"])
            elif message["msg_type"] == "comm_close":
                self.models.pop(content["comm_id"], None)

    def find(self, **wanted):
        return next(key for key, state in self.models.items() if wanted.items() <= state.items())

    def control(self, name):
        return self.models[self.find(description=name)]

    def start_move(self, name, value):
        state = {"index" if "index" in self.control(name) else "value": value}
        data = {"method": "update", "state": state, "buffer_paths": []}
        return send(self.client, "comm_msg", {"comm_id": self.find(description=name), "data": data})

    def follow(self, request, until=lambda: False):
        for message in self.client.published(request):
            assert message["msg_type"] == "status" or message["msg_type"].startswith("comm_")
            self.apply([message])
            if until():
                return

    def move(self, name, value):
        self.follow(self.start_move(name, value))
        return self.texts

    @property
    def status(self):
        return self.models[self.find(_model_name="LabelModel")]["value"]

    @property
    def outputs(self):
        outputs = self.models[self.find(_model_name="OutputModel")]["outputs"]
        for output in outputs:
            nbformat.validate(nbformat.from_dict(output), output["output_type"], version=4)
        return outputs

    @property
    def texts(self):
        return [out.get("text") or out.get("ename") or out["data"]["text/plain"] for out in self.outputs]


ABBREVIATIONS = [
    *["(1, 10)", "(-7, 2)", "(0, 100, 15)", "5", "-3", "0", "2.5", "0.0", "(0.0, 4)", "(0.5, 1.5, 0.25)"],
    *["True", "'<b>text</b>'", "[300, 1000]", "range(3)", "{'one': 1, 'two': 2}", "[('one', 1), ('two', 2)]"],
]


def test_abbreviations_give_the_widgets_of_ipywidgets(kernel):
    for abbreviation in ABBREVIATIONS:
        page = Page(kernel, f"interact(lambda x: x, x={abbreviation})")
        theirs = ipywidgets.interactive.widget_from_abbrev(eval(abbreviation))
        expected = json.loads(json.dumps(theirs.get_state()))
        ours = {name: value for name, value in page.control("x").items() if name not in ("layout", "style")}
        assert ours == {name: expected[name] for name in ours} | {"description": "x"}, abbreviation
        assert page.texts == [repr(theirs.value)]
    for state in page.models.values():
        classes = {"DescriptionStyle": DescriptionStyle, **vars(ipywidgets)}
        theirs = classes[state["_model_name"].removesuffix("Model")]().get_state()
        assert state.keys() <= theirs.keys()
        assert all(state[name] == theirs[name] for name in state if name.startswith(("_model", "_view")))


def test_moves_reach_the_function_and_errors_show_in_place(kernel):
    page = Page(
        kernel,
        "@interact(x=(-1, 1, 0.1), n=[3, 5], on=False, word='a')\n"
        "def f(x=0.5, n=5, on=False, word=''):\n"
        "    print(x, n, on, word)\n"
        "    return 1 / x",
    )
    assert page.cell.value is None
    assert page.texts == ["0.5 5 False a\n", "2.0"]
    assert page.move("x", 0.30000000000000004)[0] == "0.3 5 False a\n"
    assert page.move("x", 5e-17) == ["0.0 5 False a\n", "ZeroDivisionError"]
    assert "1 / x" in "".join(page.outputs[1]["traceback"])
    page.move("x", 7)
    page.move("n", 0)
    page.move("on", True)
    assert page.move("word", "é") == ["1.0 3 True é\n", "1.0"]
    assert page.control("x")["value"] == 1
    for name, bad in [("x", "1"), ("x", None), ("n", 2), ("n", -1), ("n", 0.5), ("on", 0), ("word", [])]:
        assert page.move(name, bad) == ["1.0 3 True é\n", "1.0"]
    assert page.move("x", 0.125)[1] == "8.0"
    assert page.control("x")["readout_format"] == ".3f"
    assert kernel.run("f(2)").value == "0.5"


GATED = """
import os, time
calls = []
@interact(x=(0, 100))
def f(x):
    calls.append(x)
    print(x)
    while x == 1 and not os.path.exists('go'):
        time.sleep(0.01)
"""


def test_a_drag_computes_only_the_latest_value(kernel):
    page = Page(kernel, GATED)
    first = page.start_move("x", 1)
    page.follow(first, until=lambda: page.status)
    moves = [page.start_move("x", x) for x in range(2, 21)]
    cell = kernel.api.execute("1 / 0")
    skipped = kernel.api.execute("calls.clear()")
    page.follow(first, until=lambda: page.texts == ["1\n"])
    (kernel.folder / "go").touch()
    page.follow(moves[-1])
    assert page.texts == ["20\n"]
    assert [kernel.result(request).reply["status"] for request in (cell, skipped)] == ["error", "aborted"]
    assert kernel.run("calls").value == "[50, 1, 20]"


def test_slow_work_shows_progress_and_can_be_interrupted(kernel):
    page = Page(kernel, f"@interact\ndef f(hard=False):\n    print(hard)\n    if hard:\n        {HARD_SOLVE}")
    request = page.start_move("hard", True)
    page.follow(request, until=lambda: "solve" in page.status and page.texts == ["True\n"])
    kernel.interrupt()
    page.follow(request)
    assert (page.texts[-1], page.status) == ("KeyboardInterrupt", "")
    assert page.move("hard", False) == ["False\n"]


def test_a_new_page_gets_the_present_state(kernel):
    page = Page(kernel, "interact(lambda n: plot([1, n]), n=(1, 9))")
    page.move("n", 8)
    assert "image/png" in page.outputs[0]["data"]
    other = Client(kernel.manager)

    def ask(comm, method):
        request = send(other, "comm_msg", {"comm_id": comm, "data": {"method": method}})
        return other.wait_for(request, "comm_msg")["data"]

    send(other, "comm_open", {"comm_id": "c", "target_name": "jupyter.widget.control", "data": {}})
    assert {key: model["state"] for key, model in ask("c", "request_states")["states"].items()} == page.models
    comms = other.result(other.api.comm_info("jupyter.widget")).reply["comms"]
    assert {comm: ask(comm, "request_state")["state"] for comm in comms} == page.models
    other.close()


def test_panels_close_with_their_cells(kernel):
    def open_comms():
        return kernel.result(kernel.api.comm_info()).reply["comms"].keys()

    nested = "def outer(n):\n    return interact(lambda k: n * k, k=(0, n))\ninteract(outer, n=(2, 6))"
    Page(kernel, nested, cellId="a")
    page = Page(kernel, nested, cellId="a")
    count = len(page.models)
    page.move("n", 6)
    page.move("k", 5)
    assert len(page.models) == count and open_comms() == page.models.keys()
    assert list(page.models.values())[-3]["outputs"][0]["data"]["text/plain"] == "30"
    Page(kernel, "pass", cellId="b", deletedCells=["a"])
    assert not open_comms()


def test_output_is_cleared_and_limited_as_in_a_cell(kernel):
    page = Page(kernel, "@interact\ndef f(n=1):\n    print('old')\n    clear_output(True)\n    print('x\\n' * 1000**n)")
    assert page.texts == ["x\n" * 1000 + "\n"]
    assert "Left out" in page.move("n", 2)[0]
    page = Page(kernel, "interact(lambda ask: input() if ask else None, ask=False)")
    assert page.texts == []
    assert len(page.move("ask", True)) == 1 and "input" in page.outputs[0]["evalue"]
    assert page.move("ask", False) == []


def test_a_failure_at_the_start_fails_the_cell_but_leaves_the_controls(kernel):
    page = Page(kernel, "interact(lambda x: 1 / x, x=(-2, 2))")
    assert page.cell.reply["ename"] == "ZeroDivisionError"
    assert page.move("x", 2) == ["0.5"]


def test_without_widgets_the_starting_values_are_shown(tmp_path):
    code = "@interact(n=(2, 8))\ndef f(n):\n    print(n * n)\n    return plot([1, n])"
    (tmp_path / "script.py").write_text(code)
    assert run(BINARY, "run", tmp_path / "script.py").startswith("Shown for n=5.\n25\n<Figure")

    cells = [nbformat.v4.new_code_cell(source) for source in (code, "interact(lambda x: 1 / x, x=0)")]
    notebook = nbformat.v4.new_notebook(cells=cells)
    with pytest.raises(CellExecutionError, match="ZeroDivisionError"):
        NotebookClient(notebook, kernel_name="hypercover").execute()
    nbformat.validate(notebook)
    caption, printed, picture = (output.data for output in notebook.cells[0].outputs)
    assert caption["text/plain"].startswith("Shown for n=5.") and VIEW in caption
    assert printed["text/plain"] == "25" and "image/png" in picture


def test_a_console_gets_plain_output(kernel):
    kernel.result(kernel.api.is_complete("1"))
    result = kernel.run("interact(lambda n: print(n), n=(2, 8))")
    assert [content["data"] for content in result.contents("display_data")] == [{"text/plain": "Shown for n=5."}]
    assert result.stdout == "5\n" and not result.contents("comm_open")
