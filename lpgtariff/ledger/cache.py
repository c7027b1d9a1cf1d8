"""A cache for the results of a pure function."""

from collections.abc import Callable
from typing import TypeVar

K = TypeVar("K")
V = TypeVar("V")


class Cache(dict[K, V]):
    """A dict in which `cache[key]` is `function(key)`, computed once. It empties itself when full.

    Each row makes several look-ups, and one in a dict takes a third of the time of `lru_cache`.
    """

    def __init__(self, function: Callable[[K], V], size: int) -> None:
        self._function = function
        self._size = size

    def __missing__(self, key: K) -> V:
        if len(self) >= self._size:
            self.clear()
        value = self[key] = self._function(key)
        return value
