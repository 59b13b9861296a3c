"""Qubit reuse, solved as a directed pathwidth problem. See docs/qubits.md.

When a qubit has had its last operation, its wire can be reset and given to another qubit. The task is to
order a circuit's operations so that few qubits need a wire at a time. The least possible number of wires is
the directed pathwidth of the *dependency digraph* plus one. That digraph has the arc u -> v if the qubit u
must start before v can end.
"""
