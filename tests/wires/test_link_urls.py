import pytest

from softplc.errors import InputError
from softplc.links.urls import SerialAddress, SocketAddress, parse_broker, parse_link


@pytest.mark.parametrize(
    ("url", "address", "unit"),
    [
        ("tcp://127.0.0.1:5020", SocketAddress("127.0.0.1", 5020), 1),
        ("TCP://localhost/?unit=255", SocketAddress("localhost", 502), 255),
        ("rtu+tcp://[::1]:4001?unit=7", SocketAddress("::1", 4001), 7),
        ("rtu:///dev/ttyUSB0?baud=9600&parity=n&stopbits=2", SerialAddress("/dev/ttyUSB0", 9600, "N", 2), 1),
        ("rtu://COM3?unit=2", SerialAddress("COM3", 19200, "E", 1), 2),
    ],
)
def test_a_link_is_read_and_printed_back(url, address, unit):
    link = parse_link(url)
    assert (link.address, link.unit) == (address, unit)
    assert parse_link(str(link)) == link


@pytest.mark.parametrize(
    ("url", "complaint"),
    [
        ("127.0.0.1:502", "expected tcp://HOST:PORT"),
        ("udp://127.0.0.1:502", "expected tcp://HOST:PORT"),
        ("tcp://[::1", "expected tcp://HOST:PORT"),
        ("tcp://127.0.0.1:50\t20", "expected tcp://HOST:PORT"),
        ("rtu://COM%1B3", "expected a serial device"),
        ("tcp://:502", "expected tcp://HOST:PORT"),
        ("tcp://a..b:502", "expected tcp://HOST:PORT"),
        ("tcp://127.0.0.1:70000", "port must be a number"),
        ("tcp://127.0.0.1:502?unti=2", "did you mean 'unit'"),
        ("tcp://127.0.0.1:502?unit=256", "unit: .* out of range"),
        ("tcp://127.0.0.1:502?unit=1&unit=2", "given twice"),
        ("tcp://127.0.0.1:502?baud=9600", "unknown option"),
        ("rtu://COM3?unit=0", "unit: .* out of range"),
        ("rtu://COM3?parity=X", "unknown parity"),
        ("rtu://", "expected a serial device"),
    ],
)
def test_a_bad_link_is_refused_with_its_option(url, complaint):
    with pytest.raises(InputError, match=f"^--io: .*{complaint}"):
        parse_link(url, "--io")


def test_devices_share_a_port_only_under_different_units_and_the_same_settings():
    first = parse_link("rtu://COM3")
    assert first.shares_line_with(parse_link("rtu://COM3?unit=2"))
    assert not first.shares_line_with(parse_link("rtu://COM4"))
    with pytest.raises(InputError, match="both devices are unit 1"):
        first.shares_line_with(first)
    with pytest.raises(InputError, match="same settings"):
        first.shares_line_with(parse_link("rtu://COM3?unit=2&baud=9600"))


def test_the_url_wins_over_the_environment(monkeypatch):
    monkeypatch.setenv("SOFTPLC_MQTT_USERNAME", "plant")
    monkeypatch.setenv("SOFTPLC_MQTT_PASSWORD", "from the environment")
    assert parse_broker("mqtt://localhost").password == "from the environment"
    broker = parse_broker("mqtts://me:p%40ss@localhost?station=line2")
    assert (broker.username, broker.password, broker.station) == ("me", "p@ss", "line2")
    assert str(broker) == "mqtts://localhost:8883"
    assert "p@ss" not in repr(broker)


@pytest.mark.parametrize(
    "url",
    [
        "http://me:secret@localhost",
        "mqtt://me:secret@localhost:port",
        "mqtt://me:secret",
        "mqtt://me:1/secret@localhost",
        "mqtt://me:1?secret@localhost",
        "mqtt://me:1#secret@localhost",
        "mqtt://me:[secret@localhost",
        "mqtt://:secret@localhost",
        "mqtt://me:secret@localhost?station=a/b",
        "mqtt://me:secret@localhost?ca=ca.pem",
    ],
)
def test_a_bad_broker_url_is_refused_without_its_password(url):
    with pytest.raises(InputError, match=r"^--mqtt: ") as refusal:
        parse_broker(url)
    assert "secret" not in str(refusal.value)
