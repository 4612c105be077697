"""What can go wrong."""


class FpinnError(Exception):
    """A solve or an evaluation failed. The message is fpinn's own."""


class InputError(FpinnError, ValueError):
    """A problem, a folder or an array cannot be used as it is."""


class InstallationError(FpinnError):
    """The fpinn command is missing, cannot start, or does not match this package."""


class FpinnWarning(UserWarning):
    """Something is amiss that did not stop the run."""


class AccuracyWarning(FpinnWarning):
    """The solution may be less accurate than was sought."""
