"""The words of many spellings, and their vectors, for the prior over names."""

import numpy as np

from libc.math cimport sqrt
from libcpp.unordered_map cimport unordered_map

include "onoma/base/random.pxi"
include "onoma/base/word_hash.pxi"

cdef enum:
    SPACE = 32
    LINE_END = 10
    LONGEST_NGRAM = 4

cdef uint64_t MIXER = 0x9E3779B97F4A7C15ULL  # as in `hashed.letter_ngrams`


cdef inline bint is_article(const unsigned int *word, int size) noexcept nogil:
    return size == 2 and word[1] == 108 and (word[0] == 97 or word[0] == 101)  # al, el


def split_words(const unsigned int[::1] codes, const unsigned int[::1] ascii_forms):
    """Of lines that each have their end. `ascii_forms` has 128 entries; 0 drops a character.

    For each word: its line, its number among the distinct words, and the hash of the word before
    it, a space and itself. Then the code points of the distinct words, and where each starts.
    """
    cdef int size = codes.shape[0]
    if ascii_forms.shape[0] != 128:
        raise ValueError("each ASCII character needs a form")
    found = np.empty(size, np.int32), np.empty(size, np.int32), np.empty(size, np.uint64)
    distinct = np.empty(size + 1, np.uint32), np.zeros(size + 1, np.int32)
    cdef int[::1] lines = found[0], ids = found[1], starts = distinct[1]
    cdef uint64_t[::1] pairs = found[2]
    cdef unsigned int[::1] letters = distinct[0]
    cdef unordered_map[uint64_t, int] numbers
    cdef int at, line = 0, words = 0, count = 0, end = 0
    cdef unsigned int code
    cdef uint64_t word = 0, after_last = 0, pair = 0
    with nogil:
        for at in range(size):
            code = ascii_forms[codes[at]] if codes[at] < 128 else codes[at]
            if code != SPACE and code != LINE_END:
                if code:
                    letters[end] = code
                    end += 1
                    word = extend_hash(word, code)
                    pair = extend_hash(pair, code)
                continue
            if end > starts[count]:
                if code == LINE_END or not is_article(&letters[starts[count]], end - starts[count]):
                    if not numbers.count(word):
                        numbers[word] = count
                        count += 1
                        starts[count] = end
                    lines[words] = line
                    ids[words] = numbers[word]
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
    cdef int width = table.shape[1]
    result = np.zeros((starts.shape[0] - 1, width), np.float32)
    cdef float[:, ::1] vectors = result
    cdef uint64_t slots = table.shape[0], running
    cdef int word, first, at, k, rows, begin, end
    cdef unsigned int code
    cdef const signed char *row
    cdef float *vector
    with nogil:
        for word in range(vectors.shape[0]):
            begin, end, vector = starts[word], starts[word + 1], &vectors[word, 0]
            running = 0
            for at in range(begin, end):
                running = extend_hash(running, codes[at])
            row = &table[(running >> 40) % slots, 0]
            rows = 1
            for k in range(width):
                vector[k] = row[k]
            for first in range(begin - 1, end):
                running = 0
                for at in range(first, min(first + LONGEST_NGRAM, end + 1)):
                    code = 60 if at < begin else 62 if at == end else codes[at]  # < and >
                    running = (running + code) * MIXER
                    if at > first:
                        row = &table[(running >> 40) % slots, 0]
                        rows += 1
                        for k in range(width):
                            vector[k] += row[k]
            for k in range(width):
                vector[k] /= <float>sqrt(rows)
    return result
