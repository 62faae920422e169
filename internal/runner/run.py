"""Runs or renders one notebook. The job comes as JSON on standard input."""

import json
import math
import re
import sys
import time
import warnings
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Literal

import nbformat
from jinja2 import DictLoader
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbconvert import HTMLExporter
from nbconvert.filters.markdown_mistune import InvalidNotebook, IPythonRenderer
from nbconvert.preprocessors import CoalesceStreamsPreprocessor
from nbformat import NotebookNode

ANSI_CODE = re.compile(r"\x1b\[[0-9;]*m")
# GoNB reports success when a shell line fails or a % command is unknown, and
# only says so in a message of its own on the cell's standard error.
SILENT_FAILURE = re.compile(r'exit status \d+\n|signal: .+\n|"%.*" unknown or not implemented yet\.')


@dataclass
class Job:
    task: Literal["report", "try", "slides"]
    notebook: str
    name: str
    folder: str
    kernel: str
    kernel_title: str
    page_template: str
    slides_template: str
    mathjax: str
    cell_limit: float
    outcome: str


@dataclass
class Outcome:
    notebook: str = ""
    html: str = ""
    failure: str = ""


class CellFailure(Exception):
    """A cell failed although the kernel did not say so."""


def load(job: Job) -> NotebookNode:
    warnings.simplefilter("ignore")  # Older notebooks have no cell ids, which is harmless.
    nb = nbformat.reader.reads(job.notebook)
    nb.metadata.kernelspec = {"name": job.kernel, "display_name": job.kernel_title, "language": "go"}
    nbformat.validate(nb)
    return nbformat.from_dict(nb)


def standard_error(cell: NotebookNode) -> list[str]:
    return [o.text for o in cell.outputs if o.get("name") == "stderr"]


def complaints(cell: NotebookNode) -> str:
    """Returns what the cell wrote to standard error, or else its error."""
    errors = (line for o in cell.outputs if o.output_type == "error" for line in o.traceback or [o.evalue])
    return ANSI_CODE.sub("", "".join(standard_error(cell)) or "\n".join(errors)).strip()


def execute(nb: NotebookNode, job: Job) -> str:
    """Runs the cells in order, and returns why one failed, or nothing."""
    current, began, trying = 0, 0.0, job.task == "try"
    limit = math.ceil(job.cell_limit)

    def starting(cell: NotebookNode, cell_index: int) -> None:
        nonlocal current, began
        current, began = cell_index, time.monotonic()
        print(f"cell {cell_index + 1} of {len(nb.cells)}", flush=True)

    def finished(cell: NotebookNode, cell_index: int, execute_reply: NotebookNode) -> None:
        if trying and time.monotonic() - began >= limit:
            cell.metadata.tags = ["overran"]
        expected = trying or "raises-exception" in cell.metadata.get("tags", [])
        if not expected and any(SILENT_FAILURE.fullmatch(text) for text in standard_error(cell)):
            raise CellFailure

    client = NotebookClient(
        nb,
        kernel_name=job.kernel,
        # Otherwise the compiler's message is only in HTML. The rest quiets the kernel's log.
        extra_arguments=["-raw_error", "-logtostderr=false", "-log_file=/dev/null", "-stderrthreshold=FATAL"],
        resources={"metadata": {"path": job.folder}},
        timeout=limit or None,
        allow_errors=trying,
        interrupt_on_timeout=trying,
        iopub_timeout=60,  # Outputs may lag far behind a cell that floods them.
        record_timing=False,
        on_cell_execute=starting,
        on_cell_executed=finished,
    )
    try:
        client.execute()
    except (CellExecutionError, CellFailure):
        return f"cell {current + 1} failed:\n{complaints(nb.cells[current])}"
    except CellTimeoutError:
        return f"cell {current + 1} failed: it ran longer than {limit} s"
    except DeadKernelError:
        return f"the kernel died in cell {current + 1}"
    return ""


def keep_tags_open() -> None:
    """To embed pictures, nbconvert closes each piece of HTML in Markdown, which empties a <details>."""
    for name in ("block_html", "inline_html"):
        embedding = getattr(IPythonRenderer, name)
        setattr(IPythonRenderer, name, lambda self, html, embed=embedding: embed(self, html) if "<img" in html else html)


def render(nb: NotebookNode, job: Job) -> str:
    headings = (re.match(r"# +(.+)", cell.source) for cell in nb.cells if cell.cell_type == "markdown")
    title = next((heading[1] for heading in headings if heading), job.name)
    template = job.slides_template if job.task == "slides" else job.page_template
    exporter = HTMLExporter(raw_template=template, extra_loaders=[DictLoader({"page": job.page_template})], embed_images=True)
    resources = {"metadata": {"name": title, "path": job.folder}}
    html, _ = exporter.from_notebook_node(nb, resources | {"offline_maths": bool(job.mathjax)})
    # The script goes in last, so that nbconvert does not parse its two megabytes.
    script = Path(job.mathjax).read_text(encoding="utf-8") if job.mathjax else ""
    return html.replace("/* MathJax goes here */", script, 1)


def run(job: Job) -> Outcome:
    try:
        nb = load(job)
    except (nbformat.ValidationError, AttributeError, KeyError) as error:
        return Outcome(failure="not a valid notebook: " + str(error).splitlines()[0])
    failure = "" if job.task == "slides" else execute(nb, job)
    if job.task == "try":
        return Outcome(nbformat.writes(nb), failure=failure)
    # GoNB names no lexer, and the default is Python's.
    nb.metadata.setdefault("language_info", NotebookNode(name="go")).update(pygments_lexer="go", codemirror_mode="go")
    nb, _ = CoalesceStreamsPreprocessor().preprocess(nb, {})
    try:
        return Outcome(nbformat.writes(nb) + "\n", render(nb, job), failure)
    except InvalidNotebook as error:
        return Outcome(failure=f"not a valid notebook: {error}")


def main() -> None:
    keep_tags_open()
    job = Job(**json.load(sys.stdin.buffer))
    Path(job.outcome).write_text(json.dumps(asdict(run(job))), encoding="utf-8")


main()
