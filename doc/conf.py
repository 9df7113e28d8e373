"""Sphinx configuration. The notebooks of examples/ are copied in and run on a Sage kernel."""

import os
import runpy
import shutil
from pathlib import Path

import sage_conjaut

HERE = Path(__file__).resolve().parent
EXAMPLES = HERE.parent / "examples"

project = "sage_conjaut"
release = version = sage_conjaut.__version__
extensions = ["sphinx.ext.autodoc", "myst_nb"]
highlight_language = "text"
html_show_copyright = False
html_theme_options = {"page_width": "1150px"}
autodoc_member_order = "bysource"
autodoc_typehints = "none"
myst_enable_extensions = ["dollarmath"]
nb_execution_raise_on_error = True
nb_execution_timeout = 300
nb_output_stderr = "remove"
# The progress bar of the census is a widget, which a static page shows as text.
nb_mime_priority_overrides = [("html", "application/vnd.jupyter.widget-view+json", None)]

(HERE / "notebooks").mkdir(exist_ok=True)
for notebook in EXAMPLES.glob("*.ipynb"):
    shutil.copy2(notebook, HERE / "notebooks")
write_kernel = runpy.run_path(str(EXAMPLES / "sage_kernel.py"))["write_kernel"]
os.environ["JUPYTER_PATH"] = write_kernel(HERE.parent / "build" / "jupyter")
