"""Random circuits, their exact outcomes by Qiskit's quantum_info, and the fewest wires by brute force."""

from collections import defaultdict
from functools import cache
from random import Random

import numpy as np
from qiskit.circuit import CASE_DEFAULT, ClassicalRegister, Clbit, Parameter, QuantumCircuit, QuantumRegister
from qiskit.circuit.classical import expr
from qiskit.converters import circuit_to_dag
from qiskit.quantum_info import Operator, Statevector

ANGLE = Parameter("angle")
# For each outcome: the projector of a measurement, and the Kraus operator of a reset.
MEASURE = (Operator([[1, 0], [0, 0]]), Operator([[0, 0], [0, 1]]))
RESET = (Operator([[1, 0], [0, 0]]), Operator([[0, 1], [0, 0]]))


def random_circuit(seed):
    """Return a circuit with a bit of everything, and the qubits to keep."""
    rng = Random(seed)
    low, high = ClassicalRegister(2, "low"), ClassicalRegister(2, "high")
    circuit = QuantumCircuit(
        QuantumRegister(4, "data"), QuantumRegister(2, "anc"), low, high, global_phase=0.3
    )
    flag = circuit.add_var("flag", False)
    custom = QuantumCircuit(2, name="custom")
    custom.ry(ANGLE, 0)
    custom.cx(0, 1)
    for qubit in rng.sample(range(6), 3):
        circuit.ry(rng.uniform(0.5, 2.5), qubit)
    for _ in range(10):
        a, b, c = rng.sample(range(6), 3)
        bit = rng.choice(circuit.clbits)
        match rng.randrange(16):
            case 0 | 1:
                circuit.cx(a, b)
            case 2 | 3:
                circuit.append(custom.to_gate(), [a, b])
            case 4 | 5:
                circuit.measure(a, bit)
            case 6:
                circuit.reset(a)
            case 7:
                circuit.initialize([0.6, 0, 0, 0.8], [a, b])
            case 8:
                circuit.barrier()
                circuit.delay(10, a)
            case 9:
                circuit.ccx(a, b, c)
            case 10:
                condition = rng.choice([(bit, 0), (low, 1), expr.logic_or(flag, expr.less(high, 1))])
                with circuit.if_test(condition) as otherwise:
                    circuit.h(a)
                with otherwise, circuit.if_test((bit, 1)):
                    circuit.reset(b)
            case 11:
                circuit.store(rng.choice([flag, low[0]]), expr.logic_not(bit))
            case 12:
                with circuit.for_loop(range(2)) as turn:
                    circuit.rx(turn + 0.5, a)
            case 13:
                with circuit.switch(high) as case:
                    with case(0):
                        circuit.h(a)
                    with case(CASE_DEFAULT):
                        circuit.measure(a, bit)
            case 14:
                with circuit.while_loop((bit, 1)):
                    circuit.reset(a)
                    circuit.measure(a, bit)
            case 15:
                # The instruction's `clbits` do not list the bit that it reads.
                body = QuantumCircuit(1)
                body.x(0)
                circuit.if_test((bit, 1), body, [a], [])
    for qubit in rng.sample(range(6), 3):
        circuit.measure(qubit, rng.choice(circuit.clbits))
    return circuit, rng.sample(range(6), rng.choice([0, 0, 1, 2]))


def outcomes(circuit, kept=()):
    """For each value of the bits, the density matrix of the kept qubits times that value's probability."""
    circuit = circuit.assign_parameters(dict.fromkeys(circuit.parameters, 1.1))
    start = (Statevector.from_int(0, 2**circuit.num_qubits), dict.fromkeys(circuit.clbits, 0))
    found = defaultdict(float)
    for state, values in _run(circuit, range(circuit.num_qubits), [start]):
        # Qiskit's last axis is qubit 0. Rows are the kept qubits, and the product traces out the others.
        axes = [circuit.num_qubits - 1 - qubit for qubit in kept]
        tensor = np.moveaxis(state.data.reshape([2] * circuit.num_qubits), axes, range(len(kept)))
        rows = tensor.reshape(2 ** len(kept), -1)
        matrix = rows @ rows.conj().T
        found[tuple(values[bit] for bit in circuit.clbits)] += matrix
    return found


