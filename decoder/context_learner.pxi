# Stochastic gradient descent for a context network.

cdef extern from "decoder/float_math.h" nogil:
    void add_rows(float* out, const float* start, const float* table, const int* rows,
                  int count, int width, float floor)
    void dot_rows(float* out, const float* values, const float* table, const int* rows,
                  int count, int width)
    void add_scaled(float* out, float scale, const float* values, int width)

cdef float[WIDEST] ZEROS


@cython.final
cdef class ContextLearner(ContextInputs):
    """Trains its own copies of three arrays, which `arrays` gives."""

    cdef float[:, ::1] inputs, outputs
    cdef float[::1] biases
    cdef bint reverse

    def __init__(self, inputs, outputs, biases, bint reverse, blocks, source, target):
        ContextInputs.__init__(self, np.size(inputs, 1), reverse, blocks, source, target)
        self.reverse = reverse
        self.inputs = aligned(checked_floats(inputs, self.rows[6], self.width))
        self.outputs = aligned(checked_floats(outputs, self.pieces.size(), self.width))
        self.biases = padded(checked_floats(biases, len(blocks)), LANES)

    def arrays(self):
        """The inputs, outputs and biases as they now are."""
        return np.array(self.inputs), np.array(self.outputs), np.array(self.biases)[:-LANES]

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
        log_softmax(scores, &self.biases[first], count)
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
        cdef vector[float] scores = vector[float](in_lanes(self.most_choices))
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
                    history = self.after(history, self.labels[block])
        return likelihood
