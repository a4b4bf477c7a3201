DeclareCategory("IsMatroiddArrangement", IsObject);
DeclareCategory("IsMatroiddCohomologyRing", IsObject);
DeclareCategory("IsMatroiddCohomologyClass", IsRingElementWithOne and IsAssociativeElement);

#############################################################################
# Arrangements. They have offsets, and lie on a torus or in affine space. `Display` prints the equations.
# `MatroiddCharacteristicPolynomial`, `MatroiddPoincarePolynomial`, `MatroiddTuttePolynomial` and
# `MatroiddDrawArrangement` take an arrangement too. On the torus its polynomials count the components of each
# intersection, so they match the arithmetic polynomials of its matroid, and not those of the same name.

# The sets on which a column of an integer matrix, or a vector of a toric matroid, has its offset as value. The offsets are
# rationals, 0 by default. On the torus the equations hold modulo 1. A matroid that is not toric, even one from
# `MatroiddFromMatrix`, gives only an affine arrangement without offsets.
#   gap> Display(MatroiddToricArrangement([[1, 0, 1], [0, 1, 1]], [0, 0, 1/2]));
#   <toric arrangement in dimension 2>
#     1: x1 = 0
#     2: x2 = 0
#     3: x1 + x2 = 1/2
DeclareGlobalFunction("MatroiddToricArrangement");  # (A[, offsets])
DeclareGlobalFunction("MatroiddAffineArrangement");  # (A[, offsets])
# The affine hyperplanes on which a positive root is one of 1 - k, ..., k for Shi; -k, ..., k for Catalan; and 1, ..., k
# for Linial. By default k is 1. They take the option `lattice`.
#   gap> MatroiddCountRegions(MatroiddShiArrangement("A3"));
#   125
DeclareGlobalFunction("MatroiddShiArrangement");  # (system[, k])
DeclareGlobalFunction("MatroiddCatalanArrangement");  # (system[, k])
DeclareGlobalFunction("MatroiddLinialArrangement");  # (system[, k])
# The equation of each element, as text.
DeclareGlobalFunction("MatroiddEquations");  # (A)
# The number of components of the real complement; of those that are bounded within the span of the vectors, which on
# a torus all are; and of the faces in each dimension from 0.
DeclareGlobalFunction("MatroiddCountRegions");  # (A)
DeclareGlobalFunction("MatroiddCountBoundedRegions");  # (A)
DeclareGlobalFunction("MatroiddFaceVector");  # (A)
# The poset of the layers on the torus, or of the non-empty intersections in affine space.
DeclareGlobalFunction("MatroiddIntersectionPoset");  # (A)
# The number of points modulo q on no element, and the Tutte polynomial modulo q. Each is a record with the `period` and
# the `parts`, which have a `divisor` and a `polynomial`. In affine space the count holds for large q.
DeclareGlobalFunction("MatroiddCharacteristicQuasiPolynomial");  # (A)
DeclareGlobalFunction("MatroiddTutteQuasiPolynomial");  # (A)
# The polynomial that applies to q: the sum of the parts whose divisor divides q.
DeclareGlobalFunction("MatroiddConstituent");  # (f, q)
# The G-Tutte polynomial of a toric matroid, for G a product of circles and of cyclic groups of these orders.
DeclareGlobalFunction("MatroiddGTuttePolynomial");  # (M, circles[, orders])
# The `rank` and `torsion` of the group of a toric matroid modulo the vectors of a set.
DeclareGlobalFunction("MatroiddQuotientGroup");  # (M, set)

#############################################################################
# Cohomology rings. Their classes have `+`, `-`, `*`, `^` and `=`. The logarithmic form `H[e]` of an element prints as
# `w{e}`. On the torus, `w{e,f}[x,y]` is the summand of `H[e] * H[f]` on the component through (x, y), and `dlog(a,b)`
# is the form of a character.

# The integral cohomology of the complexified complement; in affine space, the Orlik-Solomon algebra. With the option
# `graded`, the graded ring of the Leray filtration.
#   gap> H := MatroiddCohomologyRing(MatroiddToricArrangement([[1, 1], [0, 2]]));;
#   gap> H[1] * H[2];
#   w{1,2}[0,0] + w{1,2}[0,1/2]
DeclareGlobalFunction("MatroiddCohomologyRing");  # (A)
# The product of the logarithmic forms of a set, in the order of the ground set. With a point on their intersection,
# the summand of its component.
DeclareGlobalFunction("MatroiddLogarithmicForm");  # (H, set[, point])
# The form of a character of the torus, with one entry for each row of the matrix.
DeclareGlobalFunction("MatroiddCharacterForm");  # (H, vector)
# The rank of each degree from 0; and the `rank` and `torsion` of the classes of positive degree modulo their products.
DeclareGlobalFunction("MatroiddBettiNumbers");  # (H)
DeclareGlobalFunction("MatroiddIndecomposables");  # (H)
# A basis of one degree.
DeclareGlobalFunction("MatroiddCohomologyBasis");  # (H, degree)
DeclareGlobalFunction("MatroiddCohomologyBasisIterator");  # (H, degree)
# The cup product of a list of classes.
DeclareGlobalFunction("MatroiddCupProduct");  # (H, factors)
# The `rank` and `torsion` of the cohomology of multiplication by a class of degree 1, by degree from 0.
DeclareGlobalFunction("MatroiddAomotoCohomology");  # (H, x)
