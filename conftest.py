"""No test, and no kernel or server that a test starts, uses the user's store of kept graphs."""

import os

os.environ["HELLY_EXPLORER_KEEP"] = "off"
