"""A trainee at a station, and the replay of a saved run."""

from functools import cache

from hmi_sim.training import Run, load_exercises
from hmi_sim.training.work import JOBS
from softplc.machine import load_machine
from softplc.scenario import play, read_scenario
from softplc.simulation import TAGS, Simulation, parse_command

bundled_exercises = cache(load_exercises)
# The default machine, but for what makes an attempt and a lock-out slow to play.
QUICK = load_machine(overrides={"safety.discharge_time": "10 s", "control.scan_time": "50 ms"})


class Trainee:
    """Works the panel as a browser does: a button is set and, a moment later, unset."""

    def __init__(self, exercise=None, seed=0, machine=None):
        exercise = bundled_exercises(None, machine)[exercise] if isinstance(exercise, str) else exercise
        self.run = Run(machine or load_machine(), seed, exercise)
        self.machine = self.run.simulation.machine

    @property
    def tags(self):
        return self.run.simulation.tags

    @property
    def debrief(self):
        return self.run.attempt.debrief()

    @property
    def penalties(self):
        return [penalty["text"]["en"] for penalty in self.debrief["penalties"]]

    def do(self, by="trainee", **step):
        self.run.act(parse_command(step), by)

    def wait(self, seconds):
        self.run.advance(round(seconds * 1000))

    def set(self, **tags):
        self.do(set=tags)
        self.wait(0.5)

    def press(self, button, seconds=0.2):
        self.do(set={button: True})
        self.wait(seconds)
        self.set(**{button: False})

    def work(self, job):
        self.run.work(JOBS[job])
        self.wait(0.5)

    def lockout(self, *acts):
        for act in acts:
            self.run.lock_out(act)
            self.wait(0.5)

    def call(self, job):
        self.run.call_maintenance(JOBS[job])
        self.sit_out()

    def sit_out(self):
        while self.run.place.waiting:
            self.wait(1)

    def stop(self):
        self.press("stop_button")
        self.wait_until(cutter_rpm=0, contactor=False)

    def lock_out(self, leaving_out=None):
        steps = {
            "tell_others": lambda: self.lockout("tell_others"),
            "stop": self.stop,
            "isolate": lambda: self.set(isolator=False),
            "isolate_conveyor": lambda: self.lockout("isolate_conveyor"),
            "hang_lock": lambda: self.lockout("hang_lock"),
            "wait_out": lambda: (self.lockout("wait_out"), self.sit_out()),
            "unblock": lambda: self.do(set={"power_key": True}),
            "try_reset": lambda: self.press("reset_button"),
            "try_start": lambda: self.press("start_button"),
        }
        key = self.tags.power_key
        for name, step in steps.items():
            if name != leaving_out:
                step()
        self.do(set={"power_key": key})

    def hand_back(self):
        self.lockout("tools_out")
        self.set(hopper_guard_open=False)
        self.lockout("check_clear", "remove_lock", "restore_conveyor")
        self.switch_on()

    def switch_on(self):
        self.set(isolator=True)
        self.wait(1)

    def wait_until(self, **tags):
        loop = self.run.simulation.loop
        self.wait_for(lambda: all(TAGS[name].read(loop) == value for name, value in tags.items()))

    def wait_for(self, happens):
        for _ in range(3000):
            if happens():
                return
            self.wait(0.1)
        raise AssertionError(f"waited in vain; found {self.tags}")


def replay(text, folder):
    """The result of playing a saved run, and the simulation as it ends."""
    path = folder / "saved.yaml"
    path.write_text(text, encoding="utf-8")
    scenario = read_scenario(path)
    simulation = Simulation(scenario.machine, scenario.seed)
    return play(scenario, simulation), simulation
