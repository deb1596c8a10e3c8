/* The layers of a network that is being trained. Widths are multiples of 64. */
#pragma once
#include "lanes.h"

/* out = start + the listed rows of table, cut off below at floor */
PER_CPU_FUSED static void add_rows(float *out, const float *start, const float *table, const int *rows,
                             int count, int width, float floor) {
    const Lanes floors = floor - (Lanes){0};
    for (int at = 0; at < width; at += 8 * LANES) {
        Lanes sum[8];
        for (int k = 0; k < 8; k++) sum[k] = ((const Lanes *)(start + at))[k];
        for (int r = 0; r < count; r++) {
            const Lanes *row = (const Lanes *)(table + (size_t)rows[r] * width + at);
            for (int k = 0; k < 8; k++) sum[k] += row[k];
        }
        for (int k = 0; k < 8; k++) ((Lanes *)(out + at))[k] = sum[k] > floors ? sum[k] : floors;
    }
}

/* out[r] = values . table[rows[r]] */
PER_CPU_FUSED static void dot_rows(float *out, const float *values, const float *table, const int *rows,
                             int count, int width) {
    const Lanes *left = (const Lanes *)values;
    for (int r = 0; r < count; r++) {
        const Lanes *row = (const Lanes *)(table + (size_t)rows[r] * width);
        Lanes a = {0}, b = {0}, c = {0}, d = {0};
        for (int k = 0; k < width / LANES; k += 4) {
            a += left[k] * row[k];
            b += left[k + 1] * row[k + 1];
            c += left[k + 2] * row[k + 2];
            d += left[k + 3] * row[k + 3];
        }
        a = (a + b) + (c + d);
        out[r] = ((a[0] + a[4]) + (a[1] + a[5])) + ((a[2] + a[6]) + (a[3] + a[7]));
    }
}

/* out += scale * values */
PER_CPU_FUSED static void add_scaled(float *out, float scale, const float *values, int width) {
    for (int k = 0; k < width / LANES; k++) ((Lanes *)out)[k] += scale * ((const Lanes *)values)[k];
}
