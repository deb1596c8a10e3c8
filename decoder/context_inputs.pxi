# P(block | the source letters around it, the letters already written): one hidden layer over
# one-hot inputs. Each input is a row of one table, so the layer is a sum of a few rows.

cdef extern from "onoma/decoder/softmax.h" nogil:
    enum: LANES
    int in_lanes(int count)
    void log_softmax(float* scores, const float* biases, int count)
    void log_softmax_columns(float* scores, const float* biases, int count, int columns)

cdef enum:
    REACH = 5  # source letters seen on each side
    MEMORY = 4  # target letters remembered
    SIZES = 4  # piece lengths told apart
    LETTER_BITS = 16
    LETTER_MASK = (1 << LETTER_BITS) - 1
    MOST_ROWS = 2 * REACH + 4 + MEMORY + 2
    WIDEST = 512


cdef struct History:
    uint64_t letters  # each plus one, the latest in the lowest bits; 0 before the word
    int sizes  # of the last two pieces


cdef struct Piece:
    uint64_t letters  # as in a history
    uint64_t shift  # the factor that makes room for them
    int size


cdef inline History no_history() noexcept nogil:
    return History(0, SIZES + 1)


cdef inline uint64_t hash_of(History history) noexcept nogil:
    return history.letters + history.sizes * 0x9E3779B97F4A7C15ULL


def input_rows(source, target):
    """Where each group of inputs starts in the table, and the table's length."""
    source_sounds, target_sounds = len(source.sound_names) + 1, len(target.sound_names) + 1
    sizes = [1, (2 * REACH + 1) * source_sounds, len(source), 2 * source_sounds,
             MEMORY * target_sounds, len(target) + 1, SIZES * SIZES]
    return np.cumsum(sizes).tolist()


cdef class ContextInputs:
    """Which rows of a network's tables a letter and a history use, over one-letter blocks."""

    cdef const int[::1] source_sounds, target_sounds, first_block
    cdef const int[::1] labels  # each block's output row
    cdef vector[Piece] pieces  # by label
    cdef int width, source_sound_count, target_sound_count, most_choices
    cdef int[7] rows

    def __init__(self, int width, bint reverse, blocks, source, target):
        self.rows, self.width = input_rows(source, target), width
        blocks.source.check(len(source))
        blocks.target.check(min(len(target), LETTER_MASK))
        if (width % 64 or not 0 < width <= WIDEST or (blocks.source.lengths != 1).any()
                or len(blocks.target) != len(blocks) or (np.diff(blocks.source.items) < 0).any()):
            raise ValueError("a context model does not fit its blocks")
        first_block = np.searchsorted(blocks.source.items, np.arange(len(source) + 1))
        self.first_block = first_block.astype(np.int32)
        self.most_choices = np.diff(first_block).max()
        self.source_sounds = source.sound_ids
        self.target_sounds = np.insert(target.sound_ids + 1, 0, 0)
        self.source_sound_count = len(source.sound_names) + 1
        self.target_sound_count = len(target.sound_names) + 1
        pieces, labels = blocks.pieces
        self.labels = padded(labels, LANES)
        cdef const int[::1] letters = (pieces.reversed() if reverse else pieces).items
        cdef const int[::1] starts = pieces.starts
        cdef Piece piece
        cdef int label, at
        for label in range(starts.shape[0] - 1):
            piece = Piece(0, 1, min(starts[label + 1] - starts[label], SIZES - 1))
            for at in range(starts[label], starts[label + 1]):
                piece.letters = piece.letters << LETTER_BITS | <uint64_t>(letters[at] + 1)
                piece.shift <<= LETTER_BITS
            self.pieces.push_back(piece)

    @cython.final
    cdef inline History after(self, History history, int label) noexcept nogil:
        cdef const Piece* piece = &self.pieces[label]
        return History(history.letters * piece.shift | piece.letters,
                       piece.size * SIZES + <unsigned int>history.sizes // SIZES)

    @cython.final
    cdef int source_rows(self, const int* word, int length, int at, int* rows) noexcept nogil:
        """The sounds around `at`, the letter itself, and the sounds at the word's two ends."""
        cdef int k, sounds = self.source_sound_count
        for k in range(2 * REACH + 1):
            rows[k] = self.rows[0] + k * sounds
        for k in range(max(at - REACH, 0), min(at + REACH + 1, length)):
            rows[k - at + REACH] += self.source_sounds[word[k]] + 1
        rows[2 * REACH + 1] = self.rows[1] + word[at]
        rows[2 * REACH + 2] = self.rows[2] + self.source_sounds[word[0]]
        rows[2 * REACH + 3] = self.rows[2] + sounds + self.source_sounds[word[length - 1]]
        return 2 * REACH + 4

    @cython.final
    cdef inline int history_rows(self, const History* history, int* rows) noexcept nogil:
        """With no history, row 0 says so: the same model then scores from the source alone."""
        cdef int k
        if history == NULL:
            rows[0] = 0
            return 1
        for k in range(MEMORY):
            rows[k] = self.rows[3] + k * self.target_sound_count
            rows[k] += self.target_sounds[history.letters >> k * LETTER_BITS & LETTER_MASK]
        rows[MEMORY] = self.rows[4] + (history.letters & LETTER_MASK)
        rows[MEMORY + 1] = self.rows[5] + history.sizes
        return MEMORY + 2
