"""Turn the user's files and objects into graphs. Imports point down this list:

- `reading`, `detection` and `folders` find a file's format and call its reader;
- `files` has a reader for each format, `tables` reads CSV and the like, `memory` converts the objects of
  other libraries, and `answers` reads what other solvers print;
- the remaining modules are shared by those four.
"""
