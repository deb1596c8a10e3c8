"""Names as the readings that are compared: as a person's, as an organisation's, or as both."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import product

from onoma.base.errors import check_choice, warn
from onoma.base.remembering import memoised
from onoma.base.work import batched
from onoma.languages.registry import languages_of
from onoma.matching._links import Unit
from onoma.matching.organisations.reading import OrganisationReader, Sign, sign_of
from onoma.matching.reading.other_readings import HanReadings
from onoma.matching.reading.parts import (
    MOST_PARTS,
    SPELT_ROLES,
    NamePart,
    PartReader,
    Parts,
    Reading,
    Role,
    joined_units,
    single_units,
)
from onoma.matching.reading.plain_names import PlainNames
from onoma.spelling.options import ANY_KIND, MATCHED_KINDS, PERSON, VESSEL
from onoma.spelling.routes.identifying import Identifier, modelled_languages
from onoma.stores.model_file import ModelFile
from onoma.writing.han import HAN
from onoma.writing.script import Script

_ORGANISATION_BYTES = 1000
_AFTER_COMMA = -3.0  # log odds that "Family, Given" with no other sign is an organisation


def _is_plain(part: NamePart) -> bool:
    return part.role in SPELT_ROLES and not part.meaning


class Record:
    """One reading of a name. `language` is that of its letters, where a script has several.

    It `is_plain` if all its parts are compared by their letters. Most candidates never need the
    other attributes, so those are found late.
    """

    def __init__(self, reading: Reading, language: str | None, text: str) -> None:
        self._reading = reading
        self.parts, self.log_odds, self.is_person = reading
        self.language = language
        self.text = text
        self.singles = single_units(self.parts)
        self.is_plain = all(map(_is_plain, self.parts))

    @cached_property
    def origins(self) -> tuple[str, ...]:
        """Those of its reading."""
        return self._reading.origins()

    @cached_property
    def joins(self) -> list[Unit]:
        """Its `joined_units`."""
        return list(joined_units(self.parts[:MOST_PARTS]))

    @cached_property
    def words(self) -> list[Unit]:
        """The singles that may stand for a join in another name."""
        both = zip(self.singles, self.parts, strict=False)
        return [unit for unit, part in both if part.role is Role.WORD and not part.spelt_out]


Pair = tuple[Record, Record]  # a query and a known name


class RecordReader:
    """Reads the scripts of `file`, or else of the bundled models. Safe to share between threads."""

    def __init__(self, file: ModelFile | None, source: str | None, kind: str) -> None:
        check_choice("kind", kind, MATCHED_KINDS)
        given = modelled_languages().get(source or "")
        self._kind = kind
        self._identifier = None if file else Identifier(given)
        self._han = None if file else HanReadings(given)
        scripts = file.scripts if file else [one.script for one in modelled_languages().values()]
        self.parts = PartReader(list(scripts))
        self.plain = PlainNames(self.parts)
        self._organisations = OrganisationReader(self.parts)
        self._as_organisation = memoised(_ORGANISATION_BYTES)(self._organisation_readings)
        # All that an index of a list depends on.
        readable = sorted(script.name for script in self.parts.readable)
        self.stamp = f"{readable} {source} {not file} {kind}"

    def _languages(self, names: Sequence[str], parts: Sequence[Parts]) -> list[str | None]:
        """For each name with these parts, its language, if its script leaves any choice."""
        found: list[str | None] = [None] * len(names)
        for script in {part.script for some in parts for part in some}:
            if self._identifier and len(languages_of(script)) > 1:
                rows = [
                    at for at, some in enumerate(parts) if any(p.script is script for p in some)
                ]
                languages = self._identifier.languages([names[at] for at in rows], script)
                for at, language in zip(rows, languages, strict=True):
                    found[at] = language.code if language else None
        return found

    def languages_among(self, names: Sequence[str], script: Script) -> list[str | None]:
        """The languages of a list's names in one script."""
        if not self._identifier:
            return [None]
        batches = (self._identifier.languages(some, script) for some in batched(names, 4096))
        found = dict.fromkeys(language for some in batches for language in some)
        return [language.code if language else None for language in found]

    def _organisation_readings(self, name: str) -> list[Reading]:
        parts = self._organisations.read(name, self._kind == VESSEL)
        found = [Reading(parts, is_person=False)] if parts else []
        in_han = [at for at, part in enumerate(parts) if part.script is HAN and not part.meaning]
        if self._han and len(in_han) == 1:
            at = in_han[0]
            for text, odds in self._han.of([parts[at].typed])[0]:
                read = self._organisations.read(text, is_ship=True)
                found.append(Reading([*parts[:at], *read, *parts[at + 1 :]], odds, False))
        for text in self._han.of_company(name) if self._han and self._sign(name) else ():
            found.append(Reading(self._organisations.read(text, is_ship=False), is_person=False))
        return found

    def _sign(self, name: str) -> Sign:
        if self._kind == ANY_KIND:
            return sign_of(name)
        return Sign.NONE if self._kind == PERSON else Sign.SURE

    def readings(self, names: Sequence[str]) -> list[list[Reading]]:
        """All the ways to read each name."""
        if self._kind not in (ANY_KIND, PERSON):
            return self.full_readings(names)
        plain = list(map(self.plain.reading, names))
        others = iter(self.full_readings([n for n, r in zip(names, plain, strict=True) if not r]))
        return [[reading] if reading else next(others) for reading in plain]

    def full_readings(self, names: Sequence[str]) -> list[list[Reading]]:
        """Each name as it is typed, and any other way that its Chinese characters are read."""
        signs = list(map(self._sign, names))
        people = ["" if sign is Sign.SURE else n for n, sign in zip(names, signs, strict=True)]
        found = list(map(self.parts.readings, people))
        for own, others in zip(found, self._han.of(people) if self._han else (), strict=False):
            own += [Reading(self.parts.read(text), odds) for text, odds in others]
        for own, name, sign in zip(found, names, signs, strict=True):
            if sign:
                own += self._as_organisation(name)
        return found

    def records(self, names: Sequence[str]) -> list[list[Record]]:
        """The readings of each name; none if it has no letter or digit."""
        before = set(self.parts.romanised)
        readings = self.readings(names)
        for script in self.parts.romanised - before:
            warn(f"no model reads {script.name}, so such names are compared by rough sounds")
        languages = self._languages(names, [some[0].parts if some else () for some in readings])
        return [
            [Record(reading, language, name) for reading in some]
            for some, language, name in zip(readings, languages, names, strict=True)
        ]

    def _of_organisation(self, records: Sequence[Record]) -> list[Record]:
        last = records[-1]
        readings = self._as_organisation(last.text)
        if last.is_person and "," in last.text:
            readings = [one._replace(log_odds=one.log_odds + _AFTER_COMMA) for one in readings]
        return [Record(reading, last.language, last.text) for reading in readings]

    def pairs(self, query: Sequence[Record], known: Sequence[Record]) -> Iterable[Pair]:
        """Readings of one kind. If either name may be an organisation's, both are read so too."""
        if not query or not known:
            return []
        if query[-1].is_person and known[-1].is_person:
            return product(query, known)
        people = ([record for record in some if record.is_person] for some in (query, known))
        firsts, seconds = people
        others = product(self._of_organisation(query), self._of_organisation(known))
        return [*product(firsts, seconds), *others]
