"""Finding the customers who appear twice in one month."""

from array import array


class Repeats:
    """Holds hashes, not names, and looks only at the end: a million rows stay small and quick."""

    def __init__(self) -> None:
        self._rows = array("q")
        self._hashes = array("q")

    def note(self, row: int, key: object) -> None:
        self._rows.append(row)
        self._hashes.append(hash(key))

    def rows(self) -> set[int]:
        """The rows whose key an earlier row had."""
        if len(set(self._hashes)) == len(self._hashes):
            return set()
        seen, repeated = set(), set()
        for row, key in zip(self._rows, self._hashes, strict=True):
            if key in seen:
                repeated.add(row)
            seen.add(key)
        return repeated
