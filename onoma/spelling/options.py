"""How to decode: what a user may choose without training again."""

import os
from dataclasses import dataclass

from onoma.base.errors import InputError, check_choice
from onoma.formats.count_files import WORDFREQ
from onoma.stores.name_prior import NAMES
from onoma.writing.script import Script

CHINESE_FORMS = ("simplified", "traditional", "pinyin")
AUTO, ALWAYS, NEVER = OWN_NAME_RULES = ("auto", "always", "never")
PERSON, PLACE = KINDS = ("person", "place")
ANY_KIND = "any"
ORGANISATION = "organisation"
VESSEL = "vessel"
MATCHED_KINDS = (PERSON, ORGANISATION, VESSEL, ANY_KIND)
KIND_CHOICES = (*KINDS, ORGANISATION, ANY_KIND)
NO_COUNTS = "none"


def split_counts(source: str | None) -> tuple[bool, str | None]:
    """Whether a value of --counts asks for the prior over names, and for which word counts."""
    if not source or source == NO_COUNTS:
        return False, None
    first, _, rest = source.partition("+")
    return (
        (True, rest or None) if first == NAMES and not os.path.isfile(source) else (False, source)
    )


def anchored(source: str | None) -> str | None:
    """A value of --counts that means the same in any folder."""
    names, counts = split_counts(source)
    if not counts or counts == "-" or counts.startswith(WORDFREQ):
        return source
    return f"{NAMES}+" * names + os.path.abspath(counts)


@dataclass(frozen=True)
class Options:
    """None for `counts` or `chinese` means the model's own."""

    counts: str | None = None
    counts_encoding: str | None = None
    sort_by_count: bool = False
    chinese: str | None = None
    own_names: str = "auto"
    neural: bool = True
    kind: str = ANY_KIND
    ascii: bool = False
    glossary: tuple[tuple[str, str], ...] = ()
    letter_lm: str | None = None
    scheme: str | None = None
    rough: bool = False

    def __post_init__(self) -> None:
        check_choice("chinese", self.chinese or CHINESE_FORMS[0], CHINESE_FORMS)
        check_choice("own_names", self.own_names, OWN_NAME_RULES)
        check_choice("kind", self.kind, KIND_CHOICES)

    @property
    def learnt_kind(self) -> str:
        """`kind` among those that models know, which have learnt no organisations."""
        return ANY_KIND if self.kind == ORGANISATION else self.kind

    def check_target(self, target: Script, name: str) -> None:
        """Raise InputError unless `name`, which writes `target`, has the form that is asked for."""
        if self.chinese not in (None, "simplified") and not target.logographic:
            raise InputError(f"{name} does not write Chinese, so it has no {self.chinese} form")
        if self.scheme and not target.international:
            raise InputError(f"{name} does not write Latin letters, as a scheme does")
        if self.ascii and not target.international and self.chinese != "pinyin":
            raise InputError(f"{name} does not write Latin letters, so it has no ASCII form")
