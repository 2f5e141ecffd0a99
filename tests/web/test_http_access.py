import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus

from hmi_sim.refusal import Refused
from hmi_sim.stations import limits
from hmi_sim.web import competence, downloads, instructing, operating
from support.web import Client, receive, serving
from support.wires import eventually

ROUTES = [
    (method, route.path.lstrip("/"))
    for routes in (operating, instructing, downloads, competence)
    for route in routes.router.routes
    for method in route.methods
]
FOR_INSTRUCTORS = [
    *((*route.methods, route.path.lstrip("/")) for route in instructing.router.routes),
    ("GET", "stations/{station_id}/scenario"),
    ("GET", "stations/{station_id}/draft"),
    ("GET", "records/{table}.csv"),
    ("GET", "records/statements.json"),
    ("POST", "trainees/{station_id}"),
    ("POST", "attempts/{attempt_id}/sign-off"),
    ("POST", "attempts/{attempt_id}/withdrawal"),
]


def status_of(client, method, path, station="main"):
    filled = path.format(station_id=station, name="estop", attempt_id=1, table="events")
    return client.http.request(method, filled).status_code


def close_code(client, station="main"):
    with client.socket(station) as live, pytest.raises(ConnectionClosed) as closing:
        receive(live)
    return closing.value.rcvd.code


@pytest.fixture(scope="module")
def instructor():
    with serving("up", "--host", "0.0.0.0", "--allow-host", "plant.test") as instructor:
        yield instructor


@pytest.fixture(scope="module")
def trainees(instructor):
    return instructor.enrol("Trainee 1"), instructor.enrol("Trainee 2")


@pytest.mark.parametrize("token", [None, "wrong"])
def test_off_loopback_nothing_is_had_without_a_token(instructor, token):
    stranger = Client(instructor.origin, token)
    assert {status_of(stranger, *route) for route in ROUTES} == {401}
    assert close_code(stranger) == 4403
    assert stranger.http.get(f"{stranger.origin}/healthz").is_success


def test_the_instructor_downloads_a_draft(instructor):
    draft = instructor.http.get("stations/main/draft")
    assert draft.headers["content-disposition"] == 'attachment; filename="draft.yaml"'
    assert "title: A draft" in draft.text


def test_the_class_link_only_joins(instructor):
    guest = Client(instructor.origin, instructor.program.says(r"Trainees join at: \S+token=(\S+)")[1])
    assert guest.get("session") == {"role": "guest"}
    others = [route for route in ROUTES if route not in {("GET", "session"), ("POST", "stations")}]
    assert {status_of(guest, *route) for route in others} <= {403, 404}
    assert close_code(guest) == 4403


def test_a_trainee_reaches_none_of_the_instructors_actions(trainees):
    trainee, _ = trainees
    assert {status_of(trainee, *route, trainee.station) for route in FOR_INSTRUCTORS} == {403}
    assert not {"faults", "invitation"} & trainee.get("session").keys()
    assert "extra_torque" not in trainee.get("tags")


@pytest.mark.parametrize(
    "command",
    [{"inject": "plc_halt"}, {"clear": "hard_jam"}, {"set": {"extra_torque": 0}}, {"keypad": {"ACC": 2}}],
    ids=str,
)
def test_a_trainee_has_only_an_operators_commands(trainees, command):
    assert trainees[0].http.post("commands", json=command).status_code == 403


def test_a_trainee_reaches_no_other_station(instructor, trainees):
    one, other = trainees
    for station in (other.station, "main"):
        assert {status_of(one, *route, station) for route in ROUTES if "{station_id}" in route[1]} == {403}
        assert close_code(one, station) == 4403
    one.do(set={"selector": 9})
    assert [each.get("tags")["selector"] for each in (one, other, instructor)] == [9, 1, 1]


def test_a_trainee_reads_no_other_records(instructor, trainees):
    one, other = trainees
    other.post(f"stations/{other.station}/exercise", id=other.get("session")["exercises"][0]["id"])
    other.post(f"stations/{other.station}/exercise/finish")
    [attempt] = eventually(lambda: other.get("attempts"))
    assert (one.get("attempts"), instructor.get("attempts")) == ([], [attempt])
    for path in (
        f"attempts/{attempt['id']}",
        f"attempts/{attempt['id']}/scenario",
        f"attempts/{attempt['id']}/replay",
        f"attempts/{attempt['id']}/certificate",
        f"attempts?station={other.station}",
    ):
        assert one.http.get(path).status_code in {403, 404}
    assert [person["name"] for person in one.get("competence")["people"]] == ["Trainee 1"]


def test_a_removed_trainee_is_shut_out_at_once(instructor):
    trainee = instructor.enrol("Trainee 3")
    with trainee.socket(trainee.station) as live:
        receive(live)
        instructor.http.delete(f"stations/{trainee.station}")
        with pytest.raises(ConnectionClosed, match="4403"):
            receive(live, lambda _: False)
    assert trainee.http.get("tags").status_code == 401


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://elsewhere.test"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Host": "elsewhere.test"},
    ],
    ids=str,
)
def test_another_origin_or_host_name_is_refused(server, instructor, headers):
    for client in (server, instructor):
        assert client.http.post("commands", json={"set": {"estop": True}}, headers=headers).status_code == 403
        assert client.get("tags")["estop"] is False


def test_a_socket_from_another_origin_is_refused(server):
    with pytest.raises(InvalidStatus, match="403"), server.socket(origin="http://elsewhere.test"):
        pass


def test_a_host_name_can_be_allowed(instructor):
    assert instructor.http.get("tags", headers={"Host": "plant.test:80", "Origin": "https://plant.test:80"}).is_success


def test_an_oversized_message_ends_the_socket(server):
    with server.socket() as live, pytest.raises(ConnectionClosed, match="1009"):
        live.send(" " * (limits.MESSAGE_BYTES + 1))
        receive(live, lambda _: False)


def test_too_many_messages_end_the_socket(server):
    with server.socket() as live, pytest.raises(ConnectionClosed):
        for _ in range(30 * limits.MESSAGES_PER_S):
            live.send('{"wires": false}')
        receive(live, lambda _: False)


def test_the_allowance_refills_at_the_stated_rate(monkeypatch):
    now_s = [0.0]
    monkeypatch.setattr(limits, "monotonic", lambda: now_s[0])
    allowance = limits.Allowance()
    for allowed in (3 * limits.MESSAGES_PER_S, limits.MESSAGES_PER_S):
        for _ in range(allowed):
            allowance.spend()
        with pytest.raises(Refused) as refusal:
            allowance.spend()
        assert refusal.value.status == 429
        now_s[0] += 1


def test_a_trainee_cannot_slip_out_of_a_freeze(server):
    trainee = server.enrol("Trainee 1")
    server.post(f"stations/{trainee.station}/pace", frozen=True)
    assert trainee.http.post(f"stations/{trainee.station}/exercise", json={"id": None}).json()["code"] == "frozen"


def test_polling_flat_out_is_not_refused(server):
    assert all(server.http.get("tags").is_success for _ in range(5 * limits.MESSAGES_PER_S))
    server.do(set={"selector": 2})
