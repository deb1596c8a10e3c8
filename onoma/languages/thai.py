"""Thai."""

from collections.abc import Sequence

from onoma.languages.language import Corpora, Language
from onoma.writing.thai import THAI


class Thai(Language):
    code = "th"
    name = "Thai"
    script = THAI
    corpora = Corpora(whole={"th-places": 1.0})

    def numerals(self, value: int) -> Sequence[str]:
        return [f"ที่ {value}"]


LANGUAGE = Thai()
