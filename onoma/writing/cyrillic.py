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
    honorifics = frozenset("оглы оглу кызы генерал полковник сэр лорд шейх".split())
    patronymic_endings = ("вич", "віч", "вна", "ична", "ьич", "ўна")
    elided = "ОДЛ"
    titles = {"г-н": "Mr.", "г-жа": "Mrs.", "д-р": "Dr.", "проф.": "Prof.", "Сент": "St."}
    titles |= {
        "господин": "Mr.",
        "мистер": "Mr.",
        "госпожа": "Mrs.",
        "мисс": "Miss",
        "доктор": "Dr.",
    }
    neighbours = dict(zip("ієїјљњћђџўѓќ", "и е йи й ль нь ч дж дж в гь кь".split(), strict=True))


CYRILLIC = Cyrillic()
