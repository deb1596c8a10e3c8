"""Inner loops of block extraction: the seven features and the local search."""

import numpy as np

from libc.math cimport INFINITY, log
from libcpp.vector cimport vector

include "onoma/base/arrays.pxi"
include "onoma/base/random.pxi"

cdef enum:
    FEATURES = 7
    RESTARTS = 2
    ATTACHED = 2  # unaligned letters that a downhill move may attach on each side

cdef double CENTRE_VARIANCE = 0.04


cdef struct Word:
    const int* letters
    int length
    const double* fertility  # log P(k | letter), [letter, k]
    int fertilities
    double* given_other  # Eq. 12: P(this word's letter | the other's), [this, other]


cdef double fertility_score(Word* word, int begin, int end, int length,
                            vector[double]& best) noexcept nogil:
    """Eqs. 5 and 6: log P(`length` letters | word[begin:end])."""
    cdef int i, j, k
    cdef double top
    cdef const double* row
    best.assign(length + 1, -INFINITY)
    best[0] = 0
    for i in range(begin, end):
        row = word.fertility + word.letters[i] * word.fertilities
        for j in range(length, -1, -1):
            top = -INFINITY
            for k in range(min(j + 1, word.fertilities)):
                top = max(top, best[j - k] + row[k])
            best[j] = top
    return max(best[length], -50.0)


cdef void one_way(Word* f, int j0, int j1, Word* e, int i0, int i1, vector[double]& scratch,
                  double* features) noexcept nogil:
    """The logs of fertility, distortion and lexical score of f[j0:j1] given e[i0:i1]."""
    cdef int j, i
    cdef double mass, moment, centre = 0, lexical = 1, offset
    for j in range(j0, j1):
        mass = moment = 0
        for i in range(i0, i1):
            mass += f.given_other[j * e.length + i]
            moment += f.given_other[j * e.length + i] * (i + 0.5)
        centre += moment / mass  # Eq. 8
        lexical *= mass / (i1 - i0)  # Eq. 10
    offset = centre / (j1 - j0) / e.length - 0.5 * (j0 + j1) / f.length  # Eqs. 9 and 7
    features[0] = fertility_score(e, i0, i1, j1 - j0, scratch)
    features[1] = -offset * offset / (2 * CENTRE_VARIANCE)
    features[2] = log(max(lexical, 1e-300))


cdef void focus(Word* f, Word* e, const double[:, ::1] lexicon, vector[double]& table) noexcept nogil:
    """Eq. 12: normalise the lexicon within the pair."""
    cdef int j, i
    cdef double total
    table.resize(f.length * e.length)
    f.given_other = table.data()
    for i in range(e.length):
        total = 0
        for j in range(f.length):
            total += lexicon[e.letters[i], f.letters[j]]
        for j in range(f.length):
            table[j * e.length + i] = lexicon[e.letters[i], f.letters[j]] / total


