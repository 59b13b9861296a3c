import sys

from pathwidth._cli.main import main

sys.exit(main())
