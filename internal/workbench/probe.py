"""Describes this Python's JupyterLab as JSON, and fails if it cannot serve."""

import json
import sys
from importlib.metadata import version


def major(package: str) -> int:
    return int(version(package).split(".")[0])


if major("jupyterlab") < 4 or major("nbconvert") < 7 or not version("nbclient"):
    sys.exit("too old")
print(json.dumps({"python": sys.executable, "prefix": sys.prefix, "version": version("jupyterlab")}))
