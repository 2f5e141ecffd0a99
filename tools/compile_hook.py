"""Build hook: compile the modules that run in every scan with mypyc, if there is a C compiler.

Without one, with SOFTPLC_COMPILE=0, or in an editable install, the same source runs as plain Python and
gives the same traces. MYPYC_OPT_LEVEL=0 builds sooner, and runs slower.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# The rungs, their memory and their blocks stay interpreted: the prover runs them on stand-ins.
COMPILED = {
    "altivar": (
        "channels", "drive", "emulator", "heat", "master", "output", "protection", "readings", "survey", "words",
    ),
    "control": ("clock", "controller", "senses"),
    "machine": ("bus",),
    "monitors": (
        "facts", "hopper", "interlocks", "jams", "judge", "latch", "line", "locks", "monitors", "motion", "overcurrent",
        "permits", "presses", "reasons", "restarts", "resumes", "reversals", "sight", "supervision", "tower",
    ),
    "plant": ("cutters", "drivetrain", "io_module", "level_sensor", "motor", "plant", "scrap", "supply"),
    "simulation": ("burst", "decimals", "loop", "measurements", "plc", "program_plc", "trace", "virtual_plc"),
}  # fmt: skip
SETUP = """
import os, pathlib, sys
from setuptools import setup
from distutils import ccompiler, sysconfig  # setuptools supplies it
from mypyc.build import mypycify

pathlib.Path("probe.c").write_bytes(b"int probe;")  # without a compiler, give up before the slow translation to C
compiler = ccompiler.new_compiler()
sysconfig.customize_compiler(compiler)
try:
    compiler.compile(["probe.c"])
except Exception as error:
    sys.exit(str(error))

arguments = [*{sources}, "--ignore-missing-imports", "--follow-imports=silent"]
level = os.environ.get("MYPYC_OPT_LEVEL", "2")
extensions = mypycify(arguments, group_name="softplc.scan", opt_level=level, debug_level="0")
if sys.platform != "win32":
    for extension in extensions:  # a fused multiply-add would round differently from Python
        extension.extra_compile_args = [*extension.extra_compile_args, "-ffp-contract=off"]
command = ["build_ext", "--build-lib", "built", "--parallel", str(os.cpu_count() or 1)]
setup(packages=[], ext_modules=extensions, script_args=command)
"""


class CompileHook(BuildHookInterface[Any]):
    _folder: str | None = None

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable" or os.environ.get("SOFTPLC_COMPILE") == "0":
            return
        self._folder = tempfile.mkdtemp()
        shutil.copytree(Path(self.root, "softplc"), Path(self._folder, "softplc"))
        sources = [f"softplc/{package}/{module}.py" for package, modules in COMPILED.items() for module in modules]
        if subprocess.run([sys.executable, "-c", SETUP.format(sources=sources)], cwd=self._folder).returncode:
            self.app.display_warning("softplc could not be compiled, and will run as plain Python.")
            return
        built = Path(self._folder, "built")
        libraries = (path for path in built.rglob("*") if path.is_file())
        build_data["force_include"] |= {str(path): path.relative_to(built).as_posix() for path in libraries}
        build_data |= {"pure_python": False, "infer_tag": True}

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        if self._folder:
            shutil.rmtree(self._folder, ignore_errors=True)
