"""The two loops that find candidates in a long list: among its words, and then among its entries."""

cimport cython
from libc.math cimport INFINITY
from libc.stdint cimport uint64_t
from libcpp.algorithm cimport nth_element
from libcpp.unordered_map cimport unordered_map
from libcpp.utility cimport pair

include "onoma/base/arrays.pxi"

cdef extern from * nogil:
    void prefetch "__builtin_prefetch"(const void* address)

cdef enum:
    NOTHING = -2  # as in word_trie.py
    ANYTHING = -1

ctypedef pair[float, int] Ranked  # minus the score, so that the best come first


cdef struct Arc:
    int source
    int target
    float score


cdef struct Step:
    int row  # of the parent
    int node


cdef inline void keep_best(vector[Ranked]& items, size_t most) noexcept nogil:
    if items.size() > most:
        nth_element(items.begin(), items.begin() + most, items.end())
        items.resize(most)


cdef inline void keep_above(vector[Ranked]& items, float floor) noexcept nogil:
    cdef size_t at, kept = 0
    for at in range(items.size()):
        items[kept] = items[at]
        kept += -items[at].first > floor
    items.resize(kept)


cdef inline unpacked(vector[Ranked]& items):
    cdef vector[int] ids
    cdef vector[float] scores
    for item in items:
        ids.push_back(item.second)
        scores.push_back(-item.first)
    return int_array(ids), float_array(scores)


cdef inline void follow(float* new, const float* old, vector[Arc]& arcs) noexcept nogil:
    for arc in arcs:
        new[arc.target] = max(new[arc.target], old[arc.source] + arc.score)


@cython.final
cdef class Machine:
    """An automaton's arcs by symbol. `gains` and `endings` are symbols by states: the best score
    of reading that symbol from that state, and the same if the word then ends."""

    cdef int states
    cdef vector[Arc] empty, anything
    cdef vector[vector[Arc]] reading
    cdef vector[float] gains, endings

    def __init__(self, const double[:, ::1] arcs, int symbols, const float[::1] closing):
        cdef int at, symbol, states = closing.shape[0]
        cdef vector[float] ending = vector[float](states)
        cdef Arc arc
        self.states = states
        self.reading.resize(symbols)
        for at in range(arcs.shape[0]):
            symbol = <int>arcs[at, 0]
            arc = Arc(<int>arcs[at, 1], <int>arcs[at, 2], arcs[at, 3])
            if not (NOTHING <= symbol < symbols and 0 <= arc.source < states and 0 <= arc.target < states):
                raise ValueError("an arc is out of range")
            if symbol == NOTHING:
                self.empty.push_back(arc)
            elif symbol == ANYTHING:
                self.anything.push_back(arc)
            else:
                self.reading[symbol].push_back(arc)
        self.sort_empty()
        for at in range(states):
            ending[at] = closing[at]
        for at in range(<int>self.empty.size() - 1, -1, -1):
            arc = self.empty[at]
            ending[arc.source] = max(ending[arc.source], arc.score + ending[arc.target])
        self.gains.assign(symbols * states, -INFINITY)
        self.endings.assign(symbols * states, -INFINITY)
        for symbol in range(symbols):
            self.note(symbol, self.anything, ending.data())
            self.note(symbol, self.reading[symbol], ending.data())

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
            at = symbol * self.states + arc.source
            self.gains[at] = max(self.gains[at], arc.score)
            self.endings[at] = max(self.endings[at], arc.score + ending[arc.target])

    cdef inline void read(self, float* new, const float* old, int symbol) noexcept nogil:
        cdef int state
        for state in range(self.states):
            new[state] = -INFINITY
        follow(new, old, self.anything)
        follow(new, old, self.reading[symbol])
        follow(new, new, self.empty)