def same_outcomes(one, other):
    return all(np.allclose(one.get(key, 0), other.get(key, 0), atol=1e-9) for key in {*one, *other})


def _run(circuit, places, branches):
    """A branch is a state, whose squared norm is its probability, and the values of bits and variables."""
    place = dict(zip(circuit.qubits, places, strict=True))
    for instruction in circuit.data:
        qubits = [place[qubit] for qubit in instruction.qubits]
        branches = [after for branch in branches for after in _apply(instruction, qubits, *branch)]
    return branches


def _split(state, qubit, operators):
    parts = (state.evolve(operator, [qubit]) for operator in operators)
    return [(bit, part) for bit, part in enumerate(parts) if np.linalg.norm(part.data) > 1e-7]


def _apply(instruction, qubits, state, values):
    operation = instruction.operation
    branches = [(state, values)]
    match operation.name:
        case "barrier" | "delay":
            return branches
        case "measure":
            parts = _split(state, qubits[0], MEASURE)
            return [(part, values | {instruction.clbits[0]: bit}) for bit, part in parts]
        case "reset":
            return [(part, values) for _, part in _split(state, qubits[0], RESET)]
        case "initialize":
            return _run(operation.definition, qubits, branches)
        case "store":
            target = operation.lvalue if operation.lvalue.standalone else operation.lvalue.var
            return [(state, values | {target: int(_value(operation.rvalue, values))})]
        case "if_else":
            block = operation.params[0 if _value(operation.condition, values) else 1]
            return branches if block is None else _run(block, qubits, branches)
        case "switch_case":
            cases = operation.cases()
            return _run(cases.get(_value(operation.target, values), cases[CASE_DEFAULT]), qubits, branches)
        case "for_loop":
            turns, parameter, body = operation.params
            for turn in turns:
                branches = _run(
                    body.assign_parameters(dict.fromkeys({parameter} & set(body.parameters), turn)),
                    qubits,
                    branches,
                )
            return branches
        case "while_loop":
            if not _value(operation.condition, values):
                return branches
            branches = _run(operation.blocks[0], qubits, branches)
            return [after for branch in branches for after in _apply(instruction, qubits, *branch)]
    return [(state.evolve(Operator(operation), qubits), values)]


def _value(item, values):
    match item:
        case tuple((target, wanted)):
            return _value(target, values) == wanted
        case Clbit():
            return values[item]
        case ClassicalRegister():
            return sum(values[bit] << index for index, bit in enumerate(item))
        case expr.Var():
            return values[item] if item.standalone else _value(item.var, values)
        case expr.Value():
            return item.value
        case expr.Unary(op=expr.Unary.Op.LOGIC_NOT):
            return not _value(item.operand, values)
        case expr.Binary(op=expr.Binary.Op.LOGIC_OR):
            return _value(item.left, values) or _value(item.right, values)
        case expr.Binary(op=expr.Binary.Op.LESS):
            return _value(item.left, values) < _value(item.right, values)
    raise NotImplementedError(item)


def fewest_wires(circuit, kept):
    """Try every order of the operations that keeps the order on each qubit, bit and variable.

    Between operations, a qubit needs a wire if it has started, and its next operation is not a reset. After
    its last operation it needs one only if it is kept.
    """
    bare = circuit.copy_empty_like()
    for instruction in circuit.data:
        if instruction.name != "barrier":
            bare.append(instruction)
    dag = circuit_to_dag(bare)
    nodes = dag.op_nodes()
    number = {node._node_id: index for index, node in enumerate(nodes)}
    before = [{number[earlier._node_id] for earlier in dag.op_predecessors(node)} for node in nodes]
    own = {qubit: [i for i, node in enumerate(nodes) if qubit in node.qargs] for qubit in circuit.qubits}

    def waits(qubit, done):
        left = [index for index in own[qubit] if index not in done]
        if len(left) == len(own[qubit]):
            return False
        if left:
            return nodes[left[0]].name not in ("reset", "initialize")
        return circuit.find_bit(qubit).index in kept

    @cache
    def best(done):
        waiting = {qubit for qubit in own if waits(qubit, done)}
        ready = [index for index in range(len(nodes)) if index not in done and before[index] <= done]
        costs = (max(len(waiting.union(nodes[index].qargs)), best(done | {index})) for index in ready)
        return min(costs, default=len(kept))

    return best(frozenset())
