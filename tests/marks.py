import sys

import pytest

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="Only Linux enforces a child's limit on memory.")
