"""Work that runs beside the requests, so that a long solve can show progress and be stopped."""

import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Hashable
from math import inf
from typing import Any, Generic, TypeVar

from portfolio.domain.base.errors import InputError

Item = TypeVar("Item")


class StoppedError(InputError):
    def __init__(self) -> None:
        super().__init__("Stopped. Nothing was changed.")


class Job:
    """One piece of work in a thread of its own. `typed` is the form that asked for it, if any.

    It gives up once nobody has waited for it for `unwatched` seconds.
    """

    def __init__(
        self, token: str, work: Callable[["Job"], Any], typed: Any = None, unwatched: float = inf
    ) -> None:
        self.token, self.typed = token, typed
        self.message = "Working"
        self.so_far: Any = None
        self.is_stopped = self.is_abandoned = False
        self._started = self._watched = time.monotonic()
        self._unwatched = unwatched
        self._done = threading.Event()
        self._result: Any = None
        self._error: Exception | None = None
        threading.Thread(target=self._run, args=(work,), daemon=True).start()

    @property
    def seconds(self) -> int:
        return round(time.monotonic() - self._started)

    def wait(self, seconds: float) -> bool:
        """Return whether the work has ended."""
        self._watched = time.monotonic() + seconds
        return self._done.wait(seconds)

    def result(self) -> Any:
        """Return what the finished work returned, or raise what it raised."""
        if self._error:
            raise self._error
        return self._result

    def stop(self) -> None:
        self.is_stopped = self.is_stopped or not self._done.is_set()

    def progress(self, message: str) -> None:
        if not self.is_stopped and time.monotonic() - self._watched > self._unwatched:
            self.is_abandoned = True
        if self.is_stopped or self.is_abandoned:
            raise StoppedError
        self.message = message

    def offer(self, so_far: Any) -> None:
        """Hand over a first result. After a stop, the one on screen stays."""
        if not self.is_stopped:
            self.so_far = so_far

    def _run(self, work: Callable[["Job"], Any]) -> None:
        try:
            self._result = work(self)
        except Exception as error:
            self._error = error
        finally:
            self._done.set()


class Recent(Generic[Item]):
    """The items last used, which bounds the memory that a long session takes."""

    def __init__(self, most: int) -> None:
        self._most = most
        self._items: OrderedDict[Hashable, Item] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: Hashable) -> Item | None:
        with self._lock:
            if key in self._items:
                self._items.move_to_end(key)
            return self._items.get(key)

    def put(self, key: Hashable, item: Item) -> Item:
        with self._lock:
            self._items[key] = item
            while len(self._items) > self._most:
                self._items.popitem(last=False)
        return item

    def forget(self, key: Hashable) -> None:
        with self._lock:
            self._items.pop(key, None)
