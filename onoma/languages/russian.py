"""Russian."""

from onoma.languages.language import Language
from onoma.writing.cyrillic import CYRILLIC


class Russian(Language):
    code = "ru"
    name = "Russian"
    script = CYRILLIC
    elided = "ОДЛ"


LANGUAGE = Russian()
