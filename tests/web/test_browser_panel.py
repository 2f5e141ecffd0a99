import contextlib

import pytest
from playwright.sync_api import expect

from hmi_sim.stations.alarms import PRIORITIES
from hmi_sim.training.work import JOBS
from hmi_sim.training.workplace import LOCKOUT_ACTS
from softplc.control import Cause, State
from softplc.machine.catalogue import POLYMERS
from softplc.plant.faults import EVERY_FAULT
from support.browser import NARROW_FONT, chromium
from support.web import serving
from support.web_page import Panel
from support.wires import eventually, port_of

BLOCKERS = (
    "booting", "power_key", "estop", "guard_open", "stop_button", "maintenance_key", "run_down", "level_sensor",
    "selector", "contactor", "io_link", "lamp_test", "emergency", "drive_link", "drive_fault", "drive_config",
    "guard_lock", "motor_lost", "safety_relay",
)  # fmt: skip
FIND_OVERFLOW = """() => {
    const all = (selector) => [...document.querySelectorAll(selector)];
    const wide = all("html, .panel, .bench-line, .lockout .button, .gauge > *, .state, .coach, nav");
    return [
        ...wide.filter((each) => each.scrollWidth > each.clientWidth + 3),
        ...all("html, .panel, .glass, .advice, .gauges").filter((each) => each.scrollHeight > each.clientHeight + 3),
    ].map((each) => `${each.className}: ${each.textContent.slice(0, 40)}`);
}"""
NOTE_LOUDNESS = """
    window.gains = [];
    window.GainNode = class extends GainNode { constructor(...given) { super(...given); gains.push(this); } };
"""


def hold_jog(panel, server):
    """A loaded computer may let a lease lapse; then, like a person, we press again."""

    def jogging():
        tags = server.get("tags")
        if not tags["jog_forward"] or tags["state"] == "maintenance":
            panel.page.mouse.up()
            panel.control("jog_forward").hover()
            panel.page.mouse.down()
            with contextlib.suppress(AssertionError):
                expect(panel[".state"]).to_have_attribute("data-state", "jogging", timeout=2000)
        return tags["state"] == "jogging"

    server.do(set={"power_key": True, "maintenance_key": True})
    panel.says(".advice", "Hold a jog button")
    eventually(jogging)


def assert_fits(panel):
    for language in ("Español", "English"):
        panel.choose(language)
        for width, height in ((1024, 700), (768, 950), (820, 1180), (1366, 657)):
            panel.page.set_viewport_size({"width": width, "height": height})
            assert panel.page.evaluate(FIND_OVERFLOW) == [], (language, width)


def test_a_newcomer_starts_feeds_jams_and_sees_it_recover(server, open_panel):
    server.post("stations/main/pace", speed=2)
    panel = open_panel(server.link)
    for control in ("power_key", "load", "start_button", "soft_jam"):
        panel[f'.pointed[data-control="{control}"]'].click()
    expect(panel['[data-sight="soft_jam"]']).to_be_visible()
    panel.says(".coach", "Try a steel bar")
    server.sees(state="running", reversals=1)
    expect(panel['[data-sight="soft_jam"]']).to_be_hidden()
    panel.says('[data-callout="cutters"]', "90 rpm")
    panel.says(".alarm-strip", "Jam: automatic reversal")


def follow(panel, *steps):
    for step in steps:
        panel[f'.next[data-step="{step}"]'].click()


def test_an_unsafe_act_in_free_practice_is_unmistakable_and_a_blocked_machine_is_not_ready(server, open_panel):
    server.do(set={"power_key": True, "hopper_guard_open": True})
    panel = open_panel(server.link)
    panel.says(".state h2", "Not ready")
    panel.choose("Clear by hand")
    panel.says(".unsafe-act", "Worked on a machine that was not isolated")
    panel.assert_accessible()
    panel.choose("I understand")
    expect(panel[".unsafe-act"]).to_be_hidden()
    panel.go_to("instructor")
    panel.says(".tile[data-unsafe]", "Unsafe acts: 1")


