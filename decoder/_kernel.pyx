"""The compiled decoder: n-gram tables, the context network and the beam search."""

from libc.math cimport INFINITY, expf, log1pf, logf
from libcpp.algorithm cimport nth_element, sort

from onoma.base.sequences import Sequences, check_ids, checked_floats

include "base/arrays.pxi"
include "base/random.pxi"
include "base/trie.pxi"
include "base/word_hash.pxi"
include "decoder/ngram.pxi"
include "decoder/context.pxi"
include "decoder/search.pxi"
