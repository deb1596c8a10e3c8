# The entries of a list that hold the best words. A word's postings are the entries that hold it.

cdef enum:
    AHEAD = 12  # how many steps early memory is asked for


cdef struct Total:
    int entry
    float gain
    int parts  # one more than the last part that has added to it


@cython.final
cdef class BestEntries:
    """Keeps the best of the entries that it is offered. A worse score than `cutoff` has no chance."""

    cdef const int[:, ::1] summaries
    cdef int first_letters, initials, most
    cdef float part_cost, initial_gain, cutoff
    cdef vector[Ranked] found

    cdef inline bint may_take(self, float gain) noexcept nogil:
        return gain + self.initial_gain - self.part_cost > self.cutoff

    cdef inline void offer(self, int entry, float score) noexcept nogil:
        score -= self.part_cost * self.summaries[entry, 0]
        if self.summaries[entry, 1] & self.initials or self.summaries[entry, 2] & self.first_letters:
            score += self.initial_gain
        if score > self.cutoff:
            self.found.push_back(Ranked(-score, entry))
            if <int>self.found.size() > 2 * self.most:
                self.prune()

    cdef void offer_all(self, vector[Total]& totals) noexcept nogil:
        cdef size_t at
        for at in range(totals.size()):
            if at + AHEAD < totals.size() and self.may_take(totals[at + AHEAD].gain):
                prefetch(&self.summaries[totals[at + AHEAD].entry, 0])
            if self.may_take(totals[at].gain):
                self.offer(totals[at].entry, totals[at].gain)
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
    cdef Numbering numbers = Numbering()
    cdef vector[Total] totals
    cdef uint64_t bit
    cdef int part, k, at, entry, number, count = words.shape[0]
    with nogil:
        for k in range(count):
            prefetch(&postings[posting_starts[words[min(k + AHEAD, count - 1)]]])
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
                        number = numbers.of(entry)
                        if number == <int>totals.size():
                            totals.push_back(Total(entry, gains[k], part + 1))
                        elif totals[number].parts <= part:
                            totals[number] = Total(entry, totals[number].gain + gains[k], part + 1)
        best.offer_all(totals)
        for k in range(count):
            if best.may_take(gains[k]):
                totals.clear()
                for at in range(posting_starts[words[k]], posting_starts[words[k] + 1]):
                    if not twice[postings[at] >> 6] >> (postings[at] & 63) & 1:
                        totals.push_back(Total(postings[at], gains[k], 1))
                best.offer_all(totals)
    return unpacked(best.found)
