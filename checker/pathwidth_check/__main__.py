"""Runs as `python -m pathwidth_check`, or as `python FOLDER` from a bare copy under any name."""

import os
import sys
from importlib import import_module
from types import ModuleType

try:
    package = __package__
    if not package:
        # Load this folder as a package under a name of its own, so that an installed checker is never
        # imported in place of the copy that was audited.
        package = "pathwidth_check_copy"
        sys.modules[package] = ModuleType(package)
        sys.modules[package].__path__ = [os.path.dirname(os.path.abspath(__file__))]
    main = import_module(".cli", package).main
except Exception as error:
    # Left uncaught this would exit 1, which means "rejected".
    try:
        sys.stderr.write(f"pathwidth-check: cannot start (it needs Python 3.11 or later): {error!r}\n")
    finally:
        sys.exit(4)

sys.exit(main())
