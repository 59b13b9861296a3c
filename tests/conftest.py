import subprocess
import sys

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture
def run_pathwidth(tmp_path):
    """Run the command as a user would, in a scratch folder."""

    def run(*arguments, **options):
        command = [sys.executable, "-m", "pathwidth", *map(str, arguments)]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=120, **options)

    return run
