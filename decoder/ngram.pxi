# An n-gram model as one flat table. Tests hold its scores equal to KenLM's.
#
# Each history has a header, and right after it a small hash table of the tokens that follow it.
# A state is the place of a header. Look-ups wait on memory, so many are made side by side.

cdef extern from *:
    void prefetch "__builtin_prefetch"(const void* address) nogil


cdef enum:
    PASSED = 1  # set in a slot's label if an arc that belongs there lies further on
    WALKS = 64  # taken side by side


cdef struct NgramEntry:
    int label  # see `label_of`; 0 in an empty slot; in a header, the number of slots
    int state  # the longest end of the n-gram that is a history; in a header, the shorter history
    float score  # in a header, the back-off


cdef struct Ngrams:
    const NgramEntry* entries
    int end_token
    int start_state


cdef struct Walk:
    const NgramEntry* entries
    const int* token  # the next one
    const int* end
    int state
    float score


cdef inline int label_of(int token) noexcept nogil:
    return 2 * token + 2


cdef inline int slots_for(int arcs) noexcept nogil:
    return arcs if arcs < 3 else 2 * arcs


cdef inline int home_slot(const NgramEntry* header, int token) noexcept nogil:
    return 1 + (<uint64_t><unsigned int>(token * 0x9E3779B1U) * <uint64_t>header.label >> 32)


cdef inline const NgramEntry* arc_or_header(const NgramEntry* header, int slot,
                                            int token) noexcept nogil:
    """The slot that was filled last is never passed, so the loop ends."""
    cdef int label = label_of(token)
    while (header[slot].label & PASSED) & (header[slot].label != label + PASSED):
        slot = slot + 1 if slot < header.label else 1
    return header + slot * (header[slot].label & ~PASSED == label)


cdef inline void add_arc(NgramEntry* header, int token, int state, float score) noexcept nogil:
    cdef int slot = home_slot(header, token)
    while header[slot].label:
        header[slot].label |= PASSED
        slot = slot + 1 if slot < header.label else 1
    header[slot] = NgramEntry(label_of(token), state, score)


cdef void take_walks(Walk* walks, int count) noexcept nogil:
    """Add the log probability of each walk's tokens to its score, and move its state past them."""
    cdef Walk* pending[WALKS]
    cdef int slots[WALKS]
    cdef Walk* walk
    cdef const NgramEntry* header
    cdef const NgramEntry* entry
    cdef int k, kept, size = 0, started = 0
    while size or started < count:
        while size < WALKS and started < count:
            pending[size] = walk = walks + started
            size += walk.token < walk.end
            started += 1
        for k in range(size):
            header = pending[k].entries + pending[k].state
            slots[k] = home_slot(header, pending[k].token[0])
            prefetch(header + slots[k])
        kept = 0
        for k in range(size):
            pending[kept] = walk = pending[k]
            header = walk.entries + walk.state
            entry = arc_or_header(header, slots[k], walk.token[0])
            prefetch(walk.entries + entry.state)
            walk.state = entry.state
            walk.score += entry.score
            walk.token += entry != header
            kept += walk.token < walk.end
        size = kept


cdef inline void aim_at_end(Walk* walk, const Ngrams* model) noexcept nogil:
    walk.token, walk.end = &model.end_token, &model.end_token + 1


def ngram_table(model):
    """Checks an `NgramModel` and links each n-gram to its back-off."""
    cdef int count = len(model.tokens), size = model.size, parent, node
    check_ids(model.tokens, size + 2)
    check_ids(model.child_counts, count, count)
    cdef const int[::1] tokens = model.tokens, child_counts = model.child_counts
    cdef const float[::1] log_probs = checked_floats(model.log_probs, count)
    cdef const float[::1] backoffs = checked_floats(model.backoffs, count)
    cdef int64_t arcs = 0, room = 0
    for parent in range(count):
        arcs += child_counts[parent]
        room += slots_for(child_counts[parent]) + (child_counts[parent] > 0)
    if (size < 0 or count < 3 or child_counts[0] != size + 2 or arcs != count - 1
            or (model.tokens[1 : size + 3] != np.arange(size + 2)).any()):
        raise ValueError("an n-gram table is not a tree")
    result = np.zeros((room, 3), np.int32)
    cdef int[:, ::1] table = result
    cdef NgramEntry* entries = <NgramEntry*>&table[0, 0]
    cdef NgramEntry* header = entries
    cdef const NgramEntry* shorter
    cdef const NgramEntry* arc
    cdef int first = 1, state
    header.label = slots_for(size + 2)
    cdef int free = header.label + 1  # headers are placed in the order of their nodes
    for parent in range(count):
        if not child_counts[parent]:
            continue
        if first <= parent:
            raise ValueError("an n-gram table is not a tree")
        shorter = entries + header.state
        for node in range(first, first + child_counts[parent]):
            state = 0
            if parent:
                arc = arc_or_header(shorter, home_slot(shorter, tokens[node]), tokens[node])
                if arc == shorter:
                    raise ValueError("an n-gram has no shorter form")
                state = arc.state
            if child_counts[node]:
                entries[free] = NgramEntry(slots_for(child_counts[node]), state, backoffs[node])
                state, free = free, free + entries[free].label + 1
            add_arc(header, tokens[node], state, log_probs[node])
        first += child_counts[parent]
        header += header.label + 1
    return result


cdef class NgramScorer:
    """A `table` that is given must be the model's `ngram_table`, and is trusted."""

    cdef const int[:, ::1] table
    cdef Ngrams model

    def __init__(self, model, table=None):
        cdef int size = model.size
        self.table = ngram_table(model) if table is None else table
        cdef const NgramEntry* entries = <const NgramEntry*>&self.table[0, 0]
        cdef int start = arc_or_header(entries, home_slot(entries, size + 1), size + 1).state
        self.model = Ngrams(entries, size, start)

    def score(self, words):
        """The log probability of each word, with its end marker."""
        words.check(self.model.end_token)
        cdef const int[::1] items = padded(words.items), starts = words.starts
        result = np.zeros(len(words))
        cdef double[::1] totals = result
        cdef vector[Walk] walks = vector[Walk](totals.shape[0])
        cdef int word
        with nogil:
            for word in range(totals.shape[0]):
                walks[word] = Walk(self.model.entries, &items[starts[word]],
                                   &items[starts[word + 1]], self.model.start_state, 0)
            take_walks(walks.data(), walks.size())
            for word in range(totals.shape[0]):
                aim_at_end(&walks[word], &self.model)
            take_walks(walks.data(), walks.size())
            for word in range(totals.shape[0]):
                totals[word] = walks[word].score
        return result
