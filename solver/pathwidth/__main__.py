import sys

from pathwidth._cli.main import main

if __name__ == "__main__":  # the workers of a batch import this file again
    sys.exit(main())
