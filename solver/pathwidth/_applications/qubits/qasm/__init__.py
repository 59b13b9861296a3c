"""Read OpenQASM 2 and 3 through Qiskit, and write a circuit in the version that was read."""
