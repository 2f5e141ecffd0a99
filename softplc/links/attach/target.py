"""Where a PLC is, as `--plc` says it, and the port that reaches it."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Final
from urllib.parse import SplitResult, unquote

from softplc.errors import InputError, Place
from softplc.extras import import_extra
from softplc.files.kinds import TEXT, Kind, Whole
from softplc.links.attach.port import Port, Wanted
from softplc.links.urls import (
    SerialAddress,
    SocketAddress,
    is_loopback,
    options_in,
    parse_link,
    socket_address,
    split_url,
)

_FORMS: Final = "opc.tcp://HOST:4840, s7://HOST or tcp://HOST:502"
_MODBUS: Final = ("tcp", "rtu+tcp", "rtu")
_EXTRAS: Final = {"opc.tcp": "opcua", "s7": "s7"}  # each is also the name of its port's module
_S7_OPTIONS: Final[dict[str, Kind[Any]]] = {"rack": Whole(0, 7), "slot": Whole(0, 31)}
_OPCUA_OPTIONS: Final[dict[str, Kind[Any]]] = dict.fromkeys(("cert", "key", "server_cert"), TEXT)
_LOGIN: Final = ("username", "password", "key_password")


@dataclass(frozen=True)
class Target:
    """`url` holds no secret, and neither `str` nor `repr` shows one."""

    scheme: str
    url: str
    address: SocketAddress | SerialAddress
    options: Mapping[str, Any] = field(default_factory=dict, repr=False)

    def __str__(self) -> str:
        return self.url

    @property
    def is_loopback(self) -> bool:
        """It sends nothing, since the user may not have agreed yet."""
        return isinstance(self.address, SocketAddress) and is_loopback(self.address.host)


def parse_target(url: str) -> Target:
    """What an OPC UA URL leaves out comes from SOFTPLC_PLC_USERNAME, _PASSWORD, _CERT and so on."""
    try:
        return _installed(_target(url))
    except InputError as error:
        raise error.at(Place("--plc")) from None


def port_to(target: Target, wanted: Wanted) -> Port:
    address = target.address
    if target.scheme in _MODBUS or not isinstance(address, SocketAddress):
        from softplc.links.attach.modbus import ModbusPort

        return ModbusPort(target.options["link"], wanted)
    if target.scheme == "s7":
        from softplc.links.attach.s7 import S7Port

        return S7Port(address, wanted, **target.options)
    from softplc.links.attach.opcua import OpcUaPort
    from softplc.links.attach.opcua_login import Login

    return OpcUaPort(target.url, Login(**target.options), wanted)


def _target(url: str) -> Target:
    # No message may quote the URL, nor any part that could be a piece of the password.
    parts = split_url(url)
    if parts is None or parts.scheme not in (*_EXTRAS, *_MODBUS):
        raise InputError(f"expected {_FORMS}")
    if parts.scheme == "opc.tcp":
        return _opcua_target(parts)
    if "@" in url:
        raise InputError(f"{parts.scheme}:// takes no user or password")
    if parts.scheme == "s7":
        address = socket_address(parts, 102)
        return Target("s7", f"s7://{address}", address, options_in(parts, _S7_OPTIONS))
    link = parse_link(url)
    return Target(link.scheme, str(link), link.address, {"link": link})


def _opcua_target(parts: SplitResult) -> Target:
    if "@" in parts.path + parts.query or parts.fragment:
        raise InputError("in a password, write / as %2F, ? as %3F and # as %23, or use SOFTPLC_PLC_PASSWORD")
    address = socket_address(parts._replace(path=""), 4840)
    given = {name: os.environ.get(f"SOFTPLC_PLC_{name.upper()}") for name in (*_LOGIN, *_OPCUA_OPTIONS)}
    given |= {name: unquote(text) for name in _LOGIN[:2] if (text := getattr(parts, name))}
    options = {name: text for name, text in (given | options_in(parts, _OPCUA_OPTIONS)).items() if text}
    if "password" in options and "username" not in options:
        raise InputError("a password needs a user name, in the URL or in SOFTPLC_PLC_USERNAME")
    if {"cert", "key", "server_cert"} & options.keys() and not {"cert", "key"} <= options.keys():
        raise InputError("an encrypted connection needs both cert and key")
    return Target(parts.scheme, f"opc.tcp://{address}{parts.path}", address, options)


def _installed(target: Target) -> Target:
    if extra := _EXTRAS.get(target.scheme):
        import_extra(f"softplc.links.attach.{extra}", extra)
    return target
