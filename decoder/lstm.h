/* The gates of an LSTM, in one pass. The width is a multiple of LANES. */
#pragma once
#include "softmax.h"

IN_CALLER void take_sigmoids(Lanes &x) {
    x = -x;
    exponentiate(x);
    x = 1.0f / (1.0f + x);
}

IN_CALLER void take_tanhs(Lanes &x) {
    x += x;
    take_sigmoids(x);
    x += x - 1.0f;
}

/* The gates' inputs, in PyTorch's order, are the sums of three terms. */
PER_CPU static void lstm_cell(float *state, float *memory, const float *old_memory,
                              const float *const *terms, int width) {
    for (int at = 0; at < width; at += LANES) {
        Lanes gates[4] = {};
        for (int k = 0; k < 4; k++)
            for (int term = 0; term < 3; term++) gates[k] += *(const Lanes *)(terms[term] + k * width + at);
        Lanes &enter = gates[0], &keep = gates[1], &fresh = gates[2], &show = gates[3];
        take_sigmoids(enter);
        take_sigmoids(keep);
        take_tanhs(fresh);
        take_sigmoids(show);
        *(Lanes *)(memory + at) = keep * *(const Lanes *)(old_memory + at) + enter * fresh;
        *(Lanes *)(state + at) = show;
    }
    for (int at = 0; at < width; at += LANES) {
        Lanes shown = *(const Lanes *)(memory + at);
        take_tanhs(shown);
        *(Lanes *)(state + at) *= shown;
    }
}
