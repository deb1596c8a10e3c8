# Monotone beam search. Hypotheses that have read the same letters and written the same string
# recombine: the best goes on, and carries the summed probability of the others.

cdef enum:
    MOST_STREAMS = 4
    MOST_LISTS = 2
    MOST_NETWORKS = 2


cdef struct Stream:
    const Ngrams* model
    const int* tokens  # of each block
    const int* starts
    float weight
    int column


cdef struct Hypothesis:
    float score
    float merged  # log(sum over recombined paths / best path)
    float future  # what the counts can still add; 0 once no listed word starts this way
    float context
    uint64_t key  # the hash under which the text is counted
    int back
    int option
    int shape  # state of the automaton of well-formed words
    int states[MOST_STREAMS]
    float streams[MOST_STREAMS]


cdef struct Option:
    int block
    int begin
    int end
    float score
    float context


cdef struct Proposal:
    float bound  # the rank before the n-gram models have had their say
    float guess  # the rank if they agree with the network
    float future
    float context
    int back
    int option
    int shape
    uint64_t text
    uint64_t key


cdef struct Recalled:
    uint64_t key
    int scores


cdef inline bint better_option(const Option& a, const Option& b) noexcept nogil:
    return a.score > b.score or (a.score == b.score and a.block < b.block)


cdef inline bint better_proposal(const Proposal& a, const Proposal& b) noexcept nogil:
    return a.guess > b.guess


cdef inline uint64_t looked_up(const Proposal* proposal, const Option* option, int length) noexcept nogil:
    """A whole word is listed with a zero after it."""
    return extend_hash(proposal.key, 0) if option.end == length else proposal.key


cdef class Run:
    """The settings, scratch space and results of one call, so that threads share no state."""

    cdef int beam, breadth
    cdef float margin, floor, listed_gain, level_weight, forward_weight, ngram_weight
    cdef const float[::1] weights
    cdef Stream streams[MOST_STREAMS]
    cdef const unsigned char* prefixes[MOST_LISTS]
    cdef uint64_t prefix_masks[MOST_LISTS]
    cdef int list_count
    cdef vector[Option] options
    cdef vector[int] option_starts, option_blocks, option_labels, blocks, path
    cdef vector[Proposal] proposals
    cdef vector[float] best_guesses  # in order; a proposal below the last will not be tried
    cdef vector[float] scores, bases, recalled_scores
    cdef vector[Recalled] recalled
    # Stack k holds the hypotheses that have read k letters, in slots k * beam and on.
    cdef vector[Hypothesis] slots
    cdef vector[History] histories
    cdef vector[uint64_t] hashes
    cdef vector[float] ranks, cutoffs
    cdef vector[int] sizes, worst
    cdef vector[uint64_t] found_hashes
    cdef vector[float] found_features
    cdef vector[int] found_blocks, found_ends, word_ends

    cdef inline float future(self, uint64_t prefix) noexcept nogil:
        cdef uint64_t slot
        cdef int k, level = 0
        for k in range(self.list_count):
            slot = prefix & self.prefix_masks[k]
            level = max(level, min(self.prefixes[k][slot], self.prefixes[k][second_slot(slot, prefix)]))
        return self.listed_gain + level * self.level_weight if level else 0

    cdef inline void note_guess(self, float guess) noexcept nogil:
        """Keep `best_guesses` in order, with no branch that could be mispredicted."""
        cdef float* best = self.best_guesses.data()
        cdef int k
        for k in range(<int>self.best_guesses.size() - 1, 0, -1):
            best[k] = max(best[k], min(best[k - 1], guess))
        best[0] = max(best[0], guess)

    cdef void add(self, int stack, Hypothesis* new, uint64_t text) noexcept nogil:
        cdef int k, first = stack * self.beam, size = self.sizes[stack], slot = -1
        cdef float rank = new.score + new.future, high, low
        cdef Hypothesis* old
        for k in range(first, first + size):
            if self.hashes[k] == text:
                slot = k
        if slot >= 0:
            old = &self.slots[slot]
            high = max(old.score + old.merged, new.score + new.merged)
            low = min(old.score + old.merged, new.score + new.merged)
            old.merged = new.merged = high + log1pf(expf(low - high)) - max(old.score, new.score)
            if new.score <= old.score:
                return
        elif size < self.beam:
            slot = first + size
            self.sizes[stack] = size = size + 1
        else:
            slot = self.worst[stack]
        self.slots[slot], self.hashes[slot], self.ranks[slot] = new[0], text, rank
        self.cutoffs[stack] = max(self.cutoffs[stack], rank - self.margin)
        if size == self.beam:
            slot, low = first, self.ranks[first]
            for k in range(first + 1, first + size):
                if self.ranks[k] < low:
                    slot, low = k, self.ranks[k]
            self.worst[stack] = slot
            self.cutoffs[stack] = max(self.cutoffs[stack], low)


