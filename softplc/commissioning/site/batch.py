"""A weighed batch: the loaded current, and what comes out."""

from statistics import fmean
from typing import Final

from softplc.commissioning.site.motion import positions
from softplc.commissioning.site.parties import Failed
from softplc.commissioning.site.record import WINDOW_MS, Batch
from softplc.commissioning.site.rig import Rig
from softplc.commissioning.site.running import Running
from softplc.files.kinds import Quantity
from softplc.machine.signals import LEVEL_EMPTY_UA, LEVEL_UA_PER_PCT

SHORTEST_BATCH_S: Final = 20
_FILLED_UA: Final = LEVEL_EMPTY_UA + 2 * LEVEL_UA_PER_PCT
_SHARE_OF_HOPPER: Final = 0.3


def shred_batch(rig: Rig) -> str:
    machine, position = rig.machine, positions(rig.machine)[1]
    material = rig.ask("What will you shred?", machine.material_kind, machine.review.material)
    about_kg = _SHARE_OF_HOPPER * machine.hopper_capacity_kg(machine.materials[material].density_g_cm3)
    request = f"Weigh about {max(round(about_kg), 1)} kg of {material}, and put it in the hopper. How much is it?"
    loaded_kg = rig.ask(request, Quantity("kg", 0.1, 10_000))
    if rig.steady(lambda: rig.inputs.level_ua) < _FILLED_UA:
        raise Failed("The level sensor still reads empty. It does not see the batch, or the batch is too small.")
    currents_a, fed_windows = _shred(rig, position)
    output_kg = rig.ask("Weigh what has come out. How much is it?", Quantity("kg", 0.001, loaded_kg))
    rig.batch = batch = Batch(material, position, loaded_kg, output_kg, currents_a, fed_windows)
    if batch.fed_s < SHORTEST_BATCH_S:
        rig.remarks.append(f"The hopper fed the cutters for only {batch.fed_s:g} s, too short to correct the model by.")
    return (
        f"{output_kg:g} kg of {material} in {batch.duration_s:g} s at position {position}, which is "
        f"{batch.throughput_kg_h:.0f} kg/h, at {batch.loaded_a:.1f} A."
    )


def _shred(rig: Rig, position: int) -> tuple[tuple[float, ...], int]:
    """The current in each window at speed, and how many of those had scrap in the hopper."""
    running, currents_a, fed_windows = Running(rig), list[float](), 0

    def sample() -> float:
        running.require_no_trip()
        return running.current_a

    running.reach(position)
    rig.person.prompt("Let it shred for a minute or more. Then press stop, unless it has stopped by itself.", "")
    while (window := rig.samples(WINDOW_MS, sample)) and running.runs_at(position):
        currents_a.append(round(fmean(window), 2))
        fed_windows += not running.controller.analog.sensors.hopper_empty
    if running.controller.analog.position != position or not fed_windows:
        raise Failed("The run was cut short, or the selector was turned. Empty the bin, and shred another batch.")
    rig.permit_motion(lambda _: False)
    return tuple(currents_a), fed_windows
