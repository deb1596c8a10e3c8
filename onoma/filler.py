"""The public face of `oov`."""

import os
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from onoma.base.work import batched
from onoma.columns import cells
from onoma.formats.glossary import Glossary, first_entries, glossary_entries
from onoma.formats.text_files import FilePath
from onoma.mt.filling import SentenceFiller
from onoma.pickles import Reduced, restore
from onoma.spelling.answers import BATCH
from onoma.transliterator import Transliterator, router_of


class Filler:
    """Replaces words that are left in the source script, or marked as unknown.

    With no model, each word goes to the bundled one for its script.
    """

    def __init__(
        self,
        model: Transliterator | None = None,
        *,
        to: str | None = None,
        source: str | None = None,
        glossary: Glossary | None = None,
        markers: Sequence[str] = (),
        prefixes: str = "translate",
        buckwalter: bool = False,
        min_confidence: float = 0.0,
        lm: FilePath | None = None,
        lm_weight: float = 1.0,
        scheme: str | None = None,
        rough: bool | None = None,
    ) -> None:
        entries = glossary_entries(glossary)
        settings: dict[str, Any] = {
            "markers": [markers] if isinstance(markers, str) else list(markers),
            "prefixes": prefixes,
            "buckwalter": buckwalter,
            "min_confidence": min_confidence,
            "lm": lm and os.path.abspath(lm),
            "lm_weight": lm_weight,
        }
        router = router_of(model, entries, to, source, scheme=scheme, rough=rough)
        self._filler = SentenceFiller(router, **settings)
        settings |= {"scheme": scheme, "rough": rough}
        self._state = (
            model,
            {**settings, "to": to, "source": source, "glossary": first_entries(entries)},
        )

    def __reduce__(self) -> Reduced:
        return restore, ("Filler", *self._state)

    def fill(self, sentence: str) -> str:
        """The sentence with its unknown words spelt. Every other character stays."""
        return self._filler.fill_batch([sentence])[0]

    def fill_all(self, sentences: Iterable[str]) -> Iterator[str]:
        """`fill` of each sentence, lazily, and faster."""
        batches = batched(cells(sentences, "sentences"), BATCH)
        return (line for batch in batches for line in self._filler.fill_batch(batch))
