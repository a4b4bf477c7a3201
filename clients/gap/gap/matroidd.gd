# The public names of the package. makedoc.g turns the comments below into the manual.

DeclareCategory("IsMatroiddMatroid", IsObject);
DeclareCategory("IsMatroiddPoset", IsObject);
DeclareCategory("IsMatroiddRealizationSpace", IsObject);
DeclareCategory("IsMatroiddChowRing", IsObject);
DeclareCategory("IsMatroiddChowElement", IsRingElementWithOne and IsAssociativeElement and IsCommutativeElement);

# The private functions and the state.
BindGlobal("_MATROIDD", rec());

#############################################################################
# Making matroids. A ground set is a count n, for `[1 .. n]`, or a list of integers and strings. Where it
# is not an argument, it is the option `groundset`. The option `multiplicity` is a function on sets, or a
# list of pairs `[set, m]` for each m but 1.

# The arithmetic matroid of the columns of the integer matrix `A`, in Z^d modulo the columns of `relations`.
#   gap> M := MatroiddToric([[1, 1, 1, -3], [0, 5, 0, -5], [0, 0, 5, -5]]);
#   <toric arithmetic matroid of rank 3 on 4 elements>
#   gap> MatroiddMultiplicity(M, [1, 2]);
#   5
DeclareGlobalFunction("MatroiddToric");  # (A[, relations])
# The toric matroid of the positive roots of a system such as `"E6"`, in the `"root"` or the `"weight"` lattice.
#   gap> MatroiddRootSystem("B3", "weight");
#   <toric arithmetic matroid of rank 3 on 9 elements>
DeclareGlobalFunction("MatroiddRootSystem");  # (system[, lattice])
# The matroid with this family of sets, which is checked against its axioms. An empty list of nonbases needs the `rank`.
#   gap> MatroiddCircuits(MatroiddFromBases([[1, 2], [1, 3], [1, 4], [2, 3], [2, 4]], 4));
#   [ [ 3, 4 ], [ 1, 2, 3 ], [ 1, 2, 4 ] ]
DeclareGlobalFunction("MatroiddFromBases");  # (sets, groundset)
DeclareGlobalFunction("MatroiddFromNonbases");  # (sets, groundset[, rank])
DeclareGlobalFunction("MatroiddFromCircuits");  # (sets, groundset)
DeclareGlobalFunction("MatroiddFromHyperplanes");  # (sets, groundset)
DeclareGlobalFunction("MatroiddFromFlats");  # (sets, groundset)
DeclareGlobalFunction("MatroiddFromIndependentSets");  # (sets, groundset)
# The matroid of a function on lists of labels, which is called once on every subset.
#   gap> MatroiddFromRankFunction(set -> Minimum(Length(set), 2), 4);
#   <matroid of rank 2 on 4 elements>
DeclareGlobalFunction("MatroiddFromRankFunction");  # (rank, groundset)
# The matroid of the columns. Entries of finite fields, cyclotomics and elements of an `AlgebraicExtension` bring
# their own field. Rationals are read over Q, or over `field`, which is a field or its size; they lie in its prime
# field, so over GF(4) the entry 2 is 0. With a `modulus`, an entry may be a list of coefficients in a root of it,
# constant term first. Both may also be given as options.
#   gap> Rank(MatroiddFromMatrix([[1, 1], [1, -1]] : field := GF(2)));
#   1
#   gap> Rank(MatroiddFromMatrix([[1, E(4)], [E(4), -1]]));
#   1
DeclareGlobalFunction("MatroiddFromMatrix");  # (A[, field[, modulus]])
# The matroid of a code that has `*` for each basis and `0` for each other set of that size, in revlex order.
DeclareGlobalFunction("MatroiddFromRevlex");  # (code, rank, groundset)
# The matroid of a definition of the protocol.
DeclareGlobalFunction("MatroiddFromDefinition");  # (record)
# The matroid whose circuits are the cycles of a graph, and its dual. The edges are pairs of vertices, and are numbered
# in the order given. The option `vertices`, a count or a list of all of them, lets isolated vertices count.
#   gap> MatroiddChromaticPolynomial(MatroiddCycleMatroid([[1, 2]] : vertices := 3));
#   q^3-q^2
DeclareGlobalFunction("MatroiddCycleMatroid");  # (edges)
DeclareGlobalFunction("MatroiddBondMatroid");  # (edges)
# The matroid in which every set of `rank` elements is a basis.
DeclareGlobalFunction("MatroiddUniform");  # (rank, groundset)
# PG(dimension, q) and AG(dimension, q), of rank `dimension + 1`. `q` is a finite field or its size.
#   gap> MatroiddProjectiveGeometry(2, GF(3));
#   <matroid of rank 3 on 13 elements>
DeclareGlobalFunction("MatroiddProjectiveGeometry");  # (dimension, q)
DeclareGlobalFunction("MatroiddAffineGeometry");  # (dimension, q)
# A matroid of `MatroiddCatalog`. The name matches in any letter case, and as Sage spells it.
DeclareGlobalFunction("MatroiddNamed");  # (name)
# The `name`, `size`, `rank` and `description` of each matroid that `MatroiddNamed` knows.
DeclareGlobalFunction("MatroiddCatalog");  # ()
# The matroid in a text, or in a file of any common encoding: a matrix as any system prints it, a definition, revlex
# or mrdi. `options` is a record of the options of `matroid/read`. What had to be assumed is printed through `InfoWarning`.
DeclareGlobalFunction("MatroiddParse");  # (text[, options])
DeclareGlobalFunction("MatroiddRead");  # (filename[, options])
# One matroid of each isomorphism class, or their number. With the option `simple`, only the simple ones.
# The option `where`, such as `rec(orientable := false)`, keeps those with these verdicts of `MatroiddTest`.
#   gap> MatroiddCountMatroids(9, 3 : simple);
#   383
DeclareGlobalFunction("MatroiddGenerate");  # (size, rank)
DeclareGlobalFunction("MatroiddGenerateIterator");  # (size, rank)
DeclareGlobalFunction("MatroiddCountMatroids");  # (size, rank)