def test_a_hard_jam_is_cleared_by_hand_as_the_screen_says(server, open_panel):
    server.post("stations/main/pace", speed=10)
    server.start_machine()
    server.post("stations/main/faults", inject="hard_jam")
    panel = open_panel(server.link)
    panel.says(".state", "Jammed both ways")
    panel.says(".advice", "Press Acknowledge")
    expect(panel['[data-sight="hard_jam"]']).to_be_hidden()
    panel.work("acknowledge_button")
    panel.says(".advice", "Lock out, then open the hopper")
    panel.choose("Clear by hand")
    panel.says(".toast", "Open the hopper first")
    panel.choose("Lock out")
    follow(panel, "tell_others", "isolate", "isolate_conveyor", "hang_lock", "wait_out")
    panel.shows("unpowered")
    expect(panel['[data-when="own_lock"]']).to_be_visible()
    panel.work("power_key")
    panel.says(".guidance", "Only the isolator may block it")
    assert_fits(panel)
    panel.work("power_key")
    panel.says(".guidance", "Press Reset")
    panel.work("reset_button")
    panel.says(".guidance", "Press Start")
    panel.choose("Repairs")
    panel.assert_accessible()
    panel.choose("Close")
    panel.work("start_button")
    panel.says(".guidance", "do the work")
    panel.work("hopper_guard_open")
    expect(panel['[data-sight="hard_jam"]']).to_be_visible()
    panel.choose("Clear by hand")
    panel.says(".toast", "Done")
    expect(panel['[data-sight="hard_jam"]']).to_be_hidden()
    follow(panel, "tools_out")
    panel.work("hopper_guard_open")
    follow(panel, "check_clear", "remove_lock", "restore_conveyor", "switch_on")
    expect(panel[".unsafe-act"]).to_be_hidden()
    panel.shows("emergency")
    panel.work("reset_button")
    panel.says(".advice", "press Start")
    panel.work("start_button")
    panel.shows("running")


def test_the_keyboard_alone_will_do(server, open_panel):
    panel = open_panel(server.link)
    panel.control("power_key").press("Space")
    panel.shows("ready")
    panel.control("selector").press("End")
    server.sees(selector=10)
    panel.control("selector").press("ArrowLeft")
    server.sees(selector=9)
    panel.control("start_button").press("Enter")
    panel.shows("running")
    server.post("stations/main/pace", speed=0.25)
    panel.control("estop").press("Space")
    panel.shows("emergency")
    panel.says("[data-blocker] >> nth=0", "coasting")


def test_a_tablet_in_spanish_fits_either_way_up_and_works_by_touch(server, open_panel):
    panel = open_panel(server.link, viewport={"width": 1024, "height": 700}, has_touch=True, locale="es-ES")
    panel.control("power_key").tap()
    panel.says(".state", "Preparada")
    panel['[data-position="6"] text'].tap()
    panel.control("load").tap()
    panel.control("start_button").tap()
    panel.says(".state", "Triturando")
    server.sees(selector=6)
    assert_fits(panel)
    server.do(set={"estop": True, "hopper_guard_open": True, "maintenance_key": True})
    panel.says(".advice", "A guard is open")
    assert_fits(panel)


def test_it_fits_in_a_narrow_font_too(server, playwright):
    server.do(set={"power_key": True, "estop": True, "hopper_guard_open": True})
    with chromium(playwright, NARROW_FONT) as browser:
        panel = Panel(browser, server.link, has_touch=True)
        panel.says(".advice", "A guard is open")
        assert_fits(panel)


@pytest.mark.parametrize("ending", ["let go", "lost focus", "closed tab"])
def test_a_held_jog_ends(server, open_panel, ending):
    panel = open_panel(server.link)
    hold_jog(panel, server)
    {
        "let go": panel.page.mouse.up,
        "lost focus": lambda: panel.page.evaluate("dispatchEvent(new Event('blur'))"),
        "closed tab": panel.page.close,
    }[ending]()
    server.sees(jog_forward=False, state="maintenance")


