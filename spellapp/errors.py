"""The one exception that spellapp raises for bad input."""


class SpellappError(ValueError):
    """A problem that the user can put right. The message names the cause and is fit to show."""


def reason(error: Exception) -> str:
    """Say why an operation failed, without the error number and path that `OSError` adds."""
    if isinstance(error, FileNotFoundError):  # which each system words in its own way
        return "no such file or directory"
    message = getattr(error, "strerror", None) or str(error)
    return message[:1].lower() + message[1:]


class NeuralError(SpellappError):
    """The neural model is missing, or has failed. The rest of spellapp works without it."""
