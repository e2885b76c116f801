"""How useful are generated rows for training a detector? Needs scikit-learn.

Usage: forest_auc.py TEST.csv TRAIN.csv...
Trains a random forest on each TRAIN file, and prints its AUC on TEST. The features are the columns that all files share.
"""
import csv
import gzip
import sys

from sklearn.ensemble import RandomForestClassifier
from sklearn.feature_extraction import DictVectorizer
from sklearn.metrics import roc_auc_score

Rows = list[dict[str, str]]


def read(path: str) -> Rows:
    with gzip.open(path, "rt") if path.endswith(".gz") else open(path) as text:
        return list(csv.DictReader(text))


def typed(cell: str) -> float | str:
    try:
        return float(cell)
    except ValueError:
        return cell


def main() -> None:
    test, *trainings = map(read, sys.argv[1:])
    names = set(test[0]).intersection(*(rows[0] for rows in trainings)) - {"label"}

    def features(rows: Rows) -> list[dict[str, float | str]]:
        return [{name: typed(row[name]) for name in names} for row in rows]

    for path, rows in zip(sys.argv[2:], trainings):
        encoder = DictVectorizer(sparse=False)
        forest = RandomForestClassifier(100, n_jobs=-1, random_state=0)
        forest.fit(encoder.fit_transform(features(rows)), [int(row["label"]) for row in rows])
        chances = forest.predict_proba(encoder.transform(features(test)))[:, 1]
        print(path, round(roc_auc_score([int(row["label"]) for row in test], chances), 3))


if __name__ == "__main__":
    main()
