# An n-gram model as flat tables. Tests hold its scores equal to KenLM's.

cdef struct NgramNode:
    int first_child
    int shorter  # the node without the first token
    float backoff


cdef struct NgramArc:
    int token
    int state  # the longest end of the n-gram that some n-gram continues
    float log_prob


cdef struct Ngrams:
    NgramNode* nodes
    NgramArc* arcs
    int end_token
    int start_state


cdef inline int find_child(const Ngrams* model, int state, int token) noexcept nogil:
    if state == 0:
        return token + 1
    cdef int at = model.nodes[state].first_child
    cdef int size = model.nodes[state + 1].first_child - at, half
    if size == 0:
        return -1
    while size > 1:
        half = size >> 1
        at += half if model.arcs[at + half].token <= token else 0
        size -= half
    return at if model.arcs[at].token == token else -1


cdef inline float ngram_step(const Ngrams* model, int* state, int token) noexcept nogil:
    """The log probability of `token`; moves `state` past it."""
    cdef float penalty = 0
    cdef int history = state[0], node = find_child(model, history, token)
    while node < 0:
        penalty += model.nodes[history].backoff
        history = model.nodes[history].shorter
        node = find_child(model, history, token)
    state[0] = model.arcs[node].state
    return penalty + model.arcs[node].log_prob


cdef class NgramScorer:
    """Checks an `NgramModel` and links each n-gram to its back-off."""

    cdef vector[NgramNode] nodes
    cdef vector[NgramArc] arcs
    cdef Ngrams model

    def __init__(self, model):
        cdef int count = len(model.tokens), size = model.size, parent, node, shorter, first = 1
        check_ids(model.tokens, size + 2)
        check_ids(model.child_counts, count, count)
        cdef const int[::1] tokens = model.tokens, child_counts = model.child_counts
        cdef const float[::1] log_probs = checked_floats(model.log_probs, count)
        cdef const float[::1] backoffs = checked_floats(model.backoffs, count)
        if (size < 0 or count < 3 or child_counts[0] != size + 2
                or model.child_counts.sum(dtype=np.int64) != count - 1):
            raise ValueError("an n-gram table is not a tree")
        self.nodes.assign(count + 1, NgramNode(count, 0, 0))
        self.arcs.assign(count, NgramArc(0, 0, 0))
        self.model = Ngrams(self.nodes.data(), self.arcs.data(), size, 0)
        for node in range(count):
            if first <= node:
                raise ValueError("an n-gram table is not a tree")
            self.nodes[node] = NgramNode(first, 0, backoffs[node])
            self.arcs[node] = NgramArc(tokens[node], 0, log_probs[node])
            first += child_counts[node]
        for parent in range(count):
            for node in range(self.nodes[parent].first_child, self.nodes[parent + 1].first_child):
                shorter = 0
                if parent:
                    shorter = find_child(&self.model, self.nodes[parent].shorter, tokens[node])
                    if not 0 < shorter < node:
                        raise ValueError("an n-gram has no shorter form")
                self.nodes[node].shorter = shorter
                self.arcs[node].state = node if child_counts[node] else self.arcs[shorter].state
        self.model.start_state = self.arcs[size + 2].state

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
