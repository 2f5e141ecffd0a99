"""The record, resuming it, the figures that it gives, and the machine file that they go into."""

import json

import pytest

from softplc.commissioning.site.figures import Offer, work_out
from softplc.commissioning.site.record import read_record
from softplc.commissioning.site.rewriting import write_offers
from softplc.commissioning.site.standing import to_do
from softplc.commissioning.site.visit import Files, commission
from softplc.errors import InputError
from softplc.machine import load_machine
from softplc.scenario.files import BUNDLED
from support.cli import softplc
from support.technician import Technician, VirtualSite, rehearse

DEFAULT = load_machine()
COMMUNITY = BUNDLED / "machines" / "community-3kw.machine.yaml"
OFFERS = [Offer("plant.friction_torque", 10, 14.5, "Nm", "a test"), Offer("plant.engagement", 0.75, 0.6, "", "a test")]


@pytest.fixture
def files(tmp_path):
    return Files(tmp_path / "site.json", tmp_path / "site.html", None)


def visit(files, site=None, stop_at=None, **habits):
    """The verdict, and the titles of the steps that were begun."""
    site, begun = site or VirtualSite(DEFAULT), {}

    def meddle(technician):
        begun[technician.step] = True
        return "q" if stop_at in (technician.step, technician.asked[:11]) else None

    return commission(site.machine, site, Technician(site, meddle, **{"shred_ms": 1500} | habits), files), list(begun)


def test_a_resume_proves_the_safety_steps_again_and_keeps_the_rest(files):
    assert visit(files, stop_at="Idle current")[0] == "incomplete"
    assert "Not done: idle current, weighed batch" in files.report.read_text(encoding="utf-8")
    verdict, begun = visit(files)
    assert verdict == "passed"
    assert {"Emergency stop", "Stop", "Jog forward", "Contactor", "Chain: gear cover", "Direction"} <= set(begun)
    assert {"Selector", "Tower output 1", "Speeds", "Run-down time"}.isdisjoint(begun)
    assert read_record(files.record).signature.name == "The scripted technician"
    signed = files.record.read_bytes()
    assert visit(files) == ("passed", [])
    assert files.record.read_bytes() == signed


def test_a_bridge_fitted_overnight_is_found_before_anything_moves(files):
    visit(files, stop_at="Speeds")
    site = VirtualSite(DEFAULT, "estop_bridged")
    assert (visit(files, site, mends=False)[0], site.farthest_rpm) == ("failed", 0)


def test_a_record_holds_only_for_its_devices_and_settings(files):
    visit(files)
    signed = files.record.read_bytes()
    other = VirtualSite(load_machine(overrides={"control.trip_time": "2 s"}))
    assert visit(files, other, stop_at="The setting")[0] == "incomplete"
    other.identity = "a real one"
    with pytest.raises(InputError, match="the record is of other devices"):
        visit(files, other)
    assert files.record.read_bytes() == signed
    other.identity = "simulated"
    visit(files, other, stop_at="Stop")
    record = read_record(files.record)
    assert (record.signature, record.passed("batch"), record.passed("selector")) == (None, False, False)


def test_a_finished_record_passes_no_other_machine(files):
    visit(files)
    signed, site = files.record.read_bytes(), VirtualSite(DEFAULT, "io_link_loss", "drive_link_loss")
    technician = Technician(site)
    assert commission(DEFAULT, site, technician, files) == "passed"
    assert all(words in " ".join(technician.told) for words in ("none is tried again", "nothing about a real machine"))
    for other in ({"identity": "a real one", "trouble": ""}, {"link": "elsewhere"}, {"link": "next", "trouble": ""}):
        site.devices = lambda other=other: [each._replace(**other) for each in VirtualSite.devices(site)]
        with pytest.raises(InputError, match="the record is of other devices"):
            visit(files, site)
    assert files.record.read_bytes() == signed


def test_a_finished_record_does_not_pass_a_machine_file_that_has_since_got_an_error(files):
    visit(files)
    site = VirtualSite(load_machine(overrides={"review.open_input_reads": 1}))
    assert visit(files, site, stop_at="This record")[0] == "incomplete"
    assert visit(files, site)[0] == "failed"
    assert "<b>failed</b>" in files.report.read_text(encoding="utf-8")


def test_without_a_reset_button_it_says_so_and_a_resume_finishes(files):
    machine = load_machine(overrides={"io.reset_button": "unused"})
    assert visit(files, VirtualSite(machine), stop_at="Mend it, an")[0] == "failed"
    assert "io.reset_button is unused" in read_record(files.record).results["idle"].note
    assert visit(files, VirtualSite(machine))[0] == "passed"


