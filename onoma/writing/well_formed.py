"""Which symbol sequences are words of a script, as an automaton for the search."""

import numpy as np

from onoma.base.sequences import Ints
from onoma.writing.alphabet import Alphabet
from onoma.writing.script import FORBIDDEN, START, Script


def word_automaton(alphabet: Alphabet, strict: bool = False) -> Ints:
    """The next state for [state, symbol], or -1. A last column is 0 where a word may end.

    A script's optional rules hold only if `strict`.
    """
    script = alphabet.script if strict or not alphabet.script.optional_rules else Script("Any")
    return np.array(
        [
            [script.next_state(state, symbol) for symbol in alphabet.symbols]
            + [0 if script.may_end(state) else FORBIDDEN]
            for state in range(script.state_count)
        ],
        np.int32,
    )


def is_well_formed(word: str, script: Script) -> bool:
    """Whether a word in a model's letters keeps all the rules of its script."""
    state = START
    for symbol in word:
        if (state := script.next_state(state, symbol)) == FORBIDDEN:
            return False
    return script.may_end(state)
