/* What the vector loops share. They are C because Cython has no vector types, and cannot ask for
   one version per instruction set, chosen when the module loads. */
#pragma once
#include <math.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

/* ONOMA_PORTABLE builds only the loops that any processor runs, so that they can be tested. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(ONOMA_PORTABLE)
/* Without fused multiply-adds, both versions give the same bits. */
#define PER_CPU __attribute__((target_clones("avx2", "default")))
#define PER_CPU_FUSED __attribute__((target_clones("avx512f", "fma", "default")))
#else
#define PER_CPU
#define PER_CPU_FUSED
#endif
#define IN_CALLER static inline __attribute__((always_inline))

enum { LANES = 8 };
typedef float Lanes __attribute__((vector_size(32), aligned(4), may_alias));
typedef int32_t IntLanes __attribute__((vector_size(32), aligned(4), may_alias));
typedef int16_t ShortLanes __attribute__((vector_size(32), aligned(2), may_alias));

static const IntLanes LANE_NUMBERS = {0, 1, 2, 3, 4, 5, 6, 7};

/* The room that `count` values need, as the loops read and write whole vectors. */
static inline int in_lanes(int count) { return (count + LANES - 1) & -LANES; }

#define LANE_SUM(v) (((v[0] + v[4]) + (v[2] + v[6])) + ((v[1] + v[5]) + (v[3] + v[7])))

IN_CALLER float lane_max(const Lanes &values) {
    float top = values[0];
    for (int k = 1; k < LANES; k++) top = values[k] > top ? values[k] : top;
    return top;
}
