# A trie over symbol sequences, shared by the compiled modules through `include`.

from libc.stdint cimport int64_t, uint64_t
from libcpp.vector cimport vector


cdef struct Edge:
    int64_t key
    int node


cdef class Trie:
    """Node 0 is the root, and edges live in one open-addressed hash table."""

    cdef vector[Edge] edges
    cdef uint64_t mask
    cdef int size

    def __cinit__(self, Py_ssize_t most_edges):
        cdef uint64_t slots = 16
        while slots < 2 * <uint64_t>most_edges:
            slots *= 2
        self.edges.assign(slots, Edge(-1, -1))
        self.mask = slots - 1
        self.size = 1

    cdef inline Edge* slot(self, int node, int symbol) noexcept nogil:
        cdef int64_t key = (<int64_t>node << 32) | <unsigned int>symbol
        cdef uint64_t at = (<uint64_t>key * 0x9E3779B97F4A7C15ULL >> 32) & self.mask
        while self.edges[at].key != key and self.edges[at].key != -1:
            at = (at + 1) & self.mask
        return &self.edges[at]

    cdef inline int child(self, int node, int symbol) noexcept nogil:
        """The node that `symbol` leads to, or -1."""
        return self.slot(node, symbol).node

    cdef int add(self, int node, const int* symbols, int length) noexcept nogil:
        """The node that `symbols` lead to from `node`, made if it is new."""
        cdef Edge* edge
        cdef int k
        for k in range(length):
            edge = self.slot(node, symbols[k])
            if edge.node < 0:
                edge.key = (<int64_t>node << 32) | <unsigned int>symbols[k]
                edge.node = self.size
                self.size += 1
            node = edge.node
        return node
