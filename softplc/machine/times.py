"""Time is whole milliseconds. These two stand beyond any run, and still fit a machine word when compiled."""

from typing import Final

NEVER_MS: Final = 1 << 60
LONG_AGO_MS: Final = -NEVER_MS
