"""A Jupyter kernel for the Sage that is running. The tests and the manual run notebooks on it."""

import json
import sys
from pathlib import Path


def write_kernel(directory: Path) -> str:
    """Describe the kernel ``sagemath`` under ``directory``, and return a value for JUPYTER_PATH."""
    folder = directory / "kernels" / "sagemath"
    folder.mkdir(parents=True, exist_ok=True)
    command = [sys.executable, "-m", "sage.repl.ipython_kernel", "-f", "{connection_file}"]
    spec = {"argv": command, "display_name": "SageMath", "language": "sage"}
    (folder / "kernel.json").write_text(json.dumps(spec))
    return str(directory)
