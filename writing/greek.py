"""The Greek alphabet."""

from onoma.writing.script import Script


class Greek(Script):
    unicode_prefixes = ("GREEK",)
    language = "el"
    code_pages = (["cp1253"],)
    vowels = "αεηιουω"


GREEK = Greek()
