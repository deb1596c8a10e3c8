"""The compiled decoder: n-gram tables, the context network and the beam search."""

cimport cython
from libc.float cimport FLT_MAX
from libc.limits cimport SHRT_MAX, SHRT_MIN
from libc.math cimport INFINITY, exp, expf, log, logf

from onoma.base.sequences import Sequences, check_ids, checked_floats

include "base/arrays.pxi"
include "base/random.pxi"
include "base/trie.pxi"
include "base/word_hash.pxi"
include "decoder/ngram.pxi"
include "decoder/context_inputs.pxi"
include "decoder/context_learner.pxi"
include "decoder/context.pxi"
include "decoder/stacks.pxi"
include "decoder/search_tables.pxi"
include "decoder/search.pxi"
include "decoder/candidates.pxi"
include "decoder/pool.pxi"
include "decoder/lstm.pxi"
