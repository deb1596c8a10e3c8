# P(block | the source letters around it, the letters already written): one hidden layer over
# one-hot inputs. Each input is a row of one table, so the layer is a sum of a few rows.

cdef extern from "decoder/vector_math.h" nogil:
    void add_rows(float* out, const float* start, const float* table, const int* rows,
                  int count, int width, float floor)
    void dot_rows(float* out, const float* values, const float* table, const int* rows,
                  int count, int width)
    void add_scaled(float* out, float scale, const float* values, int width)

cdef enum:
    REACH = 5  # source letters seen on each side
    MEMORY = 4  # target letters remembered
    SIZES = 4  # piece lengths told apart
    MOST_ROWS = 32
    WIDEST = 512

cdef float[WIDEST] ZEROS


cdef struct History:
    int letters[MEMORY]  # the latest first; -1 before the word
    int sizes[2]


cdef inline History no_history() noexcept nogil:
    cdef History history
    cdef int k
    for k in range(MEMORY):
        history.letters[k] = -1
    history.sizes[0] = history.sizes[1] = 1
    return history


cdef inline void remember(History* history, const int* piece, int size, bint reverse) noexcept nogil:
    cdef int k, m
    for k in range(size):
        for m in range(MEMORY - 1, 0, -1):
            history.letters[m] = history.letters[m - 1]
        history.letters[0] = piece[size - 1 - k if reverse else k]
    history.sizes[1] = history.sizes[0]
    history.sizes[0] = min(size, SIZES - 1)


cdef inline void log_softmax(float* scores, int count) noexcept nogil:
    cdef float top = -INFINITY, total = 0
    cdef int k
    for k in range(count):
        top = max(top, scores[k])
    for k in range(count):
        if scores[k] > top - 12:
            total += expf(scores[k] - top)
    top += logf(total)
    for k in range(count):
        scores[k] -= top


def input_rows(source, target):
    """Where each group of inputs starts in the table, and the table's length."""
    source_sounds, target_sounds = len(source.sound_names) + 1, len(target.sound_names) + 1
    sizes = [1, (2 * REACH + 1) * source_sounds, len(source), 2 * source_sounds,
             MEMORY * target_sounds, len(target) + 1, SIZES * SIZES]
    return np.cumsum(sizes).tolist()


