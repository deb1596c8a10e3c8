# A beam search over a trie of words, under a weighted automaton.

cdef extern from "onoma/matching/state_rows.h" nogil:
    enum: BLOCK
    ctypedef struct Fan:
        float scores[4]
        int source
    float best_sum(const float* first, const float* second, int blocks)
    void follow_fans(float* later, const float* row, const Fan* fans, const int* starts, int blocks)

cdef enum:
    NOTHING = -2  # as in word_trie.py
    ANYTHING = -1

cdef float[2] LEAF_COSTS = [0, -INFINITY]


cdef struct Arc:
    int source
    int target
    float score


cdef struct Step:
    int row  # of the parent
    int node


@cython.final
cdef class Machine:
    """An automaton by symbol. `gains` and `endings` are symbols by states: the best score of
    reading that symbol from that state, and the same if the word then ends."""

    cdef int blocks, width  # of a row
    cdef vector[Arc] empty
    cdef vector[float] gains, endings
    cdef vector[Fan] fans  # each with any empty arcs after it
    cdef vector[int] fan_starts  # by symbol and block

    def __init__(self, const double[:, ::1] arcs, int symbols, const float[::1] closing):
        cdef int at, symbol, states = closing.shape[0]
        for at in range(arcs.shape[0]):
            states = max(states, <int>arcs[at, 1] + 1, <int>arcs[at, 2] + 1)
        cdef vector[Arc] anything
        cdef vector[vector[Arc]] reading = vector[vector[Arc]](symbols)
        cdef vector[float] ending = vector[float](states)
        cdef Arc arc
        self.blocks = (states + BLOCK - 1) // BLOCK
        self.width = self.blocks * BLOCK
        for at in range(arcs.shape[0]):
            symbol = <int>arcs[at, 0]
            arc = Arc(<int>arcs[at, 1], <int>arcs[at, 2], arcs[at, 3])
            if not (NOTHING <= symbol < symbols and arc.source >= 0 and arc.target >= 0):
                raise ValueError("an arc is out of range")
            if symbol == NOTHING:
                self.empty.push_back(arc)
            elif symbol == ANYTHING:
                anything.push_back(arc)
            else:
                reading[symbol].push_back(arc)
        self.sort_empty()
        for at in range(states):
            ending[at] = closing[at] if at < closing.shape[0] else -INFINITY
        for at in range(<int>self.empty.size() - 1, -1, -1):
            arc = self.empty[at]
            ending[arc.source] = max(ending[arc.source], arc.score + ending[arc.target])
        self.gains.assign(symbols * self.width, -INFINITY)
        self.endings.assign(symbols * self.width, -INFINITY)
        self.fan_starts.push_back(0)
        for symbol in range(symbols):
            reading[symbol].insert(reading[symbol].end(), anything.begin(), anything.end())
            self.note(symbol, reading[symbol], ending.data())
            self.add_fans(symbol, reading[symbol])

    cdef void sort_empty(self) noexcept nogil:
        """By their sources, so that one pass follows any chain of them."""
        cdef int at, place
        cdef Arc arc
        for at in range(1, <int>self.empty.size()):
            arc, place = self.empty[at], at
            while place and self.empty[place - 1].source > arc.source:
                self.empty[place] = self.empty[place - 1]
                place -= 1
            self.empty[place] = arc

    cdef void note(self, int symbol, vector[Arc]& arcs, const float* ending) noexcept nogil:
        cdef int at
        for arc in arcs:
            at = symbol * self.width + arc.source
            self.gains[at] = max(self.gains[at], arc.score)
            self.endings[at] = max(self.endings[at], arc.score + ending[arc.target])

    cdef inline void follow_empty(self, float* row) noexcept nogil:
        for arc in self.empty:
            row[arc.target] = max(row[arc.target], row[arc.source] + arc.score)

    cdef void add_fans(self, int symbol, vector[Arc]& arcs) noexcept nogil:
        cdef vector[int] sources, row_of = vector[int](self.width)
        cdef vector[float] rows
        cdef const float* scores
        cdef int state, block, k
        cdef Fan fan
        for state in range(self.width):
            if self.gains[symbol * self.width + state] > -INFINITY:
                row_of[state] = sources.size() * self.width
                sources.push_back(state)
        rows.assign((sources.size() + 1) * self.width, -INFINITY)
        for arc in arcs:
            k = row_of[arc.source] + arc.target
            rows[k] = max(rows[k], arc.score)
        for state in sources:
            self.follow_empty(&rows[row_of[state]])
        for block in range(self.blocks):
            for state in sources:
                scores = &rows[row_of[state] + block * BLOCK]
                fan.source = state
                for k in range(BLOCK):
                    fan.scores[k] = scores[k]
                if max(scores[0], scores[1], scores[2], scores[3]) > -INFINITY:
                    self.fans.push_back(fan)
            self.fan_starts.push_back(self.fans.size())

    cdef inline void read(self, float* later, const float* row, int symbol) noexcept nogil:
        follow_fans(later, row, self.fans.data(), &self.fan_starts[symbol * self.blocks], self.blocks)


