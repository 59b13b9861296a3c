"""`reuse_qubits`, its replay and the transpiler plugin, against simulation and brute force."""

import pytest
from qiskit import transpile
from qiskit.circuit import ClassicalRegister, Instruction, QuantumCircuit, QuantumRegister
from qiskit.providers.fake_provider import GenericBackendV2
from qiskit.transpiler import TranspilerError, generate_preset_pass_manager
from quantum import ANGLE, fewest_wires, outcomes, random_circuit, same_outcomes

import pathwidth
from pathwidth._applications.qubits import reduction
from pathwidth._applications.qubits.replay import Mismatch, replay
from pathwidth.qiskit import reuse_qubits


def ghz(size):
    circuit = QuantumCircuit(size, name="ghz", metadata={"run": [1]})
    circuit.h(0)
    for qubit in range(1, size):
        circuit.cx(qubit - 1, qubit)
    circuit.measure_all()
    return circuit


@pytest.mark.parametrize("seed", range(40))
def test_random_circuits_keep_their_outcomes_on_the_fewest_wires(seed):
    circuit, keep = random_circuit(seed)
    result = reuse_qubits(circuit, keep, sat="off")
    assert result.status == "optimal"
    assert result.circuit.num_qubits == result.lower == fewest_wires(circuit, keep)
    wires = [result.kept[circuit.qubits[qubit]] for qubit in keep]
    assert same_outcomes(outcomes(circuit, keep), outcomes(result.circuit, wires))
    assert result.circuit.cregs == circuit.cregs
    assert result.circuit.parameters == circuit.parameters


def test_the_simulation_tells_circuits_apart():
    assert outcomes(ghz(2)) == {(0, 0): pytest.approx(0.5), (1, 1): pytest.approx(0.5)}
    other = ghz(2)
    del other.data[1]
    assert not same_outcomes(outcomes(ghz(2)), outcomes(other))


def test_name_metadata_and_phase_are_kept_and_the_input_is_not_changed():
    circuit = ghz(4)
    circuit.global_phase = ANGLE
    before = circuit.copy()
    new = reuse_qubits(circuit).circuit
    assert (new.name, new.metadata, new.global_phase) == ("ghz", {"run": [1]}, ANGLE)
    new.metadata["run"].append(2)
    assert circuit == before
    assert circuit.metadata == {"run": [1]}


def test_a_reset_frees_the_wire():
    circuit = QuantumCircuit(3, 1)
    circuit.cx(0, 1)
    circuit.cx(1, 2)
    circuit.measure(2, 0)
    circuit.reset(0)
    circuit.cx(0, 1)
    assert reuse_qubits(circuit).wires == 2


def test_the_ways_to_name_kept_qubits():
    data, anc = QuantumRegister(2, "data"), QuantumRegister(2, "anc")
    circuit = QuantumCircuit(data, anc, ClassicalRegister(1, "q"))
    circuit.h(range(3))
    for keep in ("anc", anc, [anc], ["anc[0]", 3], "2, anc[1]", list(anc), range(2, 4)):
        assert list(reuse_qubits(circuit, keep).kept) == list(anc)
    for keep in ("anc[2]", 4, -1, [True], [1.0], QuantumRegister(1, "other")):
        with pytest.raises(pathwidth.InputError, match="cannot keep"):
            reuse_qubits(circuit, keep)


def test_notes_tell_what_is_left_out(caplog):
    circuit = QuantumCircuit(3, 1)
    circuit.cx(0, 1)
    circuit.barrier()
    circuit.measure(1, 0)
    barriers, idle, unmeasured = reuse_qubits(circuit).notes
    assert (barriers, idle) == ("dropped 1 barrier", "dropped 1 idle qubit (q[2])")
    assert "1 unmeasured qubit after the last gate (q[0])" in unmeasured
    assert unmeasured in caplog.text


def test_what_cannot_be_kept_is_refused():
    with pytest.raises(pathwidth.InputError, match="no measurement"):
        reuse_qubits(QuantumCircuit(2, 2))
    stretched = ghz(2)
    stretched.delay(stretched.add_stretch("gap"), 0)
    with pytest.raises(pathwidth.InputError, match="stretch"):
        reuse_qubits(stretched)
    snapshot = Instruction("snapshot", 2, 0, [])
    snapshot._directive = True
    saved = ghz(2)
    saved.append(snapshot, [0, 1])
    with pytest.raises(pathwidth.InputError, match="directive 'snapshot'"):
        reuse_qubits(saved)


def test_k_start_and_progress_count_wires():
    seen = []
    first = reuse_qubits(ghz(5), k=2, progress=seen.append)
    assert (first.status, first.upper, seen[-1].upper) == ("yes", 2, 2)
    assert reuse_qubits(ghz(5), k=1).status == "no"
    assert reuse_qubits(ghz(5), start=first, time_limit=0).wires == 2


