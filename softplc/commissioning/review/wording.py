"""What the terminal and the page both say of a review."""

from typing import Final

from softplc.commissioning.review import Review
from softplc.machine.settings import Machine

MEANINGS: Final = {
    "runs": "needs no pause",
    "heats": "the motor would pass 100 %, so it needs pauses",
    "jams": "passes the trip current",
}


def describe_parts(machine: Machine) -> str:
    motor, gearbox = machine.motor, machine.gearbox
    return f"Motor {motor.id} ({motor.power_kw:g} kW), gear unit {gearbox.id} (ratio {gearbox.ratio:g})"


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