cdef inline float best_sum(const float* first, const float* second, int count) noexcept nogil:
    cdef float even = first[count - 1] + second[count - 1], odd = even
    cdef int k
    for k in range(count // 2):  # two chains, so that neither waits for the other
        even = max(even, first[2 * k] + second[2 * k])
        odd = max(odd, first[2 * k + 1] + second[2 * k + 1])
    return max(even, odd)


def search_trie(const int[::1] symbols, const int[::1] children, const int[::1] words, int sounds,
                const double[:, ::1] arcs, const float[::1] opening, const float[::1] closing, limits):
    """The best words of a trie under a weighted automaton, within `word_trie.Limits`.

    A node's row of scores by state is worked out only once the node has won a place in the beam.
    """
    cdef Machine machine = Machine(arcs, sounds, closing)
    cdef int beam = limits.beam, most = limits.words, states = machine.states
    cdef float floor = limits.floor, margin = limits.node_margin, word_margin = limits.word_margin
    cdef vector[float] rows = vector[float](states), later
    cdef vector[int] nodes = [0]
    cdef vector[Step] steps
    cdef vector[Ranked] ranked, found
    cdef const float* old
    cdef int row, node, at
    cdef float score, node_floor, word_floor = floor
    cdef Step step
    if opening.shape[0] != states:
        raise ValueError("each state needs an opening score")
    with nogil:
        for at in range(states):
            rows[at] = opening[at]
        follow(rows.data(), rows.data(), machine.empty)
        while nodes.size():
            ranked.clear()
            steps.clear()
            node_floor = floor
            for row in range(<int>nodes.size()):
                old = &rows[row * states]
                for node in range(children[nodes[row]], children[nodes[row] + 1]):
                    at = symbols[node] * states
                    if words[node] >= 0:
                        score = best_sum(old, &machine.endings[at], states)
                        if score > word_floor:
                            found.push_back(Ranked(-score, words[node]))
                            word_floor = max(word_floor, score - word_margin)
                    if children[node] < children[node + 1]:
                        score = best_sum(old, &machine.gains[at], states)
                        if score > node_floor:
                            ranked.push_back(Ranked(-score, steps.size()))
                            steps.push_back(Step(row, node))
                            node_floor = max(node_floor, score - margin)
            keep_above(ranked, node_floor)
            keep_best(ranked, beam)
            nodes.clear()
            later.resize(ranked.size() * states)
            for row in range(<int>ranked.size()):
                step = steps[ranked[row].second]
                nodes.push_back(step.node)
                prefetch(&symbols[children[step.node]])
                prefetch(&children[children[step.node]])
                prefetch(&words[children[step.node]])
                machine.read(&later[row * states], &rows[step.row * states], symbols[step.node])
            rows.swap(later)
        keep_above(found, word_floor)
        keep_best(found, most)
    return unpacked(found)


cdef struct Total:
    float gain
    int parts  # one more than the last part that has added to it


@cython.final
cdef class BestEntries:
    """Keeps the best of the entries that it is offered. A worse score than `cutoff` has no chance."""

    cdef const int[:, ::1] summaries
    cdef int first_letters, initials, most
    cdef float part_cost, initial_gain, cutoff
    cdef vector[Ranked] found

    cdef inline void offer(self, int entry, float score) noexcept nogil:
        score -= self.part_cost * self.summaries[entry, 0]
        if self.summaries[entry, 1] & self.initials or self.summaries[entry, 2] & self.first_letters:
            score += self.initial_gain
        if score > self.cutoff:
            self.found.push_back(Ranked(-score, entry))
            if <int>self.found.size() > 2 * self.most:
                self.prune()

    cdef void prune(self) noexcept nogil:
        if <int>self.found.size() > self.most:
            nth_element(self.found.begin(), self.found.begin() + self.most, self.found.end())
            self.cutoff = -self.found[self.most].first
            self.found.resize(self.most)


def best_entries(const int[::1] posting_starts, const int[::1] postings, const int[:, ::1] summaries,
                 const int[::1] part_starts, const int[::1] words, const float[::1] gains,
                 int first_letters, int initials, float part_cost, float initial_gain, int most):
    """The `most` best entries, by the sum over a query's parts of their best word's gain.

    Each part's `words` come best first. A summary has an entry's number of parts, and bit sets of
    its words' first letters and of its initials. Few entries hold two of the words, and those are
    found with sets of bits, which fit the processor's cache; of the rest, few can then compete.
    """
    cdef BestEntries best = BestEntries()
    best.summaries, best.first_letters, best.initials = summaries, first_letters, initials
    best.most, best.part_cost, best.initial_gain = most, part_cost, initial_gain
    best.cutoff = -INFINITY
    cdef vector[uint64_t] once = vector[uint64_t](summaries.shape[0] // 64 + 1), twice = once
    cdef unordered_map[int, Total] totals
    cdef Total* total
    cdef uint64_t bit
    cdef int part, k, at, entry
    with nogil:
        for k in range(words.shape[0]):
            for at in range(posting_starts[words[k]], posting_starts[words[k] + 1]):
                entry = postings[at]
                bit = <uint64_t>1 << (entry & 63)
                twice[entry >> 6] |= once[entry >> 6] & bit
                once[entry >> 6] |= bit
        for part in range(part_starts.shape[0] - 1):
            for k in range(part_starts[part], part_starts[part + 1]):
                for at in range(posting_starts[words[k]], posting_starts[words[k] + 1]):
                    entry = postings[at]
                    if twice[entry >> 6] >> (entry & 63) & 1:
                        total = &totals[entry]
                        if total.parts <= part:
                            total[0] = Total(total.gain + gains[k], part + 1)
        for item in totals:
            if item.second.gain + initial_gain > best.cutoff:
                best.offer(item.first, item.second.gain)
        best.prune()
        for k in range(words.shape[0]):
            if gains[k] + initial_gain - part_cost <= best.cutoff:
                continue
            for at in range(posting_starts[words[k]], posting_starts[words[k] + 1]):
                entry = postings[at]
                if not twice[entry >> 6] >> (entry & 63) & 1:
                    best.offer(entry, gains[k])
        best.prune()
    return unpacked(best.found)
