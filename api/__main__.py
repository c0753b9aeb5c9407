"""`python -m exacthull` is the `exacthull` command."""

import sys

from exacthull._command import main

if __name__ == "__main__":
    sys.exit(main())
