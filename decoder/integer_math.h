/* The layers of a trained network, in 16-bit integers. Widths are multiples of 64. */
#pragma once
#include "lanes.h"

/* out = start + the listed rows of table, cut off below at floor */
PER_CPU static void add_short_rows(int16_t *out, const int16_t *start, const int16_t *table,
                                   const int *rows, int count, int width, int16_t floor) {
    const ShortLanes floors = (ShortLanes){0} + floor;
    for (int at = 0; at < width; at += 8 * LANES) {
        ShortLanes sum[4];
        for (int k = 0; k < 4; k++) sum[k] = ((const ShortLanes *)(start + at))[k];
        for (int r = 0; r < count; r++) {
            const ShortLanes *row = (const ShortLanes *)(table + (size_t)rows[r] * width + at);
            for (int k = 0; k < 4; k++) sum[k] += row[k];
        }
        for (int k = 0; k < 4; k++) ((ShortLanes *)(out + at))[k] = sum[k] > floors ? sum[k] : floors;
    }
}

/* out[r] = unit * values . table[rows[r]], for whole vectors of rows */
static void dot_short_rows_portably(float *out, const int16_t *values, const int16_t *table,
                                    const int *rows, int count, int width, float unit) {
    for (int r = 0; r < in_lanes(count); r++) {
        const int16_t *row = table + (size_t)rows[r] * width;
        int32_t sum = 0;
        for (int k = 0; k < width; k++) sum += values[k] * row[k];
        out[r] = unit * (float)sum;
    }
}

#if defined(__x86_64__) && !defined(ONOMA_PORTABLE)
#include <immintrin.h>

/* The same, with eight rows side by side, so that their sums are folded together. */
__attribute__((target("avx2"))) static void dot_short_rows_avx2(
    float *out, const int16_t *values, const int16_t *table, const int *rows, int count, int width,
    float unit) {
    for (int first = 0; first < count; first += LANES) {
        const int16_t *row[LANES];
        __m256i sum[LANES];
        for (int r = 0; r < LANES; r++) {
            row[r] = table + (size_t)rows[first + r] * width;
            sum[r] = _mm256_setzero_si256();
        }
        for (size_t at = 0; at < (size_t)width; at += 2 * LANES) {
            const __m256i left = _mm256_loadu_si256((const __m256i *)(values + at));
            for (int r = 0; r < LANES; r++) {
                const __m256i right = _mm256_loadu_si256((const __m256i *)(row[r] + at));
                sum[r] = _mm256_add_epi32(sum[r], _mm256_madd_epi16(left, right));
            }
        }
        for (int r = 0; r < 4; r++) sum[r] = _mm256_hadd_epi32(sum[2 * r], sum[2 * r + 1]);
        for (int r = 0; r < 2; r++) sum[r] = _mm256_hadd_epi32(sum[2 * r], sum[2 * r + 1]);
        const __m256i totals = _mm256_add_epi32(_mm256_permute2x128_si256(sum[0], sum[1], 0x20),
                                                _mm256_permute2x128_si256(sum[0], sum[1], 0x31));
        _mm256_storeu_ps(out + first, _mm256_cvtepi32_ps(totals) * unit);
    }
}

static const auto dot_short_rows = (__builtin_cpu_init(), __builtin_cpu_supports("avx2"))
                                       ? dot_short_rows_avx2
                                       : dot_short_rows_portably;
#else
static const auto dot_short_rows = dot_short_rows_portably;
#endif

/* out = the nearest integers to scale * steps */
PER_CPU static void scale_row(int16_t *out, const int8_t *steps, float scale, int width) {
    for (int k = 0; k < width; k++) out[k] = (int16_t)((int32_t)(steps[k] * scale + 32768.5f) - 32768);
}
