"""The compiled decoder: n-gram tables, the context network and the beam search."""

cimport cython
from libc.float cimport FLT_MAX
from libc.limits cimport SHRT_MAX, SHRT_MIN
from libc.math cimport INFINITY, exp, expf, log, logf

from onoma.base.sequences import Sequences, check_ids, checked_floats

include "onoma/base/arrays.pxi"
include "onoma/base/random.pxi"
include "onoma/base/trie.pxi"
include "onoma/base/word_hash.pxi"
include "onoma/decoder/ngram.pxi"
include "onoma/decoder/context_inputs.pxi"
include "onoma/decoder/context_learner.pxi"
include "onoma/decoder/context.pxi"
include "onoma/decoder/stacks.pxi"
include "onoma/decoder/search_tables.pxi"
include "onoma/decoder/search.pxi"
include "onoma/decoder/candidates.pxi"
include "onoma/decoder/pool.pxi"
include "onoma/decoder/lstm.pxi"
