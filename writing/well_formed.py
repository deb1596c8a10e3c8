"""Which symbol sequences are words of a script, as an automaton for the search."""

import numpy as np

from onoma.base.sequences import Ints
from onoma.writing.alphabet import Alphabet
from onoma.writing.script import FORBIDDEN


def word_automaton(alphabet: Alphabet) -> Ints:
    """The next state for [state, symbol], or -1. A last column is 0 where a word may end."""
    script = alphabet.script
    return np.array(
        [
            [script.next_state(state, symbol) for symbol in alphabet.symbols]
            + [0 if script.may_end(state) else FORBIDDEN]
            for state in range(script.state_count)
        ],
        np.int32,
    )
