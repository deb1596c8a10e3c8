"""The Cyrillic alphabet."""

from onoma.writing.script import Script

# Letters of Kazakh, Uzbek, Belarusian and others, whose names are best read as Russian.
OF_CENTRAL_ASIA = "әғқңөұүһўҳҷӣӯ"


class Cyrillic(Script):
    unicode_prefixes = ("CYRILLIC",)
    has_capitals = True
    iso_code = "Cyrl"
    code_pages = (["cp1251"], ["koi8-r"])
    vowels = "аеёиоуыэюяіїєәөү"
    either = "йўј"
    soundless = "ьъ"
    initial_markers = ("аль-", "эль-")
    never_first = "ьъ"
    neighbours = dict(zip("ієїјљњћђџўѓќ", "и е йи й ль нь ч дж дж в гь кь".split(), strict=True))


CYRILLIC = Cyrillic()
