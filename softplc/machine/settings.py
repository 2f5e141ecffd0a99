"""Every figure that the machine file can change, with its range, default and origin."""

from dataclasses import dataclass, field
from typing import Any, Final, Literal, NamedTuple

from softplc.machine.catalogue import POLYMER, Gearbox, Motor
from softplc.machine.io_map import IoMap
from softplc.machine.kinds import Choice, Duration, Kind, Quantity, Series, Whole
from softplc.machine.signals import SELECTOR_POSITIONS

LOWEST_RPM: Final = 65.0
DRIVE_MAX_CURRENT_A: Final = 21.5
DRIVE_MAX_HZ: Final = 500.0


class Setting(NamedTuple):
    """A default of None is worked out from the other settings."""

    key: str
    kind: Kind[Any]
    default: object
    origin: Literal["given", "derived", "assumed"]
    meaning: str


def _given(key: str, kind: Kind[Any], default: object, meaning: str) -> Any:
    return field(metadata={"setting": Setting(key, kind, default, "given", meaning)})


def _derived(key: str, kind: Kind[Any], default: object, meaning: str) -> Any:
    return field(metadata={"setting": Setting(key, kind, default, "derived", meaning)})


def _assumed(key: str, kind: Kind[Any], default: object, meaning: str) -> Any:
    return field(metadata={"setting": Setting(key, kind, default, "assumed", meaning)})


_SPEED = Quantity("rpm", 1, 10_000)
_SHARE = Quantity("", 0, 1)


# fmt: off
@dataclass(frozen=True)
class ControlSettings:
    scan_ms: int = _assumed(
        "scan_time", Duration(0.001, 0.05), "10 ms", "Time between scans")
    trip_current_a: float = _assumed(
        "trip_current", Quantity("A", 0.1, 500), None,
        "Current that counts as a jam. Unless set, 130 % of the motor's rated current")
    trip_ms: int = _given(
        "trip_time", Duration(0.1, 600), "3 s", "Unbroken overcurrent that starts the jam cycle")
    reverse_ms: int = _given(
        "reverse_time", Duration(0.1, 600), "3 s", "Length of a reversal")
    reverse_trip_ms: int = _assumed(
        "reverse_trip_time", Duration(0.1, 600), "1 s", "Unbroken overcurrent in reverse that latches")
    reverse_rpm: float = _assumed(
        "reverse_rpm", _SPEED, 90, "Cutter speed in a reversal")
    max_reversals: int = _assumed(
        "max_reversals", Whole(0, 1000), 3, "Reversals allowed within the window; 0 is no limit")
    reversal_window_ms: int = _assumed(
        "reversal_window", Duration(1, 86_400), "60 s", "How long a reversal counts")
    dwell_ms: int = _assumed(
        "dwell_time", Duration(0, 60), "0.5 s", "Standstill between one direction and the other")
    rundown_ms: int = _assumed(
        "rundown_time", Duration(0, 600), "5 s", "Wait for coasting cutters before a start")
    empty_ms: int = _assumed(
        "empty_time", Duration(0.1, 3600), "10 s", "Running with an empty hopper before it stops")
    jog_rpm: float = _assumed(
        "jog_rpm", _SPEED, LOWEST_RPM, "Cutter speed in a jog")
    selector_rpm: tuple[float, ...] = _derived(
        "selector_rpm", Series(_SPEED, SELECTOR_POSITIONS), [90 + 210 * step / 9 for step in range(10)],
        "Cutter speed at each selector position")


