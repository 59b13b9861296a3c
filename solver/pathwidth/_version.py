"""The installed version. Import this only where it is needed, since reading the metadata is slow."""

from importlib.metadata import version

VERSION = version("pathwidth")
