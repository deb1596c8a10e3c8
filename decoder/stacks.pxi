# The stacks of the beam search. Hypotheses that have read the same letters and written the same
# string recombine: the best goes on, and carries the summed probability of the others.

cdef extern from "onoma/decoder/selection.h" nogil:
    int first_place(const uint64_t* keys, int count, uint64_t key)

cdef enum:
    MOST_STREAMS = 4


cdef struct Hypothesis:
    float score
    float merged  # log(sum over recombined paths / best path)
    float future  # what the counts can still add; 0 once no listed word starts this way
    float context
    uint64_t key  # the hash under which the text is counted, while it has a future
    int back
    int option
    int shape  # state of the automaton of well-formed words
    int states[MOST_STREAMS]
    float streams[MOST_STREAMS]
    History history


@cython.final
cdef class Stacks:
    """Stack k holds the hypotheses that have read k letters, in slots k * beam and on."""

    cdef int beam
    cdef float margin
    cdef vector[Hypothesis] slots
    cdef vector[uint64_t] texts  # hashes
    cdef vector[float] ranks  # score and future
    cdef vector[float] cutoffs  # the rank that a newcomer must pass
    cdef vector[int] sizes, worst

    cdef void clear(self, int count) noexcept nogil:
        if <int>self.slots.size() < count * self.beam:
            self.slots.resize(count * self.beam)
            self.texts.resize(self.slots.size() + LANES)
            self.ranks.resize(self.slots.size())
        self.sizes.assign(count, 0)
        self.worst.assign(count, 0)
        self.cutoffs.assign(count, -INFINITY)

    cdef inline void add(self, int stack, Hypothesis* new, uint64_t text) noexcept nogil:
        cdef int k, first = stack * self.beam, size = self.sizes[stack]
        cdef int slot = first + first_place(&self.texts[first], size, text)
        cdef float rank = new.score + new.future, high, low
        cdef Hypothesis* old
        if slot < first + size:
            old = &self.slots[slot]
            high = max(old.score + old.merged, new.score + new.merged)
            low = min(old.score + old.merged, new.score + new.merged)
            old.merged = new.merged = high + logf(1 + expf(low - high)) - max(old.score, new.score)
            if new.score <= old.score:
                return
        elif size < self.beam:
            self.sizes[stack] = size = size + 1
        else:
            slot = self.worst[stack]
        self.slots[slot], self.texts[slot], self.ranks[slot] = new[0], text, rank
        self.cutoffs[stack] = max(self.cutoffs[stack], rank - self.margin)
        if size == self.beam:
            slot, low = first, self.ranks[first]
            for k in range(first + 1, first + size):
                slot = k if self.ranks[k] < low else slot
                low = min(low, self.ranks[k])
            self.worst[stack] = slot
            self.cutoffs[stack] = max(self.cutoffs[stack], low)
