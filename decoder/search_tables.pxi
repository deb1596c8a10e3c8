# What the beam search reads: a model's arrays, checked, and arranged by block.

cdef enum:
    MOST_LISTS = 2
    NETWORKS = 2


cdef struct Stream:
    const Ngrams* model
    const int* tokens  # of each block, in the order of reading
    const int* starts
    int column


cdef struct TextHash:
    # After a block, a text's hash is `hash * factor + term`, however the text was cut.
    uint64_t factor
    uint64_t term


@cython.final
cdef class SearchTables:
    """A block table joined with n-gram streams and context networks. Safe to share.

    Feature columns: the table's scores, the streams, then with networks the source-only score and
    each network's score, and last the gain from summing over segmentations.
    """

    cdef Trie trie  # of the blocks' sources
    cdef vector[int] first_block, last_block  # by its nodes
    cdef const float[:, ::1] scores
    cdef const int[::1] codes, code_starts, keys, key_starts  # by block
    cdef vector[TextHash] text_hashes
    cdef const int[:, ::1] shapes  # by block and state, the automaton's next state, or -1
    cdef const int[::1] endings  # by state, -1 if no word ends there
    cdef list held
    cdef ContextNetwork forward, backward
    cdef Stream streams[MOST_STREAMS]  # those from left to right first
    cdef int stream_count, forward_streams, source_size, context_column
    cdef readonly int columns

    def __init__(self, blocks, int source_size, codes, keys, automaton, streams, networks):
        """`keys` has the code points under which each target letter is counted.

        `streams` has (scorer, each block's tokens, whether it reads from right to left).
        """
        blocks.source.check(source_size)
        blocks.target.check(len(codes))
        if (len(blocks.target) != len(blocks) or not len(blocks) or blocks.source.lengths.min() < 1
                or len(streams) > MOST_STREAMS or len(networks) not in (0, NETWORKS)):
            raise ValueError("the block table is malformed")
        self.scores = checked_floats(blocks.scores, len(blocks), np.size(blocks.scores, 1))
        self.source_size = source_size
        self.index_sources(blocks.source)
        self.index_targets(blocks.target, codes, keys, automaton)
        self.held = []
        for column in sorted(range(len(streams)), key=[s[2] for s in streams].__getitem__):
            self.add_stream(column, streams[column])
        self.context_column = self.scores.shape[1] + self.stream_count
        self.columns = self.context_column + (1 + NETWORKS if networks else 0) + 1
        if networks:
            self.forward, self.backward = networks

    cdef index_sources(self, sources):
        cdef const int[::1] letters = sources.items, starts = sources.starts
        cdef int block, node
        self.trie = Trie(letters.shape[0])
        self.first_block.assign(letters.shape[0] + 1, 0)
        self.last_block.assign(letters.shape[0] + 1, 0)
        for block in range(starts.shape[0] - 1):
            node = self.trie.add(0, &letters[starts[block]], starts[block + 1] - starts[block])
            if self.last_block[node] == 0:
                self.first_block[node] = block
            self.last_block[node] = block + 1

    cdef index_targets(self, targets, codes, keys, const int[:, ::1] automaton):
        cdef const int[::1] letters = targets.items, starts = targets.starts
        cdef int[:, ::1] shapes = np.empty((len(targets), automaton.shape[0]), np.int32)
        cdef int block, state, shape, at
        cdef TextHash text
        for block in range(shapes.shape[0]):
            text = TextHash(1, 0)
            for at in range(starts[block], starts[block + 1]):
                text.factor *= 0x9E3779B97F4A7C15ULL
                text.term = text.term * 0x9E3779B97F4A7C15ULL + scramble(letters[at] + 1)
            self.text_hashes.push_back(text)
            for state in range(shapes.shape[1]):
                shape = state
                for at in range(starts[block], starts[block + 1]):
                    shape = automaton[shape, letters[at]] if shape >= 0 else shape
                shapes[block, state] = shape
        self.shapes, self.endings = shapes, np.array(automaton[:, len(codes)])
        self.codes, self.code_starts = padded(targets.mapped(codes).items), starts
        of_blocks = keys.joined(targets)
        self.keys, self.key_starts = padded(of_blocks.items), of_blocks.starts

    cdef add_stream(self, int column, stream):
        cdef NgramScorer scorer
        scorer, of_blocks, reverse = stream
        of_blocks.check(scorer.model.end_token)
        if len(of_blocks) != self.scores.shape[0]:
            raise ValueError("an n-gram model does not fit its blocks")
        cdef const int[::1] tokens = padded((of_blocks.reversed() if reverse else of_blocks).items)
        cdef const int[::1] starts = of_blocks.starts
        self.held.append((scorer, tokens, starts))
        self.streams[self.stream_count] = Stream(
            &scorer.model, &tokens[0], &starts[0], self.scores.shape[1] + column
        )
        self.stream_count += 1
        self.forward_streams += not reverse

    cdef inline uint64_t key_after(self, uint64_t key, int block) noexcept nogil:
        cdef int at
        for at in range(self.key_starts[block], self.key_starts[block + 1]):
            key = extend_hash(key, self.keys[at])
        return key


cdef inline Walk walk_over(const Stream* stream, int block, int state, float score) noexcept nogil:
    return Walk(stream.model.entries, stream.tokens + stream.starts[block],
                stream.tokens + stream.starts[block + 1], state, score)
