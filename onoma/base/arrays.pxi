# Between C++ vectors and NumPy arrays.

import numpy as np

from libcpp.vector cimport vector


cdef inline int_array(vector[int]& values):
    return np.array(<int[:values.size()]>values.data()) if values.size() else np.empty(0, np.int32)


cdef inline float_array(vector[float]& values):
    if values.empty():
        return np.empty(0, np.float32)
    return np.array(<float[:values.size()]>values.data())


cdef inline padded(items, int more=1):
    """`items` and some zeros, so that the address of its end can be taken even if it is empty."""
    return np.append(items, np.zeros(more, items.dtype))


cdef inline aligned_zeros(shape, dtype):
    """An array that starts a cache line, so that no vector of it lies across two."""
    size = np.prod(shape) * np.dtype(dtype).itemsize
    memory = np.zeros(size + 64, np.uint8)
    return memory[-memory.ctypes.data % 64 :][:size].view(dtype).reshape(shape)


cdef inline aligned(array):
    copy = aligned_zeros(array.shape, array.dtype)
    copy[...] = array
    return copy
