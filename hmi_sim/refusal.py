"""How the panel's server says no to something that it has understood."""

from softplc.errors import InputError


class Refused(InputError):
    """A refusal with its HTTP status, and a code by which the pages can word it in their own language."""

    def __init__(self, message: str, status: int = 409, code: str | None = None) -> None:
        super().__init__(message)
        self.status = status
        self.code = code


def reason_for(error: InputError) -> dict[str, str]:
    code = error.code if isinstance(error, Refused) else None
    return {"error": error.message} | ({"code": code} if code else {})
