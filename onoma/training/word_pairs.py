"""Linked words as the pairs that letter models and word blocks learn from."""

from collections.abc import Iterator
from typing import NamedTuple

from onoma.languages.language import ARTICLE, SERVANT, Language
from onoma.names.parts import Kind
from onoma.training.listed_pairs import Link, ListedPair


class WordPair(NamedTuple):
    """A source word or phrase, as blocks are keyed, and its target as listed.

    `stems` is the pair without the affix that both have, where letters can learn from it.
    """

    source: str
    target: str
    stems: tuple[str, str] | None
    listed: ListedPair

    @property
    def mark(self) -> str:
        """That of the source's affix."""
        return self.source[0] if self.source[0] in (ARTICLE, SERVANT) else ""


def _single(
    pair: ListedPair, link: Link, source: Language, target: Language, cut_article: bool
) -> WordPair:
    word, token = pair.words[link.sources.start].text, pair.tokens[link.targets.start]
    surface, article = pair.surface(link.targets), source.fused_article
    has_stem = len(word) > len(article) + 1 and word not in source.words.not_with_article
    if cut_article and word.startswith(article) and has_stem:
        dropped = not token.mark and not target.sounds_article(token.stem.lower())
        word = ARTICLE + word[len(article) :] if token.mark == ARTICLE or dropped else word
    stems: tuple[str, str] | None
    if word[0] == ARTICLE:
        stems = word[1:], token.stem.removeprefix(target.fused_article) or token.stem
    elif word[0] == SERVANT:
        stems = (word[1:], token.stem) if token.mark == SERVANT else None
    else:
        stems = word, token.stem if token.mark == ARTICLE and cut_article else surface
    return WordPair(word, surface, stems, pair)


def word_pairs(
    pair: ListedPair, source: Language, target: Language, cut_article: bool
) -> Iterator[WordPair]:
    """With `cut_article`, the source's fused article is read apart where the target shows it."""
    for link in pair.links:
        words = pair.words[link.sources]
        if any(word.kind is Kind.INITIAL for word in words) and len(pair.words) > 1:
            continue
        if len(words) == 1 == link.targets.stop - link.targets.start:
            yield _single(pair, link, source, target, cut_article)
            continue
        key, surface = " ".join(word.text for word in words), pair.surface(link.targets)
        affixed = ARTICLE in key or SERVANT in key
        yield WordPair(key, surface, None if affixed else (key.replace(" ", ""), surface), pair)
