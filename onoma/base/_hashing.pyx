"""Words as code points, and the hashes of them and of their prefixes."""

import numpy as np

include "onoma/base/random.pxi"
include "onoma/base/word_hash.pxi"


cdef inline void mark(unsigned char[::1] table, uint64_t prefix, unsigned char level) noexcept nogil:
    cdef uint64_t slot = prefix & (table.shape[0] - 1)
    table[slot] = max(table[slot], level)
    slot = second_slot(slot, prefix)
    table[slot] = max(table[slot], level)


def encoded_words(list words):
    """The code points of all the words, and where each starts."""
    cdef str word  # an exact str, which `hashed.encoded` sees to
    cdef Py_UCS4 letter
    cdef Py_ssize_t at = 0, count = 0
    result = np.empty(sum([len(word) for word in words]), np.uint32), np.zeros(len(words) + 1, "i4")
    cdef unsigned int[::1] codes = result[0]
    cdef int[::1] starts = result[1]
    for word in words:
        for letter in word:
            codes[at] = letter
            at += 1
        count += 1
        starts[count] = at
    return result


def hash_words(const unsigned int[::1] codes, const int[::1] starts, uint64_t prefix=0):
    """The hash of each word, after a text whose hash is `prefix`."""
    result = np.full(starts.shape[0] - 1, prefix, np.uint64)
    cdef uint64_t[::1] hashes = result
    cdef int word, at
    with nogil:
        for word in range(hashes.shape[0]):
            for at in range(starts[word], starts[word + 1]):
                hashes[word] = extend_hash(hashes[word], codes[at])
    return result


def letter_sums(const unsigned int[::1] codes, const int[::1] starts, const double[::1] values):
    """For each word, the sum of its letters' values, by code point. A doubled one counts once."""
    result = np.zeros(starts.shape[0] - 1)
    cdef double[::1] sums = result
    cdef int word, at
    with nogil:
        for word in range(sums.shape[0]):
            for at in range(starts[word], starts[word + 1]):
                if codes[at] < values.shape[0] and (at == starts[word] or codes[at] != codes[at - 1]):
                    sums[word] += values[codes[at]]
    return result


def mark_prefixes(const unsigned int[::1] codes, const int[::1] starts,
                  const unsigned char[::1] levels, unsigned char[::1] table):
    """Raise the slots of every prefix of each word, and of the word with its end, to its level."""
    cdef int word, at
    cdef uint64_t prefix
    with nogil:
        for word in range(levels.shape[0]):
            prefix = 0
            for at in range(starts[word], starts[word + 1]):
                prefix = extend_hash(prefix, codes[at])
                mark(table, prefix, levels[word])
            mark(table, extend_hash(prefix, 0), levels[word])


def extend_hashes(const uint64_t[::1] hashes, str ending):
    """The hashes of the same words with `ending` after them."""
    result = np.array(hashes, np.uint64)
    cdef uint64_t[::1] longer = result
    cdef int word
    cdef unsigned int code
    for code in map(ord, ending):
        for word in range(longer.shape[0]):
            longer[word] = extend_hash(longer[word], code)
    return result


def find_sorted(const uint64_t[::1] table, const uint64_t[::1] hashes):
    """The first place in `table` that is not below each hash, or the last place.

    Hashes are spread evenly, so a search that starts at the expected place has little to do.
    """
    result = np.zeros(hashes.shape[0], np.intp)
    cdef Py_ssize_t[::1] places = result
    cdef Py_ssize_t k, low, high, step, size = table.shape[0]
    cdef uint64_t wanted
    if not size:
        return result
    with nogil:
        for k in range(hashes.shape[0]):
            places[k] = <Py_ssize_t>((hashes[k] >> 32) * <uint64_t>size >> 32)
        # Each guess is mended in a loop with no branch, so that the reads wait for memory together.
        for step in range(3):
            for k in range(hashes.shape[0]):
                low = <Py_ssize_t>(hashes[k] >> 32) - <Py_ssize_t>(table[places[k]] >> 32)
                places[k] = min(max(places[k] + (low * size >> 32), 0), size - 1)
        for k in range(hashes.shape[0]):
            wanted, low, step = hashes[k], places[k], 1
            high = low
            while low >= 0 and table[low] >= wanted:
                high, low, step = low, max(low - step, -1), 2 * step
            while high < size and table[high] < wanted:
                low, high, step = high, min(high + step, size), 2 * step
            while high - low > 1:
                step = (low + high) // 2
                if table[step] < wanted:
                    low = step
                else:
                    high = step
            places[k] = min(high, size - 1)
    return result
