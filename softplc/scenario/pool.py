"""Where runs are played: a pool of processes here, or a Dask cluster."""

import asyncio
import logging
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import AbstractContextManager, contextmanager
from importlib.metadata import version
from types import ModuleType
from typing import Final, NamedTuple, TypeVar

from softplc.errors import InputError, Place
from softplc.extras import import_extra
from softplc.scenario.workers import count_jobs, ctrl_c_held, processes

T = TypeVar("T")

_BACKLOG_PER_WORKER: Final = 32
_CONNECT_TIMEOUT_S: Final = 10
_VERSION: Final = version("softplc")
_OPTION: Final = Place("--scheduler")


class Workers(NamedTuple):
    """`backlog` is how many runs to hand out ahead. `losses` are the errors that mean the workers are gone."""

    executor: Executor
    backlog: int
    losses: tuple[type[Exception], ...]
    comfort: str = ""  # what the user is told besides, if they are lost

    def submit(self, work: Callable[..., T], *arguments: object) -> Future[T]:
        with self._losses_explained(), ctrl_c_held():
            return self.executor.submit(_do, _VERSION, work, *arguments)

    def outcome(self, future: Future[T]) -> T:
        with self._losses_explained():
            return future.result()

    @contextmanager
    def _losses_explained(self) -> Iterator[None]:
        try:
            yield
        except self.losses as loss:
            why = str(loss).partition("\n")[0] or "their scheduler is gone"
            raise InputError(f"lost the workers{self.comfort}: {why}") from None


def _do(our_version: str, work: Callable[..., T], *arguments: object) -> T:
    if our_version != _VERSION:
        raise InputError(f"a worker has softplc {_VERSION}, but this is {our_version}", _OPTION)
    return work(*arguments)


class Pool(NamedTuple):
    """As the user asked for it. Unless told otherwise, a process for each core."""

    jobs: int | None = None
    scheduler: str | None = None
    say: Callable[[str], None] = print

    def workers(self) -> AbstractContextManager[Workers]:
        return _process_pool(self.jobs) if self.scheduler is None else _dask_cluster(self.scheduler, self.say)


def read_pool(jobs: int | None, scheduler: str | None, say: Callable[[str], None]) -> Pool:
    if jobs and scheduler is not None:
        raise InputError("give --jobs or --scheduler, not both")
    return Pool(jobs, scheduler, say)


@contextmanager
def _process_pool(jobs: int | None) -> Iterator[Workers]:
    jobs = count_jobs(jobs)
    with processes(jobs) as pool:
        yield Workers(pool, jobs * _BACKLOG_PER_WORKER, (BrokenExecutor,))


@contextmanager
def _dask_cluster(address: str, say: Callable[[str], None]) -> Iterator[Workers]:
    """The scheduler gives the runs of a worker that dies to the others."""
    try:
        distributed = import_extra("distributed", "cluster")
    except InputError as error:
        raise error.at(_OPTION) from None
    for name in ("distributed", "distributed.client"):
        logging.getLogger(name).setLevel(logging.CRITICAL)  # what matters reaches us as an error
    try:
        asyncio.run(asyncio.wait_for(_greet(distributed, address), _CONNECT_TIMEOUT_S))
        client = distributed.Client(address, timeout=_CONNECT_TIMEOUT_S, set_as_default=False)
    except (OSError, ValueError, EOFError) as error:
        why = str(error) or f"no answer in {_CONNECT_TIMEOUT_S} s"
        raise InputError(f"cannot reach a Dask scheduler at {address}: {why}", _OPTION) from None
    with client:
        threads = sum(client.nthreads().values())
        if not threads:
            say(f"Waiting for a worker to join {address}")
        # Dask has no common base for what it raises when a scheduler, a worker or an import is lost.
        yield Workers(client.get_executor(pure=False), max(threads, 8) * _BACKLOG_PER_WORKER, (Exception,))


async def _greet(distributed: ModuleType, address: str) -> None:
    """Dask's client hangs on a malformed address, and on a port that listens but is no scheduler's."""
    link = await distributed.comm.connect(address, **distributed.Security().get_connection_args("client"))
    await link.close()
