"""Names that a glossary settles before any search: Lee and Chang's rule R1."""

from collections.abc import Mapping

from onoma.formats.glossary import glossary_key
from onoma.mining.found import MinedPair, Sentence
from onoma.writing.normalise import source_form


def _find(spelling: str, text: str) -> tuple[int, int] | None:
    wanted = source_form(spelling)
    for begin in range(len(text)):
        span = begin, begin + len(spelling)
        if not text[begin].isspace() and source_form(text[slice(*span)]) == wanted:
            return span
    return None


def settle(sentence: Sentence, glossary: Mapping[str, str], score: float) -> Sentence:
    """Move the listed names to `settled`, and blank their spans so that no other takes them."""
    pairs, text, taken = [], sentence.text, set[str]()
    for mention in sorted(sentence.mentions, key=lambda mention: -mention.words):
        spelling, words = glossary.get(glossary_key(mention.text)), mention.text.split()
        if spelling and taken.isdisjoint(words) and (span := _find(spelling, text)):
            begin, end = span
            pairs.append(MinedPair.of(sentence.line, mention, text[begin:end], span, score))
            text = text[:begin] + "." * (end - begin) + text[end:]
            taken.update(words)
    left = [mention for mention in sentence.mentions if taken.isdisjoint(mention.text.split())]
    return Sentence(sentence.line, text, left, pairs)
