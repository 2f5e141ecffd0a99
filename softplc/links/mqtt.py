"""A connection to an MQTT broker that keeps itself up, in a thread of its own."""

import asyncio
import logging
import ssl
import threading
from abc import ABC, abstractmethod
from collections import deque
from contextlib import suppress
from typing import Final, NamedTuple, Self

import aiomqtt
from paho.mqtt.subscribeoptions import SubscribeOptions

from softplc.errors import InputError, Place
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
_UNHEARD: Final = logging.Logger("aiomqtt", logging.CRITICAL)  # we say once what it would at every retry


class Message(NamedTuple):
    topic: str
    payload: bytes
    retained: bool = False


class _Client(aiomqtt.Client):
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
                    runner.run(self._converse())
            except (aiomqtt.MqttError, OSError) as error:
                if self.connected or str(error) != last_trouble:
                    log.warning("%s: %s; trying again", self.broker, error)
                last_trouble = str(error)
            self.connected = False
            self._closing.wait(_RETRY_S)

    async def _converse(self) -> None:
        client = self._new_client()
        try:
            async with client:
                await client.subscribe([(topic, _KEEP_RETAIN_FLAG) for topic in self._topics])
                self._on_connected()
                self.connected = True
                log.info("%s: connected as station %s", self.broker, self.broker.station)
                listening = asyncio.create_task(self._listen(client))
                while not self._closing.is_set():
                    self._on_tick()
                    await self._flush(client)
                    if (await asyncio.wait([listening], timeout=_TICK_S))[0]:
                        listening.result()
                        raise aiomqtt.MqttError("connection lost")
                if self._will:
                    self._outbox.append(self._will)
                await self._flush(client)
        finally:
            client.abandon()

    async def _listen(self, client: _Client) -> None:
        with suppress(aiomqtt.MqttError):
            async for message in client.messages:
                self._on_message(Message(message.topic.value, message.payload, message.retain))

    async def _flush(self, client: _Client) -> None:
        for _ in range(len(self._outbox)):
            message = self._outbox.popleft()
            await client.publish(message.topic, message.payload, qos=1, retain=message.retained)

    def _new_client(self) -> _Client:
        broker, will = self.broker, self._will
        return _Client(
            broker.address.host,
            broker.address.port,
            username=broker.username,
            password=broker.password,
            identifier=self._identifier,
            protocol=aiomqtt.ProtocolVersion.V5,
            clean_start=True,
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
