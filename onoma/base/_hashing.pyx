"""Words as code points, and the hashes of them and of their prefixes."""

import numpy as np

include "onoma/base/random.pxi"
include "onoma/base/word_hash.pxi"
include "onoma/base/letter_ngrams.pxi"

cdef extern from *:
    void prefetch "__builtin_prefetch"(const void* address) nogil

cdef enum:
    AHEAD = 16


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


def ngram_sums(const float[:, ::1] table, const unsigned int[::1] codes, const int[::1] starts):
    """For each word, the sum of the rows of `table` that its letter n-grams are hashed to."""
    result = np.zeros((starts.shape[0] - 1, table.shape[1]))
    cdef double[:, ::1] sums = result
    cdef vector[int] slots
    cdef int word, k
    with nogil:
        for word in range(sums.shape[0]):
            list_ngram_slots(slots, &codes[starts[word]], starts[word + 1] - starts[word], 1,
                             table.shape[0])
            for slot in slots:
                for k in range(table.shape[1]):
                    sums[word, k] += table[slot, k]
    return result


cdef inline uint64_t bucket_of(uint64_t key, uint64_t count) noexcept nogil:
    return (key >> 32) * count >> 32


def bucket_starts(const uint64_t[::1] keys):
    """Where sorted hashes start, for each of some equal ranges that hold about two each."""
    result = np.zeros(keys.shape[0] // 2 + 2, np.uint32)
    cdef unsigned int[::1] starts = result
    cdef Py_ssize_t at
    with nogil:
        for at in range(keys.shape[0]):
            starts[bucket_of(keys[at], starts.shape[0] - 1) + 1] += 1
        for at in range(1, starts.shape[0]):
            starts[at] += starts[at - 1]
    return result


def find_sorted(const uint64_t[::1] keys, const unsigned int[::1] starts, const uint64_t[::1] hashes):
    """The first place of each hash in `keys`, which have these `bucket_starts`, or -1."""
    result = np.empty(hashes.shape[0], np.intp)
    cdef Py_ssize_t[::1] places = result
    cdef Py_ssize_t k, at, size = keys.shape[0], count = hashes.shape[0]
    cdef uint64_t buckets = starts.shape[0] - 1
    with nogil:
        # Memory is asked for some steps ahead, so that the reads wait for it together.
        for k in range(count):
            prefetch(&starts[bucket_of(hashes[min(k + AHEAD, count - 1)], buckets)])
            places[k] = starts[bucket_of(hashes[k], buckets)]
        for k in range(count):
            prefetch(&keys[0] + places[min(k + AHEAD, count - 1)])
            at = places[k]
            if at + 3 <= size:  # with no branch for the usual few steps
                at += (keys[at] < hashes[k]) + (keys[at + 1] < hashes[k]) + (keys[at + 2] < hashes[k])
            while at < size and keys[at] < hashes[k]:
                at += 1
            places[k] = at if at < size and keys[at] == hashes[k] else -1
    return result
