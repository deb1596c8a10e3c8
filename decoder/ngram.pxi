# An n-gram model as one flat table. Tests hold its scores equal to KenLM's.
#
# Each history has a header, and right after it an arc for each token that follows it, so that a
# look-up seldom leaves a cache line. A state is the place of a header.

cdef extern from *:
    void prefetch "__builtin_prefetch"(const void* address) nogil


cdef struct NgramEntry:
    int token  # in a header, the number of arcs
    int state  # the longest end of the n-gram that is a history; in a header, the shorter history
    float score  # in a header, the back-off


cdef struct Ngrams:
    const NgramEntry* entries
    int end_token
    int start_state


cdef inline const NgramEntry* find_arc(const Ngrams* model, int state, int token) noexcept nogil:
    cdef const NgramEntry* arc = model.entries + state + 1
    if state == 0:
        return arc + token
    cdef int size = model.entries[state].token, half
    while size > 1:
        half = size >> 1
        arc += half * (arc[half].token <= token)
        size -= half
    return arc if arc.token == token else NULL


cdef inline float ngram_step(const Ngrams* model, int* state, int token) noexcept nogil:
    """The log probability of `token`; moves `state` past it."""
    cdef float penalty = 0
    cdef int history = state[0]
    cdef const NgramEntry* arc = find_arc(model, history, token)
    while arc == NULL:
        penalty += model.entries[history].score
        history = model.entries[history].state
        arc = find_arc(model, history, token)
    state[0] = arc.state
    prefetch(model.entries + arc.state)
    return penalty + arc.score


cdef inline void prefetch_shorter(const Ngrams* model, int state) noexcept nogil:
    prefetch(model.entries + model.entries[state].state)


cdef class NgramScorer:
    """Checks an `NgramModel` and links each n-gram to its back-off."""

    cdef int[:, ::1] table
    cdef Ngrams model

    def __init__(self, model):
        cdef int count = len(model.tokens), size = model.size, parent, node = 1, state, at
        check_ids(model.tokens, size + 2)
        check_ids(model.child_counts, count, count)
        cdef const int[::1] tokens = model.tokens, child_counts = model.child_counts
        cdef const float[::1] log_probs = checked_floats(model.log_probs, count)
        cdef const float[::1] backoffs = checked_floats(model.backoffs, count)
        if (size < 0 or count < 3 or child_counts[0] != size + 2
                or model.child_counts.sum(dtype=np.int64) != count - 1):
            raise ValueError("an n-gram table is not a tree")
        self.table = np.zeros((count + np.count_nonzero(model.child_counts), 3), np.int32)
        cdef NgramEntry* entries = <NgramEntry*>&self.table[0, 0]
        cdef const NgramEntry* shorter
        cdef int free = size + 3, lower  # headers are placed in the order of their nodes
        self.model = Ngrams(entries, size, 0)
        entries[0], state = NgramEntry(size + 2, 0, 0), 0
        for parent in range(count):
            if node <= parent:
                raise ValueError("an n-gram table is not a tree")
            for at in range(state + 1, state + 1 + child_counts[parent]):
                lower = 0
                if parent:
                    shorter = find_arc(&self.model, entries[state].state, tokens[node])
                    if shorter == NULL:
                        raise ValueError("an n-gram has no shorter form")
                    lower = shorter.state
                entries[at] = NgramEntry(tokens[node], lower, log_probs[node])
                if child_counts[node]:
                    entries[at].state = free
                    entries[free] = NgramEntry(child_counts[node], lower, backoffs[node])
                    free += child_counts[node] + 1
                node += 1
            state += child_counts[parent] + (child_counts[parent] > 0)
        self.model.start_state = entries[size + 2].state

    def score(self, words):
        """The log probability of each word, with its end marker."""
        words.check(self.model.end_token)
        cdef const int[::1] items = words.items, starts = words.starts
        result = np.zeros(len(words))
        cdef double[::1] totals = result
        cdef int word, at, state
        with nogil:
            for word in range(totals.shape[0]):
                state = self.model.start_state
                for at in range(starts[word], starts[word + 1]):
                    totals[word] += ngram_step(&self.model, &state, items[at])
                totals[word] += ngram_step(&self.model, &state, self.model.end_token)
        return result