@pytest.mark.parametrize("seed", range(5))
def test_a_limit_still_gives_a_valid_circuit(seed):
    circuit, _ = random_circuit(seed)
    result = reuse_qubits(circuit, time_limit=0)
    assert result.lower <= result.circuit.num_qubits <= result.upper <= circuit.num_qubits
    assert same_outcomes(outcomes(circuit), outcomes(result.circuit))


def test_ctrl_c_gives_the_best_circuit_so_far():
    def interrupt(progress):
        raise KeyboardInterrupt

    with pytest.raises(pathwidth.Interrupted, match="wires") as caught:
        reuse_qubits(ghz(4), progress=interrupt)
    assert same_outcomes(outcomes(ghz(4)), outcomes(caught.value.result.circuit))


def on_wires(size, steps):
    """Build a circuit with one bit from steps such as ("cx", 0, 1)."""
    circuit = QuantumCircuit(QuantumRegister(size, "q"), ClassicalRegister(1, "c"))
    for name, *arguments in steps:
        getattr(circuit, name)(*arguments)
    return circuit


OLD = [("rx", 1, 0), ("measure", 0, 0), ("h", 1), ("measure", 1, 0)]
RX, MEASURE, H, RESET = ("rx", 1, 0), ("measure", 0, 0), ("h", 0), ("reset", 0)


def test_the_replay_accepts_a_right_circuit():
    assert (
        replay(on_wires(2, OLD), on_wires(1, [RX, MEASURE, RESET, H, MEASURE]), [0, 1, None, 2, 3], {1: 0})
        == 1
    )


@pytest.mark.parametrize(
    ("steps", "origins", "kept", "fault"),
    [
        ([RX, MEASURE, H, MEASURE], [0, 1, 2, 3], {}, "does not hold"),
        ([RX, RESET, MEASURE, RESET, H, MEASURE], [0, None, 1, None, 2, 3], {}, "does not hold"),
        ([H, MEASURE, RESET, RX, MEASURE], [2, 3, None, 0, 1], {}, "too early"),
        ([("rx", 2, 0), MEASURE, RESET, H, MEASURE], [0, 1, None, 2, 3], {}, "differs"),
        ([RX, MEASURE, RESET, MEASURE], [0, 1, None, 3], {}, "missing"),
        ([RX, MEASURE, H, H, MEASURE], [0, 1, None, 2, 3], {}, "no reset"),
        ([RX, MEASURE, RESET, H, MEASURE], [0, 1, None, 2, 3], {0: 0}, "not kept"),
    ],
)
def test_the_replay_catches_a_wrong_circuit(steps, origins, kept, fault):
    with pytest.raises(Mismatch, match=fault):
        replay(on_wires(2, OLD), on_wires(1, steps), origins, kept)


@pytest.mark.parametrize(("value", "targets"), [(0, (0, 1)), (1, (1, 0))])
def test_the_replay_looks_inside_a_condition(value, targets):
    def conditional(value, targets):
        circuit = on_wires(2, [])
        body = QuantumCircuit(2)
        body.cx(*targets)
        circuit.if_test((circuit.clbits[0], value), body, [0, 1], [])
        return circuit

    assert replay(conditional(1, (0, 1)), conditional(1, (0, 1)), [0], {}) == 2
    with pytest.raises(Mismatch, match="differs"):
        replay(conditional(1, (0, 1)), conditional(value, targets), [0], {})


def test_a_wrong_schedule_is_never_returned(monkeypatch, tmp_path):
    right = reduction.schedule

    def backwards(*arguments):
        schedule = right(*arguments)
        schedule.order.reverse()
        return schedule

    monkeypatch.setattr(reduction, "schedule", backwards)
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    with pytest.raises(pathwidth.InternalError, match="replay"):
        reuse_qubits(ghz(3))


@pytest.mark.parametrize("level", range(4))
def test_the_plugin_leaves_a_working_transpilation(level):
    circuit = QuantumCircuit(5)
    circuit.h([0, 1])
    circuit.ccx(0, 1, 2)
    circuit.swap(2, 3)
    circuit.ccx(2, 3, 4)
    circuit.measure_all()
    options = {"init_method": "pathwidth", "optimization_level": level, "seed_transpiler": 1}
    assert transpile(circuit, **options).num_qubits == 3
    small = GenericBackendV2(3, coupling_map=[[0, 1], [1, 2]], seed=1)
    large = GenericBackendV2(5, coupling_map=[[0, 1], [1, 2], [2, 3], [3, 4]], seed=1)
    for new in (
        transpile(circuit, large, **options),
        transpile(circuit, target=small.target, **options),
        generate_preset_pass_manager(backend=small, **options).run(circuit),
    ):
        assert len(new.layout.final_index_layout()) == 3
        assert set(new.count_ops()) <= set(small.operation_names)
        assert same_outcomes(outcomes(circuit), outcomes(new))


@pytest.mark.parametrize("options", [{"initial_layout": [1, 0]}, {"qubits_initially_zero": False}])
def test_the_plugin_refuses_options_that_reuse_would_break(options):
    with pytest.raises(TranspilerError, match=next(iter(options))):
        transpile(ghz(2), init_method="pathwidth", **options)
