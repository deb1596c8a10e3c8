"""A list of names as flat arrays: its distinct words, and the entries that hold each."""

import itertools
import json
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, cached_property

import numpy as np

from onoma.base.errors import warn
from onoma.base.hashed import HashTable, hash_keys
from onoma.base.sequences import Array, Ints, offsets
from onoma.base.work import batched
from onoma.languages.registry import languages_of
from onoma.matching._retrieval import best_entries
from onoma.matching.organisations.acronyms import acronyms_of
from onoma.matching.reading.native_forms import standard_forms
from onoma.matching.reading.parts import DIGITS, Reading, Role
from onoma.matching.reading.records import RecordReader
from onoma.matching.word_trie import WordTrie
from onoma.toolkit_wrappers.any_script import ascii_form
from onoma.writing.latin import LATIN
from onoma.writing.normalise import outline
from onoma.writing.registry import script_named
from onoma.writing.script import Script

LAYOUT = 7
_PART_COST, _INITIAL_GAIN = 0.7, 3.0
_INITIAL, _PARTICLE = Role.INITIAL, Role.PARTICLE  # looking up an Enum's member is slow
_BATCH = 1024
_TRIE_ARRAYS = ("symbols", "children", "words")


def packed_texts(name: str, texts: Iterable[str]) -> dict[str, Array]:
    """Texts as two arrays, for `text_at`."""
    encoded = [text.encode(errors="surrogatepass") for text in texts]
    starts = np.cumsum([0, *map(len, encoded)], dtype=np.int64)
    return {name: np.frombuffer(b"".join(encoded), np.uint8), f"{name} starts": starts}


def text_at(arrays: Mapping[str, Array], name: str, number: int) -> str:
    """One of the `packed_texts`."""
    begin, end = arrays[f"{name} starts"][number : number + 2].tolist()
    return arrays[name][begin:end].tobytes().decode(errors="surrogatepass")


@cache
def letter_bit(letter: str) -> int:
    """A bit for the first Latin letter of a letter's rough sound."""
    latin = ascii_form(letter).lower().lstrip("`'")[:1] or "a"
    return 1 << (ord(latin) % 31)


def _indexed_forms(reading: Reading) -> list[tuple[str, Script]]:
    parts = reading.parts
    origins = reading.origins()
    found = []
    for at, part in enumerate(parts):
        if part.script is DIGITS and part.role is not Role.NUMBER:
            continue
        forms = part.forms
        if part.role is _INITIAL and any(other.role is not _INITIAL for other in parts):
            forms = ()
        if at and (part.glued or parts[at - 1].role is _PARTICLE):  # Le Pen may be one word
            forms += (parts[at - 1].forms[-1] + part.forms[-1],)
        for form in forms:
            found.append((form, part.script))
        if origins:
            found += [(form, LATIN) for form in standard_forms(forms, origins)]
        if part.meaning:
            found.append((part.meaning, LATIN))
    if not reading.is_person:
        found += [(letters, LATIN) for letters in sorted(acronyms_of(parts))]
    return found


