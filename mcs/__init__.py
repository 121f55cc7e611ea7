"""Every maximum common substructure of any number of molecules, exactly."""

from mcs.errors import InputError, OptionError
from mcs.result import Result, Solution
from mcs.version import __version__

__all__ = ["InputError", "OptionError", "Result", "Solution", "__version__"]
