"""Why each share of a score is what it is, in plain words."""

from onoma.matching._links import Share
from onoma.matching.weights import WORD_FEATURES, Cause

# Of a pair of words: the first of these features that it has.
_OF_WORDS = {
    "same_meaning": "the same word, shortened or translated",
    "same_native": "two spellings of one native name",
    "like_native": "two spellings of one native name",
    "nickname": "a nickname",
    "short_form": "a short form",
    "other_native": "alike, but spellings of different native names",
    "second_edit": "only partly alike",
    "edit": "spelt a little differently",
    "poor_fit": "only partly alike",
}
_OF_COLUMNS = [(WORD_FEATURES.index(name), text) for name, text in _OF_WORDS.items()]
_OF_CAUSES = {
    "initial": "an initial that fits",
    "joined": "as one word or as two",
    "conflict": "different words",
    "given_conflict": "different given names",
    "other_given_name": "but two different given names",
    "initial_conflict": "an initial that does not fit",
    "sex_conflict": "a man's form and a woman's",
    "generation": "the same generation",
    "generation_conflict": "different generations",
    "number": "the same number",
    "number_conflict": "different numbers",
    "acronym": "an acronym",
    "same_legal_form": "the same legal form",
    "like_legal_form": "legal forms that are often confused",
    "legal_conflict": "different legal forms",
    "missing_legal_form": "a legal form in one name only",
    "particle": "a title or a small word, which does not count",
    "patronymic_agrees": "a patronymic, which brothers and sisters share",
    "rotated": "in another order",
    "shuffled": "in another order",
    "one_word": "only one word to go by",
}
_OF_RIVALS = {
    "relative": "could be a relative",
    "namesake": "could be a near namesake",
}


def _reason(cause: Cause) -> str:
    if isinstance(cause, tuple):
        cause = cause[0]
    if isinstance(cause, str):
        if cause not in _OF_CAUSES and cause.startswith("missing"):
            return "in one name only"
        return _OF_CAUSES.get(cause, "")
    for column, text in _OF_COLUMNS:
        if cause[column]:
            return text
    return "agrees"


def reason_for(share: Share, rival: str = "") -> str:
    """With the `rival` that fits best, if it is the share of the whole name."""
    reasons = [*map(_reason, share.causes), _OF_RIVALS.get(rival, "")]
    if _OF_CAUSES["given_conflict"] in reasons and _OF_CAUSES["conflict"] in reasons:
        reasons.remove(_OF_CAUSES["conflict"])
    return ", ".join(dict.fromkeys(filter(None, reasons)))


_EXACT = ("generation", "number", "same_legal_form", "particle", "patronymic_agrees")
# If a pair has no other reasons, nothing in it points to a rival.
HARMLESS = {"agrees", *(_OF_CAUSES[cause] for cause in _EXACT)}
HARMLESS |= {f"agrees, {reason}" for reason in HARMLESS}
