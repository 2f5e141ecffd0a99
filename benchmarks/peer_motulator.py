"""motulator on the motor, ramp and load steps of motor_steps.py, which hands them over as JSON.

It resolves far more electrical detail than softplc: a dq model, a flux observer and a current loop every 250 µs.
"""

import json
import math
import os
import time
from statistics import median

import numpy as np
from motulator.drive import model
from motulator.drive.control import im
from motulator.drive.utils import InductionMachineInvGammaPars, InductionMachinePars

ROUNDS = 3


def settled_currents_a(case: dict) -> list[float]:
    parameters = InductionMachineInvGammaPars(
        n_p=case["pole_pairs"],
        R_s=case["stator_ohm"],
        R_R=case["rotor_ohm"],
        L_sgm=case["leakage_h"],
        L_M=case["magnetising_h"],
    )
    steps_s = case["run_up_s"] + case["step_s"] * np.arange(len(case["loads_nm"]))
    loads_nm = np.array([0, *case["loads_nm"]])
    drive = model.Drive(
        model.VoltageSourceConverter(u_dc=565),
        model.InductionMachine(InductionMachinePars.from_inv_gamma_model_pars(parameters)),
        model.StiffMechanicalSystem(J=case["inertia_kgm2"], tau_L=lambda t: loads_nm[np.searchsorted(steps_s, t)]),
    )
    limits = im.CurrentReferenceCfg(parameters, max_i_s=math.sqrt(2) * case["current_limit_a"])
    control = im.CurrentVectorControl(parameters, limits, J=case["inertia_kgm2"])
    control.ref.w_m = lambda t: min(max(t - 0.2, 0) * 1000, case["rpm"]) * math.tau / 60 * case["pole_pairs"]
    model.Simulation(drive, control).simulate(t_stop=case["duration_s"])
    data = drive.machine.data
    windows = ((data.t > end_s - 0.2) & (data.t < end_s) for end_s in steps_s + case["step_s"])
    return [float(np.mean(np.abs(data.i_ss[window]))) / math.sqrt(2) for window in windows]


def measure() -> dict[str, float]:
    case, times_s = json.loads(os.environ["MOTOR_CASE"]), []
    for _ in range(ROUNDS):
        start_s = time.perf_counter()
        currents_a = settled_currents_a(case)
        times_s.append(time.perf_counter() - start_s)
    currents = {f"at {load_nm} N·m, A": amps for load_nm, amps in zip(case["loads_nm"], currents_a, strict=True)}
    return {"simulated s/s": case["duration_s"] / median(times_s), **currents}
