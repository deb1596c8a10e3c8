# Monotone beam search. Each step works on a whole stack, so that it runs in vectors and its
# look-ups wait for memory together.

cdef extern from "onoma/decoder/selection.h" nogil:
    void add_outer(float* out, const float* of_rows, const float* of_columns, const float* matrix,
                   float weight, int rows, int columns)
    float bar_for_best(const float* values, int count, int wanted)
    int places_between(int* places, const float* values, int count, float low, float high)
    void best_first(int* places, const float* values, int count)

cdef enum:
    EXTENSIONS = 32  # made between two looks at the cutoffs


cdef struct Option:
    int block
    int end
    float score
    float context  # the network's log probability, from the source alone


cdef struct Proposal:
    float bound  # the score before the n-gram models have had their say
    float future
    float context
    int back
    int option
    int shape
    uint64_t key
    uint64_t looked_up


ctypedef fused Scratch:
    vector[int]
    vector[short]
    vector[float]
    vector[uint64_t]
    vector[History]
    vector[Proposal]
    vector[Walk]


cdef inline void make_room(Scratch* scratch, size_t size) noexcept nogil:
    if scratch.size() < size + LANES:
        scratch.resize(2 * (size + LANES))


@cython.final
cdef class Search:
    """The settings and scratch space of one call, so that threads share no state."""

    cdef SearchTables tables
    cdef Stacks stacks
    cdef bint networks
    cdef int breadth, length
    cdef float floor, listed_gain, level_weight, forward_weight, ngram_weight
    cdef const float[::1] weights
    cdef object lists
    cdef const unsigned char* prefixes[MOST_LISTS]
    cdef uint64_t prefix_masks[MOST_LISTS]
    cdef int list_count
    cdef vector[Option] options
    cdef vector[int] option_starts
    cdef vector[short] bases
    cdef short[:, ::1] hidden
    cdef vector[History] histories, distinct
    cdef vector[uint64_t] hashes  # of the histories
    cdef vector[int] counting  # 0, 1, 2 and so on
    # Two matrices, with a row for each option of a position and a column for each live hypothesis.
    cdef vector[float] contexts, ceilings
    cdef int stride
    cdef vector[int] live, columns, places, order
    cdef vector[float] of_rows, of_columns, scores
    cdef vector[Proposal] proposals
    cdef vector[float] guesses  # each one's rank if the n-gram models agree with the network
    cdef int proposal_count
    cdef vector[Walk] walks

    def __init__(self, SearchTables tables not None, weights, beam, lists):
        """A hypothesis that starts a word of the `lists`, which are tables of prefixes, ranks higher
        by their gain, and by their weight for each level."""
        cdef const unsigned char[::1] prefixes
        self.tables, self.networks = tables, tables.forward is not None
        self.weights = checked_floats(weights, tables.columns)
        self.stacks = Stacks()
        self.stacks.beam, self.stacks.margin = max(beam.size, 1), beam.margin
        self.breadth, self.floor = beam.breadth, beam.floor
        self.lists, self.listed_gain, self.level_weight = lists.prefixes, lists.gain, lists.level_weight
        for prefixes in self.lists[:MOST_LISTS]:
            if prefixes.shape[0] < 64 or prefixes.shape[0] & (prefixes.shape[0] - 1):
                raise ValueError("the table of prefixes has the wrong size")
            self.prefixes[self.list_count] = &prefixes[0]
            self.prefix_masks[self.list_count] = prefixes.shape[0] - 1
            self.list_count += 1
        if self.networks:
            self.forward_weight = self.weights[tables.context_column + 1]
        for k in range(tables.forward_streams):
            self.ngram_weight += self.weights[tables.streams[k].column]
        self.counting = range(in_lanes(self.stacks.beam))
        if self.networks:
            self.hidden = aligned_zeros((self.counting.size(), WIDEST), np.int16)
        make_room(&self.histories, self.stacks.beam)
        make_room(&self.distinct, self.stacks.beam)
        make_room(&self.hashes, self.stacks.beam)
        make_room(&self.live, self.stacks.beam)
        make_room(&self.columns, self.stacks.beam)
        make_room(&self.of_columns, self.stacks.beam)
        make_room(&self.walks, MOST_STREAMS * max(self.stacks.beam, EXTENSIONS))

    cdef inline float table_score(self, int block) noexcept nogil:
        cdef float score = 0
        cdef int k
        for k in range(self.tables.scores.shape[1]):
            score += self.weights[k] * self.tables.scores[block, k]
        return score

    cdef void add_options(self, int first_block, int count, int end, float floor) noexcept nogil:
        """The `breadth` best of the blocks whose `scores` are given, and padded."""
        cdef float* scores = self.scores.data()
        cdef Option option
        cdef int k
        make_room(&self.places, count)
        make_room(&self.order, count)
        if count > 2 * self.breadth:
            floor = max(floor, bar_for_best(scores, count, self.breadth))
        count = places_between(self.places.data(), scores, count, floor, INFINITY)
        for k in range(count):
            scores[k] = scores[self.places[k]]
        best_first(self.order.data(), scores, count)
        for k in range(min(count, self.breadth)):
            option = Option(first_block + self.places[self.order[k]], end, 0, scores[self.order[k]])
            option.score = self.table_score(option.block)
            if self.networks:
                option.score += self.weights[self.tables.context_column] * option.context
            self.options.push_back(option)

    cdef void list_options(self, const int* word) noexcept nogil:
        """Those of each source n-gram of the word."""
        cdef int begin, end, node, k, first, count
        self.options.clear()
        self.option_starts.assign(1, 0)
        make_room(&self.bases, NETWORKS * self.length * WIDEST * self.networks)
        for begin in range(self.length):
            node = 0
            for end in range(begin + 1, (begin + 1 if self.networks else self.length) + 1):
                node = self.tables.trie.child(node, word[end - 1])
                if node < 0:
                    break
                first = self.tables.first_block[node]
                count = self.tables.last_block[node] - first
                make_room(&self.scores, count)
                if self.networks:
                    self.tables.forward.read_source(word, self.length, begin, self.base(begin, 0))
                    self.tables.backward.read_source(word, self.length, begin, self.base(begin, 1))
                    self.tables.forward.choices(self.base(begin, 0), word[begin], self.scores.data())
                else:
                    for k in range(in_lanes(count)):
                        self.scores[k] = self.table_score(first + k) if k < count else -INFINITY
                self.add_options(first, count, end, self.floor if self.networks else -FLT_MAX)
            self.option_starts.push_back(self.options.size())

    cdef inline short* base(self, int position, int network) noexcept nogil:
        return &self.bases[(NETWORKS * position + network) * WIDEST]

    cdef int merge_histories(self, int count) noexcept nogil:
        """List in `distinct` one of each of the first `count` histories, and give their number.

        `columns` gets each history's place in that list.
        """
        cdef int k, first, found = 0
        for k in range(count):
            self.hashes[k] = hash_of(self.histories[k])
        for k in range(count):
            first = first_place(self.hashes.data(), k + 1, self.hashes[k])
            self.distinct[found] = self.histories[k]
            self.columns[k] = found
            self.columns[k] = self.columns[first]
            found += first == k
        return found

    cdef void score_contexts(self, ContextNetwork network, int position, int count) noexcept nogil:
        """Fill `contexts`: the log probability of each option after the first `count` histories."""
        cdef int k, column, block, first = self.option_starts[position]
        cdef int options = self.option_starts[position + 1] - first
        cdef const short* base = self.base(position, network is self.tables.backward)
        cdef short* hidden = &self.hidden[0, 0]
        cdef int distinct = self.merge_histories(count), stride = in_lanes(distinct)
        self.stride = in_lanes(count)
        make_room(&self.contexts, options * self.stride)
        make_room(&self.scores, options * stride)
        make_room(&self.of_rows, options)
        for k in range(distinct):
            network.activate(base, &self.distinct[k], hidden + k * network.width)
        for k in range(options):
            block = self.options[first + k].block
            self.of_rows[k] = network.biases[block]
            dot_short_rows(&self.scores[k * stride], &network.outputs[network.labels[block], 0],
                           hidden, self.counting.data(), distinct, network.width, network.unit)
        log_softmax_columns(self.scores.data(), self.of_rows.data(), options, stride)
        for k in range(options):
            for column in range(count):
                self.contexts[k * self.stride + column] = self.scores[k * stride + self.columns[column]]

    cdef int score_pairs(self, int stack) noexcept nogil:
        """Fill `ceilings` with the highest guess for each option after each live hypothesis."""
        cdef int k, slot, count = 0, first = self.option_starts[stack]
        cdef int options = self.option_starts[stack + 1] - first
        for slot in range(stack * self.stacks.beam, stack * self.stacks.beam + self.stacks.sizes[stack]):
            self.live[count], self.of_columns[count] = slot, self.stacks.ranks[slot]
            self.histories[count] = self.stacks.slots[slot].history
            count += self.stacks.ranks[slot] >= self.stacks.cutoffs[stack]
        self.stride = in_lanes(count)
        for k in range(count, self.stride):
            self.of_columns[k] = -INFINITY
        make_room(&self.contexts, options * self.stride)
        make_room(&self.ceilings, options * self.stride)
        make_room(&self.of_rows, options)
        if self.networks:
            self.score_contexts(self.tables.forward, stack, count)
        for k in range(options):
            self.of_rows[k] = self.options[first + k].score
        add_outer(self.ceilings.data(), self.of_rows.data(), self.of_columns.data(),
                  self.contexts.data(), self.forward_weight + self.ngram_weight, options, self.stride)
        return options * self.stride

    cdef inline float future(self, uint64_t prefix) noexcept nogil:
        cdef uint64_t slot
        cdef int k, level = 0
        for k in range(self.list_count):
            slot = prefix & self.prefix_masks[k]
            level = max(level, min(self.prefixes[k][slot], self.prefixes[k][second_slot(slot, prefix)]))
        return self.listed_gain * (level > 0) + level * self.level_weight

    cdef void propose(self, int stack, int pairs, float low, float high) noexcept nogil:
        """Queue the well-formed extensions whose ceilings are from `low` up to `high`."""
        cdef int k, m, first = self.proposal_count, count = first
        cdef unsigned int place
        cdef const Option* option
        cdef const Hypothesis* old
        cdef Proposal* new
        for k in range(places_between(self.places.data(), self.ceilings.data(), pairs, low, high)):
            place, new = self.places[k], &self.proposals[count]
            new.option = self.option_starts[stack] + place // <unsigned int>self.stride
            new.back = self.live[place % <unsigned int>self.stride]
            option, old = &self.options[new.option], &self.stacks.slots[new.back]
            new.context, new.future = self.contexts[place], old.future
            new.bound = old.score + option.score + self.forward_weight * new.context
            new.shape = self.tables.shapes[option.block, old.shape]
            if (new.shape < 0 or new.bound + new.future <= self.stacks.cutoffs[option.end]
                    or (option.end == self.length and self.tables.endings[new.shape] < 0)):
                continue
            count += 1
            new.looked_up = 0
            if new.future:
                new.looked_up = new.key = self.tables.key_after(old.key, option.block)
                if option.end == self.length:  # a whole word is listed with a zero after it
                    new.looked_up = extend_hash(new.key, 0)
                for m in range(self.list_count):
                    prefetch(self.prefixes[m] + (new.looked_up & self.prefix_masks[m]))
        for k in range(first, count):
            new = &self.proposals[k]
            if new.looked_up:
                new.future = self.future(new.looked_up)
            self.guesses[k] = new.bound + new.future + self.ngram_weight * new.context
        for k in range(count, in_lanes(count)):
            self.guesses[k] = -INFINITY
        self.proposal_count = count

    cdef int best_proposals(self, int stack) noexcept nogil:
        """List in `order` those to try, best first, and give their number.

        The network's score foretells the n-grams' well, so with one only the best need them.
        """
        cdef int k, count, pairs = self.score_pairs(stack), wanted = pairs
        cdef float bar = -FLT_MAX, reached = -FLT_MAX
        make_room(&self.places, pairs)
        make_room(&self.order, pairs)
        make_room(&self.proposals, pairs)
        make_room(&self.guesses, pairs)
        make_room(&self.scores, pairs)
        if self.networks:
            wanted = self.stacks.beam + self.stacks.beam // 3
            bar = bar_for_best(self.ceilings.data(), pairs, wanted * (2 if self.list_count else 1))
        self.proposal_count = 0
        self.propose(stack, pairs, bar, INFINITY)
        if self.networks and (self.list_count or self.proposal_count < wanted):
            # Some fell short of their ceilings or were ill formed, which lets others in.
            reached = bar_for_best(self.guesses.data(), self.proposal_count, wanted)
            if reached < bar:
                self.propose(stack, pairs, reached, bar)
        count = places_between(self.places.data(), self.guesses.data(), self.proposal_count,
                               reached, INFINITY)
        for k in range(count):
            self.scores[k] = self.guesses[self.places[k]]
        best_first(self.order.data(), self.scores.data(), count)
        for k in range(min(count, wanted)):
            self.order[k] = self.places[self.order[k]]
        return min(count, wanted)

    cdef void extend(self, int* chosen, int count) noexcept nogil:
        """Score some proposals with the n-gram models, and add them to their stacks."""
        cdef int k, m, kept = 0, streams = self.tables.forward_streams
        cdef bint ending = False
        cdef const Proposal* proposal
        cdef const Option* option
        cdef const Stream* stream
        cdef const TextHash* text
        cdef Walk* walks = self.walks.data()
        cdef Hypothesis new
        for k in range(count):
            proposal = &self.proposals[chosen[k]]
            option = &self.options[proposal.option]
            # Log probabilities only lower the score, so a hypothesis can be given up part way.
            if proposal.bound + proposal.future <= self.stacks.cutoffs[option.end]:
                continue
            for m in range(streams):
                stream = &self.tables.streams[m]
                walks[kept * streams + m] = walk_over(
                    stream, option.block, self.stacks.slots[proposal.back].states[m], 0
                )
            chosen[kept] = chosen[k]
            kept += 1
            ending |= option.end == self.length
        take_walks(walks, kept * streams)
        for k in range(kept * ending):
            if self.options[self.proposals[chosen[k]].option].end == self.length:
                for m in range(streams):
                    aim_at_end(&walks[k * streams + m], self.tables.streams[m].model)
        take_walks(walks, kept * streams * ending)
        for k in range(kept):
            proposal = &self.proposals[chosen[k]]
            option, new = &self.options[proposal.option], self.stacks.slots[proposal.back]
            new.score, new.future = proposal.bound, proposal.future
            for m in range(streams):
                new.states[m] = walks[k * streams + m].state
                new.streams[m] += walks[k * streams + m].score
                new.score += self.weights[self.tables.streams[m].column] * walks[k * streams + m].score
            if new.score + new.future <= self.stacks.cutoffs[option.end]:
                continue
            new.back, new.option, new.shape = proposal.back, proposal.option, proposal.shape
            new.context += proposal.context
            new.key = proposal.key
            if self.networks:
                new.history = self.tables.forward.after(new.history,
                                                        self.tables.forward.labels[option.block])
            text = &self.tables.text_hashes[option.block]
            self.stacks.add(option.end, &new, self.stacks.texts[new.back] * text.factor + text.term)

    cdef void fill_stacks(self, const int* word, int length) noexcept nogil:
        cdef Hypothesis start
        cdef int stack, k, count
        self.length = length
        self.list_options(word)
        self.stacks.clear(length + 1)
        start.score = start.merged = start.context = start.shape = start.key = 0
        start.future = self.listed_gain + 255 * self.level_weight if self.list_count else 0
        start.back = start.option = -1
        start.history = no_history()
        for k in range(self.tables.forward_streams):
            start.states[k], start.streams[k] = self.tables.streams[k].model.start_state, 0
        self.stacks.add(0, &start, 0)
        for stack in range(length):
            count = self.best_proposals(stack)
            for k in range((count + EXTENSIONS - 1) // EXTENSIONS):
                self.extend(&self.order[k * EXTENSIONS], min(count - k * EXTENSIONS, <int>EXTENSIONS))
