"""Text rewritten a character at a time."""

cimport cython
from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_FromKindAndData
from libcpp.vector cimport vector

cdef enum:
    PAGE = 256
    UNKNOWN = 0


cdef inline str exact(text):
    """A typed `str` takes no subclass."""
    return text if type(text) is str else str.__str__(text)


cdef inline str text_of(vector[Py_UCS4]& codes):
    return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, codes.data(), codes.size())


@cython.final
cdef class CharacterMap:
    """Puts for each character the text that `convert` gives, which is asked once for each."""

    cdef object convert
    # An entry above zero is a code point plus one. One below zero counts into `others`.
    cdef vector[vector[int]] pages
    cdef list others

    def __init__(self, convert):
        self.convert = convert
        self.others = [None, ""]

    cdef int learn(self, unsigned int code) except UNKNOWN:
        cdef str converted = exact(self.convert(chr(code)))
        cdef int entry = -1
        if len(converted) == 1:
            entry = ord(converted) + 1
        elif converted:
            entry = -len(self.others)
            self.others.append(converted)
        if self.pages.size() <= code // PAGE:
            self.pages.resize(code // PAGE + 1)
        self.pages[code // PAGE].resize(PAGE, UNKNOWN)
        self.pages[code // PAGE][code % PAGE] = entry
        return entry

    cdef inline int entry(self, unsigned int code) except UNKNOWN:
        if code // PAGE < self.pages.size() and not self.pages[code // PAGE].empty():
            if self.pages[code // PAGE][code % PAGE] != UNKNOWN:
                return self.pages[code // PAGE][code % PAGE]
        return self.learn(code)

    cdef int rewrite(self, str text, vector[Py_UCS4]& codes) except -1:
        cdef Py_UCS4 character, other
        cdef int entry
        codes.reserve(len(text))
        for character in text:
            entry = self.entry(character)
            if entry > 0:
                codes.push_back(<Py_UCS4>(entry - 1))
            else:
                for other in <str>self.others[-entry]:
                    codes.push_back(other)
        return 0

    def of(self, text):
        """The text with each character rewritten."""
        cdef str given = exact(text)
        cdef vector[Py_UCS4] codes
        cdef Py_UCS4 character
        for character in given:
            if self.entry(character) != <int>character + 1:
                self.rewrite(given, codes)
                return text_of(codes)
        return given

    def runs(self, text):
        """The same, with each run of one character cut to one."""
        cdef vector[Py_UCS4] codes
        cdef size_t at, kept = 0
        self.rewrite(exact(text), codes)
        for at in range(codes.size()):
            if not kept or codes[at] != codes[kept - 1]:
                codes[kept] = codes[at]
                kept += 1
        codes.resize(kept)
        return text_of(codes)
