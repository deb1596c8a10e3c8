"""The one lattice search that every mining method uses, and the word lattice of ordinary text."""

from libc.math cimport INFINITY

include "corpus/arrays.pxi"

# The match types of Lin et al.: text outside the name, name letters left out, and a match.
cdef enum:
    H = 0
    V = 1
    D = 2


cdef struct Cell:
    float score
    unsigned char letters  # the last step's lengths in the name and in the text
    unsigned char sounds
    unsigned char types  # the last two match types on the best path: Eq. 9 of Lin et al.


cdef class Scratch:
    cdef vector[Cell] cells
    cdef vector[float] row
    cdef int width


cdef inline void relax(Cell* cell, float score, float floor, int letters, int sounds,
                       int types) noexcept nogil:
    if score > cell.score and score > floor:
        cell[0] = Cell(score, letters, sounds, types)


cdef class LatticeLoops:
    """Viterbi over (letters of a name read, sounds of a text read). `Lattice` checks the arrays."""

    cdef const int[:, ::1] units
    cdef const int[::1] name_starts, row_starts, row_pieces, row_classes, piece_classes
    cdef const float[::1] row_scores, insertions
    cdef const float[:, ::1] backoffs, transitions

    def __init__(self, table, units, name_starts):
        self.units, self.name_starts = units, name_starts
        self.row_starts, self.row_pieces = table.pieces.starts, table.pieces.items
        self.row_scores, self.row_classes = table.scores, table.unit_classes
        self.piece_classes, self.insertions = table.piece_classes, table.insertions
        self.backoffs, self.transitions = table.backoffs, table.transitions

    cdef Scratch scratch(self):
        cdef Scratch scratch = Scratch()
        scratch.row.assign(self.piece_classes.shape[0], -INFINITY)
        return scratch

    cdef Cell* fill(self, Scratch scratch, int name, const int* text, int longest, int length,
                    float floor) noexcept nogil:
        """Gives the last row, or NULL if no path stays above `floor`."""
        cdef int first = self.name_starts[name], J = self.name_starts[name + 1] - first
        cdef int W = length + 1, j, i, h, k, at, unit, piece, alive = 0
        cdef float* row = scratch.row.data()
        cdef const float* backoff
        cdef Cell* cells
        cdef Cell* later
        cdef Cell here
        cdef float score
        cdef bint reached
        scratch.cells.resize((J + 1) * W)
        scratch.width, cells = W, scratch.cells.data()
        for i in range(min(self.units.shape[1], J + 1) * W):
            cells[i].score = -INFINITY
        cells[0] = Cell(0, 0, 0, 3 * H + H)
        for j in range(J + 1):
            if j + self.units.shape[1] <= J:
                for i in range(W):
                    cells[(self.units.shape[1] + j) * W + i].score = -INFINITY
            reached = False
            for i in range(W):
                here = cells[j * W + i]
                if here.score == -INFINITY:
                    continue
                reached = True
                score = here.score + self.transitions[here.types, H]
                for k in range(min(longest, length - i)):
                    piece = text[i * longest + k]
                    if piece > 0:
                        relax(&cells[j * W + i + k + 1], score + self.insertions[piece], floor,
                              0, k + 1, here.types % 3 * 3 + H)
            if not reached:
                if j - alive >= self.units.shape[1]:
                    return NULL
                continue
            alive = j
            for h in range(1, min(self.units.shape[1], J - j) + 1):
                unit = self.units[first + j, h - 1]
                if unit < 0:
                    continue
                backoff, later = &self.backoffs[self.row_classes[unit], 0], &cells[(j + h) * W]
                for at in range(self.row_starts[unit], self.row_starts[unit + 1]):
                    row[self.row_pieces[at]] = self.row_scores[at]
                for i in range(W):
                    here = cells[j * W + i]
                    if here.score == -INFINITY:
                        continue
                    score = here.score + self.transitions[here.types, V]
                    relax(&later[i], score + max(row[0], backoff[self.piece_classes[0]]), floor,
                          h, 0, here.types % 3 * 3 + V)
                    score = here.score + self.transitions[here.types, D]
                    for k in range(min(longest, length - i)):
                        piece = text[i * longest + k]
                        if piece > 0:
                            relax(&later[i + k + 1],
                                  score + max(row[piece], backoff[self.piece_classes[piece]]),
                                  floor, h, k + 1, here.types % 3 * 3 + D)
                for at in range(self.row_starts[unit], self.row_starts[unit + 1]):
                    row[self.row_pieces[at]] = -INFINITY
        return &cells[J * W]

    def scores(self, const int[:, ::1] text, const int[::1] names, const int[::1] begins,
               const int[::1] ends, const float[::1] floors, bint every_end):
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
                                 floors[job])
                for i in range(1 if every_end else length, length + 1 if last != NULL else 0):
                    if last[i].score > -INFINITY:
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
        cdef Cell cell
        cdef int job, i, j, first
        with nogil:
            for job in range(names.shape[0]):
                first, i = self.name_starts[names[job]], ends[job] - begins[job]
                j = self.name_starts[names[job] + 1] - first
                last = self.fill(scratch, names[job], &text[begins[job], 0], text.shape[1], i,
                                 -INFINITY)
                if last == NULL or last[i].score == -INFINITY:
                    continue
                while i or j:
                    cell = scratch.cells[j * scratch.width + i]
                    j, i = j - cell.letters, i - cell.sounds
                    steps.push_back(job)
                    steps.push_back(self.units[first + j, cell.letters - 1] if cell.letters else -1)
                    steps.push_back(text[begins[job] + i, cell.sounds - 1] if cell.sounds else 0)
                    steps.push_back(begins[job] + i)
                    steps.push_back(begins[job] + i + cell.sounds)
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