#############################################################################
# Looking at a matroid. `Size(M)`, `Rank(M)`, `Rank(M, set)` and `AutomorphismGroup(M)` are GAP's own; the group acts
# on the positions in the ground set. `for`, `in`, `List` and `Filtered` go over the elements. One element does for a set of one.

# The labels, in the order of the columns of every matrix.
DeclareGlobalFunction("MatroiddGroundset");  # (M)
# A self-contained definition: the content of a `.matroid` file, as a record.
DeclareGlobalFunction("MatroiddDefinition");  # (M)
# The text of a `"revlex"`, `"minRevlex"` or `"hex"` code, or of an `"mrdi"` file for OSCAR.
DeclareGlobalFunction("MatroiddExport");  # (M, format)
# What a mathematician wants to know, as a record that prints as its `text`. The option `partTimeout` bounds each part.
DeclareGlobalFunction("MatroiddReport");  # (M)
# A record with the `ranks` and the `multiplicities` of the sets, from one request.
DeclareGlobalFunction("MatroiddEvaluate");  # (M, sets)
# The rank of a set in the dual, and its size less its rank. The set is the ground set by default.
DeclareGlobalFunction("MatroiddCorank");  # (M[, set])
DeclareGlobalFunction("MatroiddNullity");  # (M[, set])
# The smallest flat that contains the set.
DeclareGlobalFunction("MatroiddClosure");  # (M, set)
# The circuit in the basis with the element added, and the cocircuit that meets the basis in the element alone.
DeclareGlobalFunction("MatroiddFundamentalCircuit");  # (M, basis, element)
DeclareGlobalFunction("MatroiddFundamentalCocircuit");  # (M, basis, element)
# A family of the protocol, such as `"cyclicFlats"`, or its sets of one rank, or their number.
DeclareGlobalFunction("MatroiddSets");  # (M, family[, rank])
DeclareGlobalFunction("MatroiddSetsIterator");  # (M, family[, rank])
DeclareGlobalFunction("MatroiddCountSets");  # (M, family[, rank])
# A whole family, or its sets of one rank. Flats come by rank and the others by size, and then lexicographically
# by position in the ground set.
#   gap> MatroiddFlats(MatroiddFromBases([[1, 2], [1, 3], [1, 4], [2, 3], [2, 4]], 4));
#   [ [  ], [ 1 ], [ 2 ], [ 3, 4 ], [ 1, 2, 3, 4 ] ]
DeclareGlobalFunction("MatroiddBases");  # (M[, rank])
DeclareGlobalFunction("MatroiddNonbases");  # (M[, rank])
DeclareGlobalFunction("MatroiddIndependentSets");  # (M[, rank])
DeclareGlobalFunction("MatroiddSpanningSets");  # (M[, rank])
DeclareGlobalFunction("MatroiddCircuits");  # (M[, rank])
DeclareGlobalFunction("MatroiddCocircuits");  # (M[, rank])
DeclareGlobalFunction("MatroiddFlats");  # (M[, rank])
DeclareGlobalFunction("MatroiddCyclicFlats");  # (M[, rank])
DeclareGlobalFunction("MatroiddHyperplanes");  # (M[, rank])
DeclareGlobalFunction("MatroiddCobases");  # (M)
DeclareGlobalFunction("MatroiddCohyperplanes");  # (M)
# The elements in no basis, and those in every basis.
DeclareGlobalFunction("MatroiddLoops");  # (M)
DeclareGlobalFunction("MatroiddColoops");  # (M)
# A record with `holds` and often a `witness`, for a property of the protocol such as `"strongGcd"`.
#   gap> MatroiddTest(MatroiddNamed("fano"), "regular").holds;
#   false
DeclareGlobalFunction("MatroiddTest");  # (M, property)
# Whether `MatroiddTest` holds for this property of the underlying matroid.
DeclareGlobalFunction("MatroiddIsSimple");  # (M)
DeclareGlobalFunction("MatroiddIsConnected");  # (M)
DeclareGlobalFunction("MatroiddIsLoopless");  # (M)
DeclareGlobalFunction("MatroiddIsColoopless");  # (M)
DeclareGlobalFunction("MatroiddIsBinary");  # (M)
DeclareGlobalFunction("MatroiddIsTernary");  # (M)
DeclareGlobalFunction("MatroiddIsRegular");  # (M)
DeclareGlobalFunction("MatroiddIsGraphic");  # (M)
DeclareGlobalFunction("MatroiddIsTransversal");  # (M)
DeclareGlobalFunction("MatroiddIsPaving");  # (M)
# Whether `MatroiddTest` holds for this property of the multiplicities.
DeclareGlobalFunction("MatroiddIsTorsionFree");  # (M)
DeclareGlobalFunction("MatroiddIsSurjective");  # (M)
DeclareGlobalFunction("MatroiddIsGcd");  # (M)
DeclareGlobalFunction("MatroiddIsStrongGcd");  # (M)
DeclareGlobalFunction("MatroiddIsArithmeticallyOrientable");  # (M)
# The components of the underlying matroid, ordered by first element.
DeclareGlobalFunction("MatroiddComponents");  # (M)
# The size of the smallest circuit, or `infinity`.
DeclareGlobalFunction("MatroiddGirth");  # (M)
# The least k with a k-separation, or `infinity`; and the least k with a vertical k-separation, or the rank.
DeclareGlobalFunction("MatroiddTutteConnectivity");  # (M)
DeclareGlobalFunction("MatroiddVerticalConnectivity");  # (M)
# r(X) + r(E - X) - r(E).
DeclareGlobalFunction("MatroiddConnectivityFunction");  # (M, set)
# Whether the set has connectivity below k, while it and its complement have size at least k; or, for a vertical one, rank at least k.
DeclareGlobalFunction("MatroiddIsKSeparation");  # (M, k, set)
DeclareGlobalFunction("MatroiddIsVerticalKSeparation");  # (M, k, set)

