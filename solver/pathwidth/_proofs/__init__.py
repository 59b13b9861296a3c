"""Lower-bound proofs. Each rule of docs/certificates.md has one file, and `walks.py` serves them all."""