cdef class Search:
    """A block table joined with n-gram streams and context networks. Safe to share.

    Feature columns: the table's scores, the streams, then with networks the source-only score and
    each network's score, and last the gain from summing over segmentations.
    """

    cdef Trie trie
    cdef vector[int] first_block, last_block
    cdef const int[::1] pieces, piece_starts
    cdef const float[:, ::1] table
    cdef const int[:, ::1] automaton
    cdef const unsigned int[::1] codes
    cdef const int[::1] keys, key_starts
    cdef list held
    cdef ContextNetwork forward, backward
    cdef Stream streams[MOST_STREAMS]
    cdef int stream_count, forward_streams, source_size, context_column
    cdef readonly int columns

    def __init__(self, blocks, int source_size, codes, keys, automaton, streams, networks):
        """`keys` has the code points under which each target letter is counted.

        `streams` has (scorer, each block's tokens, whether it reads from right to left).
        """
        cdef int block, node, count = len(blocks)
        cdef NgramScorer scorer
        cdef const int[::1] tokens, starts
        blocks.source.check(source_size)
        blocks.target.check(len(codes))
        if (len(blocks.target) != count or not count or blocks.source.lengths.min() < 1
                or len(streams) > MOST_STREAMS or len(networks) not in (0, MOST_NETWORKS)):
            raise ValueError("the block table is malformed")
        self.table = checked_floats(blocks.scores, count, np.size(blocks.scores, 1))
        self.pieces, self.piece_starts = padded(blocks.target.items), blocks.target.starts
        self.codes, self.automaton, self.source_size = codes, automaton, source_size
        self.keys, self.key_starts = padded(keys.items), keys.starts
        tokens, starts = blocks.source.items, blocks.source.starts
        self.trie = Trie(tokens.shape[0])
        self.first_block.assign(tokens.shape[0] + 1, 0)
        self.last_block.assign(tokens.shape[0] + 1, 0)
        for block in range(count):
            node = self.trie.add(0, &tokens[starts[block]], starts[block + 1] - starts[block])
            if self.last_block[node] == 0:
                self.first_block[node] = block
            self.last_block[node] = block + 1
        self.held = []
        for column in sorted(range(len(streams)), key=[s[2] for s in streams].__getitem__):
            scorer, of_blocks, reverse = streams[column]
            of_blocks.check(scorer.model.end_token)
            if len(of_blocks) != count:
                raise ValueError("an n-gram model does not fit its blocks")
            tokens, starts = padded(of_blocks.items), of_blocks.starts
            self.held.append((scorer, tokens, starts))
            self.streams[self.stream_count] = Stream(
                &scorer.model, &tokens[0], &starts[0], 0, self.table.shape[1] + column
            )
            self.stream_count += 1
            self.forward_streams += not reverse
        self.context_column = self.table.shape[1] + self.stream_count
        self.columns = self.context_column + (3 if networks else 0) + 1
        if networks:
            self.forward, self.backward = networks

    cdef void list_options(self, Run run, const int* word, int length) noexcept nogil:
        """The `breadth` best blocks for each source n-gram of the word."""
        cdef int begin, end, node, block, k, first, count
        cdef float* base
        cdef Option option
        run.options.clear()
        run.option_starts.assign(1, 0)
        run.bases.resize(2 * length * WIDEST if self.forward is not None else 0)
        for begin in range(length):
            node = 0
            for end in range(begin + 1, length + 1):
                node = self.trie.child(node, word[end - 1])
                if node < 0:
                    break
                first = run.options.size()
                if self.forward is not None:
                    base = &run.bases[2 * begin * WIDEST]
                    self.forward.read_source(word, length, begin, base)
                    self.backward.read_source(word, length, begin, base + WIDEST)
                    count = self.forward.choices(base, word[begin], run.blocks, run.scores)
                    for k in range(count):
                        if run.scores[k] > run.floor:
                            option = Option(run.blocks[k], begin, end, run.scores[k], run.scores[k])
                            run.options.push_back(option)
                else:
                    for block in range(self.first_block[node], self.last_block[node]):
                        option = Option(block, begin, end, self.table_score(run, block), 0)
                        run.options.push_back(option)
                if <int>run.options.size() > first + run.breadth:
                    nth_element(run.options.begin() + first, run.options.begin() + first + run.breadth,
                                run.options.end(), &better_option)
                    run.options.resize(first + run.breadth)
                sort(run.options.begin() + first, run.options.end(), better_option)
            run.option_starts.push_back(run.options.size())
        run.option_blocks.resize(run.options.size())
        run.option_labels.resize(run.options.size())
        run.scores.resize(run.options.size() + 1)
        if self.forward is not None:
            for k in range(<int>run.options.size()):
                block = run.option_blocks[k] = run.options[k].block
                run.option_labels[k] = self.forward.labels[block]
                run.options[k].score *= run.weights[self.context_column]
                run.options[k].score += self.table_score(run, block)

    cdef inline float table_score(self, Run run, int block) noexcept nogil:
        cdef float score = 0
        cdef int k
        for k in range(self.table.shape[1]):
            score += run.weights[k] * self.table[block, k]
        return score

    cdef inline void propose(self, Run run, int slot, int choice, float context,
                             int length) noexcept nogil:
        """Queue an extension, if it is well formed and could still enter its stack."""
        cdef Option* option = &run.options[choice]
        cdef Hypothesis* old = &run.slots[slot]
        cdef Proposal new = Proposal(0, 0, old.future, context, slot, choice, old.shape,
                                     run.hashes[slot], old.key)
        cdef int at, k, letter
        new.bound = old.score + option.score + run.forward_weight * context
        new.guess = new.bound + run.ngram_weight * context
        if (new.guess + old.future < run.best_guesses.back()
                or new.bound + old.future <= run.cutoffs[option.end]):
            return
        for at in range(self.piece_starts[option.block], self.piece_starts[option.block + 1]):
            letter = self.pieces[at]
            new.shape = self.automaton[new.shape, letter]
            if new.shape < 0:
                return
            new.text = extend_hash(new.text, self.codes[letter])
            for k in range(self.key_starts[letter], self.key_starts[letter + 1]):
                new.key = extend_hash(new.key, self.keys[k])
        if option.end == length and self.automaton[new.shape, self.codes.shape[0]] < 0:
            return
        for k in range(run.list_count if new.future else 0):
            prefetch(run.prefixes[k] + (looked_up(&new, option, length) & run.prefix_masks[k]))
        run.proposals.push_back(new)

    cdef inline void add_futures(self, Run run, int begin, int end, int length) noexcept nogil:
        """Apart from `propose`, so that the tables have had time to reach the cache."""
        cdef Proposal* proposal
        cdef int k
        for k in range(begin, end):
            proposal = &run.proposals[k]
            if proposal.future and proposal.key:
                proposal.future = run.future(looked_up(proposal, &run.options[proposal.option], length))
            proposal.bound += proposal.future
            proposal.guess += proposal.future
            if self.forward is not None:
                run.note_guess(proposal.guess)

    cdef inline void extend(self, Run run, Proposal* proposal, int length) noexcept nogil:
        cdef Option* option = &run.options[proposal.option]
        cdef Hypothesis new = run.slots[proposal.back]
        cdef Stream* stream
        cdef int k, at
        cdef float gain, rank = proposal.bound
        # Log probabilities only lower the score, so a hypothesis can be given up part way.
        for k in range(self.forward_streams):
            if rank <= run.cutoffs[option.end]:
                return
            stream, gain = &run.streams[k], 0
            for at in range(stream.starts[option.block], stream.starts[option.block + 1]):
                gain += ngram_step(stream.model, &new.states[k], stream.tokens[at])
            if option.end == length:
                gain += ngram_step(stream.model, &new.states[k], stream.model.end_token)
            rank += stream.weight * gain
            new.streams[k] += gain
        if rank > run.cutoffs[option.end]:
            new.score, new.future = rank - proposal.future, proposal.future
            new.back, new.option, new.shape = proposal.back, proposal.option, proposal.shape
            new.context += proposal.context
            new.key = proposal.key
            run.add(option.end, &new, proposal.text)

    cdef void start_stacks(self, Run run, int length) noexcept nogil:
        cdef Hypothesis start
        cdef int k
        run.slots.resize((length + 1) * run.beam)
        run.histories.resize(run.slots.size())
        run.hashes.resize(run.slots.size())
        run.ranks.resize(run.slots.size())
        run.sizes.assign(length + 1, 0)
        run.worst.assign(length + 1, 0)
        run.cutoffs.assign(length + 1, -INFINITY)
        start.score = start.merged = start.context = start.shape = 0
        start.future = run.listed_gain + 255 * run.level_weight if run.list_count else 0
        start.key = 0
        start.back = start.option = -1
        for k in range(self.forward_streams):
            start.states[k], start.streams[k] = run.streams[k].model.start_state, 0
        run.add(0, &start, 0)
        run.histories[0] = no_history()

    cdef void fill_stacks(self, Run run, int length) noexcept nogil:
        cdef int stack, k, slot, first, count, tried, settled
        cdef float best_option
        cdef Hypothesis* old
        self.start_stacks(run, length)
        for stack in range(length):
            first = run.option_starts[stack]
            count = run.option_starts[stack + 1] - first
            run.proposals.clear()
            # The network's score foretells the n-grams' well, so only the best proposals need them.
            run.best_guesses.assign(run.beam + run.beam // 3, -INFINITY)
            settled, best_option = 0, -INFINITY
            for k in range(first, first + count):
                best_option = max(best_option, run.options[k].score)
            for slot in range(stack * run.beam, stack * run.beam + run.sizes[stack]):
                old = &run.slots[slot]
                if (run.ranks[slot] < run.cutoffs[stack] or not count
                        or run.ranks[slot] + best_option < run.best_guesses.back()):
                    continue
                for k in range(self.forward_streams):
                    prefetch_shorter(run.streams[k].model, old.states[k])
                if self.forward is not None:
                    if stack:
                        run.histories[slot] = run.histories[old.back]
                        self.write(&run.histories[slot], run.options[old.option].block, False)
                    self.forward.choose(&run.bases[2 * stack * WIDEST], &run.histories[slot],
                                      &run.option_blocks[first], &run.option_labels[first], count,
                                      run.scores.data())
                self.add_futures(run, settled, run.proposals.size(), length)
                settled = run.proposals.size()
                for k in range(count):
                    self.propose(run, slot, first + k,
                                 run.scores[k] if self.forward is not None else 0, length)
            self.add_futures(run, settled, run.proposals.size(), length)
            tried = run.proposals.size()
            if self.forward is not None and tried > <int>run.best_guesses.size():
                tried = run.best_guesses.size()
                nth_element(run.proposals.begin(), run.proposals.begin() + tried,
                            run.proposals.end(), &better_proposal)
            sort(run.proposals.begin(), run.proposals.begin() + tried, better_proposal)
            for k in range(tried):
                self.extend(run, &run.proposals[k], length)

    cdef inline void write(self, History* history, int block, bint reverse) noexcept nogil:
        remember(history, &self.pieces[self.piece_starts[block]],
                 self.piece_starts[block + 1] - self.piece_starts[block], reverse)

    cdef float score_backward_network(self, Run run) noexcept nogil:
        """The right-to-left network's score of `run.path`. Paths share most of their histories."""
        cdef History history = no_history()
        cdef Recalled* recalled
        cdef Option* option
        cdef uint64_t key
        cdef int k, m, first, count
        cdef float total = 0
        for k in range(<int>run.path.size()):
            option = &run.options[run.path[k]]
            first = run.option_starts[option.begin]
            count = run.option_starts[option.begin + 1] - first
            key = (option.begin * SIZES + history.sizes[0]) * SIZES + history.sizes[1] + 1
            for m in range(MEMORY):
                key = key * 0x9E3779B97F4A7C15ULL + <uint64_t>history.letters[m]
            recalled = &run.recalled[scramble(key) % 512]
            if recalled.key != key:
                recalled[0] = Recalled(key, run.recalled_scores.size())
                run.recalled_scores.resize(recalled.scores + count)
                self.backward.choose(&run.bases[(2 * option.begin + 1) * WIDEST], &history,
                                   &run.option_blocks[first], &run.option_labels[first], count,
                                   &run.recalled_scores[recalled.scores])
            total += run.recalled_scores[recalled.scores + run.path[k] - first]
            self.write(&history, option.block, True)
        return total

    cdef float score_backward_stream(self, Run run, Stream* stream) noexcept nogil:
        cdef int k, at, block, state = stream.model.start_state
        cdef float total = 0
        for k in range(<int>run.path.size()):
            block = run.options[run.path[k]].block
            for at in range(stream.starts[block + 1] - 1, stream.starts[block] - 1, -1):
                total += ngram_step(stream.model, &state, stream.tokens[at])
        return total + ngram_step(stream.model, &state, stream.model.end_token)

    cdef void report(self, Run run, int length) noexcept nogil:
        """Record each finished hypothesis, with all its features."""
        cdef int slot, at, k, m, block
        cdef float* features
        for slot in range(length * run.beam, length * run.beam + run.sizes[length]):
            run.found_hashes.push_back(run.slots[slot].key)
            run.path.clear()  # from the last block to the first
            at = slot
            while run.slots[at].back >= 0:
                run.path.push_back(run.slots[at].option)
                at = run.slots[at].back
            run.found_features.resize(run.found_features.size() + self.columns, 0)
            features = &run.found_features[run.found_features.size() - self.columns]
            for k in range(<int>run.path.size() - 1, -1, -1):
                block = run.options[run.path[k]].block
                run.found_blocks.push_back(block)
                for m in range(self.table.shape[1]):
                    features[m] += self.table[block, m]
                features[self.context_column] += run.options[run.path[k]].context
            run.found_ends.push_back(run.found_blocks.size())
            for k in range(self.forward_streams):
                features[run.streams[k].column] = run.slots[slot].streams[k]
            for k in range(self.forward_streams, self.stream_count):
                features[run.streams[k].column] = self.score_backward_stream(run, &run.streams[k])
            if self.forward is not None:
                features[self.columns - 3] = run.slots[slot].context
                features[self.columns - 2] = self.score_backward_network(run)
            features[self.columns - 1] = run.slots[slot].merged

    def run(self, words, weights, int beam, int breadth, float margin, float floor,
            lists=(), float listed_gain=0, float level_weight=0):
        """Search each word. A hypothesis that starts a word of one of the `lists`, which are tables
        of prefixes, ranks higher by `listed_gain`, and by `level_weight` for each level.

        Gives each word's first row, and for each row its blocks, features and hash.
        """
        words.check(self.source_size)
        cdef const int[::1] letters = padded(words.items), starts = words.starts
        cdef Run run = Run()
        cdef const unsigned char[::1] prefixes
        cdef int word, length, k
        run.weights = checked_floats(weights, self.columns)
        if self.forward is not None:
            run.forward_weight = run.weights[self.columns - 3]
        run.beam, run.breadth, run.margin, run.floor = max(beam, 1), breadth, margin, floor
        run.listed_gain, run.level_weight = listed_gain, level_weight
        for prefixes in lists[:MOST_LISTS]:
            if prefixes.shape[0] < 64 or prefixes.shape[0] & (prefixes.shape[0] - 1):
                raise ValueError("the table of prefixes has the wrong size")
            run.prefixes[run.list_count] = &prefixes[0]
            run.prefix_masks[run.list_count] = prefixes.shape[0] - 1
            run.list_count += 1
        for k in range(self.stream_count):
            run.streams[k] = self.streams[k]
            run.streams[k].weight = run.weights[self.streams[k].column]
            run.ngram_weight += run.streams[k].weight * (k < self.forward_streams)
        run.word_ends.push_back(0)
        run.found_ends.push_back(0)
        with nogil:
            for word in range(starts.shape[0] - 1):
                length = starts[word + 1] - starts[word]
                self.list_options(run, &letters[starts[word]], length)
                run.recalled.assign(512, Recalled(0, 0))
                run.recalled_scores.clear()
                if length:
                    self.fill_stacks(run, length)
                    self.report(run, length)
                run.word_ends.push_back(run.found_hashes.size())
        hashes = np.empty(run.found_hashes.size(), np.uint64)
        cdef uint64_t[::1] hash_view = hashes
        for k in range(hash_view.shape[0]):
            hash_view[k] = run.found_hashes[k]
        return (
            int_array(run.word_ends),
            Sequences(int_array(run.found_blocks), int_array(run.found_ends)),
            float_array(run.found_features).reshape(-1, self.columns),
            hashes,
        )
