import sys

from wlcp.cli import main

sys.exit(main())
