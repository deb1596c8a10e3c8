# The hash of a word's code points, which the count index and the search compute alike.

from libc.stdint cimport uint64_t


cdef inline uint64_t extend_hash(uint64_t prefix, unsigned int code) noexcept nogil:
    return scramble(prefix + code + 1)


cdef inline uint64_t second_slot(uint64_t slot, uint64_t prefix) noexcept nogil:
    """A prefix has two slots in the table of prefixes, both in one cache line."""
    return slot ^ (1 + (prefix >> 40) % 63)
