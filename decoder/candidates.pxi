# The finished hypotheses of a search, with the features that need a whole path.

@cython.final
cdef class Candidates:
    """Rows for the spellings of each word."""

    cdef Search search
    cdef SearchTables tables
    cdef vector[int] word_ends, blocks, block_ends, codes, code_ends
    cdef vector[float] features
    cdef vector[uint64_t] keys
    # Of the present word: each row's options from the last to the first, and how many.
    cdef vector[int] paths, path_sizes

    def __init__(self, Search search not None):
        self.search, self.tables = search, search.tables
        self.word_ends = self.block_ends = self.code_ends = [0]

    cdef void add_row(self, int slot, int* path, int* size, float* features) noexcept nogil:
        cdef const Hypothesis* slots = self.search.stacks.slots.data()
        cdef const Hypothesis* last = slots + slot
        cdef const Option* option
        cdef uint64_t key = 0
        cdef int k, at, count = 0
        while slots[slot].back >= 0:
            path[count], slot = slots[slot].option, slots[slot].back
            count += 1
        size[0] = count
        for k in range(count - 1, -1, -1):
            option = &self.search.options[path[k]]
            self.blocks.push_back(option.block)
            for at in range(self.tables.code_starts[option.block],
                            self.tables.code_starts[option.block + 1]):
                self.codes.push_back(self.tables.codes[at])
            for at in range(self.tables.scores.shape[1]):
                features[at] += self.tables.scores[option.block, at]
            features[self.tables.context_column] += option.context
            if not last.future:
                key = self.tables.key_after(key, option.block)
        self.codes.push_back(ord("\n"))
        self.keys.push_back(last.key if last.future else key)
        self.block_ends.push_back(self.blocks.size())
        self.code_ends.push_back(self.codes.size())
        for k in range(self.tables.forward_streams):
            features[self.tables.streams[k].column] = last.streams[k]
        if self.search.networks:
            features[self.tables.context_column + 1] = last.context
        features[self.tables.columns - 1] = last.merged

    cdef void add_backward_stream(self, const Stream* stream, int count,
                                  float* features) noexcept nogil:
        cdef Walk* walks = self.search.walks.data()
        cdef int row, step, block, length = self.search.length
        for row in range(count):
            walks[row] = Walk(stream.model.entries, NULL, NULL, stream.model.start_state, 0)
        for step in range(length):
            for row in range(count):
                if step < self.path_sizes[row]:
                    block = self.search.options[self.paths[row * length + step]].block
                    walks[row] = walk_over(stream, block, walks[row].state, walks[row].score)
            take_walks(walks, count)
        for row in range(count):
            aim_at_end(&walks[row], stream.model)
        take_walks(walks, count)
        for row in range(count):
            features[row * self.tables.columns + stream.column] = walks[row].score

    cdef void add_backward_network(self, int count, float* features) noexcept nogil:
        cdef History* histories = self.search.histories.data()
        cdef int row, step, option, choice, length = self.search.length
        for row in range(count):
            histories[row] = no_history()
        for step in range(length):
            self.search.score_contexts(self.tables.backward, length - 1 - step, count)
            for row in range(count):
                option = self.paths[row * length + step]
                choice = option - self.search.option_starts[length - 1 - step]
                features[row * self.tables.columns + self.tables.context_column + 2] += (
                    self.search.contexts[choice * self.search.stride + row]
                )
                histories[row] = self.tables.backward.after(
                    histories[row], self.tables.backward.labels[self.search.options[option].block]
                )

    cdef void add_word(self, const int* word, int length) noexcept nogil:
        cdef int row, k, count = 0, columns = self.tables.columns
        cdef float* features
        if length:
            self.search.fill_stacks(word, length)
            count = self.search.stacks.sizes[length]
        self.word_ends.push_back(self.word_ends.back() + count)
        if not count:
            return
        make_room(&self.paths, count * length)
        make_room(&self.path_sizes, count)
        self.features.resize(self.features.size() + count * columns)
        features = &self.features[self.features.size() - count * columns]
        for row in range(count):
            self.add_row(length * self.search.stacks.beam + row, &self.paths[row * length],
                         &self.path_sizes[row], features + row * columns)
        for k in range(self.tables.forward_streams, self.tables.stream_count):
            self.add_backward_stream(&self.tables.streams[k], count, features)
        if self.search.networks:
            self.add_backward_network(count, features)


def search_words(SearchTables tables, words, weights, beam, lists):
    """Each word's first row; and for each row its blocks, text, features and hash.

    The texts are code points, with a line feed after each.
    """
    words.check(tables.source_size)
    cdef const int[::1] letters = padded(words.items), starts = words.starts
    cdef Candidates found = Candidates(Search(tables, weights, beam, lists))
    cdef int word
    with nogil:
        for word in range(starts.shape[0] - 1):
            found.add_word(&letters[starts[word]], starts[word + 1] - starts[word])
    keys = np.array(<uint64_t[:found.keys.size()]>found.keys.data()) if found.keys.size() else []
    return (
        int_array(found.word_ends),
        Sequences(int_array(found.blocks), int_array(found.block_ends)),
        Sequences(int_array(found.codes), int_array(found.code_ends)),
        float_array(found.features).reshape(-1, tables.columns),
        np.asarray(keys, np.uint64),
    )
