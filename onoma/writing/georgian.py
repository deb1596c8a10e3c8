"""The Georgian alphabet."""

from onoma.writing.script import Script


class Georgian(Script):
    unicode_prefixes = ("GEORGIAN",)

    def capitalised(self, text: str) -> str:
        return text  # it has capitals in Unicode, but not in names


GEORGIAN = Georgian()
