"""A connection to an MQTT broker that keeps itself up, in a thread of its own."""

import asyncio
import logging
import ssl
import threading
from abc import ABC, abstractmethod
from collections import deque
from contextlib import suppress
from functools import partial
from typing import Any, Final, Self

import aiomqtt
from paho.mqtt.reasoncodes import ReasonCode
from paho.mqtt.subscribeoptions import SubscribeOptions

from softplc.errors import InputError, Place
from softplc.links.retain_probe import Message, RetainProbe
from softplc.links.streams import reason
from softplc.links.urls import Broker

log: Final = logging.getLogger(__name__)

_RETRY_S: Final = 0.5
_TIMEOUT_S: Final = 3.0
_KEEPALIVE_S: Final = 5
_TICK_S: Final = 0.02
_GOODBYE_S: Final = 1.0
_QUEUE_LENGTH: Final = 1000
# Without it, a message published as retained while we listen would look like any other.
_KEEP_RETAIN_FLAG: Final = SubscribeOptions(qos=1, retainAsPublished=True)
_OLD: Final = aiomqtt.ProtocolVersion.V311
_PROTOCOLS: Final = {aiomqtt.ProtocolVersion.V5: "", _OLD: ", with MQTT 3.1.1, which cannot report a refused publish"}
_UNHEARD: Final = logging.Logger("aiomqtt", logging.CRITICAL)  # we say once what it would at every retry


class _Client(aiomqtt.Client):
    """Adds what aiomqtt keeps to itself: how far a connection got, and why the broker refused a publish."""

    reached = False  # the broker took the socket
    accepted = False  # and the session
    refusal: ReasonCode | None = None  # of the latest publish

    def _on_socket_open(self, *arguments: Any) -> None:
        self.reached = True
        super()._on_socket_open(*arguments)

    def _on_disconnect(self, *arguments: Any) -> None:
        if not self._connected.done():  # or we would wait out the timeout
            self._connected.set_exception(aiomqtt.MqttError("the broker closed the connection"))
        super()._on_disconnect(*arguments)

    def _on_publish(self, client: Any, userdata: Any, mid: int, reason_code: ReasonCode, properties: Any) -> None:
        self.refusal = reason_code if reason_code.is_failure else None
        super()._on_publish(client, userdata, mid, reason_code, properties)

    def abandon(self) -> None:
        """aiomqtt leaves the socket open when a broker accepts it and then says nothing."""
        if connection := self._client.socket():
            self._on_socket_unregister_write(self._client, None, connection)
            self._on_socket_close(self._client, None, connection)
            connection.close()
        self._client.on_socket_close = self._client.on_socket_unregister_write = None
        if self._disconnected.done() and not self._disconnected.cancelled():
            self._disconnected.exception()  # or asyncio would report it as never retrieved


