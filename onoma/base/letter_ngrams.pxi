# The hashed letter n-grams of a word, as `hashed.letter_ngrams` has them.

from libcpp.vector cimport vector

cdef enum:
    LONGEST_NGRAM = 4


cdef inline void list_ngram_slots(vector[int]& slots, const unsigned int* word, int size,
                                  int shortest, uint64_t slot_count) noexcept nogil:
    """Those between the word's end marks. `slot_count` is a power of two."""
    cdef uint64_t running[LONGEST_NGRAM + 1]  # of the n-gram of each length that ends here
    cdef unsigned int code
    cdef int at, length, count = 0
    slots.resize(LONGEST_NGRAM * (size + 2))
    for length in range(LONGEST_NGRAM + 1):
        running[length] = 0
    for at in range(-1, size + 1):
        code = 60 if at < 0 else 62 if at == size else word[at]  # < and >
        for length in range(LONGEST_NGRAM, 0, -1):
            running[length] = (running[length - 1] + code) * 0x9E3779B97F4A7C15ULL
            slots[count] = running[length] >> 40 & (slot_count - 1)
            count += shortest <= length <= at + 2
    slots.resize(count)
