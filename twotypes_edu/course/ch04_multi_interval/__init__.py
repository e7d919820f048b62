"""Chapter 4: shops that close several times in a cycle."""

from ...model.market import Market

MOUNTAIN = Market(w1=13, w2=12, lam1=20, lam2=4, c=4, A=900, h_f=0.8, h_c=0.5, s=9.5)
