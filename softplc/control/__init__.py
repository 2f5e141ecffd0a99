"""The controller. It sees its input image and the drive's registers, and never the plant."""

from softplc.control.chart import CHART
from softplc.control.controller import Controller
from softplc.control.names import Cause, State
from softplc.control.retained import Retained

__all__ = ["CHART", "Cause", "Controller", "Retained", "State"]
