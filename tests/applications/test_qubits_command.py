"""`pathwidth qubits`: both versions of OpenQASM, their faults, and each way of ending."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from qiskit import qasm2, qasm3
from quantum import outcomes, same_outcomes

import pathwidth_check
from pathwidth._applications.qubits.qasm.files import read_program
from pathwidth._cli.main import run_command

HEAD_2 = 'OPENQASM 2.0;\ninclude "qelib1.inc";\n'
HEAD_3 = 'OPENQASM 3.0;\ninclude "stdgates.inc";\n'
GHZ = (Path(__file__).parents[2] / "examples" / "ghz.qasm").read_text()
VERSION_3 = f"""{HEAD_3}input float theta;
gate pair(t) a, b {{ ry(t) a; cx a, b; }}
qubit[3] data; qubit anc; bit[2] c; bit flag;
gphase(0.25);
pair(theta / 2) data[0], anc; /* a comment
of two lines */ flag = measure data[0];
if (flag) {{ x data[1]; }} else {{ h data[1]; }}
for int i in [0:1] {{ rx(0.3) data[1]; }}
ctrl @ pair(1) anc, data[1], data[2];
delay[10ns] data[2];
c[0] = measure data[1]; c[1] = measure data[2];
"""


@pytest.fixture
def qubits(tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)

    def run(text, *options):
        Path("in.qasm").write_bytes(text.encode())
        return run_command(["qubits", "in.qasm", "--sat", "off", *options]), *capfd.readouterr()

    return run


def test_the_result_as_json_with_a_certificate_and_a_circuit(qubits):
    text = "\ufeff" + GHZ.replace("\n", "\r\n")
    code, out, err = qubits(text, "--json", "-o", "c.json", "--circuit", "new.qasm", "--keep", "q[4]")
    record = json.loads(out)
    assert (code, record["status"], record["qubits"], record["lower"], record["upper"]) == (
        0,
        "optimal",
        5,
        2,
        2,
    )
    assert "dropped 1 barrier" in err
    assert pathwidth_check.check_file("c.json").upper == 1
    old, new = qasm2.loads(GHZ), qasm2.load("new.qasm", strict=True)
    assert (record["depth_before"], record["depth_after"]) == (6, new.depth())
    assert same_outcomes(outcomes(old, [4]), outcomes(new, [record["kept"]["q[4]"]]))


def test_k_and_start_count_wires(qubits):
    code, out, _ = qubits(GHZ, "-k", "1")
    assert (code, out.split(" (")[0]) == (1, "NO: wires > 1")
    assert qubits(GHZ, "-k", "2", "-o", "c.json")[0] == 0
    assert qubits(GHZ, "--start", "c.json")[1].startswith("wires = 2\n")
    for options in (["-k", "-1"], ["--method", "skeleton"], ["--circuit", "in.qasm"], ["--keep", "r"]):
        assert qubits(GHZ, *options)[0] == 2


def test_definitions_are_kept_as_written(qubits):
    Path("lib.inc").write_text("// not Qiskit's swap\ngate swap a,b {\n cx a,b;\n}\n")
    text = f"""{HEAD_2}include "lib.inc";
    gate turn(t) a {{ ry(t/2) a; }} gate q a {{ }} opaque magic(t) a;
    qreg r[3]; creg c[3];
    turn(1) r[0]; turn(2e-7) r[1]; swap r[0],r[1]; measure r[0] -> c[0];
    if(c==1) sx r[2]; if(c==0) measure r[1] -> c[1]; measure r[2] -> c[2];
    """
    assert qubits(text, "--circuit", "new.qasm")[0] == 0
    old = read_program("in.qasm").circuit
    Path("lib.inc").unlink()
    new = read_program("new.qasm").circuit
    assert outcomes(new)[1, 0, 1] == pytest.approx(outcomes(old)[1, 0, 1])
    assert same_outcomes(outcomes(old), outcomes(new))
    assert "gate turn(t) a { ry(t/2) a; }" in Path("new.qasm").read_text()
    assert [step.is_standard_gate() for step in new.data if step.name == "swap"] == [False]


@pytest.mark.parametrize("head", [HEAD_2, ""], ids=["with qelib1", "bare"])
def test_every_built_in_gate_is_written_as_it_was_read(qubits, head):
    lines = [head, "qreg q[5]; creg c[5]; U(1,2,3) q[0]; CX q[0],q[1];"]
    for gate in qasm2.LEGACY_CUSTOM_INSTRUCTIONS:
        if gate.name == "delay":
            lines.append("opaque delay(t) a;")
        elif not (head or gate.builtin):
            continue
        arguments = ",".join(["2"] * gate.num_params)
        lines.append(f"{gate.name}({arguments}) {','.join(f'q[{i}]' for i in range(gate.num_qubits))};")
    assert qubits("\n".join([*lines, "measure q -> c;"]), "--circuit", "new.qasm")[0] == 0
    old, new = (read_program(name).circuit for name in ("in.qasm", "new.qasm"))
    assert [(step.name, step.params) for step in new.data] == [(step.name, step.params) for step in old.data]


def test_version_3_keeps_its_names_parameters_and_phase(qubits):
    code, out, _ = qubits(VERSION_3, "--keep", "anc", "--json", "--circuit", "new.qasm")
    assert code == 0
    assert "bit[2] c;\nbit flag;" in Path("new.qasm").read_text()
    old, new = qasm3.loads(VERSION_3), qasm3.load("new.qasm")
    assert (new.num_qubits, new.global_phase, new.parameters[0].name) == (3, 0.25, "theta")
    assert same_outcomes(outcomes(old, [3]), outcomes(new, [json.loads(out)["kept"]["anc"]]))


def test_version_3_with_aliases_broadcasts_and_an_include(qubits):
    Path("lib.inc").write_text("gate turn(z, a) t { ry(z) t; rz(a) t; }\ngate idle(unused) t { }")
    text = f"""{HEAD_3}include "lib.inc";
    qubit[4] Data; bit[2] Out; let pair = Data[0:1]; let first = Out[0:0];
    h pair; bit q = measure Data[0]; turn(1, 2) Data[1];
    if (q) {{ let rest = Data[1:3]; cx rest[0], rest[1]; h Data[1:2]; }}
    Out = measure Data[1:2];
    if (first == 1) x Data[3];
    """
    code, out, _ = qubits(text, "--keep", "Data[3]", "--json", "--circuit", "new.qasm")
    whole = text.replace('include "lib.inc";', Path("lib.inc").read_text())
    old, new = qasm3.loads(whole), qasm3.load("new.qasm")
    assert (code, new.num_qubits) == (0, 2)
    assert "bit[2] Out;" in Path("new.qasm").read_text()
    assert same_outcomes(outcomes(old, [3]), outcomes(new, [json.loads(out)["kept"]["Data[3]"]]))
    assert qubits(text + "idle(1) Data;", "--keep", "Data", "--circuit", "new.qasm")[0] == 0


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEAD_2 + "qreg q[1];\nh r[0];", "line 4: 'r' is not defined"),
        (HEAD_2 + "qreg q[1];\nh q[0]", "line 4: "),
        (HEAD_2 + "qreg q[2];\ncx q[0],q[0];", "line 4: "),
        (HEAD_2 + "qreg q[99999999999999999999999];", "line 3: past the limit"),
        (HEAD_2 + "qreg q[1]; creg c[1];\nif(c=1) x q;\nh q;\n", "line 4: single equals"),
        (HEAD_2 + "qreg q[1];\nu0(1e999) q;", "line 4: "),
        (HEAD_2 + 'include "gone.inc";', "line 3: in the included 'gone.inc'"),
        (HEAD_2 + 'include "in.qasm";', "includes itself"),
        (HEAD_2 + "qreg q[1];\nh q[0];", ": the circuit has no measurement"),
        (HEAD_3 + "qubit q;\nh q q;", "line 4: syntax error: unexpected 'q'"),
        (HEAD_3 + "qubit q;\nh ?;", "line 4: "),
        (HEAD_3 + "qubit[2] q;\nh q[2];", "line 4: "),
        (HEAD_3 + "qubit q;\ncx q, q;", "line 4: "),
        (HEAD_3 + "def f() { }", "line 3: "),
        ("\nOPENQASM 4.0;", "line 2: OpenQASM 2 and 3 are read"),
        ("a,b\n1,2\n", "line 1: "),
        ("// nothing\n", "line 1: "),
    ],
)
def test_a_fault_is_one_line_with_its_place(qubits, text, message):
    code, out, err = qubits(text)
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert err.startswith("pathwidth: in.qasm")
    assert message in err


@pytest.mark.slow
def test_a_pipe(run_pathwidth):
    done = run_pathwidth("qubits", "-", "--circuit", "-", input=GHZ)
    assert qasm2.loads(done.stdout).num_qubits == 2
    assert "wires = 2" in done.stderr


def test_without_qiskit_it_says_what_to_install():
    program = """
import sys; sys.modules["qiskit"] = None
from pathwidth._cli.main import run_command
assert run_command(["qubits", "--help"]) == 0
assert run_command(["qubits", "any.qasm"]) == 2
import pathwidth.qiskit
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert "ImportError" in done.stderr.splitlines()[-1]
    assert done.stderr.count("pip install '.[qiskit]'") == 2
