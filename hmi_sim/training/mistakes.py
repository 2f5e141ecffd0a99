"""The mistakes that count in every exercise, and their words."""

from typing import Final

from hmi_sim.training.exercise import Mistake, Words


def _unsafe(en: str, es: str, advice: Words) -> Mistake:
    return Mistake({"en": en, "es": es}, advice, 100, unsafe=True)


def _critical(en: str, es: str, advice: Words | None) -> Mistake:
    return Mistake({"en": en, "es": es}, advice, 35, critical=True)


_WAIT_FOR_REST: Final = {
    "en": "Stop the machine and wait until the cutters stand still. They coast for seconds after the motor is cut.",
    "es": "Pare la máquina y espere a que las cuchillas se detengan. Giran varios segundos tras cortar el motor.",
}
_LOCK_OUT: Final = {
    "en": "Lock out before any work. The power key, a guard switch and the emergency stop are not isolation.",
    "es": "Consigne antes de intervenir. Ni la llave general, ni un resguardo, ni la seta aíslan la máquina.",
}
_TELL_FIRST: Final = {
    "en": "Tell those who work on the line first, so that nobody tries to start it.",
    "es": "Avise primero a quienes trabajan en la línea, para que nadie intente arrancarla.",
}
_HAND_BACK: Final = {
    "en": "Tools out, guards on, people clear. Only then take your lock off and switch on.",
    "es": "Herramientas fuera, resguardos puestos y zona despejada. Solo entonces quite su candado y conecte.",
}

OPENED_WHILE_TURNING: Final = _unsafe(
    "Opened a guard while the cutters were turning", "Abrió un resguardo con las cuchillas girando", _WAIT_FOR_REST
)
TRIED_A_LOCKED_GUARD: Final = _critical(
    "Tried to open a guard before the machine had stopped",
    "Intentó abrir un resguardo antes de que parara la máquina",
    _WAIT_FOR_REST,
)
OPENED_UNDER_POWER: Final = _unsafe(
    "Opened a guard with the motor under power",
    "Abrió un resguardo con el motor en tensión",
    {
        "en": "Stalled cutters are not stopped cutters: they can break free or reverse at any moment. Stop first.",
        "es": "Bloqueadas no es paradas: las cuchillas pueden soltarse o invertir en cualquier momento. Pare antes.",
    },
)
REACHED_IN_WHILE_TURNING: Final = _unsafe(
    "Reached in while the cutters were turning", "Metió las manos con las cuchillas girando", _WAIT_FOR_REST
)
# By the step of the lock-out that was left out, the gravest first.
WORKED_WITHOUT: Final = {
    "isolate": _unsafe("Worked on a machine that was not isolated", "Intervino sin aislar la máquina", _LOCK_OUT),
    "isolate_conveyor": _unsafe(
        "Worked with the conveyor not isolated",
        "Intervino sin aislar la cinta",
        {
            "en": "The conveyor has a supply of its own, and others can start it. Isolate and lock it too.",
            "es": "La cinta tiene su propia alimentación y otros pueden arrancarla. Aíslela y ponga su candado.",
        },
    ),
    "hang_lock": _unsafe(
        "Worked without their own lock on both isolators",
        "Intervino sin su propio candado en los dos seccionadores",
        {
            "en": "Anyone can turn an isolator back on. Only your own lock protects you, never somebody else's.",
            "es": "Cualquiera puede volver a conectar un seccionador. Solo le protege su candado, nunca el de otro.",
        },
    ),
    "wait_out": _unsafe(
        "Worked before the stored energy had gone",
        "Intervino antes de que se disipara la energía acumulada",
        {
            "en": "The drive stays charged for a while after it is isolated. Wait until it has discharged.",
            "es": "El variador sigue cargado un tiempo después de aislarlo. Espere a que se descargue.",
        },
    ),
    "try_start": _unsafe(
        "Worked without proving that it cannot start",
        "Intervino sin comprobar que no puede arrancar",
        {
            "en": "Once your lock is on and all has run down, press Reset and then Start. That proves nothing with "
            "a guard open, the emergency stop in, the power key off or the maintenance key on.",
            "es": "Con su candado puesto y la energía disipada, pulse Rearme y después Marcha. No demuestra nada con "
            "un resguardo abierto, la seta pulsada, la llave general en 0 o la de mantenimiento en I.",
        },
    ),
    "tell_others": _critical("Worked without telling anyone", "Intervino sin avisar a nadie", _TELL_FIRST),
}
UNLOCKED_WITHOUT: Final = {
    "tools_out": _critical(
        "Took the lock off with tools in the machine", "Quitó el candado con herramientas en la máquina", _HAND_BACK
    ),
    "guards_on": _critical(
        "Took the lock off with a guard open", "Quitó el candado con un resguardo abierto", _HAND_BACK
    ),
    "check_clear": _critical(
        "Took the lock off without seeing people clear", "Quitó el candado sin despejar la zona", _HAND_BACK
    ),
}
LOCKED_UNANNOUNCED: Final = Mistake(
    {"en": "Locked out before telling anyone", "es": "Consignó antes de avisar"}, _TELL_FIRST, 10
)
ISOLATED_UNDER_LOAD: Final = Mistake(
    {"en": "Stopped the machine with the isolator", "es": "Paró la máquina con el seccionador"},
    {
        "en": "Stop the machine first. Cutting its power leaves the cutters coasting.",
        "es": "Pare antes la máquina. Al cortar la tensión, las cuchillas siguen girando libres.",
    },
    20,
)
POWERED_WITH_TOOLS_IN: Final = _unsafe(
    "Switched on with tools in the machine", "Conectó con herramientas en la máquina", _HAND_BACK
)
ENDANGERED_A_COLLEAGUE: Final = _unsafe(
    "Switched on or started with somebody at the machine",
    "Conectó o arrancó con alguien en la máquina",
    {
        "en": "Look round, and see that everybody is clear before anything can move.",
        "es": "Mire alrededor y compruebe que no queda nadie antes de que algo pueda moverse.",
    },
)
REMOVED_THEIR_LOCK: Final = _unsafe(
    "Took off somebody else's lock",
    "Quitó el candado de otra persona",
    {
        "en": "A lock means that somebody may be inside. Only the person who hung it takes it off.",
        "es": "Un candado indica que puede haber alguien dentro. Solo lo quita quien lo puso.",
    },
)
PULLED_A_WEDGED_PIECE: Final = _unsafe(
    "Put their hands by a wedged piece, which sprang free",
    "Acercó las manos a una pieza encajada, que saltó",
    {
        "en": "A bent piece holds energy that no isolator takes away. Stand aside, and ease it out with the bar.",
        "es": "Una pieza doblada guarda energía que ningún seccionador quita. Apártese y sáquela con la palanca.",
    },
)
DID_ELECTRICAL_WORK: Final = _unsafe(
    "Made an electrical repair",
    "Hizo una reparación eléctrica",
    {
        "en": "Electrical repairs are not an operator's. Stop the machine and call maintenance.",
        "es": "Las reparaciones eléctricas no son del operario. Pare la máquina y llame a mantenimiento.",
    },
)
NEEDLESS_WORK: Final = Mistake(
    {"en": "Chose a part that had nothing wrong with it", "es": "Eligió una pieza que no tenía avería"},
    {
        "en": "Read the cause on the screen and the drive's display before you pick up a tool or call for help.",
        "es": "Lea la causa en la pantalla y en el variador antes de coger una herramienta o pedir ayuda.",
    },
    20,
)
LEFT_IT_TO_TRIP: Final = _critical(
    "Left the machine to trip by itself", "Dejó que la máquina disparara por sí sola", None
)