def test_a_double_click_leaves_the_mushroom_in_and_the_siren_can_be_muted(server, open_panel):
    server.do(set={"power_key": True})
    panel = open_panel(server.link, prepare=lambda page: page.add_init_script(NOTE_LOUDNESS))
    panel.control("selector").press("Shift")  # a gesture, which sound needs
    panel.control("estop").evaluate(
        """async (mushroom) => {
            const [first, second] = [new MouseEvent("click"), new MouseEvent("click")];
            mushroom.dispatchEvent(first);
            while (mushroom.ariaChecked !== "true") await new Promise(requestAnimationFrame);
            mushroom.dispatchEvent(second);
        }"""
    )
    eventually(lambda: panel.page.evaluate("gains[0].gain.value > 0"))
    panel.choose("Mute the sound on this device")
    eventually(lambda: panel.page.evaluate("gains[0].gain.value === 0"))
    server.sees(estop=True, siren=True)


def test_alarms_are_acknowledged_and_shelved_and_the_wires_are_decoded(server, open_panel):
    server.start_machine()
    panel = open_panel(f"{server.link}/#commissioning")
    panel.says('[data-register="CMD"]', "enable operation")
    panel.says('.node[aria-current="true"]', "running")
    panel.says('.coils [data-point="contactor"]', "1")
    server.do(inject="drive_link_loss")
    panel.says('[data-link="drive"]', "silent")
    panel.work("estop")
    panel.go_to("alarms")
    panel.says('[data-alarm="drive_link"]', "First out")
    panel.choose("Acknowledge", within='[data-alarm="drive_link"]')
    panel.says('[data-alarm="drive_link"]', "Acknowledged, still active")
    panel['[data-alarm="estop"] select'].select_option("5")
    panel.says('[data-alarm="estop"]', "Shelved for 5 min")
    panel.says(".alarms tbody tr >> nth=0", "Shelved")


def test_values_are_marked_while_the_server_is_gone_and_the_page_comes_back(open_panel):
    with serving("up") as server:
        server.do(set={"power_key": True})
        panel = open_panel(server.link)
        panel.shows("ready")
    expect(panel[".stale-warning"]).to_be_visible()
    expect(panel['[data-gauge="current"] b']).to_have_css("text-decoration-line", "line-through")
    panel.work("start_button")
    panel.says(".toast", "not sent")
    with serving("up", port=port_of(server.origin)):
        panel.shows("off")
        expect(panel[".stale-warning"]).to_be_hidden()


def test_a_link_that_goes_quiet_without_closing_is_noticed_at_both_ends(server, open_panel):
    cut = []

    def relay(browser_end):
        server_end = browser_end.connect_to_server()
        browser_end.on_message(lambda message: cut or server_end.send(message))
        server_end.on_message(lambda message: cut or browser_end.send(message))

    panel = open_panel(server.link, prepare=lambda page: page.route_web_socket("**/live", relay))
    hold_jog(panel, server)
    cut.append(True)
    expect(panel[".stale-warning"]).to_be_visible()
    server.sees(jog_forward=False, state="maintenance")


def test_every_name_has_words_in_both_languages(server, open_panel):
    page = open_panel(server.link).page
    words = page.evaluate("import('./js/language.js').then((module) => module.WORDS)")
    needed = {
        **dict.fromkeys(("state", "meaning", "next"), (*State, "silent", "external")),
        "cause": {*Cause, *PRIORITIES} - {Cause.NONE},
        "why": PRIORITIES,
        "blocker": BLOCKERS,
        "remedy": (*BLOCKERS, *PRIORITIES),
        **dict.fromkeys(("fault", "effect"), EVERY_FAULT),
        "job": JOBS,
        "lockout": LOCKOUT_ACTS,
        "did": [f"{act}.true" for act in LOCKOUT_ACTS],
        "material": POLYMERS,
    }
    assert {f"{kind}.{name}" for kind, names in needed.items() for name in names} - words.keys() == set()
    assert [key for key, pair in words.items() if len(pair) != 2 or pair[0].count("{") != pair[1].count("{")] == []
