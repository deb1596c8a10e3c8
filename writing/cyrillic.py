"""The Cyrillic alphabet."""

from onoma.writing.script import Script


class Cyrillic(Script):
    unicode_prefixes = ("CYRILLIC",)
    language = "ru"
    code_pages = (["cp1251"], ["koi8-r"])
    vowels = "аеёиоуыэюяіїєәөү"
    either = "йўј"
    soundless = "ьъ"
    initial_markers = ("аль-", "эль-")
    never_first = "ьъ"
    particles = frozenset("аль эль бин ибн ван фон дер де ди да дю ла ле".split())


CYRILLIC = Cyrillic()
