"""Work that runs beside the requests, so that a long solve can show progress and be stopped."""

import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any, Generic, TypeVar

from portfolio.domain.errors import InputError
from portfolio.domain.progress import Progress

Item = TypeVar("Item")


class Job:
    """One piece of work in a thread of its own. `typed` is the form that asked for it, if any."""

    def __init__(self, work: Callable[[Progress], Any], typed: Any = None) -> None:
        self.typed = typed
        self.message = "Working"
        self.stopped = False
        self.started = time.monotonic()
        self.done = threading.Event()
        self._result: Any = None
        self._error: Exception | None = None
        threading.Thread(target=self._run, args=(work,), daemon=True).start()

    def result(self) -> Any:
        """Return what the finished work returned, or raise what it raised."""
        if self._error:
            raise self._error
        return self._result

    def _run(self, work: Callable[[Progress], Any]) -> None:
        try:
            self._result = work(self._progress)
        except Exception as error:
            self._error = error
        finally:
            self.done.set()

    def _progress(self, message: str) -> None:
        if self.stopped:
            raise InputError("Stopped. Nothing was changed.")
        self.message = message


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