cdef class ContextNetwork:
    """Checks the arrays of a context model over one-letter blocks; scores with and trains them."""

    cdef float[:, ::1] inputs, outputs
    cdef float[::1] biases
    cdef const int[::1] source_sounds, target_sounds, first_block, labels, pieces, piece_starts
    cdef int width, source_sound_count, target_sound_count, most_choices
    cdef int[7] rows
    cdef bint reverse

    def __init__(self, inputs, outputs, biases, bint reverse, blocks, source, target):
        self.rows = input_rows(source, target)
        self.width, self.reverse = np.size(inputs, 1), reverse
        blocks.source.check(len(source))
        blocks.target.check(len(target))
        if (self.width % 64 or not 0 < self.width <= WIDEST or (blocks.source.lengths != 1).any()
                or len(blocks.target) != len(blocks) or (np.diff(blocks.source.items) < 0).any()):
            raise ValueError("a context model does not fit its blocks")
        first_block = np.searchsorted(blocks.source.items, np.arange(len(source) + 1))
        distinct, self.labels = blocks.target.distinct()
        self.first_block = first_block.astype(np.int32)
        self.most_choices = np.diff(first_block).max()
        self.pieces, self.piece_starts = padded(blocks.target.items), blocks.target.starts
        self.source_sounds, self.target_sounds = source.sound_ids, target.sound_ids
        self.source_sound_count = len(source.sound_names) + 1
        self.target_sound_count = len(target.sound_names) + 1
        self.inputs = checked_floats(inputs, self.rows[6], self.width)
        self.outputs = checked_floats(outputs, len(distinct), self.width)
        self.biases = checked_floats(biases, len(blocks))

    cdef int source_rows(self, const int* word, int length, int at, int* rows) noexcept nogil:
        """The sounds around `at`, the letter itself, and the sounds at the word's two ends."""
        cdef int k, sound, sounds = self.source_sound_count
        for k in range(2 * REACH + 1):
            sound = 0
            if 0 <= at + k - REACH < length:
                sound = self.source_sounds[word[at + k - REACH]] + 1
            rows[k] = self.rows[0] + k * sounds + sound
        rows[2 * REACH + 1] = self.rows[1] + word[at]
        rows[2 * REACH + 2] = self.rows[2] + self.source_sounds[word[0]]
        rows[2 * REACH + 3] = self.rows[2] + sounds + self.source_sounds[word[length - 1]]
        return 2 * REACH + 4

    cdef int history_rows(self, const History* history, int* rows) noexcept nogil:
        """With no history, row 0 says so: the same model then scores from the source alone."""
        cdef int k, letter
        if history == NULL:
            rows[0] = 0
            return 1
        for k in range(MEMORY):
            letter = history.letters[k]
            rows[k] = self.rows[3] + k * self.target_sound_count
            rows[k] += self.target_sounds[letter] + 1 if letter >= 0 else 0
        rows[MEMORY] = self.rows[4] + history.letters[0] + 1
        rows[MEMORY + 1] = self.rows[5] + history.sizes[0] * SIZES + history.sizes[1]
        return MEMORY + 2

    cdef void read_source(self, const int* word, int length, int at, float* base) noexcept nogil:
        cdef int rows[MOST_ROWS]
        cdef int count = self.source_rows(word, length, at, rows)
        add_rows(base, ZEROS, &self.inputs[0, 0], rows, count, self.width, -INFINITY)

    cdef void choose(self, const float* base, const History* history, const int* blocks,
                     const int* labels, int count, float* scores) noexcept nogil:
        """Log probabilities among `blocks`, whose output rows are `labels`."""
        cdef int rows[MOST_ROWS]
        cdef float hidden[WIDEST]
        cdef int k, used = self.history_rows(history, rows)
        add_rows(hidden, base, &self.inputs[0, 0], rows, used, self.width, 0)
        dot_rows(scores, hidden, &self.outputs[0, 0], labels, count, self.width)
        for k in range(count):
            scores[k] += self.biases[blocks[k]]
        log_softmax(scores, count)

    cdef float learn(self, const int* word, int length, int at, const History* history, int block,
                     float rate, float dropout, uint64_t* random, float* scores) noexcept nogil:
        """One step of gradient descent; gives the log probability of `block` before it."""
        cdef int rows[MOST_ROWS]
        cdef float hidden[WIDEST]
        cdef float gradient[WIDEST]
        cdef int k, first = self.first_block[word[at]]
        cdef int count = self.first_block[word[at] + 1] - first
        cdef int used = self.source_rows(word, length, at, rows)
        cdef float error, keep = 1 / (1 - dropout)
        cdef float* output
        cdef uint64_t bits[WIDEST]
        cdef unsigned char threshold = <unsigned char>(256 * dropout)
        used += self.history_rows(history, rows + used)
        add_rows(hidden, ZEROS, &self.inputs[0, 0], rows, used, self.width, 0)
        for k in range(self.width // 8):
            bits[k] = next_random(random)
        for k in range(self.width):
            hidden[k] *= keep * ((<unsigned char*>bits)[k] >= threshold)
            gradient[k] = 0
        dot_rows(scores, hidden, &self.outputs[0, 0], &self.labels[first], count, self.width)
        for k in range(count):
            scores[k] += self.biases[first + k]
        log_softmax(scores, count)
        for k in range(count):
            if scores[k] > -7 or first + k == block:
                error = rate * ((first + k == block) - expf(scores[k]))
                output = &self.outputs[self.labels[first + k], 0]
                add_scaled(gradient, error, output, self.width)
                add_scaled(output, error, hidden, self.width)
                self.biases[first + k] += error
        for k in range(self.width):
            gradient[k] *= hidden[k] > 0
        for k in range(used):
            add_scaled(&self.inputs[rows[k], 0], keep, gradient, self.width)
        return scores[block - first]

    def train(self, words, const int[::1] blocks, const long long[::1] order, float rate,
              uint64_t seed, float blind, float dropout=0.125):
        """Learn from the words in `order`; a share `blind` of the letters goes without history."""
        cdef const int[::1] letters = words.items, starts = words.starts
        cdef vector[float] scores = vector[float](self.most_choices)
        cdef History history
        cdef int k, step, at, start, length, block
        cdef double likelihood = 0
        cdef bint sighted
        with nogil:
            for k in range(order.shape[0]):
                start = starts[order[k]]
                length = starts[order[k] + 1] - start
                history = no_history()
                for step in range(length):
                    at = length - 1 - step if self.reverse else step
                    block = blocks[start + at]
                    sighted = next_random(&seed) % 1024 >= blind * 1024
                    likelihood += self.learn(&letters[start], length, at,
                                             &history if sighted else NULL, block, rate, dropout,
                                             &seed, scores.data())
                    remember(&history, &self.pieces[self.piece_starts[block]],
                             self.piece_starts[block + 1] - self.piece_starts[block], self.reverse)
        return likelihood

    cdef int choices(self, const float* base, int letter, vector[int]& blocks,
                     vector[float]& scores) noexcept nogil:
        """All blocks of `letter`, scored from the source alone; gives their number."""
        cdef int k, first = self.first_block[letter], count = self.first_block[letter + 1] - first
        blocks.resize(count)
        scores.resize(count)
        for k in range(count):
            blocks[k] = first + k
        if count:
            self.choose(base, NULL, blocks.data(), &self.labels[first], count, scores.data())
        return count

    def distributions(self, words, float floor):
        """For every letter of `words`, its blocks with a log probability above `floor`."""
        words.check(self.first_block.shape[0] - 1)
        cdef const int[::1] letters = words.items, starts = words.starts
        cdef vector[int] blocks, kept, ends = [0]
        cdef vector[float] scores, kept_scores
        cdef float base[WIDEST]
        cdef int word, at, k
        with nogil:
            for word in range(starts.shape[0] - 1):
                for at in range(starts[word], starts[word + 1]):
                    self.read_source(&letters[starts[word]], starts[word + 1] - starts[word],
                                     at - starts[word], base)
                    for k in range(self.choices(base, letters[at], blocks, scores)):
                        if scores[k] > floor:
                            kept.push_back(blocks[k])
                            kept_scores.push_back(scores[k])
                    ends.push_back(kept.size())
        return Sequences(int_array(kept), int_array(ends)), float_array(kept_scores)
