"""The same panel, with the PLC and the plant in other processes."""

import json

from playwright.sync_api import expect

from support.web import receive, serving
from support.wires import ANY_PORT, Mosquitto, eventually, softplc

# A busy test machine stalls every process now and then. These keep that from counting as a fault of the machine.
PATIENT = ("--set", "control.rundown_time=0s", "--set", "monitors.reaction_time=5s")


def plc_for(program, *options):
    io, drive = program.url_of("I/O module"), program.url_of("drive")
    return softplc("plc", "--io", io, "--drive", drive, *PATIENT, *options)


def keep_pressing(panel, until):
    """Reset and start, as an operator would after a stall has tripped the PLC."""

    def done():
        panel.work("reset_button", "start_button")
        return until()

    eventually(done)


def test_the_users_plc_runs_the_machine(open_panel):
    with serving("up", "--plc", "external", "--io", ANY_PORT, "--drive", ANY_PORT, *PATIENT) as server:
        panel = open_panel(f"{server.link}/#commissioning")
        panel.says('[data-link="drive"]', "silent")
        panel.work("power_key")
        with plc_for(server.program):
            panel.says('[data-link="drive"]', "good")
            keep_pressing(panel, until=lambda: server.get("tags")["cutter_rpm"] > 0)
            panel.go_to("operate")
            panel.shows("external")
            panel.work("estop")
            expect(panel['[data-lamp="lamp_red"].lit']).to_be_visible()
            panel.says(".alarm-strip", "Unacknowledged")
        assert "state" not in server.get("tags")
        assert server.http.post("stations/main/pace", json={"frozen": True}).status_code == 409
        assert "estop" in server.http.get("stations/main/scenario").text
        panel.go_to("instructor")
        panel.says(".desk", "no freeze")


def test_from_afar_it_offers_only_what_is_accepted(open_panel, tmp_path):
    with (
        Mosquitto(tmp_path) as broker,
        serving("hmi", "--mqtt", broker.url) as server,
        softplc("plant", "--io", ANY_PORT, "--drive", ANY_PORT, *PATIENT, "--mqtt", broker.url) as plant,
        plc_for(plant, "--mqtt", broker.url),
    ):
        panel = open_panel(server.link)
        panel.shows("off")
        panel.work("power_key", "load")
        keep_pressing(panel, until=lambda: server.get("tags").get("cutter_rpm", 0) > 0)
        panel.work("estop")
        panel.shows("emergency")

        plant.process.kill()
        expect(panel.control("start_button")).to_be_disabled()
        assert server.http.post("commands", json={"set": {"estop": False}}).status_code == 409
        expect(panel[".segments"]).to_have_attribute("aria-label", "----")
        panel.work("reset_button")
        panel.says(".toast", "no remote reset")

        broker.stop()
        panel.says(".stale-warning", "MQTT broker")
        expect(panel.control("stop_button")).to_be_disabled()


def test_the_plant_lets_go_of_a_button_when_the_panels_server_dies(tmp_path):
    with (
        Mosquitto(tmp_path) as broker,
        serving("up", "--mqtt", broker.url) as machine,
        serving("hmi", "--mqtt", broker.url) as server,
        server.socket() as live,
    ):
        machine.do(set={"power_key": True})
        server.sees(state="ready")
        broker.publish("softplc/shredder/plant/tags", '{"selector": "x", "cutter_rpm": [], "faults": 7, "age": 0}')

        def held():
            live.send(json.dumps({"hold": "jog_forward", "seen": receive(live)["clock"]}))
            return machine.get("tags")["jog_forward"]

        eventually(held)
        server.program.process.kill()
        machine.sees(jog_forward=False)
