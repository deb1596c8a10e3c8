"""A short name as a Chinese or Korean one, which is written syllable by syllable."""

import math
import re
from collections.abc import Sequence

import numpy as np

from onoma.languages.language import SyllabicLanguage
from onoma.names.parts import Name
from onoma.names.syllabic import is_surname, official_cut, short_words
from onoma.spelling.engine import Engine
from onoma.spelling.options import ALWAYS, ANY_KIND, NEVER, PERSON, PLACE
from onoma.spelling.own.own_names import Form, OwnNames
from onoma.spelling.ranking import Features, Ranking, product
from onoma.spelling.sources.offers import Batch, Offer, Source, Standing

# Log odds against a foreign name: below the first, the reading is not offered.
_LEAST_ODDS = -7.0
_MOST_ODDS = 10.0
_NO_FLOOR = -1e3
_MOST_FORMS = 12
# Chinese parts a foreign name with a dot, so a space after one character speaks for a surname.
_SPACE_IN_FOREIGN_NAME = -4.0


class Syllables(Source):
    """Bayes' rule sets the table of own names against the model's foreign words."""

    first_weights = {
        "own_name": 1.0,
        "own_spelling": 1.0,
        "own_person": 0.0,
        "own_place": 0.0,
        "own_given_name": 0.0,
        "own_given_listed": 2.5,
        "own_organisation": 4.0,
    }

    @classmethod
    def serves(cls, engine: Engine) -> bool:
        return bool(engine.names.own and engine.names.source) and engine.options.own_names != NEVER

    def _forms(self, own: OwnNames, name: Name, words: Sequence[str], floor: float) -> list[Form]:
        if self.engine.source is own.language.script:
            found = own.romanised(words, floor)
        else:
            found = own.native(name, floor)
        kind = self.engine.options.kind
        if name.is_organisation:  # it is written as one word, as a place is
            kind = PLACE
        forms = [form for form in found if kind in (ANY_KIND, form.kind)]
        return sorted(forms, key=lambda form: -form.log_prob)[:_MOST_FORMS]

    def _candidates(
        self, name: Name, forms: Sequence[Form], foreign: float
    ) -> list[tuple[str, Features]]:
        total = float(np.logaddexp.reduce([form.log_prob for form in forms]))
        candidates: list[tuple[str, Features]] = []
        given_names = self.engine.names.own and self.engine.names.own.given_names
        uses = (
            given_names.counts([form.given for form in forms]) if given_names else [0] * len(forms)
        )
        language = self.engine.source_language
        is_company_word = False
        if name.is_organisation:
            is_company_word = not language.without_unit(language.as_counted(name.text))
        for form, used in zip(forms, uses, strict=True):
            features = {
                "own_given_name": math.log1p(used),
                "own_given_listed": float(used > 0),
                "own_name": min(max(total - foreign, _LEAST_ODDS), _MOST_ODDS),
                "own_spelling": form.log_prob - total,
                "own_person": float(form.kind == PERSON),
                "own_place": float(form.kind != PERSON),
                "own_organisation": float(is_company_word),
            }
            candidates.append((self.engine.writer.dressed(form.text, name), features))
        return candidates

    def _with_regional(
        self, language: SyllabicLanguage, name: Name, words: Sequence[str], ranking: Ranking
    ) -> Ranking:
        """A person's name also as Taiwan and Hong Kong write it."""
        odds = language.regional_odds(name.text) if language.regional_schemes else -math.inf
        people = [k for k in range(len(ranking.texts)) if ranking.features(k)["own_person"]]
        typed = re.findall(r"\w+", name.text) if not name.title and not name.numeral else words
        cut = official_cut(typed, language, is_person=True) if people and odds > -math.inf else None
        if not cut:
            return ranking
        texts = []
        for scheme in map(language.schemes.__getitem__, language.regional_schemes):
            assert scheme.family and scheme.given
            written = " ".join([*scheme.family(cut.families), *scheme.given(cut.given)])
            text = " ".join(word.capitalize() for word in written.replace("'", "").split())
            texts.append(self.engine.writer.dressed(text, name))
        size = len(ranking.texts)
        return Ranking(
            [*ranking.texts, *texts],
            [*ranking.scores, *[ranking.scores[people[0]] + odds] * len(texts)],
            lambda rank: ranking.features(rank if rank < size else people[0]),
        )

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
            if self.engine.source.logographic and len(words) == 2 and len(words[0]) == 1:
                foreign += _SPACE_IN_FOREIGN_NAME
            floor = _NO_FLOOR if always else foreign + _LEAST_ODDS
            if forms := self._forms(own, name, words, floor):
                ranking = self.weighed(self._candidates(name, forms, foreign))
                if self.engine.source is own.language.script:
                    ranking = self._with_regional(own.language, name, words, ranking)
                is_required = always or is_surname(name, own.language)
                found[at] = Offer(ranking, Standing.REQUIRED if is_required else Standing.RIVAL)
        return found


class OwnSurname(Source):
    """A Western given name before a Chinese or Korean surname, as in Jason Liu."""

    first_weights = {"own_surname": 4.0, "own_surname_share": 0.7}

    @classmethod
    def serves(cls, engine: Engine) -> bool:
        return Syllables.serves(engine) and engine.source.international

    def offers(self, batch: Batch) -> dict[int, Offer]:
        engine = self.engine
        own = engine.names.own
        assert own
        found = {}
        for at, name in enumerate(batch.names):
            words = short_words(name)
            surnames = own.surnames(words[-1]) if len(words) == 2 and len(name.parts) == 3 else []
            # Where both words can be syllables, it is an own name throughout.
            if not surnames or any(own.native(name, _NO_FLOOR)):
                continue
            given = engine.words.rank(words[:1], batch.n)[words[0]]
            last = [
                (text, {"own_surname": 1.0, "own_surname_share": log}) for text, log in surnames
            ]
            if given.texts and engine.options.kind != PLACE:
                whole = product([given, engine.writer.separator, self.weighed(last)], _MOST_FORMS)
                texts = [engine.writer.dressed(text, name) for text in whole.texts]
                found[at] = Offer(whole.changed(texts=texts))
        return found