#############################################################################
# Polynomials. They are GAP's own, over the rationals, in `x` and `y` or in `q`.

# The Tutte polynomial T(x, y) of the underlying matroid.
#   gap> T := MatroiddTuttePolynomial(MatroiddUniform(2, 4));
#   x^2+y^2+2*x+2*y
#   gap> Value(T, [Indeterminate(Rationals, "x" : old), Indeterminate(Rationals, "y" : old)], [1, 1]);
#   6
DeclareGlobalFunction("MatroiddTuttePolynomial");  # (M)
# (-1)^r T(1 - q, 0), and that divided by q - 1.
#   gap> CoefficientsOfUnivariatePolynomial(MatroiddCharacteristicPolynomial(MatroiddNamed("fano")));
#   [ -8, 14, -7, 1 ]
DeclareGlobalFunction("MatroiddCharacteristicPolynomial");  # (M)
DeclareGlobalFunction("MatroiddReducedCharacteristicPolynomial");  # (M)
# The number of colourings of the graph that defines the matroid.
DeclareGlobalFunction("MatroiddChromaticPolynomial");  # (M)
# The arithmetic Tutte polynomial M(x, y), and (-1)^r M(1 - q, 0).
DeclareGlobalFunction("MatroiddArithmeticTuttePolynomial");  # (M)
DeclareGlobalFunction("MatroiddArithmeticCharacteristicPolynomial");  # (M)
# q^r M(2 + 1/q, 0), the Poincare polynomial of the arrangement's complement.
DeclareGlobalFunction("MatroiddPoincarePolynomial");  # (M)
# q^r M(1 + 1/q, 1), the Ehrhart polynomial of the zonotope.
DeclareGlobalFunction("MatroiddEhrhartPolynomial");  # (M)

