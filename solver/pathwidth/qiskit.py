"""Run a Qiskit circuit on the fewest qubits. This module needs the extra `qiskit`.

The same is available as a transpiler plugin, by `transpile(circuit, init_method="pathwidth")`.
"""

from pathwidth._applications.qubits.installation import require_qiskit
from pathwidth._errors import InputError

try:
    require_qiskit()
except InputError as error:
    raise ImportError(str(error)) from None

from pathwidth._applications.qubits.api import reuse_qubits
from pathwidth._applications.qubits.result import ReuseResult

__all__ = ["ReuseResult", "reuse_qubits"]
