"""`--plc URL` against servers that we did not write."""

import json
import signal
import threading
from contextlib import ExitStack
from importlib import import_module
from xml.etree import ElementTree

import pytest

from support import cli
from support.attach_peers import BRIEF, LOGIN, SOFT_JAM, click_plc, node, opcua_plc, require_extra, s7_plc
from support.peers import require
from support.wires import Program, eventually, free_port, port_of, softplc

SMALL_PLC = (
    *("--set", "control.rundown_time=0", "--set", "monitors.waive=[tower, reset, maintenance, line]"),
    *("--set", "monitors.reaction_time=0.3s"),
)
STOPS_ON = """covers: [{rule}]
steps:
  - set: {{power_key: on}}
  - press: start_button
  - {{expect: {{drive_command: forward, cutter_rpm: {{min: 20}}}}, within: 2}}
  - set: {{{control}: on}}
  - {{expect: {{drive_command: stop, contactor: off}}, within: 0.1}}
  - wait: 0.1
"""


@pytest.fixture(scope="module")
def scenarios(tmp_path_factory):
    folder = tmp_path_factory.mktemp("scenarios")
    for rule, control in {"estop": "estop", "guards": "gear_guard_open"}.items():
        (folder / f"{rule}.yaml").write_text(STOPS_ON.format(rule=rule, control=control), encoding="utf-8")
    return folder


@pytest.fixture(scope="module")
def peers(tmp_path_factory):
    """Each is started when it is first asked for."""
    started, kinds = {}, {"opcua": opcua_plc, "s7": s7_plc, "click": click_plc}
    with ExitStack() as stack:

        def peer(kind):
            if kind not in started:
                started[kind] = stack.enter_context(kinds[kind](tmp_path_factory.mktemp(kind)))
            return started[kind]

        yield peer


@pytest.fixture(autouse=True)
def no_log(monkeypatch):
    """A command that runs in this process has no real stderr to log to."""
    monkeypatch.setattr("softplc.runtime.process._write", lambda records: None)


@pytest.mark.parametrize("kind", ["opcua", "s7", "click"])
def test_a_kept_rule_passes_and_a_broken_one_fails(peers, scenarios, tmp_path, kind):
    junit = tmp_path / "junit.xml"
    with BRIEF("test", scenarios, *peers(kind).options, *SMALL_PLC, "--junit", junit) as bench:
        assert bench.wait(120) == 1
        assert "passed   estop" in bench.output
        assert "Rules that failed: guards.\n" in bench.output
    assert "sesame" not in bench.output + junit.read_text(encoding="utf-8")
    assert ("jog_forward          not bound; is it ns=1;s=Jog_Fwd?" in bench.output) == (kind == "opcua")


def test_a_server_that_dies_in_a_scenario_spoils_it_and_is_found_again(scenarios, tmp_path):
    waits = tmp_path / "a.yaml"
    waits.write_text("steps: [{set: {selector: 7}}, {expect: {contactor: off}, for: 1}]", encoding="utf-8")
    port, junit = free_port(), tmp_path / "junit.xml"
    with ExitStack() as stack:
        with (
            s7_plc(tmp_path, port) as plc,
            import_module("snap7").Client().connect("127.0.0.1", 0, 1, port) as onlooker,
        ):
            files = waits, scenarios / "estop.yaml"
            bench = stack.enter_context(softplc("test", *files, *plc.options, *SMALL_PLC, "--junit", junit))
            eventually(lambda: onlooker.db_read_int(1, 2) == 7000, explain=lambda: bench.output)
        with s7_plc(tmp_path, port):
            assert bench.wait(120) == 3
    spoilt, later = ElementTree.parse(junit).findall(".//testcase")
    assert "the link to the PLC failed" in spoilt.find("error").get("message")
    assert later.find("error") is later.find("failure") is None