#############################################################################
# New matroids from old. Labels are kept.

# The dual, with m*(X) = m(E - X).
DeclareGlobalFunction("MatroiddDual");  # (M)
# The matroid with a set deleted or contracted, or with everything outside a set deleted.
#   gap> MatroiddDeletion(MatroiddNamed("fano"), 7);
#   <matroid of rank 3 on 6 elements>
DeclareGlobalFunction("MatroiddMinor");  # (M, delete, contract)
DeclareGlobalFunction("MatroiddDeletion");  # (M, set)
DeclareGlobalFunction("MatroiddContraction");  # (M, set)
DeclareGlobalFunction("MatroiddRestriction");  # (M, set)
# The same matroid with other labels. `map` is a list of the new labels, a function, or a permutation of the positions.
#   gap> MatroiddCircuits(MatroiddRelabel(MatroiddUniform(1, 2), ["a", "b"]));
#   [ [ "a", "b" ] ]
DeclareGlobalFunction("MatroiddRelabel");  # (M, map)
# The direct sum of the arguments, or of a list. If a summand's label clashes with an earlier one, all its labels
# become strings with a prime.
DeclareGlobalFunction("MatroiddDirectSum");  # (M, N, ...)
# The underlying matroid with its rank lowered by one.
DeclareGlobalFunction("MatroiddTruncation");  # (M)
# The underlying matroid without loops, and with one element of each parallel class.
DeclareGlobalFunction("MatroiddSimplify");  # (M)
# Adds `element`: in general position, in general position on the closure of `set`, parallel to `old`, or in series with `old`.
DeclareGlobalFunction("MatroiddFreeExtension");  # (M, element)
DeclareGlobalFunction("MatroiddPrincipalExtension");  # (M, set, element)
DeclareGlobalFunction("MatroiddParallelExtension");  # (M, old, element)
DeclareGlobalFunction("MatroiddSeriesExtension");  # (M, old, element)
# The torsion-free surjective matroid of Pagaria and Paolini, Section 4.
DeclareGlobalFunction("MatroiddReduction");  # (M)

#############################################################################
# Comparing matroids. Multiplicities count, unless the option `underlying` is set. `M = N` compares definitions, and so
# does `Set`; to compare ranks and multiplicities, use `MatroiddEquals`.

