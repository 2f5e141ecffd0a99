"""What the terminal and the page both say of a review."""

from collections.abc import Iterator
from typing import Final

from softplc.commissioning.review import Review
from softplc.machine.settings import Machine

# By the names that the JSON has.
VERDICTS: Final = {"runs": "runs", "heats": "overheats", "jams": "jams"}
MEANINGS: Final = {
    "runs": "it can run all day",
    "heats": "the motor needs pauses to cool down",
    "jams": "the current passes the trip current",
}


def describe_parts(machine: Machine) -> str:
    motor, gearbox = machine.motor, machine.gearbox
    return f"Motor {motor.id} ({motor.power_kw:g} kW), gear unit {gearbox.id} (ratio {gearbox.ratio:g})"


def machine_facts(machine: Machine) -> Iterator[tuple[str, str]]:
    """With what was worked out, which no file shows."""
    motor, gearbox, drive, control, plant = (
        machine.motor,
        machine.gearbox,
        machine.drive,
        machine.control,
        machine.plant,
    )
    plate = f"{motor.rated_voltage_v:g} V, {motor.rated_hz:g} Hz, {motor.rated_current_a:g} A, {motor.rated_rpm:g} rpm"
    speeds = f"{min(control.selector_rpm):.4g} to {max(control.selector_rpm):.4g} rpm"
    yield "Motor", f"{motor.power_kw:.3g} kW, {plate}, {motor.poles} poles, {motor.rated_torque_nm:.3g} N·m"
    yield (
        "Gear unit",
        f"ratio {gearbox.ratio:g}, {gearbox.rated_torque_nm:g} N·m rated, {gearbox.peak_torque_nm:g} peak",
    )
    yield (
        "Drive",
        f"{drive.model} {drive.size}, limited to {drive.current_limit_a:g} A and {drive.top_frequency_hz:g} Hz",
    )
    yield "Cutters", f"{plant.blades} blades of {plant.blade_radius_m * 1000:.4g} mm radius"
    yield "Speeds", f"{speeds}, reverse {control.reverse_rpm:.4g} rpm, jog {control.jog_rpm:.4g} rpm"
    yield "A jam", f"more than {control.trip_current_a:g} A for {control.trip_ms / 1000:g} s"


def position_headings(review: Review) -> list[str]:
    material = review.machine.review.material
    return ["Position", "rpm", "Hz", "Continuous N·m", "Trip N·m", "Limit N·m", f"{material} kg/h"]


def position_rows(review: Review) -> list[list[str]]:
    return [
        [
            str(number),
            f"{there.rpm:.0f}",
            f"{there.hz:.1f}",
            *(f"{figure:.0f}" for figure in (there.continuous_nm, there.trip_nm, there.limit_nm, throughput.kg_h)),
        ]
        for number, (there, throughput) in enumerate(zip(review.available, review.throughputs, strict=True), 1)
    ]
