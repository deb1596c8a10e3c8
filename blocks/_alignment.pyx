"""Inner loops of letter alignment: the monotone HMM and symmetrisation."""

from libc.math cimport log
from libcpp.vector cimport vector


cdef class HmmLoops:
    """Eqs. 2 and 3 over a corpus of (observed, hidden) words.

    The state is a position p in the hidden word, 0 before its first letter. The last entry of
    `jumps` is the chance that a letter has no counterpart; it then comes from the last row of
    the lexicons, and p stays. A final jump leads to the position after the last letter.
    """

    cdef const int[::1] letters, classes, starts, hidden_letters, hidden_classes, hidden_starts
    cdef const double[:, ::1] lexicon, class_lexicon
    cdef const double[::1] jumps
    cdef int empty, empty_class, empty_jump

    def __init__(self, model, observed, hidden):
        self.letters, self.starts = observed.letters.items, observed.letters.starts
        self.hidden_letters, self.hidden_starts = hidden.letters.items, hidden.letters.starts
        self.classes, self.hidden_classes = observed.classes, hidden.classes
        self.lexicon = model.lexicon.astype("f8")
        self.class_lexicon = model.class_lexicon.astype("f8")
        self.jumps = model.jumps.astype("f8")
        self.empty = self.lexicon.shape[0] - 1
        self.empty_class = self.class_lexicon.shape[0] - 1
        self.empty_jump = self.jumps.shape[0] - 1

    cdef inline int bucket(self, int distance) noexcept nogil:
        return min(distance, self.empty_jump - 1)

    cdef void emissions(self, int pair, int J, int I, vector[double]& table) noexcept nogil:
        """table[j, p] for p >= 1; table[j, 0] is the whole cost of having no counterpart."""
        cdef int j, p, f, c, at
        table.resize(J * (I + 1))
        for j in range(J):
            f, c = self.letters[self.starts[pair] + j], self.classes[self.starts[pair] + j]
            table[j * (I + 1)] = (
                self.jumps[self.empty_jump]
                * self.lexicon[self.empty, f] * self.class_lexicon[self.empty_class, c]
            )
            for p in range(1, I + 1):
                at = self.hidden_starts[pair] + p - 1
                table[j * (I + 1) + p] = (
                    self.lexicon[self.hidden_letters[at], f]
                    * self.class_lexicon[self.hidden_classes[at], c]
                )

    def expect(self, int begin, int end, double[:, ::1] letter_counts,
               double[:, ::1] class_counts, double[::1] jump_counts):
        """Add the expected counts of pairs begin..end, and give their log-likelihood."""
        cdef vector[double] emit, alpha, scale, beta, earlier
        cdef int pair, J, I, W, j, p, q, f, c, at
        cdef double total, reach, step, mass, likelihood = 0
        with nogil:
            for pair in range(begin, end):
                J = self.starts[pair + 1] - self.starts[pair]
                I = self.hidden_starts[pair + 1] - self.hidden_starts[pair]
                W = I + 1
                self.emissions(pair, J, I, emit)
                alpha.assign((J + 1) * W, 0)
                scale.resize(J)
                alpha[0] = 1
                for j in range(J):
                    total = 0
                    for p in range(W):
                        mass = alpha[j * W + p] * emit[j * W]
                        if p:
                            reach = 0
                            for q in range(p + 1):
                                reach += alpha[j * W + q] * self.jumps[self.bucket(p - q)]
                            mass += reach * emit[j * W + p]
                        alpha[(j + 1) * W + p] = mass
                        total += mass
                    scale[j] = 1 / total
                    likelihood += log(total)
                    for p in range(W):
                        alpha[(j + 1) * W + p] *= scale[j]
                beta.resize(W)
                total = 0
                for p in range(W):
                    beta[p] = self.jumps[self.bucket(W - p)]
                    total += alpha[J * W + p] * beta[p]
                likelihood += log(total)
                for p in range(W):
                    beta[p] /= total
                    jump_counts[self.bucket(W - p)] += alpha[J * W + p] * beta[p]
                for j in range(J - 1, -1, -1):
                    f, c = self.letters[self.starts[pair] + j], self.classes[self.starts[pair] + j]
                    earlier.resize(W)
                    mass = 0
                    for q in range(W):
                        earlier[q] = beta[q] * emit[j * W] * scale[j]
                        mass += alpha[j * W + q] * earlier[q]
                    letter_counts[self.empty, f] += mass
                    class_counts[self.empty_class, c] += mass
                    jump_counts[self.empty_jump] += mass
                    for p in range(1, W):
                        reach = beta[p] * emit[j * W + p] * scale[j]
                        mass = 0
                        for q in range(p + 1):
                            step = reach * self.jumps[self.bucket(p - q)]
                            earlier[q] += step
                            step *= alpha[j * W + q]
                            jump_counts[self.bucket(p - q)] += step
                            mass += step
                        at = self.hidden_starts[pair] + p - 1
                        letter_counts[self.hidden_letters[at], f] += mass
                        class_counts[self.hidden_classes[at], c] += mass
                    beta.swap(earlier)
        return likelihood

    def viterbi(self, int begin, int end, int[::1] links):
        """For each observed letter, write its hidden position on the best path, or -1."""
        cdef vector[double] emit, best, later
        cdef vector[int] back
        cdef int pair, J, I, W, j, p, q
        cdef double top, score
        with nogil:
            for pair in range(begin, end):
                J = self.starts[pair + 1] - self.starts[pair]
                I = self.hidden_starts[pair + 1] - self.hidden_starts[pair]
                W = I + 1
                self.emissions(pair, J, I, emit)
                best.assign(W, 0)
                later.resize(W)
                back.assign(J * W, -1)
                best[0] = 1
                for j in range(J):
                    top = 0
                    for p in range(W):
                        later[p] = best[p] * emit[j * W]
                        for q in range(p + 1 if p else 0):
                            score = best[q] * self.jumps[self.bucket(p - q)] * emit[j * W + p]
                            if score > later[p]:
                                later[p], back[j * W + p] = score, q
                        top = max(top, later[p])
                    for p in range(W):
                        best[p] = later[p] / top
                p, top = 0, 0
                for q in range(W):
                    score = best[q] * self.jumps[self.bucket(W - q)]
                    if score > top:
                        p, top = q, score
                for j in range(J - 1, -1, -1):
                    q = back[j * W + p]
                    links[self.starts[pair] + j] = p - 1 if q >= 0 else -1
                    if q >= 0:
                        p = q


