# One step of many LSTMs. NumPy does the matrix products.

cdef extern from "onoma/decoder/lstm.h" nogil:
    void lstm_cell(float* state, float* memory, const float* old_memory, const float** terms, int width)


def lstm_step(const float[:, ::1] memories, const float[:, ::1] recurrent, const Py_ssize_t[::1] parents,
              const float[:, ::1] first, const Py_ssize_t[::1] first_rows,
              const float[:, ::1] second, const Py_ssize_t[::1] second_rows):
    """The state and the memory that follow each of the `parents`.

    The input of the gates is the sum of the parent's row of `recurrent`, and a row of `first` and
    of `second`.
    """
    cdef int k, width = memories.shape[1]
    if width % LANES:
        raise ValueError("the neural model has the wrong width")
    result = np.empty((2, parents.shape[0], width), np.float32)
    cdef float[:, :, ::1] new = result
    cdef const float* terms[3]
    with nogil:
        for k in range(parents.shape[0]):
            terms[0] = &recurrent[parents[k], 0]
            terms[1] = &first[first_rows[k], 0]
            terms[2] = &second[second_rows[k], 0]
            lstm_cell(&new[0, k, 0], &new[1, k, 0], &memories[parents[k], 0], terms, width)
    return result[0], result[1]
