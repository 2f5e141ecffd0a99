"""What reports call this machine."""

from dataclasses import dataclass

from softplc.files.kinds import TEXT
from softplc.machine.settings.setting import given


# fmt: off
@dataclass(frozen=True)
class ProjectSettings:
    name: str | None = given(
        "name", TEXT, None, "The project's name, for reports")
    serial_number: str | None = given(
        "serial_number", TEXT, None, "The machine's serial number, for reports")

    @property
    def title(self) -> str:
        return self.heading("")

    def heading(self, subject: str) -> str:
        return " · ".join(filter(None, (self.name, self.serial_number, subject)))
