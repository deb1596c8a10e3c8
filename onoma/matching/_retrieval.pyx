"""The two loops that find candidates in a long list: among its words, and then among its entries."""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport uint64_t
from libcpp.algorithm cimport nth_element
from libcpp.utility cimport pair

include "onoma/base/arrays.pxi"
include "onoma/base/numbering.pxi"

cdef extern from * nogil:
    void prefetch "__builtin_prefetch"(const void* address)

ctypedef pair[float, int] Ranked  # minus the score, so that the best come first


cdef inline void keep_best(vector[Ranked]& items, size_t most) noexcept nogil:
    if items.size() > most:
        nth_element(items.begin(), items.begin() + most, items.end())
        items.resize(most)


cdef inline void keep_above(vector[Ranked]& items, float floor) noexcept nogil:
    cdef size_t at, kept = 0
    for at in range(items.size()):
        items[kept] = items[at]
        kept += -items[at].first > floor
    items.resize(kept)


cdef inline unpacked(vector[Ranked]& items):
    cdef vector[int] ids
    cdef vector[float] scores
    for item in items:
        ids.push_back(item.second)
        scores.push_back(-item.first)
    return int_array(ids), float_array(scores)


include "onoma/matching/trie_search.pxi"
include "onoma/matching/postings.pxi"
