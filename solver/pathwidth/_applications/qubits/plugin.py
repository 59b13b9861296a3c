"""The transpiler plugin behind `transpile(circuit, init_method="pathwidth")`.

Qiskit imports every installed plugin for any transpilation, so the solver is imported only when it runs.
"""

import logging

from qiskit.converters import circuit_to_dag, dag_to_circuit
from qiskit.dagcircuit import DAGCircuit
from qiskit.transpiler import PassManager, PassManagerConfig, TransformationPass, TranspilerError
from qiskit.transpiler.preset_passmanagers.plugin import PassManagerStagePlugin, PassManagerStagePluginManager

from pathwidth._applications.qubits.installation import require_qiskit
from pathwidth._errors import InputError

# `transpile` passes no options to a plugin, and must end even if the proof is out of reach.
_TIME_LIMIT_SECONDS = 60


class ReuseQubits(TransformationPass):
    """The pass that replaces a circuit by the one on the fewest wires."""

    def run(self, dag: DAGCircuit) -> DAGCircuit:
        from pathwidth._applications.qubits.api import reuse_qubits

        try:
            result = reuse_qubits(dag_to_circuit(dag), time_limit=_TIME_LIMIT_SECONDS)
        except InputError as error:
            raise TranspilerError(f"pathwidth: {error}") from error
        if result.status == "open":
            logging.getLogger("pathwidth").warning(
                "%s: stopped by the %s at %d wires; at least %d are needed",
                dag.name,
                result.stopped_by,
                result.wires,
                result.lower,
            )
        # The final layout is built from these properties, so they must describe the new wires.
        wires = result.circuit.qubits
        self.property_set["original_qubit_indices"] = {wire: index for index, wire in enumerate(wires)}
        self.property_set["num_input_qubits"] = len(wires)
        return circuit_to_dag(result.circuit)


class ReusePlugin(PassManagerStagePlugin):
    """An init stage that reuses qubits, and then does the work of Qiskit's default stage."""

    def pass_manager(
        self, pass_manager_config: PassManagerConfig, optimization_level: int | None = None
    ) -> PassManager:
        require_qiskit()
        if pass_manager_config.initial_layout is not None:
            raise TranspilerError(
                "pathwidth: initial_layout places qubits that reuse replaces; "
                "call pathwidth.qiskit.reuse_qubits first, and lay out the circuit that it returns"
            )
        if not pass_manager_config.qubits_initially_zero:
            raise TranspilerError(
                "pathwidth: a reused wire starts in 0, so reuse needs qubits_initially_zero"
            )
        stage = PassManager([ReuseQubits()])
        default = PassManagerStagePluginManager().get_passmanager_stage(
            "init", "default", pass_manager_config, optimization_level
        )
        return stage if default is None else stage + default