@dataclass(frozen=True)
class DriveSettings:
    acceleration_ms: int = _assumed(
        "acceleration_time", Duration(0.1, 600), "1.5 s", "ACC: from 0 to 50 Hz")
    deceleration_ms: int = _assumed(
        "deceleration_time", Duration(0.1, 600), "1.5 s", "dEC: from 50 Hz to 0")
    current_limit_a: float = _assumed(
        "current_limit", Quantity("A", 3.6, DRIVE_MAX_CURRENT_A), None,
        "CLI. Unless set, 160 % of the motor's rated current or the most the drive gives")
    top_frequency_hz: float = _derived(
        "top_frequency", Quantity("Hz", 1, DRIVE_MAX_HZ), None,
        "HSP. Unless set, what the highest set speed needs")
    link_timeout_ms: int = _assumed(
        "link_timeout", Duration(0.1, 10), "0.5 s", "ttO: silence before the drive trips")
    baud: int = _given(
        "baud", Whole(4800, 19200), 19200, "tbr: 4800, 9600 or 19200")
    poll_ms: int = _derived(
        "poll_time", Duration(0.01, 0.2), "50 ms", "Time between exchanges of registers")
    braking_pct: float = _assumed(
        "braking_torque", Quantity("%", 5, 150), 30,
        "Share of rated torque it can brake with: 30 without a resistor, 100 with one")
    thermal_time_ms: int = _assumed(
        "thermal_time", Duration(1, 7200), "300 s", "Time constant of its model of the motor's heat")
    standstill_cooling_pct: float = _assumed(
        "standstill_cooling", Quantity("%", 10, 100), 70, "Share of ItH that the motor bears at 0 Hz")
    full_cooling_hz: float = _assumed(
        "full_cooling_frequency", Quantity("Hz", 1, 100), 25, "From here the motor bears all of ItH")


@dataclass(frozen=True)
class PlantSettings:
    blades: int = _given(
        "blades", Whole(1, 1000), 40, "Blades on both shafts")
    blade_radius_m: float = _given(
        "blade_radius", Quantity("m", 0.01, 1), 0.075, "Radius at the cutting edge")
    teeth: int = _given(
        "teeth", Whole(1, 60), 6, "Teeth on a blade")
    edge_area_mm2: float = _given(
        "edge_area", Quantity("mm²", 0.01, 100), 1, "Area of a cutting edge: 1 sharp, 10 worn out")
    dull_edge_area_mm2: float = _assumed(
        "dull_edge_area", Quantity("mm²", 0.01, 100), 2, "Area of an edge under `dull_blades`")
    cutter_inertia_kgm2: float = _derived(
        "cutter_inertia", Quantity("kg·m²", 0.001, 1000), 0.2, "Blades, spacers, gears and shafts")
    friction_nm: float = _assumed(
        "friction_torque", Quantity("N·m", 0.1, 1000), 10, "Friction at the cutter shaft")
    engagement: float = _assumed(
        "engagement", _SHARE, 0.75, "Mean share of the blades that cut in a full chamber")
    bite_spread: float = _assumed(
        "bite_spread", _SHARE, 0.2, "How far one tooth's bite strays from the mean, either way")
    ripple: float = _assumed(
        "blade_ripple", _SHARE, 0.1, "How far the torque swings with blade angle, either way")
    specific_energy_wh_kg: float = _assumed(
        "specific_energy", Quantity("Wh/kg", 0.1, 10_000), 25, "Work to shred polypropylene with 1 mm² edges")
    energy_exponent: float = _assumed(
        "energy_exponent", Quantity("", 0, 3), 0.5, "Specific energy rises with strength to this power")
    hopper_litres: float = _assumed(
        "hopper_volume", Quantity("L", 1, 100_000), 60, "Usable volume of the hopper")
    chamber_litres: float = _assumed(
        "chamber_volume", Quantity("L", 0.1, 1000), 5, "Loose scrap in a full chamber")
    packing: float = _assumed(
        "packing", Quantity("", 0.01, 1), 0.3, "Density of loose scrap over that of the solid")
    intake_litres: float = _assumed(
        "intake", Quantity("L", 0.01, 100), 1, "Scrap that the teeth draw in each revolution")
    blinded_output: float = _assumed(
        "blinded_output", _SHARE, 0.1, "Share of the output that passes a blinded screen")
    blinded_load: float = _assumed(
        "blinded_load", Quantity("", 1, 20), 4, "Factor to which a blinded screen raises the load")
    blinding_revolutions: float = _assumed(
        "blinding_revolutions", Quantity("", 1, 100_000), 100, "Revolutions that this rise takes")
    level_noise_pct: float = _assumed(
        "level_noise", Quantity("%", 0, 3), 1.5, "Level noise (σ) as pieces tumble; else a fifth")
    lost_echoes_pct: float = _assumed(
        "lost_echoes", Quantity("%", 0, 10), 2, "Level readings lost as pieces tumble")
    contactor_close_ms: int = _assumed(
        "contactor_close_time", Duration(0, 5), "30 ms", "From coil on to contacts closed")
    contactor_open_ms: int = _assumed(
        "contactor_open_time", Duration(0, 5), "10 ms", "From coil off to contacts open")
    link_noise_pct: float = _assumed(
        "link_noise", Quantity("%", 0, 100), 15, "Replies spoilt under `drive_link_noise`")


