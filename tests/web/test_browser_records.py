"""The records, the replay, the phone's strip and the machine's sound, in a browser."""

from datetime import date

import pytest
from playwright.sync_api import expect

from support.web import keeping_records
from support.web_page import PHONE
from support.wires import eventually

MARKUP = "<img src=x onerror=alert(1)>"
# A second of sound, once it has settled: its loudness, its peak, and how often it rises through zero.
RENDER = """async ([rpm, load]) => {
    const { machineVoice } = await import("./js/panel/voice.js");
    const audio = new OfflineAudioContext(1, 44100 * 2, 44100);
    machineVoice(audio)(rpm, load);
    const wave = (await audio.startRendering()).getChannelData(0).slice(44100);
    return {
        rms: Math.sqrt(wave.reduce((sum, each) => sum + each * each, 0) / wave.length),
        peak: wave.reduce((most, each) => Math.max(most, Math.abs(each)), 0),
        hz: wave.filter((each, at) => each > 0 && wave[at - 1] <= 0).length,
    };
}"""
IS_ON_TOP = """(element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
}"""


def test_an_assessment_is_replayed_signed_printed_and_withdrawn(open_panel, tmp_path):
    with keeping_records(tmp_path) as server:
        server.sees_pass(server.enrol(MARKUP, "0041"))
        desk = open_panel(f"{server.link}/#records")
        desk['td [data-standing="assessed"]'].click()
        desk.choose("Replay")
        desk["dialog input"].press("End")
        desk.says(".replay .timeline", "Turn the power key")
        desk.assert_accessible()
        desk.choose("Back to the debrief")

        desk.choose("Sign off")
        desk.page.get_by_label("Assessor").fill(MARKUP)
        desk.page.get_by_label("Valid until", exact=True).fill(f"{date.today().year + 1}-01-31")
        desk.assert_accessible()
        desk.choose("Sign off")
        desk.choose("Certificate")
        for text in (MARKUP, "0041", "on a simulator", "Turn the power key", "January 31", "not a qualification"):
            desk.says(".sheet", text)
        desk.assert_accessible()
        desk.page.emulate_media(media="print")
        expect(desk["main"]).to_be_hidden()
        assert desk.page.pdf().count(b"/Type /Page\n") == 1
        desk.page.emulate_media(media="screen")
        expect(desk['img[src="x"]']).to_have_count(0)

        desk["dialog .actions"].get_by_text("Close").click()
        desk['td [data-standing="signed"]'].click()
        desk.choose("Withdraw sign-off")
        desk.page.get_by_label("Reason").fill("Signed by mistake")
        desk.choose("Withdraw sign-off")
        desk.says(".summary", "Signed by mistake")
        expect(desk["dialog"].get_by_text("Certificate")).to_have_count(0)


@pytest.mark.parametrize("size", [PHONE, {"width": 740, "height": 340}], ids=["upright", "sideways"])
def test_on_a_phone_the_state_and_the_emergency_stop_stay_in_sight(server, open_panel, size):
    server.start_machine()
    phone = open_panel(server.link, viewport=size)

    def assert_in_sight():
        for scrolled in (0, 700, 9999):
            phone.page.evaluate("(y) => scrollTo(0, y)", scrolled)
            assert all(phone[part].evaluate(IS_ON_TOP) for part in (".strip-state b", ".strip .estop-head"))
        assert phone.page.evaluate("document.documentElement.scrollWidth") <= size["width"]

    for page in ("operate", "alarms", "commissioning", "exercises", "instructor", "records"):
        phone.go_to(page)
        phone.says(".strip", "Shredding")
        assert_in_sight()
    phone.choose("xAPI statements")
    assert_in_sight()
    phone[".strip .estop"].click()
    server.sees(estop=True, state="emergency")


def test_a_phone_shows_every_page_in_its_bar_and_a_colleague_in_danger_on_its_strip(server, open_panel):
    server.post("stations/main/exercise", id="emergency-stop")
    server.post("stations/main/pace", frozen=True)
    server.post("stations/main/exercise/begin")
    phone = open_panel(server.link, viewport=PHONE, locale="es-ES")
    server.post("stations/main/step", seconds=3.5)
    phone.says(".strip", "Un compañero se asoma")
    assert phone["nav"].evaluate("(nav) => nav.scrollWidth <= nav.clientWidth")
    assert phone[".strip-state"].evaluate("(words) => words.offsetHeight <= words.parentElement.clientHeight")


def test_the_sound_follows_speed_and_load_and_stays_under_the_siren(server, open_panel):
    page = open_panel(server.link).page
    cases = (0, 0), (100, 0.4), (300, 0.4), (100, 0.7), (100, 1), (0, 1.5)
    still, slow, fast, cutting, straining, stalled = (page.evaluate(RENDER, case) for case in cases)
    assert still["peak"] == 0
    assert fast["hz"] > 1.8 * slow["hz"] > 0
    assert slow["rms"] < cutting["rms"] < straining["rms"] < stalled["rms"] < 0.06 / 3**0.5  # the siren's sawtooth
    assert stalled["rms"] > 3 * slow["rms"]


def test_the_machine_is_heard_until_it_is_muted(server, open_panel):
    listen = """const connect = AudioNode.prototype.connect;
        AudioNode.prototype.connect = function (to) {
            if (to instanceof AudioDestinationNode) connect.call(this, (window.ear ??= new AnalyserNode(to.context)));
            return connect.call(this, to);
        };
        window.peak = () => {
            const wave = new Float32Array(2048);
            window.ear?.getFloatTimeDomainData(wave);
            return Math.max(...wave);
        };"""
    server.start_machine()
    panel = open_panel(server.link, prepare=lambda page: page.add_init_script(listen))
    panel.control("selector").press("Shift")  # a gesture, which sound needs
    eventually(lambda: panel.page.evaluate("peak()") > 0.005)
    panel[".mute"].click()
    eventually(lambda: panel.page.evaluate("peak()") < 0.00001)
