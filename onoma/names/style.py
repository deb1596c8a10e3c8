"""The habits of one list of names, which a model learns and then keeps to."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Style:
    """The defaults are those of a model that learnt none. None means the script's own."""

    source_language: str | None = None
    target_language: str | None = None
    informal: bool = False  # the source's informal spellings read the same
    affixes: dict[str, str] = field(default_factory=dict)  # those learnt, as the target has them
    capitals: bool = True
    dotted_i: bool = False  # İ is the capital of i
    separator: str | None = None
    hyphen: str | None = None
    strict: bool = False  # the target script's optional rules hold
    initials: dict[str, str] = field(default_factory=dict)
