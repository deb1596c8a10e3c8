"""The Georgian and Armenian alphabets."""

from onoma.writing.script import Script


class Georgian(Script):
    unicode_prefixes = ("GEORGIAN",)

    def capitalised(self, text: str) -> str:
        return text  # it has capitals in Unicode, but not in names


class Armenian(Script):
    unicode_prefixes = ("ARMENIAN",)
    iso_code = "Armn"
    has_capitals = True

    def capitalised(self, text: str) -> str:
        return text.title().replace("Եւ", "Եվ")  # և has no capital of its own


GEORGIAN = Georgian()
ARMENIAN = Armenian()