# Whether both have the same elements, in any order, with the same ranks and multiplicities.
#   gap> M := MatroiddNamed("fano");; N := MatroiddDual(MatroiddDual(M));;
#   gap> [M = N, MatroiddEquals(M, N)];
#   [ false, true ]
DeclareGlobalFunction("MatroiddEquals");  # (M, N)
# Whether a map keeps ranks and multiplicities: as a record with `holds` and a `witness`, or as `true` or `false`.
# The map is a function, a list of images, or a permutation that takes positions in `M` to positions in `N`. By
# default it is the identity.
DeclareGlobalFunction("MatroiddEquality");  # (M, N[, map])
DeclareGlobalFunction("MatroiddIsIsomorphism");  # (M, N, map)
# The images of the elements of `M` under an isomorphism, or `fail`; and whether there is one. Both take two posets too.
DeclareGlobalFunction("MatroiddIsomorphism");  # (M, N)
DeclareGlobalFunction("MatroiddIsIsomorphic");  # (M, N)
# A string that is equal exactly for isomorphic matroids, or posets, within one version.
DeclareGlobalFunction("MatroiddCanonicalKey");  # (M)
# The sets to `delete` and `contract` for a minor of the underlying matroid that is isomorphic to `N`, or `fail`; and
# whether there is one.
DeclareGlobalFunction("MatroiddFindMinor");  # (M, N)
DeclareGlobalFunction("MatroiddHasMinor");  # (M, N)

#############################################################################
# Arithmetic matroids and integer matrices. A representation here is a list of elements of an abelian group. For
# matrices over fields, see the section on realizations.

# The multiplicity of a set, or of the ground set.
DeclareGlobalFunction("MatroiddMultiplicity");  # (M[, set])
# Verdicts on the axioms `matroid`, `a1`, `a2` and `p`, and the `kind`; and whether all of them hold. `M` may be a definition.
DeclareGlobalFunction("MatroiddCheckAxioms");  # (M)
DeclareGlobalFunction("MatroiddIsArithmetic");  # (M)
# The finest partition along which `M` is a direct sum of arithmetic matroids.
DeclareGlobalFunction("MatroiddDecomposition");  # (M)
# A record with `holds`, and as `witness` the `matrix` and `relations` of a representation, or else the obstruction.
DeclareGlobalFunction("MatroiddRepresentability");  # (M)
# Whether there is a representation. For a matroid that was built without multiplicities it warns, since
# `MatroiddIsRealizable` is probably meant.
DeclareGlobalFunction("MatroiddIsRepresentable");  # (M)
# The matrix of an essential representation of a torsion-free matroid, or `fail`. For a matroid that was built
# without multiplicities it warns, since `MatroiddRealization` is probably meant.
DeclareGlobalFunction("MatroiddRepresentation");  # (M)
# The normal form of each class of essential representations, or their number. Each is a matrix if `M` is torsion-free.
# Otherwise, or with the option `torsion`, it is a record with the `matrix` and the `relations` that `MatroiddToric` takes.
# With the option `atMost`, the count stops at that bound, and is quick even where the number is hard.
#   gap> MatroiddCountRepresentations(MatroiddToric([[1, 1, 1, -3], [0, 5, 0, -5], [0, 0, 5, -5]]));
#   13
DeclareGlobalFunction("MatroiddRepresentations");  # (M)
DeclareGlobalFunction("MatroiddRepresentationsIterator");  # (M)
DeclareGlobalFunction("MatroiddCountRepresentations");  # (M)
# A record that `holds` if `MatroiddToric(A, relations)` is this matroid, or else has a set as `witness`. With the option
# `checkBases`, multiplicities are compared on the bases only.
DeclareGlobalFunction("MatroiddCheckRepresentation");  # (M, A[, relations])
# The matrix that defines a toric matroid, and the relations that define its ambient group.
DeclareGlobalFunction("MatroiddArrangementMatrix");  # (M)
DeclareGlobalFunction("MatroiddTorusMatrix");  # (M)
# The row Hermite form. With the option `transform`, a record with `matrix = transform * A`.
DeclareGlobalFunction("MatroiddHNF");  # (A)
# The signed Hermite form. With the option `transform`, a record with `matrix = transform * A * DiagonalMat(signs)`.
# With `relations`, the columns of `A` are elements of a group with torsion, and the result is a record with `matrix` and
# `relations`. A loop may then change by any unit, and the option `transform` adds `transform` and `units`.
#   gap> MatroiddSHNF([[3, 2, 1], [-1, 1, 3]]);
#   [ [ 1, 1, -3 ], [ 0, 5, -10 ] ]
DeclareGlobalFunction("MatroiddSHNF");  # (A[, relations])
# The non-zero invariant factors. With the option `transform`, a record with `invariants`, `left` and `right`.
DeclareGlobalFunction("MatroiddSNF");  # (A)
# A record with `holds`, and as `witness` a `transform` and `signs` that take `A` to `B`. With the options `leftRelations`
# and `rightRelations`, `transform` is an isomorphism of the two groups, and `transform * A * DiagonalMat(units)` is `B`
# modulo the right relations.
DeclareGlobalFunction("MatroiddMatrixEquivalence");  # (A, B)

