"""The words of many spellings, and their vectors, for the prior over names."""

import numpy as np

cimport cython
from libc.math cimport sqrt

include "onoma/base/random.pxi"
include "onoma/base/word_hash.pxi"
include "onoma/base/letter_ngrams.pxi"
include "onoma/base/numbering.pxi"

cdef enum:
    SPACE = 32
    LINE_END = 10
    WIDTH = 16  # as in name_affinity.py


cdef inline bint is_article(const unsigned int *word, int size) noexcept nogil:
    return size == 2 and word[1] == 108 and (word[0] == 97 or word[0] == 101)  # al, el


def split_words(const unsigned int[::1] codes):
    """Of lines that each have their end.

    For each word: its line, its number among the distinct words, and the hash of the word before
    it, a space and itself. Then the code points of the distinct words, and where each starts.
    """
    cdef int size = codes.shape[0]
    found = np.empty(size, np.int32), np.empty(size, np.int32), np.empty(size, np.uint64)
    distinct = np.empty(size + 1, np.uint32), np.zeros(size + 1, np.int32)
    cdef int[::1] lines = found[0], ids = found[1], starts = distinct[1]
    cdef uint64_t[::1] pairs = found[2]
    cdef unsigned int[::1] letters = distinct[0]
    cdef Numbering numbers = Numbering()
    cdef int at, line = 0, words = 0, count = 0, end = 0
    cdef unsigned int code
    cdef uint64_t word = 0, after_last = 0, pair = 0
    with nogil:
        for at in range(size):
            code = codes[at]
            if code != SPACE and code != LINE_END:
                letters[end] = code
                end += 1
                word = extend_hash(word, code)
                pair = extend_hash(pair, code)
                continue
            if end > starts[count]:
                if code == LINE_END or not is_article(&letters[starts[count]], end - starts[count]):
                    ids[words] = numbers.of(word)
                    if ids[words] == count:
                        count += 1
                        starts[count] = end
                    lines[words] = line
                    pairs[words] = pair
                    words += 1
                    after_last = extend_hash(word, SPACE)
            line += code == LINE_END
            end = starts[count]
            word = 0
            pair = after_last
    return *(array[:words] for array in found), distinct[0][:end], distinct[1][: count + 1]


def mean_vectors(const signed char[:, ::1] table, const unsigned int[::1] codes,
                 const int[::1] starts):
    """`name_affinity.word_vectors` of words that are given as code points."""
    if table.shape[1] != WIDTH:
        raise ValueError("the vectors have the wrong width")
    result = np.empty((starts.shape[0] - 1, WIDTH), np.float32)
    cdef float[:, ::1] vectors = result
    cdef vector[int] slots
    cdef int sums[WIDTH]
    cdef uint64_t whole
    cdef int word, at, k
    cdef float root
    with nogil:
        for word in range(vectors.shape[0]):
            list_ngram_slots(slots, &codes[starts[word]], starts[word + 1] - starts[word], 2,
                             table.shape[0])
            whole = 0
            for at in range(starts[word], starts[word + 1]):
                whole = extend_hash(whole, codes[at])
            slots.push_back(whole >> 40 & (table.shape[0] - 1))
            for k in range(WIDTH):
                sums[k] = 0
            for slot in slots:
                for k in range(WIDTH):
                    sums[k] += table[slot, k]
            root = sqrt(slots.size())
            for k in range(WIDTH):
                vectors[word, k] = sums[k] / root
    return result


def line_sums(const int[::1] lines, const int[::1] ids, const float[::1] pair_logs,
              const float[:, ::1] vectors, const double[:, ::1] roles, int line_count):
    """For each line of `split_words`, four sums over its pairs of words: of those that have a log
    count, of the products of their vectors, of their roles' scores, and of all pairs.

    A word scores by the second row of `roles` if it is the last, and else by the first.
    """
    result = np.zeros((line_count, 4))
    cdef double[:, ::1] sums = result
    cdef int word, line, k, count = lines.shape[0]
    cdef float product
    with nogil:
        for word in range(1, count):
            line = lines[word]
            if line != lines[word - 1]:
                continue
            product = 0
            for k in range(vectors.shape[1]):
                product += vectors[ids[word - 1], k] * vectors[ids[word], k]
            sums[line, 0] += pair_logs[word] > 0
            sums[line, 1] += product
            sums[line, 2] += roles[0, ids[word - 1]]
            if word + 1 == count or lines[word + 1] != line:
                sums[line, 2] += roles[1, ids[word]]
            sums[line, 3] += 1
    return result
