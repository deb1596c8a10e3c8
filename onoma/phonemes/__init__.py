"""The English-to-Chinese phoneme model of Gao, Wong and Lam."""