#############################################################################
# Posets. Their elements are numbered from 1, by rank. `Size(P)` and `AutomorphismGroup(P)` are GAP's own.

# The connected components of the intersections of a toric arrangement, by reverse inclusion.
#   gap> MatroiddPosetOfLayers(MatroiddToric([[1, 1], [1, -1]]));
#   <poset of layers with 5 elements, by rank [ 1, 2, 2 ]>
DeclareGlobalFunction("MatroiddPosetOfLayers");  # (M)
# The pairs of an independent set and a component of its intersection.
DeclareGlobalFunction("MatroiddArithmeticIndependencePoset");  # (M)
# The flats of the underlying matroid, by inclusion.
DeclareGlobalFunction("MatroiddLatticeOfFlats");  # (M)
# The number of elements of each rank, and the number of edges of the Hasse diagram.
DeclareGlobalFunction("MatroiddRankSizes");  # (P)
DeclareGlobalFunction("MatroiddCountCovers");  # (P)
# Records with `id`, `rank`, `set`, `lowerCovers`, `moebius` and, if toric, a `point` modulo 1.
DeclareGlobalFunction("MatroiddElements");  # (P)
DeclareGlobalFunction("MatroiddElementsIterator");  # (P)
# The pairs `[lower, upper]` of ids.
DeclareGlobalFunction("MatroiddCoverRelations");  # (P)
# The `rank` and `torsion` of reduced integral homology from degree 0, without the minimal elements.
DeclareGlobalFunction("MatroiddHomology");  # (P)
# The characteristics in which the poset is not Cohen-Macaulay.
DeclareGlobalFunction("MatroiddBadCharacteristics");  # (P)
# A record that `holds` for all fields at once, or has as `witness` a `characteristic`, `element` and `degree` for each failure.
DeclareGlobalFunction("MatroiddCohenMacaulay");  # (P)
# The Hasse diagram as `"svg"`, `"dot"` or `"tikz"`. For other pictures, see `MatroiddDrawArrangement` and `MatroiddDrawMatroid`.
DeclareGlobalFunction("MatroiddDraw");  # (P[, format])
# An arrangement of rank 2 on its torus, as `"svg"` or `"tikz"`.
DeclareGlobalFunction("MatroiddDrawArrangement");  # (M[, format])

#############################################################################
# Realizations. The option `characteristic`, or `char`, means some field of that characteristic: 2 allows GF(4) and
# larger fields. The option `q`, or `field`, means one finite field, given as `GF(q)` or by its size. The option `real` means the reals.

