import pytest

from hmi_sim.refusal import Refused
from hmi_sim.training.work import JOBS


def hold(virtual, seconds, holder="tab"):
    for _ in range(round(seconds / 0.1)):
        virtual.station.renew("jog_forward", holder)
        virtual.wait(0.1)


@pytest.fixture
def jogging(virtual):
    virtual.do(set={"power_key": True, "maintenance_key": True})
    virtual.station.hold("jog_forward", "tab")
    hold(virtual, 2)
    assert virtual.tags.state == "jogging"
    return virtual


@pytest.mark.parametrize("speed", [0.25, 1, 20])
def test_a_browser_that_falls_silent_lets_go_within_half_a_second(jogging, speed):
    jogging.station.pace.speed = speed
    jogging.station.renew("jog_forward", "tab")
    jogging.wait(0.5)
    assert (jogging.tags.jog_forward, jogging.tags.drive_command) == (False, "stop")


def test_a_late_renewal_is_no_fresh_press(jogging):
    jogging.wait(5)
    hold(jogging, 1)
    assert (jogging.tags.jog_forward, jogging.tags.state) == (False, "maintenance")


def test_one_browser_cannot_keep_anothers_lease_alive(jogging):
    hold(jogging, 0.5, holder="another tab")
    assert not jogging.tags.jog_forward


def test_the_quickest_click_reaches_the_plc(virtual):
    virtual.do(set={"power_key": True})
    virtual.station.hold("start_button", "tab")
    virtual.station.leases.release("start_button", "tab")
    virtual.wait(1)
    assert (virtual.tags.state, virtual.tags.start_button) == ("running", False)


def test_a_snapshot_brings_back_no_held_button(jogging):
    jogging.station.save_snapshot("mid-jog")
    jogging.station.restore_snapshot("mid-jog")
    jogging.station.pace.frozen = False
    hold(jogging, 3)
    assert (jogging.tags.jog_forward, jogging.tags.state) == (False, "maintenance")


def test_a_frozen_machine_keeps_no_press_for_later(virtual):
    virtual.do(set={"power_key": True})
    virtual.station.pace.frozen = True
    virtual.station.hold("start_button", "tab")
    virtual.wait(0.5)
    virtual.station.pace.frozen = False
    virtual.wait(1)
    assert virtual.tags.state == "ready"


def test_a_button_held_on_a_frozen_machine_can_be_stepped_through(virtual):
    virtual.do(set={"power_key": True})
    virtual.station.pace.frozen = True
    virtual.do(set={"start_button": True})
    virtual.station.step(10)
    assert virtual.tags.state == "starting"


def test_hands_need_the_guard_open(virtual):
    virtual.do(inject="hard_jam")
    with pytest.raises(Refused, match="hopper_guard_open"):
        virtual.station.work(JOBS["clear_chamber"])
    virtual.do(set={"hopper_guard_open": True})
    virtual.station.work(JOBS["clear_chamber"])
    assert virtual.station.frame()["sights"] == []
