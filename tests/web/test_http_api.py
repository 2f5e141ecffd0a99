import json
import signal
import socket
import subprocess

import pytest
from websockets.exceptions import ConnectionClosed

from hmi_sim.stations import limits
from softplc.simulation import TAGS
from support import cli
from support.peers import require
from support.web import Client, receive, serving
from support.wires import PATIENCE_S, eventually, port_of


def curl(*arguments):
    command = [require("curl"), "--silent", "--fail", "--noproxy", "*", *arguments]
    return json.loads(subprocess.run(command, capture_output=True, check=True, timeout=PATIENCE_S).stdout)


def test_plain_curl_runs_the_machine(server):
    for command in (
        '{"set": {"power_key": "on", "selector": 4}}',
        '{"press": "start_button"}',
        '{"inject": "hard_jam"}',
    ):
        curl("-d", command, f"{server.origin}/api/commands")
    server.sees(state="running")
    tags = curl(f"{server.origin}/api/tags")
    assert tags.keys() == {"time", *TAGS}
    assert (tags["selector"], tags["cutter_rpm"]) == (4, 0)


@pytest.mark.parametrize(
    ("path", "body", "status", "reason"),
    [
        ("commands", '{"press": "strat_button"}', 400, "did you mean 'start_button'"),
        ("commands", '{"set": {"selector": 11}}', 400, "out of range"),
        ("commands", '{"set": {"selector": NaN}}', 400, "expected a number"),
        ("commands", '{"set": {"state": "running"}}', 400, "read but not set"),
        ("commands", '{"set": {"\\ud800": 1}}', 400, "unknown tag"),
        ("commands", '{"load": {"material": "PP", "mass": 500}}', 409, "has room for"),
        ("commands", '{"work": "clear_chamber"}', 409, "hopper_guard_open"),
        ("commands", "", 400, "exactly one of"),
        ("commands", "press=start_button", 400, "JSON object"),
        ("commands", "[" * 4000, 400, "JSON object"),
        ("commands", " " * (limits.MESSAGE_BYTES + 1), 413, "at most"),
        ("stations", '{"name": " "}', 400, "printable"),
        ("stations", '{"name": ["x"]}', 400, "printable"),
        ("stations/main/pace", '{"speed": 21}', 400, "0.25 to 20"),
        ("stations/main/faults", '{"after": 5}', 400, "expected 'inject'"),
        ("stations/main/restore", '{"name": "never"}', 400, "unknown snapshot"),
        ("stations/main/exercise", '{"id": "nothing"}', 400, "did you mean"),
        ("stations/main/exercise/hint", "", 409, "no exercise"),
        ("stations/nobody/pace", "{}", 404, "no such station"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_bad_input_gets_its_reason(server, path, body, status, reason):
    response = server.http.post(path, content=body)
    assert response.status_code == status
    assert reason in response.json()["error"]


def test_a_socket_outlives_bad_messages(server):
    with server.socket() as live:
        for message in ("nonsense", b"\xff", '{"hold": "estop", "seen": 1e99}', '{"renew": []}', '{"wires": 3}'):
            live.send(message)
            assert receive(live, lambda reply: "refused" in reply)["refused"]["error"]
        live.send('{"set": {"selector": 7}}')
        server.sees(selector=7)


def test_a_press_that_sat_in_a_stalled_link_is_dropped(server):
    server.do(set={"power_key": True})
    with server.socket() as live:
        live.send(json.dumps({"hold": "start_button", "seen": receive(live)["clock"] - 3000}))
        assert receive(live, lambda reply: "refused" in reply)["refused"]["code"] == "late"
    server.sees(state="ready", start_button=False)


def test_a_browser_that_reads_nothing_holds_up_no_machine(server):
    narrow = socket.socket()
    narrow.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1024)
    narrow.connect(("127.0.0.1", port_of(server.origin)))
    with server.socket(sock=narrow, max_queue=1, close_timeout=0) as deaf, server.socket() as live:
        deaf.send('{"wires": true}')
        server.post("stations/main/pace", speed=20)
        server.start_machine()
        assert receive(live, lambda frame: frame.get("trend", {"rows": [[0]]})["rows"][-1][0] > 30)


def test_a_saved_run_replays(server, tmp_path):
    server.post("stations/main/pace", speed=20)
    server.start_machine()
    server.post("stations/main/faults", inject="hard_jam", after=1)
    server.sees(cause="jam")
    saved = tmp_path / "run.yaml"
    saved.write_bytes(server.http.get("stations/main/scenario").content)
    assert "hard_jam" in saved.read_text(encoding="utf-8")
    status, *output = cli.softplc("test", saved)
    assert status == 0, output


def test_records_and_links_survive_a_kill_and_no_second_server_gets_at_them(tmp_path):
    with serving("up", "--data", tmp_path) as server:
        trainee = server.enrol("=2+2")
        trainee.post(f"stations/{trainee.station}/exercise", id=trainee.get("session")["exercises"][0]["id"])
        trainee.post(f"stations/{trainee.station}/exercise/finish")
        trainee.do(set={"power_key": True, "estop": True})
        eventually(lambda: "estop" in server.http.get("records/alarms.csv").text)
    with serving("up", "--data", tmp_path) as server:
        [attempt] = Client(server.origin, trainee.token).get("attempts")
        assert attempt["trainee"] == "=2+2"
        status, _, error = cli.softplc("up", "--data", tmp_path, "--port", 0)
        assert (status, "another softplc is using it" in error) == (2, True)
        for table in ("attempts", "events", "alarms"):
            assert '"\'=2+2"' in server.http.get(f"records/{table}.csv").text
        with server.socket() as live, pytest.raises(ConnectionClosed):
            assert server.program.end(signal.SIGINT) == 0
            receive(live, lambda _: False)


def test_a_taken_port_is_one_line(server):
    status, _, error = cli.softplc("up", "--port", port_of(server.origin))
    assert status == 2
    assert "cannot listen on 127.0.0.1" in error


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        (("--io", "tcp://127.0.0.1:0"), "--io and --drive go with --plc external; without it, no PLC of yours is used"),
        (("--host", ""), "--host: the address is missing"),
    ],
)
def test_options_that_would_mislead_are_refused(options, reason):
    status, _, error = cli.softplc("up", *options)
    assert (status, error) == (2, f"error: {reason}\n")
