"""A reader for each file format. Most take the file's text and return a `Draft`, or raise a `Fault`."""