cdef class BlockLoops:
    """Finds the blocks of aligned pairs. A block is (pair, j0, j1, i0, i1), ends excluded."""

    cdef const int[::1] source_letters, source_starts, target_letters, target_starts
    cdef const unsigned char[::1] cells
    cdef const long long[::1] grid_starts
    cdef const double[:, ::1] source_lexicon, target_lexicon, source_fertility, target_fertility
    cdef Word source, target
    cdef const unsigned char* grid
    cdef vector[double] source_table, target_table, scratch, scores
    cdef vector[char] linked
    cdef vector[int] found

    def __init__(self, links, tables):
        self.source_letters, self.source_starts = links.source.items, links.source.starts
        self.target_letters, self.target_starts = links.target.items, links.target.starts
        self.cells, self.grid_starts = links.cells, links.starts
        self.source_lexicon = tables.source_lexicon.astype("f8")
        self.target_lexicon = tables.target_lexicon.astype("f8")
        self.source_fertility = np.log(tables.source_fertility)
        self.target_fertility = np.log(tables.target_fertility)
        self.source.fertility = &self.source_fertility[0, 0]
        self.target.fertility = &self.target_fertility[0, 0]
        self.source.fertilities = self.source_fertility.shape[1]
        self.target.fertilities = self.target_fertility.shape[1]

    cdef void select(self, int pair) noexcept nogil:
        cdef int j, i
        self.source.letters = &self.source_letters[self.source_starts[pair]]
        self.target.letters = &self.target_letters[self.target_starts[pair]]
        self.source.length = self.source_starts[pair + 1] - self.source_starts[pair]
        self.target.length = self.target_starts[pair + 1] - self.target_starts[pair]
        self.grid = &self.cells[self.grid_starts[pair]]
        focus(&self.source, &self.target, self.source_lexicon, self.source_table)
        focus(&self.target, &self.source, self.target_lexicon, self.target_table)
        self.linked.assign(self.target.length, 0)
        for j in range(self.source.length):
            for i in range(self.target.length):
                self.linked[i] |= self.grid[j * self.target.length + i]

    cdef int links_in(self, int j0, int j1, int i0, int i1) noexcept nogil:
        cdef int j, i, count = 0
        for j in range(j0, j1):
            for i in range(i0, i1):
                count += self.grid[j * self.target.length + i]
        return count

    cdef void describe(self, int j0, int j1, int i0, int i1, double* features) noexcept nogil:
        one_way(&self.source, j0, j1, &self.target, i0, i1, self.scratch, features)
        one_way(&self.target, i0, i1, &self.source, j0, j1, self.scratch, features + 3)
        features[6] = self.links_in(j0, j1, i0, i1) / <double>(j1 - j0)

    def features(self, int pair, const int[:, ::1] spans):
        """The seven features of each (j0, j1, i0, i1) of one pair."""
        result = np.empty((spans.shape[0], FEATURES))
        cdef double[:, ::1] rows = result
        cdef int k
        self.select(pair)
        for k in range(spans.shape[0]):
            self.describe(spans[k, 0], spans[k, 1], spans[k, 2], spans[k, 3], &rows[k, 0])
        return result

    cdef double score(self, int j0, int j1, int i0, int i1, const double* weights) noexcept nogil:
        """The numerator of Eq. 11, in logs, remembered for the current source n-gram."""
        cdef double features[FEATURES]
        cdef int k
        if i0 < 0 or i1 <= i0 or i1 > self.target.length:
            return -INFINITY
        cdef double* known = &self.scores[i0 * self.target.length + i1 - 1]
        if known[0] == INFINITY:
            self.describe(j0, j1, i0, i1, features)
            known[0] = 0
            for k in range(FEATURES):
                known[0] += weights[k] * features[k]
        return known[0]

    cdef void climb(self, int j0, int j1, int* span, const double* weights,
                    uint64_t* random) noexcept nogil:
        """Move `span` uphill, trying its eight neighbours in random order; then restart nearby."""
        cdef int restart, move, first, k, i0 = span[0], i1 = span[1], I = self.target.length
        cdef double here, there, best = -INFINITY
        self.scores.assign(I * I, INFINITY)
        for restart in range(RESTARTS + 1):
            here = self.score(j0, j1, i0, i1, weights)
            k = 0
            while k < 9:
                if k == 0:
                    first = next_random(random) % 9
                move = (first + k) % 9
                there = self.score(j0, j1, i0 + move // 3 - 1, i1 + move % 3 - 1, weights)
                k += 1
                if there > here:
                    i0, i1, here, k = i0 + move // 3 - 1, i1 + move % 3 - 1, there, 0
            if here > best:
                span[0], span[1], best = i0, i1, here
            i0 = min(max(span[0] + <int>(next_random(random) % 5) - 2, 0), I - 1)
            i1 = min(max(span[1] + <int>(next_random(random) % 5) - 2, i0 + 1), I)

    cdef void keep(self, int pair, int j0, int j1, int i0, int i1) noexcept nogil:
        self.found.push_back(pair)
        self.found.push_back(j0)
        self.found.push_back(j1)
        self.found.push_back(i0)
        self.found.push_back(i1)

    cdef void keep_widened(self, int pair, int j0, int j1, int i0, int i1, int most) noexcept nogil:
        cdef int left, right
        for left in range(min(most, i0) + 1):
            if left and self.linked[i0 - left]:
                break
            for right in range(min(most, self.target.length - i1) + 1):
                if right and self.linked[i1 + right - 1]:
                    break
                self.keep(pair, j0, j1, i0 - left, i1 + right)

    def extract(self, int begin, int end, int longest, const double[::1] weights=None,
                uint64_t seed=0, bint widen=True):
        """Blocks of up to `longest` source letters: by local search, or the coherent ones."""
        cdef int pair, j0, j1, i, J, I
        cdef int span[2]
        cdef uint64_t random
        cdef bint search = weights is not None
        self.found.clear()
        with nogil:
            for pair in range(begin, end):
                self.select(pair)
                J, I, random = self.source.length, self.target.length, scramble(seed) + pair
                for j0 in range(J):
                    for j1 in range(j0 + 1, min(j0 + longest, J) + 1):
                        span[0], span[1] = I, 0
                        for i in range(I):
                            if self.links_in(j0, j1, i, i + 1):
                                span[0], span[1] = min(span[0], i), i + 1
                        if span[1] == 0:
                            if widen and j1 == j0 + 1:
                                self.keep(pair, j0, j1, 0, 0)  # a letter that is not written
                            continue
                        if search:
                            self.climb(j0, j1, span, &weights[0], &random)
                        elif (self.links_in(0, j0, span[0], span[1])
                              or self.links_in(j1, J, span[0], span[1])):
                            continue
                        self.keep_widened(pair, j0, j1, span[0], span[1], ATTACHED * widen)
        return int_array(self.found).reshape(-1, 5)
