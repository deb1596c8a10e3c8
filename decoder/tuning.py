"""Feature weights that rank the right answers first."""

from collections.abc import Callable, Collection, Mapping, Sequence

import numpy as np

from onoma.base.sequences import Array
from onoma.decoder.pool import Pool

# Pulls the weights towards their starting values, which matters only when dev names are few.
_PRIOR_STRENGTH = 5.0


def minimise(
    objective: Callable[[Array], tuple[float, Array]],
    start: Array,
    bounds: Sequence[tuple[float | None, float | None]] | None = None,
    iterations: int = 200,
) -> Array:
    """L-BFGS on a function that gives its value and its gradient."""
    from scipy.optimize import minimize

    options = {"maxiter": iterations}
    best: Array = minimize(
        objective, start, jac=True, method="L-BFGS-B", bounds=bounds, options=options
    ).x
    return best


def tune_weights(
    pool: Pool,
    references: Sequence[Collection[str]],
    start: Mapping[str, float],
    signed: Collection[str],
    importance: Array | None = None,
    fixed: Collection[str] = (),
) -> dict[str, float]:
    """Maximise the probability that a softmax over each word's candidates gives its references.

    `importance` weighs the words. The `fixed` weights stay as in `start`, and a feature that has
    none there is not used.

    This is a smooth stand-in for the right answer's rank, and it makes scores into calibrated
    log probabilities. Only the `signed` features may weigh less than zero: the search prunes on
    the assumption that a log probability cannot raise a score.
    """
    owners = pool.owners
    rows = zip(pool.texts, owners.tolist(), strict=True)
    right = np.array([text in references[owner] for text, owner in rows], bool)
    reachable = np.isin(owners, owners[right])
    features = pool.features.astype(float)
    times = np.ones(len(references)) if importance is None else importance / importance.mean()
    first = np.array([start.get(name, 0.0) for name in pool.names])

    def objective(weights: Array) -> tuple[float, Array]:
        scores = np.einsum("rf,f->r", features, weights)
        log_shares = scores - pool.log_totals(scores)[owners]
        shares = np.exp(log_shares.clip(-500))
        won = np.bincount(owners, shares * right)
        pull = (shares - shares * right / won[owners].clip(1e-300)) * reachable * times[owners]
        drift = weights - first
        loss = (
            -(np.log(won[won > 0]) * times[: len(won)][won > 0]).sum()
            + _PRIOR_STRENGTH / 2 * drift @ drift
        )
        return float(loss), np.einsum("r,rf->f", pull, features) + _PRIOR_STRENGTH * drift

    bounds = [
        (value, value)
        if name in fixed or name not in start
        else (None if name in signed else 0.0, None)
        for name, value in zip(pool.names, first.tolist(), strict=True)
    ]
    best = minimise(objective, first, bounds).round(5).tolist()
    return {name: value for name, value in zip(pool.names, best, strict=True) if name in start}
