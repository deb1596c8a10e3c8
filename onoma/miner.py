"""Mining name pairs from parallel sentences, or from a noisy list."""

from collections.abc import Iterable, Iterator, Sequence

from onoma.base.work import Work, core_count
from onoma.formats.glossary import Glossary, glossary_entries
from onoma.mining.found import MinedPair
from onoma.mining.sentences import mine_sentences
from onoma.mining.unsupervised import transliteration_chances
from onoma.training.name_pairs import checked_pairs
from onoma.transliterator import Transliterator, engine_of


def mine(
    model: Transliterator | None,
    sentences: Iterable[Sequence[str]],
    *,
    tagged: bool = False,
    method: str = "default",
    min_score: float | None = None,
    glossary: Glossary | None = None,
    trim: bool = True,
    window: bool = True,
    tokenizer: bool = True,
    jobs: int | None = 1,
) -> Iterator[MinedPair]:
    """The name pairs of (source, target) sentences, in order.

    With `tagged`, each item is (source, target, *names), and only those names are looked for.
    With no model, the scripts choose a bundled one.
    """
    return mine_sentences(
        None if model is None else engine_of(model).file,
        sentences,
        tagged=tagged,
        method=method,
        min_score=min_score,
        glossary=glossary_entries(glossary),
        trim=trim,
        window=window,
        tokenizer=tokenizer,
        jobs=core_count(jobs),
    )


def sift(pairs: Iterable[Sequence[str]], *, jobs: int | None = None) -> list[float]:
    """For each word pair, the probability that it is a transliteration. It needs no model."""
    words = [pair[:2] for pair in checked_pairs(pairs)]
    chances: list[float] = transliteration_chances(words, Work(jobs)).tolist()
    return chances