def test_the_run_down_is_timed_again_if_the_models_figures_shorten_the_wait():
    procedure = rehearse(VirtualSite(load_machine(COMMUNITY, {"plant.friction_torque": 20})), shred_ms=3000)

    def again(friction_nm):
        machine = load_machine(COMMUNITY, {"plant.friction_torque": friction_nm})
        return [step.key for step in to_do(procedure.record, procedure.steps, machine)]

    assert (again(19), again(60)[-1]) == ([], "run-down")


def test_users_text_stays_text_in_the_report(files):
    visit(files, VirtualSite(load_machine(overrides={"project.name": "<script>x"})), stop_at="Stop")
    page = files.report.read_text(encoding="utf-8")
    assert "&lt;script&gt;x" in page
    assert "<script>" not in page
    assert "says nothing about a real machine" in page


@pytest.mark.parametrize(
    ("text", "message"),
    [("{", "no record of softplc commission"), ('{"format": 2}', "needs a newer softplc"), ("[]", "expected")],
)
def test_another_file_is_refused_and_left_alone(files, text, message):
    files.record.write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=message):
        visit(files)
    assert files.record.read_text(encoding="utf-8") == text


@pytest.mark.parametrize(
    ("path", "hidden"),
    [
        (None, {"plant.friction_torque": 14, "plant.engagement": 0.6, "plant.specific_energy": 18}),
        (None, {"plant.friction_torque": 8.7, "plant.engagement": 0.85, "plant.specific_energy": 40}),
        (COMMUNITY, {"plant.friction_torque": 35, "plant.specific_energy": 9}),
        (None, {}),
        (COMMUNITY, {}),
    ],
)
def test_figures_hidden_in_the_plant_come_back_and_no_others(path, hidden):
    machine = load_machine(path)
    procedure = rehearse(VirtualSite(machine, truth=load_machine(path, hidden)), shred_ms=40_000)
    figures = work_out(procedure.record, machine)
    offers = [offer for offer in figures.offers if offer.key.startswith("plant.")]
    assert {offer.key: pytest.approx(offer.measured, rel=offer.doubt) for offer in offers} == hidden
    assert all(each.corrected == pytest.approx(each.measured, rel=0.08) for each in figures.comparisons)


@pytest.mark.parametrize("agrees", [True, False])
def test_the_machine_file_changes_only_when_asked(files, tmp_path, agrees):
    softplc("init", tmp_path)
    path = tmp_path / "machine.yaml"
    before = path.read_text(encoding="utf-8").splitlines()
    site = VirtualSite(DEFAULT, truth=load_machine(overrides={"plant.friction_torque": 20}))
    visit(files._replace(machine=path), site, takes_offers=agrees)
    after = path.read_text(encoding="utf-8").splitlines()
    changed = [(old, new) for old, new in zip(before, after, strict=True) if old != new]
    assert [old.split("  # ")[1] == new.split("  # ")[1] for old, new in changed] == [True] * agrees
    assert load_machine(path).plant.friction_nm == pytest.approx(20 if agrees else 10, rel=0.03)
    assert json.loads(files.record.read_text(encoding="utf-8"))["settings"] == {}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    ("before", "after"),
    [
        (
            "# año\r\nplant:\r\n  friction_torque: 12,5 N·m   # mío\r\n  engagement: 0.7\r\n",
            "# año\r\nplant:\r\n  friction_torque: 14.5 Nm   # mío\r\n  engagement: 0.6\r\n",
        ),
        (
            "plant: {Engagement: '0.7', friction_torque: 9}  # é",
            "plant: {Engagement: 0.6, friction_torque: 14.5 Nm}  # é",
        ),
        (
            "plant.engagement: 1 # é",
            "plant.engagement: 0.6 # é\nplant.friction_torque: 14.5 Nm  # measured, from a test\n",
        ),
    ],
)
def test_offers_keep_the_files_comments_layout_and_encoding(tmp_path, encoding, before, after):
    path = tmp_path / "machine.yaml"
    path.write_bytes(before.encode(encoding))
    write_offers(path, OFFERS)
    assert path.read_bytes() == after.encode(encoding)


def test_a_users_file_beside_the_machine_file_is_left_alone(tmp_path):
    path, beside = tmp_path / "machine.yaml", tmp_path / "machine.yaml.new"
    for each in (path, beside):
        each.write_text("plant.engagement: 1\n", encoding="utf-8")
    write_offers(path, OFFERS)
    assert beside.read_text(encoding="utf-8") == "plant.engagement: 1\n"


def test_a_layout_that_cannot_be_followed_is_left_alone(tmp_path):
    path, text = tmp_path / "machine.yaml", "plant:\n  friction_torque: &same 12\n  specific_energy: *same\n"
    path.write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match="enter the figures by hand"):
        write_offers(path, OFFERS)
    assert (path.read_text(encoding="utf-8"), list(tmp_path.iterdir())) == (text, [path])
