"""The compiled decoder: n-gram tables, the context network and the beam search."""

from libc.math cimport INFINITY, expf, log1pf, logf
from libcpp.algorithm cimport nth_element, sort

from onoma.corpus.sequences import Sequences, check_ids, checked_floats

include "corpus/arrays.pxi"
include "corpus/random.pxi"
include "corpus/trie.pxi"
include "corpus/word_hash.pxi"
include "decoder/ngram.pxi"
include "decoder/context.pxi"
include "decoder/search.pxi"
