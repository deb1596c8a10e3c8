# Numbers for distinct keys, in the order in which they come.

from libc.stdint cimport uint64_t
from libcpp.vector cimport vector


@cython.final
cdef class Numbering:
    """An open-addressed hash table, which grows."""

    cdef vector[uint64_t] keys
    cdef vector[int] slots  # each a number, or -1

    def __cinit__(self):
        self.slots.assign(256, -1)

    cdef inline int* slot(self, uint64_t key) noexcept nogil:
        cdef size_t mask = self.slots.size() - 1, at = (key * 0x9E3779B97F4A7C15ULL >> 32) & mask
        while self.slots[at] >= 0 and self.keys[self.slots[at]] != key:
            at = (at + 1) & mask
        return &self.slots[at]

    cdef void grow(self) noexcept nogil:
        cdef size_t number
        self.slots.assign(4 * self.slots.size(), -1)
        for number in range(self.keys.size()):
            self.slot(self.keys[number])[0] = number

    cdef inline int of(self, uint64_t key) noexcept nogil:
        """A new key gets the number of those before it."""
        if 2 * self.keys.size() > self.slots.size():
            self.grow()
        cdef int* slot = self.slot(key)
        if slot[0] < 0:
            slot[0] = self.keys.size()
            self.keys.push_back(key)
        return slot[0]