# The realizations up to row operations and column scaling: over Z, in one `characteristic`, or over the field `q`, which adds
# the equation x^q = x for each variable. It also takes the options `basis` and `simplify`, but not `real`. `Display` shows the
# matrix and its conditions; `S.matrix`, `S.equations`, `S.inequations`, `S.variables`, `S.basis`, `S.empty`, `S.dimension`,
# `S.characteristic` and `S.q` are its parts.
#   gap> MatroiddRealizationSpace(MatroiddNamed("pappus") : characteristic := 0);
#   <realization space of dimension 2 in characteristic 0>
DeclareGlobalFunction("MatroiddRealizationSpace");  # (M)
# Whether the underlying matroid has a matrix over such a field: as a record with `holds` and often a `witness`, or as
# `true` or `false`.
#   gap> MatroiddIsRealizable(MatroiddUniform(2, 4) : characteristic := 2);
#   true
#   gap> MatroiddIsRealizable(MatroiddUniform(2, 4) : q := GF(2));
#   false
DeclareGlobalFunction("MatroiddRealizability");  # (M)
DeclareGlobalFunction("MatroiddIsRealizable");  # (M)
# A matrix over one of GAP's fields, or `fail`. With the option `basis`, it is the identity in those columns.
DeclareGlobalFunction("MatroiddRealization");  # (M)
# The number of realizations over GF(q), up to row operations and column scaling.
DeclareGlobalFunction("MatroiddCountRealizations");  # (M, q)
# `rec(zero := true, except := primes)` or `rec(zero := false, only := primes)`.
DeclareGlobalFunction("MatroiddRealizationCharacteristics");  # (M)

#############################################################################
# Chow rings. Their elements have `+`, `-`, `*`, `^` and `=`.

# The Chow ring over Q of a matroid without loops.
#   gap> A := MatroiddChowRing(MatroiddCycleMatroid(Combinations([1 .. 4], 2)));;
#   gap> List([0 .. 2], j -> MatroiddVolume(MatroiddAlpha(A)^(2 - j) * MatroiddBeta(A)^j));
#   [ 1, 5, 6 ]
DeclareGlobalFunction("MatroiddChowRing");  # (M)
# The dimension in each degree, from 0. With the option `augmented`, of the augmented ring.
DeclareGlobalFunction("MatroiddHilbertSeries");  # (A)
# The names of the `generators`, the `relations`, and the input for `singular` and for `oscar`, all as text. It takes the
# option `augmented`.
DeclareGlobalFunction("MatroiddPresentation");  # (A)
# x_F for a non-empty flat F, also written `A[flat]`. The ground set gives -alpha.
DeclareGlobalFunction("MatroiddChowGenerator");  # (A, flat)
# The sum of x_F over the proper flats that contain a fixed element, and over the non-empty flats that avoid it.
DeclareGlobalFunction("MatroiddAlpha");  # (A)
DeclareGlobalFunction("MatroiddBeta");  # (A)
# Feichtner and Yuzvinsky's monomial basis in one degree.
DeclareGlobalFunction("MatroiddChowBasis");  # (A, degree)
DeclareGlobalFunction("MatroiddChowBasisIterator");  # (A, degree)
# The product of a list of elements, and one element, in that basis.
DeclareGlobalFunction("MatroiddChowProduct");  # (A, factors)
DeclareGlobalFunction("MatroiddNormalForm");  # (x)
# The degree map, for an element of top degree. A complete chain of flats has volume 1.
DeclareGlobalFunction("MatroiddVolume");  # (x)
# A record with `poincareDuality`, `hardLefschetz`, `hodgeRiemann` and `primitiveDimension`, and more with the option
# `matrices`. The element is a Lefschetz element by default.
DeclareGlobalFunction("MatroiddKaehler");  # (A, degree[, element])

#############################################################################
# The daemon. The first call starts it, and it ends with GAP.

# Runs any method of the protocol. `params` is a record and may hold matroids; `fail` stands for null. The result is not
# converted, so an integer of 2^53 or more is a string in it.
#   gap> MatroiddCall("matroid/countSets", rec(matroid := MatroiddNamed("fano"), family := "bases"));
#   rec( count := 28 )
DeclareGlobalFunction("MatroiddCall");  # (method[, params])
# The daemon's `version`, `protocol`, `limits`, `handles`, `cacheBytes` and `pid`.
DeclareGlobalFunction("MatroiddServerInfo");  # ()
# The OpenRPC document, which describes every method.
DeclareGlobalFunction("MatroiddDiscover");  # ()
# The `message`, `code`, `data` and `witness` of the latest error, or `fail`.
DeclareGlobalFunction("MatroiddLastError");  # ()
# Ends the daemon. The next call starts another.
DeclareGlobalFunction("MatroiddStop");  # ()
