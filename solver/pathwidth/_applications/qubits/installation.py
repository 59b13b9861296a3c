"""Check for Qiskit, an optional dependency, before the modules that need it are imported."""

from pathwidth._errors import missing_extra


def require_qiskit() -> None:
    try:
        import qiskit
    except ImportError:
        raise missing_extra("qubit reuse", "qiskit") from None
    # Before version 2, any gate could carry a condition of its own, which this package would overlook.
    if qiskit.__version__.startswith(("0.", "1.")):
        raise missing_extra(f"Qiskit {qiskit.__version__} is too old, so qubit reuse", "qiskit")