cdef bint touches(const unsigned char* grid, int J, int I, int j, int i) noexcept nogil:
    cdef int a, b
    for a in range(max(j - 1, 0), min(j + 2, J)):
        for b in range(max(i - 1, 0), min(i + 2, I)):
            if grid[a * I + b]:
                return True
    return False


def grow(const int[::1] source_starts, const int[::1] target_starts, const int[::1] forward,
         const int[::1] backward, const long long[::1] grid_starts, unsigned char[::1] grids):
    """Grow each intersection with links from the union (grow-diag-final-and)."""
    cdef vector[char] source_linked, target_linked
    cdef int pair, J, I, j, i, stage, free
    cdef bint added, wanted
    cdef unsigned char* grid
    cdef const int* to_target
    cdef const int* to_source
    with nogil:
        for pair in range(source_starts.shape[0] - 1):
            J = source_starts[pair + 1] - source_starts[pair]
            I = target_starts[pair + 1] - target_starts[pair]
            grid = &grids[grid_starts[pair]]
            to_target, to_source = &forward[source_starts[pair]], &backward[target_starts[pair]]
            source_linked.assign(J, 0)
            target_linked.assign(I, 0)
            stage = 0
            while stage < 3:
                added = False
                for j in range(J):
                    for i in range(I):
                        if grid[j * I + i] or (to_target[j] != i and to_source[i] != j):
                            continue
                        free = 2 - source_linked[j] - target_linked[i]
                        if stage == 0:
                            wanted = to_target[j] == i and to_source[i] == j
                        elif stage == 1:
                            wanted = free > 0 and touches(grid, J, I, j, i)
                        else:
                            wanted = free == 2
                        if wanted:
                            grid[j * I + i] = source_linked[j] = target_linked[i] = added = True
                if not (stage == 1 and added):
                    stage += 1
