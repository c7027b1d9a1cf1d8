"""Japanese LP gas bills, right to the yen. Only the names in `__all__` are public."""

TYPE_CHECKING = False  # importing `typing` is slow, and Ctrl-C during start-up shows a traceback
if TYPE_CHECKING:
    from lpgtariff.api import Bill, Estate, Line, Rates, Step, Tariffs, TaxLine, Tier
    from lpgtariff.errors import LpgError

__version__ = "1.5.0"
__all__ = ["Bill", "Estate", "Line", "LpgError", "Rates", "Step", "Tariffs", "TaxLine", "Tier"]


def __getattr__(name: str) -> object:
    # The API is imported on first use, so that it does not slow the command line's start.
    if name not in __all__:
        raise AttributeError(f"module 'lpgtariff' has no attribute {name!r}")
    from lpgtariff import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
