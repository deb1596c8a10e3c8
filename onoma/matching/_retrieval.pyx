"""The two loops that find candidates in a long list: among its words, and then among its entries."""

from libc.math cimport INFINITY
from libcpp.algorithm cimport nth_element
from libcpp.utility cimport pair

include "onoma/base/arrays.pxi"

ctypedef pair[float, int] Ranked  # minus the score, so that the best come first


cdef inline void keep_best(vector[Ranked]& items, size_t most) noexcept nogil:
    if items.size() > most:
        nth_element(items.begin(), items.begin() + most, items.end())
        items.resize(most)


cdef inline unpacked(vector[Ranked]& items):
    cdef vector[int] ids
    cdef vector[float] scores
    for item in items:
        ids.push_back(item.second)
        scores.push_back(-item.first)
    return int_array(ids), float_array(scores)


def search_trie(const int[::1] symbols, const int[::1] children, const int[::1] words,
                const int[::1] arc_starts, const int[:, ::1] arcs, const float[::1] arc_scores,
                const float[::1] opening, const float[::1] closing, int beam, int most, float floor):
    """The `most` best words of a trie under a weighted automaton, keeping `beam` nodes a level.

    `arcs` are (from, to), grouped by symbol. Group 0 reads nothing, and group 1 any symbol.
    """
    cdef int states = opening.shape[0], parent, node, at, k, group
    cdef vector[float] rows = vector[float](states), later, shared = vector[float](states)
    cdef vector[int] nodes = [0], later_nodes
    cdef vector[Ranked] level, ranked, found
    cdef const float* old
    cdef float* new
    cdef float best
    with nogil:
        for k in range(states):
            rows[k] = opening[k]
        for at in range(arc_starts[0], arc_starts[1]):
            rows[arcs[at, 1]] = max(rows[arcs[at, 1]], rows[arcs[at, 0]] + arc_scores[at])
        level.push_back(Ranked(0, 0))
        while level.size():
            ranked.clear()
            later_nodes.clear()
            for parent in range(<int>level.size()):
                old = &rows[level[parent].second * states]
                for k in range(states):
                    shared[k] = -INFINITY
                for at in range(arc_starts[1], arc_starts[2]):
                    shared[arcs[at, 1]] = max(shared[arcs[at, 1]], old[arcs[at, 0]] + arc_scores[at])
                k = nodes[level[parent].second]
                for node in range(children[k], children[k + 1]):
                    if later.size() < (later_nodes.size() + 1) * states:
                        later.resize(2 * (later_nodes.size() + 1) * states)
                    new, group, best = &later[later_nodes.size() * states], symbols[node] + 2, -INFINITY
                    for at in range(states):
                        new[at] = shared[at]
                    for at in range(arc_starts[group], arc_starts[group + 1]):
                        new[arcs[at, 1]] = max(new[arcs[at, 1]], old[arcs[at, 0]] + arc_scores[at])
                    for at in range(arc_starts[0], arc_starts[1]):
                        new[arcs[at, 1]] = max(new[arcs[at, 1]], new[arcs[at, 0]] + arc_scores[at])
                    for at in range(states):
                        best = max(best, new[at])
                    if best <= floor:
                        continue
                    if children[node] < children[node + 1]:
                        ranked.push_back(Ranked(-best, later_nodes.size()))
                        later_nodes.push_back(node)
                    if words[node] >= 0:
                        best = -INFINITY
                        for at in range(states):
                            best = max(best, new[at] + closing[at])
                        if best > floor:
                            found.push_back(Ranked(-best, words[node]))
            keep_best(ranked, beam)
            level.swap(ranked)
            rows.swap(later)
            nodes.swap(later_nodes)
        keep_best(found, most)
    return unpacked(found)


def best_entries(const int[::1] posting_starts, const int[::1] postings, const int[:, ::1] summaries,
                 const int[::1] part_starts, const int[::1] words, const float[::1] gains,
                 int first_letters, int initials, float part_cost, float initial_gain, int most,
                 float[::1] totals, int[::1] latest):
    """The `most` best entries, by the sum over a query's parts of their best word's gain.

    Each part's `words` come best first. A summary has an entry's number of parts, and bit sets of
    its words' first letters and of its initials. The last two arrays are zero before and after.
    """
    cdef vector[int] touched
    cdef vector[Ranked] found
    cdef int part, k, at, entry
    cdef float score, cutoff = -INFINITY
    with nogil:
        for part in range(part_starts.shape[0] - 1):
            for k in range(part_starts[part], part_starts[part + 1]):
                for at in range(posting_starts[words[k]], posting_starts[words[k] + 1]):
                    entry = postings[at]
                    if latest[entry] <= part:
                        if not latest[entry]:
                            touched.push_back(entry)
                        latest[entry] = part + 1
                        totals[entry] += gains[k]
        for entry in touched:
            score = totals[entry]
            totals[entry], latest[entry] = 0, 0
            if score + initial_gain < cutoff:
                continue
            score -= part_cost * summaries[entry, 0]
            if summaries[entry, 1] & initials or summaries[entry, 2] & first_letters:
                score += initial_gain
            found.push_back(Ranked(-score, entry))
            if <int>found.size() > 4 * most:
                nth_element(found.begin(), found.begin() + most, found.end())
                cutoff = -found[most].first
                found.resize(most)
        keep_best(found, most)
    return unpacked(found)
