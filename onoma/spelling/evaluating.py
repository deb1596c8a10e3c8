"""A model's scores on a list of pairs."""

from collections.abc import Sequence
from itertools import chain

from onoma.base.errors import InputError, warn
from onoma.base.work import batched, ordered_map
from onoma.spelling.answers import BATCH
from onoma.spelling.engine import Engine
from onoma.spelling.metrics import DEPTH, gao_scores, spelling_scores
from onoma.spelling.names import NameSpeller
from onoma.writing.characters import CharacterMap, compose
from onoma.writing.normalise import plain, source_form, target_form
from onoma.writing.registry import main_script
from onoma.writing.script import Script

_JOINTS = CharacterMap(lambda c: plain(c) if plain(c) in ("·", "-", "=", "'") else c)


def comparable(text: str) -> str:
    """Two spellings are the same if this is: only case and the form of a joint do not count."""
    return compose(_JOINTS.of(target_form(text)))


def check_direction(source: Script, target: Script, pairs: Sequence[tuple[str, str]]) -> None:
    """Raise InputError unless most of `pairs` go from `source` to `target`."""
    if not pairs:
        raise InputError("there are no pairs")
    found = [main_script(side) for side in zip(*pairs, strict=True)]
    if found != [source, target]:
        names = " to ".join(script.name if script else "no script" for script in found)
        hint = "; swap them with --reverse" if found == [target, source] else ""
        raise InputError(
            f"the model goes from {source.name} to {target.name}, but the pairs from {names}{hint}"
        )


def evaluate(engine: Engine, pairs: Sequence[tuple[str, str]], jobs: int) -> dict[str, float]:
    """Each distinct source counts once, and any of its targets is right."""
    check_direction(engine.source, engine.target, pairs)
    if engine.options.chinese == "pinyin":
        raise InputError("evaluation needs characters, and scores their pinyin too")
    references: dict[str, set[str]] = {}
    typed: dict[str, str] = {}
    for source, target in pairs:
        if reference := comparable(target):
            references.setdefault(typed.setdefault(source_form(source), source), set()).add(
                reference
            )
    speller = NameSpeller(engine)
    batches = batched(references, BATCH)
    results = list(
        chain.from_iterable(ordered_map(lambda names: speller.spell(names, DEPTH), batches, jobs))
    )
    if faults := [spelt.error for spelt in results if spelt.error]:
        warn(f"{len(faults)} names count as wrong because they were refused: {faults[0]}")
    answers = [
        ([comparable(text) for text in spelt.ranking.texts[:DEPTH]], right)
        for spelt, right in zip(results, references.values(), strict=True)
    ]
    scores = {"names": len(answers), **spelling_scores(answers)}
    if engine.target.logographic:
        for name, form in (
            ("characters", str),
            ("pinyin", lambda text: "".join(engine.pinyin(text))),
        ):
            scores |= {f"{name}_{key}": value for key, value in gao_scores(answers, form).items()}
    if index := engine.counts.index or engine.counts.prior:
        listed = [bool(index.of_texts(list(right)).any()) for _, right in answers]
        for name, wanted in ("listed", True), ("unlisted", False):
            if part := [
                answer for answer, known in zip(answers, listed, strict=True) if known == wanted
            ]:
                scores |= {
                    f"{name}_names": len(part),
                    f"{name}_top_1": spelling_scores(part)["top_1"],
                }
    return scores
