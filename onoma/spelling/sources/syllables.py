"""A short name as a Chinese or Korean one, which is written syllable by syllable."""

from collections.abc import Sequence

import numpy as np

from onoma.names.parts import Name
from onoma.names.syllabic import short_words
from onoma.spelling.engine import Engine
from onoma.spelling.options import ALWAYS, ANY_KIND, NEVER, PERSON
from onoma.spelling.own_names import Form, OwnNames
from onoma.spelling.ranking import Features
from onoma.spelling.sources.offers import Batch, Offer, Source, Standing

# Log odds against a foreign name: below the first, the reading is not offered.
_LEAST_ODDS = -7.0
_MOST_ODDS = 10.0
_NO_FLOOR = -1e3
_MOST_FORMS = 12


class Syllables(Source):
    """Bayes' rule sets the table of own names against the model's foreign words."""

    first_weights = {"own_name": 1.0, "own_spelling": 1.0, "own_person": 0.0, "own_place": 0.0}

    @classmethod
    def serves(cls, engine: Engine) -> bool:
        return bool(engine.names.own and engine.names.source) and engine.options.own_names != NEVER

    def _forms(self, own: OwnNames, name: Name, words: Sequence[str], floor: float) -> list[Form]:
        if self.engine.source is own.language.script:
            found = own.romanised(words, floor)
        else:
            found = own.native(words, floor, name.around_comma() is not None)
        forms = [form for form in found if self.engine.options.kind in (ANY_KIND, form.kind)]
        return sorted(forms, key=lambda form: -form.log_prob)[:_MOST_FORMS]

    def _candidates(
        self, name: Name, forms: Sequence[Form], foreign: float
    ) -> list[tuple[str, Features]]:
        total = float(np.logaddexp.reduce([form.log_prob for form in forms]))
        candidates: list[tuple[str, Features]] = []
        for form in forms:
            features = {
                "own_name": min(max(total - foreign, _LEAST_ODDS), _MOST_ODDS),
                "own_spelling": form.log_prob - total,
                "own_person": float(form.kind == PERSON),
                "own_place": float(form.kind != PERSON),
            }
            candidates.append((self.engine.writer.dressed(form.text, name), features))
        return candidates

    def offers(self, batch: Batch) -> dict[int, Offer]:
        own, source = self.engine.names.own, self.engine.names.source
        assert own and source
        always = self.engine.options.own_names == ALWAYS
        short = {at: words for at, name in enumerate(batch.names) if (words := short_words(name))}
        logs = iter(source.log_probs([word for words in short.values() for word in words]).tolist())
        found = {}
        for at, words in short.items():
            name = batch.names[at]
            foreign = sum(next(logs) for _ in words)
            floor = _NO_FLOOR if always else foreign + _LEAST_ODDS
            if forms := self._forms(own, name, words, floor):
                ranking = self.weighed(self._candidates(name, forms, foreign))
                found[at] = Offer(ranking, Standing.REQUIRED if always else Standing.RIVAL)
        return found
