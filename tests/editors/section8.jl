using Oscar

# The matrix of Section 8 of Pagaria and Paolini.
title = "χ 😀😀😀😀😀😀😀😀"; X = ZZ[1 1 1 -3; 0 5 0 -5; 0 0 5 -5]
