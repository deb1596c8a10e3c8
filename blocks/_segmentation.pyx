"""Inner loops of cutting a target word into one piece for each source letter."""

include "onoma/base/trie.pxi"


cdef struct Piece:
    int letter
    int begin
    int end
    int unit


cdef class SegmentationLoops:
    """The lattice of a pair has an edge wherever a unit, (source letter, target piece), fits."""

    cdef const int[::1] source, source_starts, target, target_starts
    cdef Trie trie
    cdef vector[int] unit_at

    def __init__(self, source, target, const int[::1] unit_letters, unit_pieces):
        cdef const int[::1] pieces = unit_pieces.items, starts = unit_pieces.starts
        cdef int unit, node
        self.source, self.source_starts = source.items, source.starts
        self.target, self.target_starts = target.items, target.starts
        self.trie = Trie(pieces.shape[0] + unit_letters.shape[0])
        self.unit_at.assign(pieces.shape[0] + unit_letters.shape[0] + 1, -1)
        for unit in range(unit_letters.shape[0]):
            node = self.trie.add(0, &unit_letters[unit], 1)
            node = self.trie.add(node, &pieces[starts[unit]], starts[unit + 1] - starts[unit])
            self.unit_at[node] = unit

    cdef void lattice(self, int pair, int J, int I, const double* weights, vector[Piece]& edges,
                      vector[double]& alpha) noexcept nogil:
        """List the edges that can be reached, and sum the paths to each point."""
        cdef int j, i, end, root, node, unit
        cdef const int* target = &self.target[self.target_starts[pair]]
        edges.clear()
        alpha.assign((J + 1) * (I + 1), 0)
        alpha[0] = 1
        for j in range(J):
            root = self.trie.child(0, self.source[self.source_starts[pair] + j])
            for i in range(I + 1):
                if alpha[j * (I + 1) + i] == 0:
                    continue
                node, end = root, i
                while node >= 0:
                    unit = self.unit_at[node]
                    if unit >= 0:
                        edges.push_back(Piece(j, i, end, unit))
                        alpha[(j + 1) * (I + 1) + end] += alpha[j * (I + 1) + i] * weights[unit]
                    node = self.trie.child(node, target[end]) if end < I else -1
                    end += 1

    def expect(self, int begin, int end, const double[::1] weights, const double[::1] noise,
               double[::1] counts, double[::1] likelihoods):
        """Add expected unit counts, each pair's scaled by its share against `noise`."""
        cdef vector[Piece] edges
        cdef vector[double] alpha, beta
        cdef int pair, J, I, k
        cdef double flow
        cdef Piece edge
        with nogil:
            for pair in range(begin, end):
                J = self.source_starts[pair + 1] - self.source_starts[pair]
                I = self.target_starts[pair + 1] - self.target_starts[pair]
                self.lattice(pair, J, I, &weights[0], edges, alpha)
                likelihoods[pair] = alpha.back()
                if alpha.back() < 1e-300:
                    continue
                beta.assign(alpha.size(), 0)
                beta[alpha.size() - 1] = 1 / (alpha.back() + noise[pair])
                for k in range(<int>edges.size() - 1, -1, -1):
                    edge = edges[k]
                    flow = beta[(edge.letter + 1) * (I + 1) + edge.end] * weights[edge.unit]
                    beta[edge.letter * (I + 1) + edge.begin] += flow
                    counts[edge.unit] += alpha[edge.letter * (I + 1) + edge.begin] * flow

    def viterbi(self, int begin, int end, const double[::1] weights, int[::1] sizes):
        """Write the length of each source letter's piece on the best path, if there is a path."""
        cdef vector[Piece] edges
        cdef vector[double] alpha, best
        cdef vector[int] back
        cdef int pair, J, I, j, i, to
        cdef double score
        cdef Piece edge
        with nogil:
            for pair in range(begin, end):
                J = self.source_starts[pair + 1] - self.source_starts[pair]
                I = self.target_starts[pair + 1] - self.target_starts[pair]
                self.lattice(pair, J, I, &weights[0], edges, alpha)
                best.assign(alpha.size(), 0)
                back.resize(alpha.size())
                best[0] = 1
                for edge in edges:
                    score = best[edge.letter * (I + 1) + edge.begin] * weights[edge.unit]
                    to = (edge.letter + 1) * (I + 1) + edge.end
                    # The margin makes ties, as in a doubled letter, fall the same way every time.
                    if score > 0 and score >= best[to] * (1 - 1e-9):
                        best[to], back[to] = score, edge.end - edge.begin
                if best.back() > 0:
                    i = I
                    for j in range(J - 1, -1, -1):
                        sizes[self.source_starts[pair] + j] = back[(j + 1) * (I + 1) + i]
                        i -= back[(j + 1) * (I + 1) + i]