@pytest.mark.parametrize("command", [("plant",), ("test", SOFT_JAM)])
def test_a_command_that_is_told_to_end_leaves_the_inputs_safe(peers, command):
    """As nodes7 reads them, which shows too that we mean by an address what others do."""
    plc = peers("s7")

    def released_and_selector():
        with node("read_s7.js", port_of(plc.url), "DB1,X0.4", "DB1,X0.6", "DB1,INT2") as reader:
            reader.wait()
            return json.loads(reader.lines[-1])

    with softplc(*command, *plc.options) as process:
        process.says("Attached to")
        eventually(lambda: released_and_selector() == [True, True, 1000])
        process.end(signal.SIGTERM)
    assert released_and_selector() == [False, False, 0]


@pytest.mark.parametrize(
    ("kind", "setting", "words"),
    [
        ("opcua", "estop_released=temperature", "ns=1;s=temperature is Float, but estop_released needs a BOOL"),
        ("opcua", "estop_released=GVL.door", "ns=1;s=door is read-only"),
        ("opcua", "estop_released=ns=1;s=gone", "ns=1;s=gone cannot be read: BadNodeIdUnknown"),
        ("opcua", "jog_forward=jog_fw", "the server has no variable 'jog_fw'; is it ns=1;s=Jog_Fwd?"),
        ("s7", "siren=DB2.DBX0.0", "the PLC refused to read it"),
        ("s7", "selector=DB1.DBW100", "the PLC refused to read it"),
        ("click", "power_key=coil 0", "the PLC refused to write it"),  # X001, a real input
    ],
)
def test_a_wrong_place_is_one_line_that_names_its_setting(peers, kind, setting, words):
    outcome = cli.softplc("test", SOFT_JAM, *peers(kind).options, "--set", f"plc.points.{setting}")
    assert outcome.status == 2
    assert outcome.err.splitlines()[-1].startswith(f"error: plc.points.{setting.partition('=')[0]}: {words}")


def attach_once(plc, url):
    """The scenario is one that the bench skips."""
    return cli.softplc("test", SOFT_JAM.with_name("dead-plc-running.yaml"), *plc._replace(url=url).options)


@pytest.mark.parametrize("login", ["tester:wrong-sesame@", ""])
def test_a_wrong_password_is_one_line_that_does_not_hold_it(peers, login):
    outcome = attach_once(peers("opcua"), peers("opcua").url.replace(f"{LOGIN}@", login))
    assert (outcome.status, "sesame" in outcome.out + outcome.err) == (2, False)
    assert "error: --plc: the server refused the user name or password" in outcome.err


def test_with_a_certificate_it_encrypts_and_can_insist_on_the_servers_own(peers, tmp_path):
    plc, cert, key = peers("opcua"), tmp_path / "cert.pem", tmp_path / "key.pem"
    usage = "keyUsage=digitalSignature,nonRepudiation,keyEncipherment,dataEncipherment,keyCertSign"
    request = "req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=softplc -addext subjectAltName=URI:urn:softplc"
    with Program(require("openssl"), *request.split(), "-addext", usage, "-out", cert, "-keyout", key) as openssl:
        assert openssl.wait() == 0
    [servers] = plc.machine_file.parent.glob("server/own/certs/*.pem")
    secured = f"{plc.url}?cert={cert}&key={key}"
    assert "Attached to" in attach_once(plc, f"{secured}&server_cert={servers}").out
    assert attach_once(plc, f"{secured}&server_cert={cert}").status == 2
    assert "the key cannot be read" in attach_once(plc, f"{plc.url}?cert={cert}&key={cert}").err


@pytest.mark.parametrize("scheme", ["opc.tcp", "s7", "tcp"])
def test_a_port_where_nothing_listens_is_one_line(scheme):
    url = f"{scheme}://127.0.0.1:{free_port()}"
    require_extra(url)
    threads = set(threading.enumerate())
    outcome = cli.softplc("test", SOFT_JAM, "--plc", url)
    assert (outcome.status, set(threading.enumerate()) - threads) == (2, set())
    assert url in outcome.err.splitlines()[-1]