def index_arrays(
    names: Sequence[str], reader: RecordReader, owners: Sequence[int] | None = None
) -> dict[str, Array]:
    """All that `ListIndex` reads. `owners` has each name's record, if one may have several."""
    shared_scripts: dict[Script, dict[str, None]] = defaultdict(dict)
    ids: dict[tuple[str, Script], int] = defaultdict(itertools.count().__next__)
    held: list[int] = []
    sizes, summaries = [], []
    readings = (some for batch in batched(names, _BATCH) for some in reader.readings(batch))
    for name, some in zip(names, readings, strict=True):
        parts = some[0].parts if some else []
        bits = [0, 0]
        own: set[int] = set()
        for reading in some:
            own.update(map(ids.__getitem__, _indexed_forms(reading)))
        for part in parts:
            bits[part.role is _INITIAL] |= letter_bit(part.forms[0][0])
            if part.script is not LATIN and len(languages_of(part.script)) > 1:
                shared_scripts[part.script][name] = None
        held += own
        sizes.append(len(own))
        summaries.append((len(parts), *bits))
    by_script: dict[Script, list[str]] = defaultdict(list)
    for form, script in ids:
        by_script[script].append(form)
    arrays: dict[str, Array] = {}
    numbers, sounds, count = np.zeros(len(ids), np.int32), {}, 0
    for script, texts in by_script.items():
        trie, found = WordTrie.of(texts, script, count)
        numbers[[ids[form, script] for form in texts]] = found
        count, sounds[script.name] = int(found.max()) + 1, trie.sounds
        arrays |= {f"{script.name} {field}": getattr(trie, field) for field in _TRIE_ARRAYS}
    words, hashes = numbers[np.array(held, int)], hash_keys([outline(form) for form, _ in ids])
    entries = np.repeat(np.arange(len(names), dtype=np.int32), sizes)
    unread = [at for at, size in enumerate(sizes) if not size and names[at].strip()]
    about: dict[str, object] = {
        "sounds": sounds,
        "romanised": sorted(script.name for script in reader.parts.romanised),
    }
    about["languages"] = {
        script.name: reader.languages_among(list(some), script)
        for script, some in shared_scripts.items()
    }
    return {
        **arrays,
        **packed_texts("names", names),
        **packed_texts("about", [json.dumps(about)]),
        "postings": entries[np.argsort(words, kind="stable")],
        "posting starts": offsets(np.bincount(words, minlength=count)),
        "summaries": np.array(summaries, np.int32).reshape(-1, 3),
        **HashTable.of(np.sort(hashes), numbers[np.argsort(hashes, kind="stable")] + 1)._asdict(),
        "owners": np.array(range(len(names)) if owners is None else owners, np.int32),
        "unread": np.array(unread, np.int32),
    }


class ListIndex:
    """`unread` has the entries that are not blank, but hold no letter or digit. Safe to share."""

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self._arrays, about = arrays, json.loads(text_at(arrays, "about", 0))
        self._words = HashTable.among(arrays)
        self.tries = {
            script_named(name): WordTrie(sounds, *(arrays[f"{name} {f}"] for f in _TRIE_ARRAYS))
            for name, sounds in about["sounds"].items()
        }
        self.languages: dict[str, list[str | None]] = about["languages"]  # by script
        if about["romanised"]:
            scripts = ", ".join(about["romanised"])
            warn(f"no model reads {scripts}, so such known names are compared by rough sounds")
        self.unread: list[int] = arrays["unread"].tolist()

    def __len__(self) -> int:
        return len(self._arrays["summaries"])

    def name(self, entry: int) -> str:
        """An entry as it was given."""
        return text_at(self._arrays, "names", entry)

    def owner(self, entry: int) -> int:
        """The record that an entry is a name of."""
        return int(self._arrays["owners"][entry])

    @cached_property
    def parts(self) -> int:
        """Of all the entries."""
        return int(self._arrays["summaries"][:, 0].sum())

    @cached_property
    def readable(self) -> list[int]:
        """The entries that have any part."""
        return list(np.flatnonzero(self._arrays["summaries"][:, 0]).tolist())

    @cached_property
    def most_names(self) -> int:
        """That any one record has."""
        return int(np.bincount(self._arrays["owners"]).max(initial=1))

    def uses_of(self, word: str) -> int:
        """How many records hold a word, given as its `outline`."""
        number = int(self.words_of([word])[0])
        if number < 0:
            return 0
        begin, end = self._arrays["posting starts"][number : number + 2]
        return len(np.unique(self._arrays["owners"][self._arrays["postings"][begin:end]]))

    def words_of(self, outlines: Sequence[str]) -> Ints:
        """The number of the word that has each `outline`, or -1."""
        return self._words.get(hash_keys(outlines)) - 1

    def uses(self, words: Ints) -> Array:
        """How many entries hold each word."""
        starts = self._arrays["posting starts"]
        counts: Array = starts[words + 1] - starts[words]
        return counts

    def best(
        self, parts: Sequence[tuple[Ints, Array]], first_letters: int, initials: int, most: int
    ) -> tuple[Ints, Array]:
        """The entries with the highest sums of gains, and those sums. All come best first."""
        arrays = self._arrays
        if not parts:
            return np.zeros(0, np.int32), np.zeros(0)
        words, gains = map(np.concatenate, zip(*parts, strict=True))
        entries, sums = best_entries(
            arrays["posting starts"], arrays["postings"], arrays["summaries"],
            offsets(len(some) for some, _ in parts), words, gains.astype(np.float32),
            first_letters, initials, _PART_COST, _INITIAL_GAIN, most,
        )  # fmt: skip
        order = np.lexsort((entries, -sums))
        return entries[order], sums[order]