@dataclass(frozen=True)
class MonitorSettings:
    reaction_ms: int = _assumed(
        "reaction_time", Duration(0.01, 5), "0.1 s", "How long a PLC may take to answer an input")


@dataclass(frozen=True)
class ReviewSettings:
    """What `softplc check` judges the machine by. None of it changes a simulation."""

    design_torque_nm: float = _given(
        "design_torque", Quantity("N·m", 1, 1_000_000), 583.57, "Torque that the design promises at the cutters")
    design_rpm: float = _given(
        "design_rpm", _SPEED, 90, "Cutter speed at which it promises that torque")
    design_kg_h: float = _given(
        "design_throughput", Quantity("kg/h", 1, 1_000_000), 1000, "Throughput that the design was sized for")
    material: str = _assumed(
        "material", POLYMER, "PP", "Polymer whose throughput is simulated")
    worn_edge_area_mm2: float = _given(
        "worn_edge_area", Quantity("mm²", 0.01, 100), 10, "Area of a worn-out cutting edge")
    gear_train_nm: float = _given(
        "gear_train_torque", Quantity("N·m", 1, 10_000_000), 598.7, "Rating of the spur gears between the shafts")
    shaft_stiffness_nm_rad: float = _derived(
        "shaft_stiffness", Quantity("Nm/rad", 1, 1_000_000_000), 65_690,
        "Torsional stiffness between motor and blades: the shaft twists 0.509° under 583.6 N·m")
    hours_per_day: float = _assumed(
        "hours_per_day", Quantity("h", 0.1, 24), 8, "Running time in a day")
    starts_per_hour: float = _assumed(
        "starts_per_hour", Quantity("", 0, 32), 16, "Starts in an hour; a reversal makes two")
    reliability: str = _assumed(
        "reliability", Choice("reliability", ("normal", "medium", "high")), "normal", "Asked of the gear unit")
    ambient_c: float = _assumed(
        "ambient_temperature", Quantity("°C", 0, 50), 30, "Warmest air around the gear unit")
    altitude_m: float = _assumed(
        "altitude", Quantity("m", 0, 6000), 0, "Height of the site above the sea")
    reach_ms: int = _assumed(
        "reach_time", Duration(0, 600), "2 s", "From a guard's switch opening to a hand at the cutters")
# fmt: on


@dataclass(frozen=True)
class Machine:
    """One machine: its parts and settings. `changes` lists, as text, those that were set."""

    motor: Motor
    gearbox: Gearbox
    control: ControlSettings
    drive: DriveSettings
    plant: PlantSettings
    monitors: MonitorSettings
    review: ReviewSettings
    io: IoMap
    changes: tuple[tuple[str, str], ...] = ()

    def frequency_hz(self, cutter_rpm: float) -> float:
        """The drive reference that turns the cutters at this speed."""
        return cutter_rpm * self.gearbox.ratio * self.motor.poles / 120

    def hopper_capacity_kg(self, density_g_cm3: float) -> float:
        return self.plant.hopper_litres * self.plant.packing * density_g_cm3

    @property
    def inertia_kgm2(self) -> float:
        """Everything that turns, as the motor feels it."""
        cutters = self.plant.cutter_inertia_kgm2 / self.gearbox.ratio**2
        return self.motor.inertia_kgm2 + self.gearbox.inertia_kgm2 + cutters