class Session(ABC):
    """A context manager. None of its methods waits for the broker, and hooks run in its thread."""

    _guarded: tuple[str, str] | None = None  # a topic whose retained messages must be known as such, and its witness

    def __init__(
        self, broker: Broker, topics: list[str], identifier: str | None = None, will: Message | None = None
    ) -> None:
        self.broker = broker
        self.connected = False
        self._topics = topics
        self._identifier = identifier
        self._will = will
        self._tls = _tls_context(broker) if broker.tls else None
        self._outbox: deque[Message] = deque(maxlen=_QUEUE_LENGTH)
        self._said: set[str] = set()
        self._closing = threading.Event()
        self._thread = threading.Thread(target=self._keep_connected, name="mqtt", daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._closing.set()
        self._thread.join(_GOODBYE_S)

    @abstractmethod
    def _on_connected(self) -> None: ...

    @abstractmethod
    def _on_message(self, message: Message) -> None: ...

    @abstractmethod
    def _on_tick(self) -> None: ...

    def _keep_connected(self) -> None:
        last_trouble = None
        while not self._closing.is_set():
            try:
                # aiomqtt needs a selector loop, which is not the default on Windows.
                with asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
                    runner.run(self._connect())
            except (aiomqtt.MqttError, OSError) as error:
                if (self.connected or str(error) != last_trouble) and not self._closing.is_set():
                    log.warning("%s: %s; trying again", self.broker, error)
                last_trouble = str(error)
            self.connected = False
            self._closing.wait(_RETRY_S)

    async def _connect(self) -> None:
        """Old brokers turn MQTT 5 away in many ways, so any failure once the socket is open leads to 3.1.1."""
        for protocol in _PROTOCOLS:
            client = self._new_client(protocol)
            try:
                async with client:
                    client.accepted = True
                    return await self._converse(client, protocol)
            except aiomqtt.MqttError:
                if client.accepted or not client.reached or protocol is _OLD or self._closing.is_set():
                    raise
            finally:
                client.abandon()
        return None

    async def _converse(self, client: _Client, protocol: aiomqtt.ProtocolVersion) -> None:
        self._said.clear()
        subscribe = partial(self._subscribe, client, protocol)
        probe = RetainProbe(*self._guarded, subscribe) if self._guarded and protocol is _OLD else None
        for topic in self._topics:
            await subscribe(topic)
        self._on_connected()
        self.connected = True
        log.info("%s: connected as station %s%s", self.broker, self.broker.station, _PROTOCOLS[protocol])
        listening = asyncio.create_task(self._listen(client, probe))
        while not self._closing.is_set():
            self._on_tick()
            await self._flush(client)
            if probe:
                await self._release(probe)
            if (await asyncio.wait([listening], timeout=_TICK_S))[0]:
                listening.result()
                raise aiomqtt.MqttError("connection lost")
        if self._will:
            self._outbox.append(self._will)
        await self._flush(client)

    async def _subscribe(self, client: _Client, protocol: aiomqtt.ProtocolVersion, topic: str) -> None:
        asked = (
            client.subscribe(topic, qos=1) if protocol is _OLD else client.subscribe(topic, options=_KEEP_RETAIN_FLAG)
        )
        for code in await asked:
            if isinstance(code, ReasonCode) and code.is_failure:
                self._say_once(f"the broker refused our subscription to {topic} ({code})")

    async def _listen(self, client: _Client, probe: RetainProbe | None) -> None:
        with suppress(aiomqtt.MqttError):
            async for received in client.messages:
                message = Message(received.topic.value, received.payload, received.retain)
                if not (probe and probe.takes(message)):
                    self._on_message(message)

    async def _release(self, probe: RetainProbe) -> None:
        for message in await probe.release(_TIMEOUT_S):
            self._on_message(message)
        if not probe.answered:
            self._say_once("the broker does not send our retained status back, so any command may be a retained one")

    async def _flush(self, client: _Client) -> None:
        for _ in range(len(self._outbox)):
            message = self._outbox.popleft()
            await client.publish(message.topic, message.payload, qos=1, retain=message.retained)
            if client.refusal:
                self._say_once(f"the broker refused our message to {message.topic} ({client.refusal})")

    def _say_once(self, trouble: str) -> None:
        """Once for each connection, since tags go out ten times a second."""
        if trouble not in self._said:
            self._said.add(trouble)
            log.warning("%s: %s", self.broker, trouble)

    def _new_client(self, protocol: aiomqtt.ProtocolVersion) -> _Client:
        broker, will = self.broker, self._will
        return _Client(
            broker.address.host,
            broker.address.port,
            username=broker.username,
            password=broker.password,
            identifier=self._identifier,
            protocol=protocol,
            will=will and aiomqtt.Will(will.topic, will.payload, qos=1, retain=will.retained),
            timeout=_TIMEOUT_S,
            keepalive=_KEEPALIVE_S,
            tls_context=self._tls,
            max_queued_incoming_messages=_QUEUE_LENGTH,
            logger=_UNHEARD,
        )


def _tls_context(broker: Broker) -> ssl.SSLContext:
    try:
        context = ssl.create_default_context(cafile=broker.ca)
        if broker.cert:
            context.load_cert_chain(broker.cert, broker.key, password=b"")  # never prompt
    except OSError as error:
        files = " or ".join(filter(None, (broker.ca, broker.cert, broker.key)))
        raise InputError(f"cannot use {files}: {reason(error)}", Place("--mqtt")) from None
    return context
