import re
from itertools import groupby

from hypothesis import given
from hypothesis import strategies as st

from onoma.base.errors import bad_line
from onoma.writing.characters import CharacterMap
from onoma.writing.lines import Lines

TABLE = {"a": "", "b": "я𠀀", "я": "c", "\0": "b", "\ud800": "\0", "\U0010ffff": "c"}
LETTERS = st.sampled_from([*TABLE, "c", "山", "\udfff"])


@given(st.lists(st.lists(LETTERS).map("".join)))
def test_a_character_map_equals_translate_and_asks_once(texts):
    asked = []
    table = CharacterMap(
        lambda character: asked.append(character) or TABLE.get(character, character)
    )
    for text in texts:
        expected = text.translate(str.maketrans(TABLE))
        assert table.of(text) == table.of(bad_line(text, "any cause")) == expected
        assert table.runs(text) == "".join(character for character, _ in groupby(expected))
    assert sorted(asked) == sorted(set("".join(texts)))


@given(
    st.lists(st.text("aAbİ \n", max_size=6)), st.sampled_from(["^a", "b$", r"(\w)\1", r"^\w+ b$"])
)
def test_lines_are_searched_as_if_each_were_alone(texts, pattern):
    found = Lines(texts).having(re.compile(pattern, re.MULTILINE))
    alone = [re.search(pattern, text.lower().replace("\n", " ")) for text in texts]
    assert set(found.tolist()) == {at for at, match in enumerate(alone) if match}