@cython.final
cdef class TrieSearch:
    """The nodes of one level that are in the beam, each with its row of scores by state."""

    cdef const int[::1] symbols, children, words
    cdef Machine machine
    cdef vector[int] nodes
    cdef vector[float] rows, later
    cdef vector[Step] steps  # to the next level, with their scores in `ranked`
    cdef vector[Ranked] ranked, found
    cdef float word_floor

    cdef float score_children(self, float node_floor, float margin, float word_margin) noexcept nogil:
        """Gives the floor for nodes, which has risen with the best of them."""
        cdef int row, node, at, count = 0, blocks = self.machine.blocks, width = self.machine.width
        cdef const int* children = &self.children[0]
        cdef const float* old
        cdef float score
        for node in self.nodes:
            count += children[node + 1] - children[node]
        self.ranked.resize(count)
        self.steps.resize(count)
        count = 0
        for row in range(<int>self.nodes.size()):
            old = &self.rows[row * width]
            for node in range(children[self.nodes[row]], children[self.nodes[row] + 1]):
                at = self.symbols[node] * width
                score = best_sum(old, &self.machine.endings[at], blocks)
                if (score > self.word_floor) & (self.words[node] >= 0):
                    self.found.push_back(Ranked(-score, self.words[node]))
                    self.word_floor = max(self.word_floor, score - word_margin)
                # With no branch, which could not be predicted.
                score = best_sum(old, &self.machine.gains[at], blocks)
                score += LEAF_COSTS[children[node] == children[node + 1]]
                self.ranked[count] = Ranked(-score, count)
                self.steps[count] = Step(row, node)
                count += score > node_floor
                node_floor = max(node_floor, score - margin)
        self.ranked.resize(count)
        return node_floor

    cdef void descend(self) noexcept nogil:
        """A node's row is worked out only now that it has won a place in the beam."""
        cdef int row, first, width = self.machine.width
        cdef Step step
        self.nodes.clear()
        self.later.resize(self.ranked.size() * width)
        for row in range(<int>self.ranked.size()):
            step = self.steps[self.ranked[row].second]
            self.nodes.push_back(step.node)
            first = self.children[step.node]
            prefetch(&self.symbols[first])
            prefetch(&self.children[first])
            prefetch(&self.words[first])
            self.machine.read(&self.later[row * width], &self.rows[step.row * width],
                              self.symbols[step.node])
        self.rows.swap(self.later)


def search_trie(symbols, children, words, int sounds, arcs, const float[::1] opening, closing, limits):
    """The best words of a trie under a weighted automaton, within `word_trie.Limits`."""
    cdef TrieSearch search = TrieSearch()
    cdef int state, beam = limits.beam, most = limits.words
    cdef float floor = limits.floor, margin = limits.node_margin, word_margin = limits.word_margin
    if opening.shape[0] != len(closing):
        raise ValueError("each place needs both scores")
    search.symbols, search.children, search.words = symbols, children, words
    search.machine = Machine(arcs, sounds, closing)
    search.word_floor = floor
    with nogil:
        search.nodes.push_back(0)
        search.rows.assign(search.machine.width, -INFINITY)
        for state in range(opening.shape[0]):
            search.rows[state] = opening[state]
        search.machine.follow_empty(search.rows.data())
        while search.nodes.size():
            keep_above(search.ranked, search.score_children(floor, margin, word_margin))
            keep_best(search.ranked, beam)
            search.descend()
        keep_above(search.found, search.word_floor)
        keep_best(search.found, most)
    return unpacked(search.found)
