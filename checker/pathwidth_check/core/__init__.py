"""The trusted core of the checker, which leads from parsed JSON to proved bounds.

It imports nothing from the rest of the package. Start at `proved_bounds` in certificate.py, and keep
docs/certificates.md beside it: the code uses the terms of that page and tests its conditions one by one.
"""
