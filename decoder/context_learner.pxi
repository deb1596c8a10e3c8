# Stochastic gradient descent for a context network.

cdef extern from "onoma/decoder/float_math.h" nogil:
    void add_rows(float* out, const float* start, const float* table, const int* rows,
                  int count, int width, float floor)
    void dot_rows(float* out, const float* values, const float* table, const int* rows,
                  int count, int width)
    void drop_units(float* values, const unsigned char* chance, int threshold, float scale, int width)
    void descend(float* outputs, const int* output_rows, const float* errors, int output_count,
                 const float* hidden, float scale, float* inputs, const int* input_rows,
                 int input_count, int width)

cdef float[WIDEST] ZEROS


@cython.final
cdef class ContextLearner(ContextInputs):
    """Trains its own copies of three arrays, which `arrays` gives.

    Most of a letter's blocks are `rare`. A step scores one in `stride` of those, each standing for
    as many in the softmax (importance sampling).
    """

    cdef float[:, ::1] inputs, outputs
    cdef float[::1] biases
    cdef bint reverse
    cdef const int[::1] by_rarity, first_rare  # each letter's blocks, with the rare ones last
    cdef int stride
    # The blocks that a step scores
    cdef vector[int] chosen, chosen_labels
    cdef vector[float] chosen_biases, scores

    def __init__(self, inputs, outputs, biases, bint reverse, blocks, source, target, rare, int stride):
        ContextInputs.__init__(self, np.size(inputs, 1), reverse, blocks, source, target)
        self.reverse = reverse
        self.inputs = aligned(checked_floats(inputs, self.rows[6], self.width))
        self.outputs = aligned(checked_floats(outputs, self.pieces.size(), self.width))
        self.biases = np.array(checked_floats(biases, len(blocks)))
        letters, self.stride = blocks.source.items, max(stride, 1)
        self.by_rarity = np.lexsort((rare, letters)).astype(np.int32)
        rares = np.bincount(letters[rare], minlength=len(source))
        self.first_rare = (self.first_block[1:] - rares).astype(np.int32)
        zeros = [0] * in_lanes(self.most_choices)
        self.chosen, self.chosen_labels, self.chosen_biases, self.scores = zeros, zeros, zeros, zeros

    def arrays(self):
        """The inputs, outputs and biases as they now are."""
        return np.array(self.inputs), np.array(self.outputs), np.array(self.biases)

    cdef inline void choose(self, int at, int block, float extra) noexcept nogil:
        self.chosen[at], self.chosen_labels[at] = block, self.labels[block]
        self.chosen_biases[at] = self.biases[block] + extra

    cdef int sample(self, int letter, int right, uint64_t* random) noexcept nogil:
        """Choose the right block first, then its rivals; give their number."""
        cdef int k, count = 1
        cdef float extra = logf(self.stride)
        self.choose(0, right, 0)
        for k in range(self.first_block[letter], self.first_rare[letter]):
            if self.by_rarity[k] != right:
                self.choose(count, self.by_rarity[k], 0)
                count += 1
        k = self.first_rare[letter] + next_random(random) % self.stride
        while k < self.first_block[letter + 1]:
            if self.by_rarity[k] != right:
                self.choose(count, self.by_rarity[k], extra)
                count += 1
            k += self.stride
        return count

    cdef float learn(self, const int* word, int length, int at, const History* history, int block,
                     float rate, float dropout, uint64_t* random) noexcept nogil:
        """One step of gradient descent; gives the log probability of `block` before it."""
        cdef int rows[MOST_ROWS]
        cdef float hidden[WIDEST]
        cdef float* scores = self.scores.data()
        cdef int k, kept = 1, count = self.sample(word[at], block, random)
        cdef int used = self.source_rows(word, length, at, rows)
        cdef float log_prob, keep = 1 / (1 - dropout)
        cdef uint64_t bits[WIDEST]
        used += self.history_rows(history, rows + used)
        add_rows(hidden, ZEROS, &self.inputs[0, 0], rows, used, self.width, 0)
        for k in range(self.width // 8):
            bits[k] = next_random(random)
        drop_units(hidden, <unsigned char*>bits, <int>(256 * dropout), keep, self.width)
        dot_rows(scores, hidden, &self.outputs[0, 0], self.chosen_labels.data(), count, self.width)
        log_softmax(scores, self.chosen_biases.data(), count)
        log_prob = scores[0]
        for k in range(1, count):  # only the likely rivals are worth a step
            self.chosen[kept], scores[kept] = self.chosen[k], scores[k]
            kept += scores[k] > -7
        for k in range(kept):
            scores[k] = rate * ((k == 0) - expf(scores[k]))
            self.biases[self.chosen[k]] += scores[k]
            self.chosen_labels[k] = self.labels[self.chosen[k]]
        descend(&self.outputs[0, 0], self.chosen_labels.data(), scores, kept, hidden, keep,
                &self.inputs[0, 0], rows, used, self.width)
        return log_prob

    def train(self, words, const int[::1] blocks, const long long[::1] order, float rate,
              uint64_t seed, float blind, float dropout=0.125):
        """Learn from the words in `order`; a share `blind` of the letters goes without history."""
        cdef const int[::1] letters = words.items, starts = words.starts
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
                                             &seed)
                    history = self.after(history, self.labels[block])
        return likelihood
