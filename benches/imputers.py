"""Hides cells of scikit-learn's bundled tables, and fills them with its imputers.

Prints a JSON line for each table and seed: the truth, the hidden cells, and each imputer's table.
"""

import json
import sys
import warnings

import numpy as np
from sklearn import datasets
from sklearn.exceptions import ConvergenceWarning
from sklearn.experimental import enable_iterative_imputer  # noqa: F401
from sklearn.impute import IterativeImputer, KNNImputer, SimpleImputer

HIDDEN = 0.15
TABLES = {
    "wine": datasets.load_wine().data,
    "breast cancer": datasets.load_breast_cancer().data,
    "diabetes": datasets.load_diabetes().data,
    "iris": datasets.load_iris().data,
}

warnings.simplefilter("ignore", ConvergenceWarning)
for name, truth in TABLES.items():
    for seed in range(int(sys.argv[1])):
        hidden = np.random.default_rng(seed).random(truth.shape) < HIDDEN
        seen = np.where(hidden, np.nan, truth)
        mean, deviation = np.nanmean(seen, axis=0), np.nanstd(seen, axis=0)
        standard = (seen - mean) / deviation
        fills = [
            (imputer.fit_transform(standard) * deviation + mean).tolist()
            for imputer in (SimpleImputer(), KNNImputer(), IterativeImputer(random_state=0))
        ]
        line = {"name": name, "truth": truth.tolist(), "hidden": hidden.tolist(), "fills": fills}
        print(json.dumps(line))
