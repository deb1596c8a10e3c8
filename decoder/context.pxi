# A trained context network, computed in integers.

cdef extern from "onoma/decoder/integer_math.h" nogil:
    void add_short_rows(short* out, const short* start, const short* table, const int* rows,
                        int count, int width, short floor)
    void dot_short_rows(float* out, const short* values, const short* table, const int* rows,
                        int count, int width, float unit)
    void scale_row(short* out, const signed char* steps, float scale, int width)

cdef short[WIDEST] NO_SUMS


cdef as_shorts(matrix, int rows, int width, int largest):
    """A `Quantised` matrix in one unit for all rows, and that unit.

    No value is above `largest`, and no row's product with any shorts can overflow 32 bits.
    """
    if matrix.steps.shape != (rows, width):
        raise ValueError("a table of scores has the wrong shape")
    cdef const signed char[:, ::1] steps = matrix.steps
    cdef const float[::1] scales = checked_floats(matrix.scales, rows)
    cdef double unit = 1e-12
    cdef int row, k, top, total, size
    for row in range(rows):
        top = total = 0
        for k in range(width):
            size = abs(<int>steps[row, k])
            top, total = max(top, size), total + size
        unit = max(unit, abs(scales[row]) * max(<double>top / largest, total / (65535.0 - width)))
    if unit > 1e3:
        raise ValueError("a network's weight is too large")
    result = aligned_zeros((rows, width), np.int16)
    cdef short[:, ::1] shorts = result
    for row in range(rows):
        scale_row(&shorts[row, 0], &steps[row, 0], min(scales[row] / unit, SHRT_MAX), width)
    return result, unit


@cython.final
cdef class ContextNetwork(ContextInputs):
    """Checks a `ContextModel`, and scores with it."""

    cdef const short[:, ::1] inputs, outputs
    cdef const float[::1] biases
    cdef float unit

    def __init__(self, model, blocks, source, target):
        width = np.size(model.inputs.steps, 1)
        ContextInputs.__init__(self, width, model.reverse, blocks, source, target)
        self.inputs, input_unit = as_shorts(model.inputs, self.rows[6], width, SHRT_MAX // MOST_ROWS)
        self.outputs, output_unit = as_shorts(model.outputs, self.pieces.size(), width, SHRT_MAX)
        self.unit = input_unit * output_unit
        self.biases = padded(checked_floats(model.biases, len(blocks)), LANES)

    cdef void read_source(self, const int* word, int length, int at, short* base) noexcept nogil:
        """The part of the hidden layer that no history changes."""
        cdef int rows[MOST_ROWS]
        cdef int count = self.source_rows(word, length, at, rows)
        add_short_rows(base, NO_SUMS, &self.inputs[0, 0], rows, count, self.width, SHRT_MIN)

    cdef inline void activate(self, const short* base, const History* history,
                              short* hidden) noexcept nogil:
        cdef int rows[MOST_ROWS]
        cdef int count = self.history_rows(history, rows)
        add_short_rows(hidden, base, &self.inputs[0, 0], rows, count, self.width, 0)

    cdef int choices(self, const short* base, int letter, float* scores) noexcept nogil:
        """The log probabilities of all blocks of `letter`, from the source alone; their number."""
        cdef short hidden[WIDEST]
        cdef int first = self.first_block[letter], count = self.first_block[letter + 1] - first
        self.activate(base, NULL, hidden)
        dot_short_rows(scores, hidden, &self.outputs[0, 0], &self.labels[first], count,
                       self.width, self.unit)
        log_softmax(scores, &self.biases[first], count)
        return count

    def distributions(self, words, float floor):
        """For every letter of `words`, its blocks with a log probability above `floor`."""
        words.check(self.first_block.shape[0] - 1)
        cdef const int[::1] letters = words.items, starts = words.starts
        cdef vector[int] kept, ends = [0]
        cdef vector[float] kept_scores, scores = vector[float](in_lanes(self.most_choices))
        cdef short base[WIDEST]
        cdef int word, at, k
        with nogil:
            for word in range(starts.shape[0] - 1):
                for at in range(starts[word], starts[word + 1]):
                    self.read_source(&letters[starts[word]], starts[word + 1] - starts[word],
                                     at - starts[word], base)
                    for k in range(self.choices(base, letters[at], scores.data())):
                        if scores[k] > floor:
                            kept.push_back(self.first_block[letters[at]] + k)
                            kept_scores.push_back(scores[k])
                    ends.push_back(kept.size())
        return Sequences(int_array(kept), int_array(ends)), float_array(kept_scores)
