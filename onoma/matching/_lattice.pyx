"""The one lattice search that every mining method uses, and the word lattice of ordinary text."""

from libc.math cimport INFINITY

include "onoma/base/arrays.pxi"

# The match types of Lin et al.: text outside the name, name letters left out, and a match.
cdef enum:
    H = 0
    V = 1
    D = 2


cdef struct Cell:
    float score
    # By byte: the last step's lengths in the name and in the text, and the last two match types
    # on the best path (Eq. 9 of Lin et al.).
    int step


cdef class Scratch:
    cdef vector[Cell] cells
    cdef vector[float] row
    cdef int width


cdef inline void relax(Cell* cell, float score, int letters, int sounds, int types) noexcept nogil:
    # Written so that it compiles with no branch, which could not be predicted.
    cdef float old = cell.score
    cdef int better = -(score > old)
    cell.step ^= (cell.step ^ (letters | sounds << 8 | types << 16)) & better
    cell.score = score if score > old else old


cdef class LatticeLoops:
    """Viterbi over (letters of a name read, sounds of a text read). `Lattice` checks the arrays."""

    cdef const int[:, ::1] units
    cdef const int[::1] name_starts, row_starts, row_pieces, row_classes, piece_classes
    cdef const float[::1] row_scores, insertions
    cdef const float[:, ::1] backoffs, transitions
    cdef float best_insertion

    def __init__(self, table, units, name_starts):
        self.units, self.name_starts = units, name_starts
        self.row_starts, self.row_pieces = table.pieces.starts, table.pieces.items
        self.row_scores, self.row_classes = table.scores, table.unit_classes
        self.piece_classes, self.insertions = table.piece_classes, table.insertions
        self.best_insertion = table.insertions.max()
        self.backoffs, self.transitions = table.backoffs, table.transitions

    cdef Scratch scratch(self):
        cdef Scratch scratch = Scratch()
        scratch.row.assign(self.piece_classes.shape[0], -INFINITY)
        return scratch

    cdef Cell* fill(self, Scratch scratch, int name, const int* text, int longest, int length,
                    float lowest, float slack, float slope) noexcept nogil:
        """Gives the last row, or NULL if no path stays above the floor.

        It starts at minus `slack`, and falls by `slope` for each letter, down to `lowest`.
        """
        cdef int first = self.name_starts[name], J = self.name_starts[name + 1] - first
        cdef int W = length + 1, reach = self.units.shape[1]
        cdef int j, i, h, k, at, unit, piece, types, low, high, alive = 0
        cdef float* row = scratch.row.data()
        cdef const float* backoff
        cdef Cell* cells
        cdef Cell* here
        cdef Cell* later
        cdef float score, floor
        scratch.cells.resize((J + 1) * W)
        scratch.width, cells = W, scratch.cells.data()
        for i in range(min(reach, J + 1) * W):
            cells[i] = Cell(-INFINITY, 0)
        cells[0].score = 0
        for j in range(J + 1):
            here, floor, low, high = &cells[j * W], max(lowest, -slack - slope * j), W, 0
            for i in range(W if j + reach <= J else 0):
                here[reach * W + i] = Cell(-INFINITY, 0)
            for i in range(W):
                if here[i].score <= floor:
                    continue
                low, high, types = min(low, i), i + 1, here[i].step >> 16
                score = here[i].score + self.transitions[types, H]
                for k in range(min(longest, length - i) if score + self.best_insertion > floor else 0):
                    piece = text[i * longest + k]
                    if piece > 0:
                        relax(&here[i + k + 1], score + self.insertions[piece], 0, k + 1,
                              types % 3 * 3 + H)
            if not high:
                if j - alive >= reach:
                    return NULL
                continue
            alive = j
            for h in range(1, min(reach, J - j) + 1):
                unit = self.units[first + j, h - 1]
                if unit < 0:
                    continue
                backoff, later = &self.backoffs[self.row_classes[unit], 0], &here[h * W]
                for at in range(self.row_starts[unit], self.row_starts[unit + 1]):
                    row[self.row_pieces[at]] = self.row_scores[at]
                for i in range(low, high):
                    types = here[i].step >> 16
                    score = here[i].score + self.transitions[types, V]
                    relax(&later[i], score + max(row[0], backoff[self.piece_classes[0]]), h, 0,
                          types % 3 * 3 + V)
                    score = here[i].score + self.transitions[types, D]
                    for k in range(min(longest, length - i)):
                        piece = text[i * longest + k]
                        if piece > 0:
                            relax(&later[i + k + 1],
                                  score + max(row[piece], backoff[self.piece_classes[piece]]),
                                  h, k + 1, types % 3 * 3 + D)
                for at in range(self.row_starts[unit], self.row_starts[unit + 1]):
                    row[self.row_pieces[at]] = -INFINITY
        return &cells[J * W]

    def scores(self, const int[:, ::1] text, const int[::1] names, const int[::1] begins,
               const int[::1] ends, const float[::1] floors, bint every_end, float slack,
               float slope):
        """For each job and its end, or every earlier end too, the best score above its floor."""
        cdef Scratch scratch = self.scratch()
        cdef vector[int] jobs, found_ends
        cdef vector[float] found
        cdef Cell* last
        cdef int job, i, length
        with nogil:
            for job in range(names.shape[0]):
                length = ends[job] - begins[job]
                last = self.fill(scratch, names[job], &text[begins[job], 0], text.shape[1], length,
                                 floors[job], slack, slope)
                for i in range(1 if every_end else length, length + 1 if last != NULL else 0):
                    if last[i].score > floors[job]:
                        jobs.push_back(job)
                        found_ends.push_back(begins[job] + i)
                        found.push_back(last[i].score)
        return int_array(jobs), int_array(found_ends), float_array(found)

    def paths(self, const int[:, ::1] text, const int[::1] names, const int[::1] begins,
              const int[::1] ends):
        """The best paths, last step first, as rows of (job, unit, piece, begin, end)."""
        cdef Scratch scratch = self.scratch()
        cdef vector[int] steps
        cdef Cell* last
        cdef int job, i, j, first, letters, sounds
        with nogil:
            for job in range(names.shape[0]):
                first, i = self.name_starts[names[job]], ends[job] - begins[job]
                j = self.name_starts[names[job] + 1] - first
                last = self.fill(scratch, names[job], &text[begins[job], 0], text.shape[1], i,
                                 -INFINITY, INFINITY, 0)
                if last == NULL or last[i].score == -INFINITY:
                    continue
                while i or j:
                    letters = scratch.cells[j * scratch.width + i].step & 255
                    sounds = scratch.cells[j * scratch.width + i].step >> 8 & 255
                    j, i = j - letters, i - sounds
                    steps.push_back(job)
                    steps.push_back(self.units[first + j, letters - 1] if letters else -1)
                    steps.push_back(text[begins[job] + i, sounds - 1] if sounds else 0)
                    steps.push_back(begins[job] + i)
                    steps.push_back(begins[job] + i + sounds)
        return int_array(steps).reshape(-1, 5)


def best_words(const double[:, ::1] words):
    """The best score of a cut into words before each position, and after it.

    `words[at, k]` scores the word of k + 1 characters that starts at `at`.
    """
    cdef int size = words.shape[0], at, k
    before, after = np.full(size + 1, -np.inf), np.full(size + 1, -np.inf)
    cdef double[::1] forward = before, backward = after
    forward[0] = backward[size] = 0
    with nogil:
        for at in range(size):
            for k in range(min(words.shape[1], size - at)):
                forward[at + k + 1] = max(forward[at + k + 1], forward[at] + words[at, k])
        for at in range(size - 1, -1, -1):
            for k in range(min(words.shape[1], size - at)):
                backward[at] = max(backward[at], backward[at + k + 1] + words[at, k])
    return before, after
