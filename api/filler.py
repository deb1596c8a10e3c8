"""The public face of `oov`."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from onoma.base.work import batched
from onoma.formats.text_files import FilePath
from onoma.mt.filling import SentenceFiller
from onoma.spelling.names import BATCH
from onoma.transliterator import Transliterator, engine_of


class Filler:
    """Replaces words that are left in the source script, or marked as unknown."""

    def __init__(
        self,
        model: Transliterator,
        *,
        glossary: Mapping[str, str] | None = None,
        markers: Sequence[str] = (),
        prefixes: str = "translate",
        buckwalter: bool = False,
        min_confidence: float = 0.0,
        lm: FilePath | None = None,
        lm_weight: float = 1.0,
    ) -> None:
        self._filler = SentenceFiller(
            engine_of(model),
            glossary=glossary,
            markers=markers,
            prefixes=prefixes,
            buckwalter=buckwalter,
            min_confidence=min_confidence,
            lm=lm,
            lm_weight=lm_weight,
        )

    def fill(self, sentence: str) -> str:
        """The sentence with its unknown words spelt. Every other character stays."""
        return self._filler.fill_batch([sentence])[0]

    def fill_all(self, sentences: Iterable[str]) -> Iterator[str]:
        """`fill` of each sentence, lazily, and faster."""
        return (
            line for batch in batched(sentences, BATCH) for line in self._filler.fill_batch(batch)
        )
