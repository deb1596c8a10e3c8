"""Which language a name is in, where several share its script."""

import math
from collections.abc import Sequence

from onoma.languages.english import ENGLISH
from onoma.languages.language import Language
from onoma.languages.registry import all_languages, languages_of
from onoma.spelling.name_model import name_model
from onoma.stores.model_file import ModelFile, bundled_languages
from onoma.writing.normalise import source_form
from onoma.writing.script import Script

_SURE = 5.0  # log odds from the letters alone, beyond which no model is asked


def modelled_languages() -> dict[str, Language]:
    """English, and the languages that have a bundled model."""
    return {code: all_languages()[code] for code in (ENGLISH.code, *bundled_languages())}


def _fits(language: Language, texts: Sequence[str]) -> list[float]:
    """The log probability of each text's words among a language's names."""
    model = name_model(ModelFile.bundled(f"{language.code}-{ENGLISH.code}")).source
    words = [language.as_read(source_form(text)) for text in texts]
    flat = [form for some in words for forms in some for form in forms]
    logs = iter(model.log_probs(flat).tolist() if model else [0.0] * len(flat))
    return [sum(max(next(logs) for _ in forms) for forms in some) for some in words]


class Identifier:
    """Decides each name alone. `given` is the language that the user named, if any."""

    def __init__(self, given: Language | None = None) -> None:
        self._given = given
        self._modelled = modelled_languages()

    def _open(self, text: str, script: Script) -> dict[Language, float]:
        """The languages that the text's letters leave open."""
        languages = [one for one in languages_of(script) if one.code in self._modelled]
        if self._given in languages:
            return {self._given: 0.0}
        if self._given and script.name in self._given.script.mixes_with:
            return {}
        odds = {language: language.odds(text) for language in languages}
        least = max(odds.values(), default=math.inf) - _SURE
        return {language: own for language, own in odds.items() if own > least}

    def languages(self, texts: Sequence[str], script: Script) -> list[Language | None]:
        """The language in which to read each text's letters of `script`, if any has a model."""
        odds = [self._open(text, script) for text in texts]
        for language in languages_of(script):
            doubtful = [at for at, found in enumerate(odds) if len(found) > 1 and language in found]
            if doubtful:
                fits = _fits(language, [texts[at] for at in doubtful])
                for at, fit in zip(doubtful, fits, strict=True):
                    odds[at][language] += fit + language.prior_odds
        return [max(found, key=found.__getitem__, default=None) for found in odds]
