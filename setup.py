"""Build the optional compiled kernel. The metadata is in pyproject.toml."""

import os

from setuptools import Extension, setup


def extensions() -> list[Extension]:
    """Return the compiled twins, or nothing if they are switched off or cannot be made."""
    if os.environ.get("SAGE_CONJAUT_NO_CYTHON", "0") not in ("", "0"):
        return []
    try:
        from Cython.Build import cythonize
    except ImportError:
        return []
    kernel = Extension("sage_conjaut.kernel.compiled", ["sage_conjaut/kernel/compiled.pyx"])
    modules = cythonize([kernel], build_dir="build/cython")
    for module in modules:
        module.optional = True  # without a compiler the Python twin is used
    return modules


setup(ext_modules=extensions())
