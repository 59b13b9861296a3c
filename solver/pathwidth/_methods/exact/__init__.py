"""Exact search: decide whether the pathwidth is at most k, with a layout or a proof as the answer."""
