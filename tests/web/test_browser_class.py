from playwright.sync_api import expect

from support import cli
from support.web import Client, serving
from support.wires import eventually

MARKUP = "<img src=x onerror=alert(1)>"


def test_an_instructor_runs_a_trainees_machine(server, open_panel):
    desk = open_panel(f"{server.link}/#instructor")
    class_link = desk[".invitation input"].input_value()
    heard = []
    trainee = open_panel(
        class_link,
        prepare=lambda page: page.on("websocket", lambda socket: socket.on("framereceived", heard.append)),
    )
    trainee.join(MARKUP)
    assert "token" not in trainee.page.url
    expect(trainee['nav a[href="#instructor"]']).to_have_count(0)
    trainee.work("power_key", "load", "start_button")
    tile = desk[".tile"].filter(has_text=MARKUP)
    expect(tile).to_contain_text("Shredding")
    tile.click()

    desk.page.get_by_label("Name for this moment").fill("all well")
    desk.choose("Save")
    desk.page.get_by_label("Fault", exact=True).select_option("tramp_metal")
    desk.page.get_by_label("When").select_option("5")
    desk.choose("Inject")
    desk.choose("20×")
    trainee.says(".state", "Jammed again and again")
    desk.says('[data-fault="tramp_metal"]', "active")
    assert heard
    assert not [frame for frame in heard if "tramp_metal" in frame]

    desk.choose("Restore")
    trainee.shows("running")
    trainee.says(".facts", "Frozen")
    before_s = server.get("stations")[1]["time"]
    desk.choose("One scan")
    eventually(lambda: round(server.get("stations")[1]["time"] - before_s, 3) == 0.01)
    assert server.get("tags")["state"] == "off"

    trainee.page.goto("about:blank")
    trainee.page.goto(class_link)
    trainee.says(".facts", MARKUP)
    desk.choose("Remove")
    desk.choose("Remove", within="dialog")
    trainee.says(".entrance", "closed to you")


def test_an_assigned_exercise_is_briefed_played_debriefed_and_recorded(server, open_panel, tmp_path):
    seat = server.enrol("Trainee 1")
    trainee = open_panel(seat.link)
    desk = open_panel(f"{server.link}/#instructor")
    desk.choose("Whole class")
    desk.page.get_by_label("Exercise").select_option("hard-jam")
    desk.choose("Assign")
    desk.choose("5×")
    trainee.says("dialog", "Lock out")
    trainee.choose("Begin")
    trainee.shows("emergency")
    server.post(f"stations/{seat.station}/pace", speed=1)  # or a slow computer would miss the deadline
    trainee.work("acknowledge_button")
    expect(trainee[".goals [data-done]"]).to_have_count(1)
    trainee.choose("Hint −5")
    trainee.says(".hint", "Press Lock out")
    trainee.work("hopper_guard_open")
    seat.sees(hopper_guard_open=True)
    trainee.choose("Clear by hand")
    trainee.says(".unsafe-act", "not isolated")
    trainee.says(".outcome", "Unsafe")
    trainee.says(".timeline", "Fault: Hard jam")
    trainee.says(".summary", "What would have been better")
    saved = trainee.download("Save as scenario", within="dialog").rename(tmp_path / "attempt.yaml")
    assert cli.softplc("test", saved).status == 0

    desk.says(".tile .verdict", "Unsafe")
    desk.go_to("records")
    desk.says(".records tbody", "Trainee 1")
    assert '"Trainee 1","hard-jam"' in desk.download("Attempts CSV").read_text(encoding="utf-8-sig")


def test_an_assessment_names_nothing_and_the_screen_gives_no_advice(server, open_panel):
    trainee = open_panel(server.enrol("Trainee 1").link)
    trainee.go_to("commissioning")
    desk = open_panel(f"{server.link}/#instructor")
    desk.choose("Whole class")
    desk.page.get_by_label("Exercise").select_option("failed-guard-switch")
    desk.choose("Assess")
    expect(trainee["dialog h2"]).to_have_text("Assessment")
    trainee.assert_accessible()
    trainee.choose("Begin")
    trainee.choose("Lock out")
    expect(trainee[".advice"]).to_have_text("The power key is off.")
    expect(trainee[".goals, .guidance, .next, [data-gauge=throughput]"].filter(visible=True)).to_have_count(0)
    desk.says(".tiles", "A guard switch has failed")
    expect(trainee['nav a[href="#commissioning"]']).to_have_count(0)
    trainee.choose("Finish")
    trainee.choose("Finish", within="dialog")
    trainee.says(".outcome", "Not passed")
    expect(trainee['nav a[href="#commissioning"]']).to_have_count(1)


def test_a_late_reply_closes_no_dialog_that_has_opened_meanwhile(server, open_panel):
    seat = server.enrol("Trainee 1")
    trainee = open_panel(seat.link)
    held = []
    trainee.page.route("**/exercise/begin", lambda route: held.append((route, route.fetch())))
    server.post(f"stations/{seat.station}/exercise", id="first-start")
    trainee.choose("Begin")
    trainee.says(".goals", "Switch on")
    trainee.choose("Close", within="dialog")
    trainee.choose("Finish")
    [(route, reply)] = eventually(lambda: trainee.page.evaluate("true") and held)
    with trainee.page.expect_request_finished():
        route.fulfill(response=reply)
    trainee.page.evaluate("fetch('healthz')")  # by its reply, the earlier one has been dealt with
    trainee.choose("Finish", within="dialog")
    trainee.says(".outcome", "Not passed")


def test_an_instructors_own_exercise_stays_text_and_a_link_is_needed(open_panel, tmp_path):
    exercise = f"""
title: {MARKUP}
briefing: {MARKUP}
goals:
  - text: {MARKUP}
    when: {{power_key: on}}
"""
    (tmp_path / "mine.yaml").write_text(exercise, encoding="utf-8")
    with serving("up", "--exercises", tmp_path, env={"SOFTPLC_TOKEN": "a-token-of-our-own"}) as server:
        panel = open_panel(Client(server.origin).link)
        panel.says(".entrance", "You need a link")
        panel.page.goto(server.link)
        panel.go_to("exercises")
        panel.choose("Open", within='[data-exercise="mine"]')
        panel.says("dialog .prose", MARKUP)
        panel.choose("Begin")
        panel.work("power_key")
        panel.says(".outcome", "100")
        panel.says(".timeline", MARKUP)
        expect(panel['img[src="x"]']).to_have_count(0)
