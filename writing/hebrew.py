"""The Hebrew script."""

from onoma.writing.script import Prefix, Script, stacked


class Hebrew(Script):
    unicode_prefixes = ("HEBREW",)
    language = "he"
    code_pages = (["cp1255"],)
    vowels = "אע"
    either = "ויה"
    initial_markers = ("אל-",)
    prefixes = stacked(
        [Prefix("ו", "and", 0.06), Prefix("ש", "that", 0.005)],
        [Prefix("ב", "in", 0.05), Prefix("ל", "to", 0.03), Prefix("מ", "from", 0.01)],
    )

    def is_pointing(self, mark: str) -> bool:
        return True


HEBREW = Hebrew()
