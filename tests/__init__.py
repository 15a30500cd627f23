"""A package, so that it wins over the folder named `tests` that spylls installs."""

import platform
import sys
from unittest.mock import Mock

HANG = 120  # seconds. No test is timed: this is only so that a fault ends in a failure

if sys.platform == "win32":  # Wine 8 crashes in these two calls. Without them, Python has other ways
    import _winapi

    platform._wmi_query = Mock(side_effect=OSError)
    vars(_winapi).pop("CopyFile2", None)
