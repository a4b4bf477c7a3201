<?xml version="1.0" encoding="UTF-8"?>
<!-- Written by makedoc.g, from the comments in gap/*.gd. -->
<!DOCTYPE Book SYSTEM "gapdoc.dtd">
<Book Name="matroidd">
<TitlePage><Title>matroidd</Title><Subtitle>Matroids, arithmetic matroids and toric arrangements</Subtitle>
<Author>The matroidd project</Author></TitlePage>
<TableOfContents/>
<Body>
<Chapter><Heading>Introduction</Heading>
This package computes with matroids, arithmetic matroids and toric arrangements. The work is done by the matroidd
daemon, which must be on <C>PATH</C>, or be named by the environment variable <C>MATROIDD</C>.
Numbers, matrices, polynomials and groups are GAP's own, and all of them are exact.
<P/>
Every function that computes takes the option <C>timeout</C>, in seconds, and stops at Ctrl-C. An option that a call
does not take is named in a warning. It is no error, since GAP also hands on the options of every enclosing call.
<P/>
A function whose name ends in <C>Iterator</C> is the lazy form of the one without, and lists in no fixed order. Both
take the option <C>shard := [i, k]</C> for the i-th of k disjoint parts.
<P/>
The objects lie in the categories <C>IsMatroiddMatroid</C>, <C>IsMatroiddPoset</C>, <C>IsMatroiddRealizationSpace</C>,
<C>IsMatroiddChowRing</C> and <C>IsMatroiddChowElement</C>.
<Example><![CDATA[
gap> F := MatroiddNamed("fano");
<matroid of rank 3 on 7 elements>
gap> Size(AutomorphismGroup(F : timeout := 60));
168
]]></Example>
</Chapter>
<Chapter><Heading>Functions</Heading>
<Section><Heading>Making matroids</Heading>
A ground set is a count n, for <C>[1 .. n]</C>, or a list of integers and strings. Where it is not an argument, it is the option <C>groundset</C>. The option <C>multiplicity</C> is a function on sets, or a list of pairs <C>[set, m]</C> for each m but 1.
<ManSection>
<Func Name="MatroiddToric" Arg="A[, relations]"/>
<Description>
The arithmetic matroid of the columns of the integer matrix <C>A</C>, in Z^d modulo the columns of <C>relations</C>.
<Example><![CDATA[
gap> M := MatroiddToric([[1, 1, 1, -3], [0, 5, 0, -5], [0, 0, 5, -5]]);
<toric arithmetic matroid of rank 3 on 4 elements>
gap> MatroiddMultiplicity(M, [1, 2]);
5
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddRootSystem" Arg="system[, lattice]"/>
<Description>
The toric matroid of the positive roots of a system such as <C>"E6"</C>, in the <C>"root"</C> or the <C>"weight"</C> lattice.
<Example><![CDATA[
gap> MatroiddRootSystem("B3", "weight");
<toric arithmetic matroid of rank 3 on 9 elements>
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddFromBases" Arg="sets, groundset"/>
<Func Name="MatroiddFromNonbases" Arg="sets, groundset[, rank]"/>
<Func Name="MatroiddFromCircuits" Arg="sets, groundset"/>
<Func Name="MatroiddFromHyperplanes" Arg="sets, groundset"/>
<Func Name="MatroiddFromFlats" Arg="sets, groundset"/>
<Func Name="MatroiddFromIndependentSets" Arg="sets, groundset"/>
<Description>
The matroid with this family of sets, which is checked against its axioms. An empty list of nonbases needs the <C>rank</C>.
<Example><![CDATA[
gap> MatroiddCircuits(MatroiddFromBases([[1, 2], [1, 3], [1, 4], [2, 3], [2, 4]], 4));
[ [ 3, 4 ], [ 1, 2, 3 ], [ 1, 2, 4 ] ]
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddFromRankFunction" Arg="rank, groundset"/>
<Description>
The matroid of a function on lists of labels, which is called once on every subset.
<Example><![CDATA[
gap> MatroiddFromRankFunction(set -> Minimum(Length(set), 2), 4);
<matroid of rank 2 on 4 elements>
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddFromMatrix" Arg="A[, field[, modulus]]"/>
<Description>
The matroid of the columns. Entries of finite fields, cyclotomics and elements of an <C>AlgebraicExtension</C> bring
their own field. Rationals are read over Q, or over <C>field</C>, which is a field or its size; they lie in its prime
field, so over GF(4) the entry 2 is 0. With a <C>modulus</C>, an entry may be a list of coefficients in a root of it,
constant term first. Both may also be given as options.
<Example><![CDATA[
gap> Rank(MatroiddFromMatrix([[1, 1], [1, -1]] : field := GF(2)));
1
gap> Rank(MatroiddFromMatrix([[1, E(4)], [E(4), -1]]));
1
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddFromRevlex" Arg="code, rank, groundset"/>
<Description>
The matroid of a code that has <C>*</C> for each basis and <C>0</C> for each other set of that size, in revlex order.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddFromDefinition" Arg="record"/>
<Description>
The matroid of a definition of the protocol.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddCycleMatroid" Arg="edges"/>
<Func Name="MatroiddBondMatroid" Arg="edges"/>
<Description>
The matroid whose circuits are the cycles of a graph, and its dual. The edges are pairs of vertices, and are numbered
in the order given. The option <C>vertices</C>, a count or a list of all of them, lets isolated vertices count.
<Example><![CDATA[
gap> MatroiddChromaticPolynomial(MatroiddCycleMatroid([[1, 2]] : vertices := 3));
q^3-q^2
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddUniform" Arg="rank, groundset"/>
<Description>
The matroid in which every set of <C>rank</C> elements is a basis.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddProjectiveGeometry" Arg="dimension, q"/>
<Func Name="MatroiddAffineGeometry" Arg="dimension, q"/>
<Description>
PG(dimension, q) and AG(dimension, q), of rank <C>dimension + 1</C>. <C>q</C> is a finite field or its size.
<Example><![CDATA[
gap> MatroiddProjectiveGeometry(2, GF(3));
<matroid of rank 3 on 13 elements>
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddNamed" Arg="name"/>
<Description>
A matroid of <C>MatroiddCatalog</C>. The name matches in any letter case, and as Sage spells it.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddCatalog" Arg=""/>
<Description>
The <C>name</C>, <C>size</C>, <C>rank</C> and <C>description</C> of each matroid that <C>MatroiddNamed</C> knows.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddParse" Arg="text[, options]"/>
<Func Name="MatroiddRead" Arg="filename[, options]"/>
<Description>
The matroid in a text, or in a file of any common encoding: a matrix as any system prints it, a definition, revlex
or mrdi. <C>options</C> is a record of the options of <C>matroid/read</C>. What had to be assumed is printed through <C>InfoWarning</C>.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddGenerate" Arg="size, rank"/>
<Func Name="MatroiddGenerateIterator" Arg="size, rank"/>
<Func Name="MatroiddCountMatroids" Arg="size, rank"/>
<Description>
One matroid of each isomorphism class, or their number. With the option <C>simple</C>, only the simple ones.
The option <C>where</C>, such as <C>rec(orientable := false)</C>, keeps those with these verdicts of <C>MatroiddTest</C>.
<Example><![CDATA[
gap> MatroiddCountMatroids(9, 3 : simple);
383
]]></Example>
</Description>
</ManSection>
</Section>
<Section><Heading>Looking at a matroid</Heading>
<C>Size(M)</C>, <C>Rank(M)</C>, <C>Rank(M, set)</C> and <C>AutomorphismGroup(M)</C> are GAP's own; the group acts on the positions in the ground set. <C>for</C>, <C>in</C>, <C>List</C> and <C>Filtered</C> go over the elements. One element does for a set of one.
<ManSection>
<Func Name="MatroiddGroundset" Arg="M"/>
<Description>
The labels, in the order of the columns of every matrix.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddDefinition" Arg="M"/>
<Description>
A self-contained definition: the content of a <C>.matroid</C> file, as a record.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddExport" Arg="M, format"/>
<Description>
The text of a <C>"revlex"</C>, <C>"minRevlex"</C> or <C>"hex"</C> code, or of an <C>"mrdi"</C> file for OSCAR.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddReport" Arg="M"/>
<Description>
What a mathematician wants to know, as a record that prints as its <C>text</C>. The option <C>partTimeout</C> bounds each part.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddEvaluate" Arg="M, sets"/>
<Description>
A record with the <C>ranks</C> and the <C>multiplicities</C> of the sets, from one request.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddCorank" Arg="M[, set]"/>
<Func Name="MatroiddNullity" Arg="M[, set]"/>
<Description>
The rank of a set in the dual, and its size less its rank. The set is the ground set by default.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddClosure" Arg="M, set"/>
<Description>
The smallest flat that contains the set.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddFundamentalCircuit" Arg="M, basis, element"/>
<Func Name="MatroiddFundamentalCocircuit" Arg="M, basis, element"/>
<Description>
The circuit in the basis with the element added, and the cocircuit that meets the basis in the element alone.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddSets" Arg="M, family[, rank]"/>
<Func Name="MatroiddSetsIterator" Arg="M, family[, rank]"/>
<Func Name="MatroiddCountSets" Arg="M, family[, rank]"/>
<Description>
A family of the protocol, such as <C>"cyclicFlats"</C>, or its sets of one rank, or their number.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddBases" Arg="M[, rank]"/>
<Func Name="MatroiddNonbases" Arg="M[, rank]"/>
<Func Name="MatroiddIndependentSets" Arg="M[, rank]"/>
<Func Name="MatroiddSpanningSets" Arg="M[, rank]"/>
<Func Name="MatroiddCircuits" Arg="M[, rank]"/>
<Func Name="MatroiddCocircuits" Arg="M[, rank]"/>
<Func Name="MatroiddFlats" Arg="M[, rank]"/>
<Func Name="MatroiddCyclicFlats" Arg="M[, rank]"/>
<Func Name="MatroiddHyperplanes" Arg="M[, rank]"/>
<Func Name="MatroiddCobases" Arg="M"/>
<Func Name="MatroiddCohyperplanes" Arg="M"/>
<Description>
A whole family, or its sets of one rank. Flats come by rank and the others by size, and then lexicographically
by position in the ground set.
<Example><![CDATA[
gap> MatroiddFlats(MatroiddFromBases([[1, 2], [1, 3], [1, 4], [2, 3], [2, 4]], 4));
[ [  ], [ 1 ], [ 2 ], [ 3, 4 ], [ 1, 2, 3, 4 ] ]
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddLoops" Arg="M"/>
<Func Name="MatroiddColoops" Arg="M"/>
<Description>
The elements in no basis, and those in every basis.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddTest" Arg="M, property"/>
<Description>
A record with <C>holds</C> and often a <C>witness</C>, for a property of the protocol such as <C>"strongGcd"</C>.
<Example><![CDATA[
gap> MatroiddTest(MatroiddNamed("fano"), "regular").holds;
false
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddIsSimple" Arg="M"/>
<Func Name="MatroiddIsConnected" Arg="M"/>
<Func Name="MatroiddIsLoopless" Arg="M"/>
<Func Name="MatroiddIsColoopless" Arg="M"/>
<Func Name="MatroiddIsBinary" Arg="M"/>
<Func Name="MatroiddIsTernary" Arg="M"/>
<Func Name="MatroiddIsRegular" Arg="M"/>
<Func Name="MatroiddIsGraphic" Arg="M"/>
<Func Name="MatroiddIsTransversal" Arg="M"/>
<Func Name="MatroiddIsPaving" Arg="M"/>
<Description>
Whether <C>MatroiddTest</C> holds for this property of the underlying matroid.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddIsTorsionFree" Arg="M"/>
<Func Name="MatroiddIsSurjective" Arg="M"/>
<Func Name="MatroiddIsGcd" Arg="M"/>
<Func Name="MatroiddIsStrongGcd" Arg="M"/>
<Func Name="MatroiddIsArithmeticallyOrientable" Arg="M"/>
<Description>
Whether <C>MatroiddTest</C> holds for this property of the multiplicities.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddComponents" Arg="M"/>
<Description>
The components of the underlying matroid, ordered by first element.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddGirth" Arg="M"/>
<Description>
The size of the smallest circuit, or <C>infinity</C>.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddTutteConnectivity" Arg="M"/>
<Func Name="MatroiddVerticalConnectivity" Arg="M"/>
<Description>
The least k with a k-separation, or <C>infinity</C>; and the least k with a vertical k-separation, or the rank.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddConnectivityFunction" Arg="M, set"/>
<Description>
r(X) + r(E - X) - r(E).
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddIsKSeparation" Arg="M, k, set"/>
<Func Name="MatroiddIsVerticalKSeparation" Arg="M, k, set"/>
<Description>
Whether the set has connectivity below k, while it and its complement have size at least k; or, for a vertical one, rank at least k.
</Description>
</ManSection>
</Section>
<Section><Heading>Polynomials</Heading>
They are GAP's own, over the rationals, in <C>x</C> and <C>y</C> or in <C>q</C>.
<ManSection>
<Func Name="MatroiddTuttePolynomial" Arg="M"/>
<Description>
The Tutte polynomial T(x, y) of the underlying matroid.
<Example><![CDATA[
gap> T := MatroiddTuttePolynomial(MatroiddUniform(2, 4));
x^2+y^2+2*x+2*y
gap> Value(T, [Indeterminate(Rationals, "x" : old), Indeterminate(Rationals, "y" : old)], [1, 1]);
6
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddCharacteristicPolynomial" Arg="M"/>
<Func Name="MatroiddReducedCharacteristicPolynomial" Arg="M"/>
<Description>
(-1)^r T(1 - q, 0), and that divided by q - 1.
<Example><![CDATA[
gap> CoefficientsOfUnivariatePolynomial(MatroiddCharacteristicPolynomial(MatroiddNamed("fano")));
[ -8, 14, -7, 1 ]
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddChromaticPolynomial" Arg="M"/>
<Description>
The number of colourings of the graph that defines the matroid.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddArithmeticTuttePolynomial" Arg="M"/>
<Func Name="MatroiddArithmeticCharacteristicPolynomial" Arg="M"/>
<Description>
The arithmetic Tutte polynomial M(x, y), and (-1)^r M(1 - q, 0).
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddPoincarePolynomial" Arg="M"/>
<Description>
q^r M(2 + 1/q, 0), the Poincare polynomial of the arrangement's complement.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddEhrhartPolynomial" Arg="M"/>
<Description>
q^r M(1 + 1/q, 1), the Ehrhart polynomial of the zonotope.
</Description>
</ManSection>
</Section>
<Section><Heading>New matroids from old</Heading>
Labels are kept.
<ManSection>
<Func Name="MatroiddDual" Arg="M"/>
<Description>
The dual, with m*(X) = m(E - X).
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddMinor" Arg="M, delete, contract"/>
<Func Name="MatroiddDeletion" Arg="M, set"/>
<Func Name="MatroiddContraction" Arg="M, set"/>
<Func Name="MatroiddRestriction" Arg="M, set"/>
<Description>
The matroid with a set deleted or contracted, or with everything outside a set deleted.
<Example><![CDATA[
gap> MatroiddDeletion(MatroiddNamed("fano"), 7);
<matroid of rank 3 on 6 elements>
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddRelabel" Arg="M, map"/>
<Description>
The same matroid with other labels. <C>map</C> is a list of the new labels, a function, or a permutation of the positions.
<Example><![CDATA[
gap> MatroiddCircuits(MatroiddRelabel(MatroiddUniform(1, 2), ["a", "b"]));
[ [ "a", "b" ] ]
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddDirectSum" Arg="M, N, ..."/>
<Description>
The direct sum of the arguments, or of a list. If a summand's label clashes with an earlier one, all its labels
become strings with a prime.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddTruncation" Arg="M"/>
<Description>
The underlying matroid with its rank lowered by one.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddSimplify" Arg="M"/>
<Description>
The underlying matroid without loops, and with one element of each parallel class.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddFreeExtension" Arg="M, element"/>
<Func Name="MatroiddPrincipalExtension" Arg="M, set, element"/>
<Func Name="MatroiddParallelExtension" Arg="M, old, element"/>
<Func Name="MatroiddSeriesExtension" Arg="M, old, element"/>
<Description>
Adds <C>element</C>: in general position, in general position on the closure of <C>set</C>, parallel to <C>old</C>, or in series with <C>old</C>.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddReduction" Arg="M"/>
<Description>
The torsion-free surjective matroid of Pagaria and Paolini, Section 4.
</Description>
</ManSection>
</Section>
<Section><Heading>Comparing matroids</Heading>
Multiplicities count, unless the option <C>underlying</C> is set. <C>M = N</C> compares definitions, and so does <C>Set</C>; to compare ranks and multiplicities, use <C>MatroiddEquals</C>.
<ManSection>
<Func Name="MatroiddEquals" Arg="M, N"/>
<Description>
Whether both have the same elements, in any order, with the same ranks and multiplicities.
<Example><![CDATA[
gap> M := MatroiddNamed("fano");; N := MatroiddDual(MatroiddDual(M));;
gap> [M = N, MatroiddEquals(M, N)];
[ false, true ]
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddEquality" Arg="M, N[, map]"/>
<Func Name="MatroiddIsIsomorphism" Arg="M, N, map"/>
<Description>
Whether a map keeps ranks and multiplicities: as a record with <C>holds</C> and a <C>witness</C>, or as <C>true</C> or <C>false</C>.
The map is a function, a list of images, or a permutation that takes positions in <C>M</C> to positions in <C>N</C>. By
default it is the identity.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddIsomorphism" Arg="M, N"/>
<Func Name="MatroiddIsIsomorphic" Arg="M, N"/>
<Description>
The images of the elements of <C>M</C> under an isomorphism, or <C>fail</C>; and whether there is one. Both take two posets too.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddCanonicalKey" Arg="M"/>
<Description>
A string that is equal exactly for isomorphic matroids, or posets, within one version.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddFindMinor" Arg="M, N"/>
<Func Name="MatroiddHasMinor" Arg="M, N"/>
<Description>
The sets to <C>delete</C> and <C>contract</C> for a minor of the underlying matroid that is isomorphic to <C>N</C>, or <C>fail</C>; and
whether there is one.
</Description>
</ManSection>
</Section>
<Section><Heading>Arithmetic matroids and integer matrices</Heading>
A representation here is a list of elements of an abelian group. For matrices over fields, see the section on realizations.
<ManSection>
<Func Name="MatroiddMultiplicity" Arg="M[, set]"/>
<Description>
The multiplicity of a set, or of the ground set.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddCheckAxioms" Arg="M"/>
<Func Name="MatroiddIsArithmetic" Arg="M"/>
<Description>
Verdicts on the axioms <C>matroid</C>, <C>a1</C>, <C>a2</C> and <C>p</C>, and the <C>kind</C>; and whether all of them hold. <C>M</C> may be a definition.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddDecomposition" Arg="M"/>
<Description>
The finest partition along which <C>M</C> is a direct sum of arithmetic matroids.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddRepresentability" Arg="M"/>
<Description>
A record with <C>holds</C>, and as <C>witness</C> the <C>matrix</C> and <C>relations</C> of a representation, or else the obstruction.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddIsRepresentable" Arg="M"/>
<Description>
Whether there is a representation. For a matroid that was built without multiplicities it warns, since
<C>MatroiddIsRealizable</C> is probably meant.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddRepresentation" Arg="M"/>
<Description>
The matrix of an essential representation of a torsion-free matroid, or <C>fail</C>. For a matroid that was built
without multiplicities it warns, since <C>MatroiddRealization</C> is probably meant.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddRepresentations" Arg="M"/>
<Func Name="MatroiddRepresentationsIterator" Arg="M"/>
<Func Name="MatroiddCountRepresentations" Arg="M"/>
<Description>
The normal form of each class of essential representations, or their number. Each is a matrix if <C>M</C> is torsion-free.
Otherwise, or with the option <C>torsion</C>, it is a record with the <C>matrix</C> and the <C>relations</C> that <C>MatroiddToric</C> takes.
With the option <C>atMost</C>, the count stops at that bound, and is quick even where the number is hard.
<Example><![CDATA[
gap> MatroiddCountRepresentations(MatroiddToric([[1, 1, 1, -3], [0, 5, 0, -5], [0, 0, 5, -5]]));
13
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddCheckRepresentation" Arg="M, A[, relations]"/>
<Description>
A record that <C>holds</C> if <C>MatroiddToric(A, relations)</C> is this matroid, or else has a set as <C>witness</C>. With the option
<C>checkBases</C>, multiplicities are compared on the bases only.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddArrangementMatrix" Arg="M"/>
<Func Name="MatroiddTorusMatrix" Arg="M"/>
<Description>
The matrix that defines a toric matroid, and the relations that define its ambient group.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddHNF" Arg="A"/>
<Description>
The row Hermite form. With the option <C>transform</C>, a record with <C>matrix = transform * A</C>.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddSHNF" Arg="A[, relations]"/>
<Description>
The signed Hermite form. With the option <C>transform</C>, a record with <C>matrix = transform * A * DiagonalMat(signs)</C>.
With <C>relations</C>, the columns of <C>A</C> are elements of a group with torsion, and the result is a record with <C>matrix</C> and
<C>relations</C>. A loop may then change by any unit, and the option <C>transform</C> adds <C>transform</C> and <C>units</C>.
<Example><![CDATA[
gap> MatroiddSHNF([[3, 2, 1], [-1, 1, 3]]);
[ [ 1, 1, -3 ], [ 0, 5, -10 ] ]
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddSNF" Arg="A"/>
<Description>
The non-zero invariant factors. With the option <C>transform</C>, a record with <C>invariants</C>, <C>left</C> and <C>right</C>.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddMatrixEquivalence" Arg="A, B"/>
<Description>
A record with <C>holds</C>, and as <C>witness</C> a <C>transform</C> and <C>signs</C> that take <C>A</C> to <C>B</C>. With the options <C>leftRelations</C>
and <C>rightRelations</C>, <C>transform</C> is an isomorphism of the two groups, and <C>transform * A * DiagonalMat(units)</C> is <C>B</C>
modulo the right relations.
</Description>
</ManSection>
</Section>
<Section><Heading>Posets</Heading>
Their elements are numbered from 1, by rank. <C>Size(P)</C> and <C>AutomorphismGroup(P)</C> are GAP's own.
<ManSection>
<Func Name="MatroiddPosetOfLayers" Arg="M"/>
<Description>
The connected components of the intersections of a toric arrangement, by reverse inclusion.
<Example><![CDATA[
gap> MatroiddPosetOfLayers(MatroiddToric([[1, 1], [1, -1]]));
<poset of layers with 5 elements, by rank [ 1, 2, 2 ]>
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddArithmeticIndependencePoset" Arg="M"/>
<Description>
The pairs of an independent set and a component of its intersection.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddLatticeOfFlats" Arg="M"/>
<Description>
The flats of the underlying matroid, by inclusion.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddRankSizes" Arg="P"/>
<Func Name="MatroiddCountCovers" Arg="P"/>
<Description>
The number of elements of each rank, and the number of edges of the Hasse diagram.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddElements" Arg="P"/>
<Func Name="MatroiddElementsIterator" Arg="P"/>
<Description>
Records with <C>id</C>, <C>rank</C>, <C>set</C>, <C>lowerCovers</C>, <C>moebius</C> and, if toric, a <C>point</C> modulo 1.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddCoverRelations" Arg="P"/>
<Description>
The pairs <C>[lower, upper]</C> of ids.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddHomology" Arg="P"/>
<Description>
The <C>rank</C> and <C>torsion</C> of reduced integral homology from degree 0, without the minimal elements.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddBadCharacteristics" Arg="P"/>
<Description>
The characteristics in which the poset is not Cohen-Macaulay.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddCohenMacaulay" Arg="P"/>
<Description>
A record that <C>holds</C> for all fields at once, or has as <C>witness</C> a <C>characteristic</C>, <C>element</C> and <C>degree</C> for each failure.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddDraw" Arg="P[, format]"/>
<Description>
The Hasse diagram as <C>"svg"</C>, <C>"dot"</C> or <C>"tikz"</C>. For other pictures, see <C>MatroiddDrawArrangement</C> and <C>MatroiddDrawMatroid</C>.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddDrawArrangement" Arg="M[, format]"/>
<Description>
An arrangement of rank 2 on its torus, as <C>"svg"</C> or <C>"tikz"</C>.
</Description>
</ManSection>
</Section>
<Section><Heading>Realizations</Heading>
The option <C>characteristic</C>, or <C>char</C>, means some field of that characteristic: 2 allows GF(4) and larger fields. The option <C>q</C>, or <C>field</C>, means one finite field, given as <C>GF(q)</C> or by its size. The option <C>real</C> means the reals.
<ManSection>
<Func Name="MatroiddRealizationSpace" Arg="M"/>
<Description>
The realizations up to row operations and column scaling: over Z, in one <C>characteristic</C>, or over the field <C>q</C>, which adds
the equation x^q = x for each variable. It also takes the options <C>basis</C> and <C>simplify</C>, but not <C>real</C>. <C>Display</C> shows the
matrix and its conditions; <C>S.matrix</C>, <C>S.equations</C>, <C>S.inequations</C>, <C>S.variables</C>, <C>S.basis</C>, <C>S.empty</C>, <C>S.dimension</C>,
<C>S.characteristic</C> and <C>S.q</C> are its parts.
<Example><![CDATA[
gap> MatroiddRealizationSpace(MatroiddNamed("pappus") : characteristic := 0);
<realization space of dimension 2 in characteristic 0>
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddRealizability" Arg="M"/>
<Func Name="MatroiddIsRealizable" Arg="M"/>
<Description>
Whether the underlying matroid has a matrix over such a field: as a record with <C>holds</C> and often a <C>witness</C>, or as
<C>true</C> or <C>false</C>.
<Example><![CDATA[
gap> MatroiddIsRealizable(MatroiddUniform(2, 4) : characteristic := 2);
true
gap> MatroiddIsRealizable(MatroiddUniform(2, 4) : q := GF(2));
false
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddRealization" Arg="M"/>
<Description>
A matrix over one of GAP's fields, or <C>fail</C>. With the option <C>basis</C>, it is the identity in those columns.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddCountRealizations" Arg="M, q"/>
<Description>
The number of realizations over GF(q), up to row operations and column scaling.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddRealizationCharacteristics" Arg="M"/>
<Description>
<C>rec(zero := true, except := primes)</C> or <C>rec(zero := false, only := primes)</C>.
</Description>
</ManSection>
</Section>
<Section><Heading>Chow rings</Heading>
Their elements have <C>+</C>, <C>-</C>, <C>*</C>, <C>^</C> and <C>=</C>.
<ManSection>
<Func Name="MatroiddChowRing" Arg="M"/>
<Description>
The Chow ring over Q of a matroid without loops.
<Example><![CDATA[
gap> A := MatroiddChowRing(MatroiddCycleMatroid(Combinations([1 .. 4], 2)));;
gap> List([0 .. 2], j -> MatroiddVolume(MatroiddAlpha(A)^(2 - j) * MatroiddBeta(A)^j));
[ 1, 5, 6 ]
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddHilbertSeries" Arg="A"/>
<Description>
The dimension in each degree, from 0. With the option <C>augmented</C>, of the augmented ring.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddPresentation" Arg="A"/>
<Description>
The names of the <C>generators</C>, the <C>relations</C>, and the input for <C>singular</C> and for <C>oscar</C>, all as text. It takes the
option <C>augmented</C>.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddChowGenerator" Arg="A, flat"/>
<Description>
x_F for a non-empty flat F, also written <C>A[flat]</C>. The ground set gives -alpha.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddAlpha" Arg="A"/>
<Func Name="MatroiddBeta" Arg="A"/>
<Description>
The sum of x_F over the proper flats that contain a fixed element, and over the non-empty flats that avoid it.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddChowBasis" Arg="A, degree"/>
<Func Name="MatroiddChowBasisIterator" Arg="A, degree"/>
<Description>
Feichtner and Yuzvinsky's monomial basis in one degree.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddChowProduct" Arg="A, factors"/>
<Func Name="MatroiddNormalForm" Arg="x"/>
<Description>
The product of a list of elements, and one element, in that basis.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddVolume" Arg="x"/>
<Description>
The degree map, for an element of top degree. A complete chain of flats has volume 1.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddKaehler" Arg="A, degree[, element]"/>
<Description>
A record with <C>poincareDuality</C>, <C>hardLefschetz</C>, <C>hodgeRiemann</C> and <C>primitiveDimension</C>, and more with the option
<C>matrices</C>. The element is a Lefschetz element by default.
</Description>
</ManSection>
</Section>
<Section><Heading>The daemon</Heading>
The first call starts it, and it ends with GAP.
<ManSection>
<Func Name="MatroiddCall" Arg="method[, params]"/>
<Description>
Runs any method of the protocol. <C>params</C> is a record and may hold matroids; <C>fail</C> stands for null. The result is not
converted, so an integer of 2^53 or more is a string in it.
<Example><![CDATA[
gap> MatroiddCall("matroid/countSets", rec(matroid := MatroiddNamed("fano"), family := "bases"));
rec( count := 28 )
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddServerInfo" Arg=""/>
<Description>
The daemon's <C>version</C>, <C>protocol</C>, <C>limits</C>, <C>handles</C>, <C>cacheBytes</C> and <C>pid</C>.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddDiscover" Arg=""/>
<Description>
The OpenRPC document, which describes every method.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddLastError" Arg=""/>
<Description>
The <C>message</C>, <C>code</C>, <C>data</C> and <C>witness</C> of the latest error, or <C>fail</C>.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddStop" Arg=""/>
<Description>
Ends the daemon. The next call starts another.
</Description>
</ManSection>
</Section>
<Section><Heading>The geometry of realization spaces, and orientations</Heading>
Both concern the underlying matroid.
<ManSection>
<Func Name="MatroiddRealizationGeometry" Arg="M"/>
<Description>
The shape of the realization space over the rationals or, with the option <C>char</C>, over GF(p). The record has <C>empty</C>
and <C>components</C>: for each irreducible one its <C>dimension</C>, and the number <C>geometric</C> of those into which it falls over
the algebraic closure. Unless the space is empty it also has <C>dimension</C>, <C>reduced</C>, <C>smooth</C> and <C>singularDimension</C>,
which is <C>fail</C> for a smooth space.
<Example><![CDATA[
gap> MatroiddRealizationGeometry(MatroiddNamed("moebiusKantor") : char := 3).reduced;
false
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddHasChirotope" Arg="M"/>
<Func Name="MatroiddChirotope" Arg="M"/>
<Description>
Whether the matroid is orientable in the classical sense, that of an oriented matroid; and one orientation, or <C>fail</C>.
It is a string with a sign <C>+</C>, <C>-</C> or <C>0</C> for each ascending set of rank many elements, in revlex order.
<Example><![CDATA[
gap> MatroiddHasChirotope(MatroiddNamed("fano"));
false
]]></Example>
</Description>
</ManSection>
</Section>
<Section><Heading>Integer systems and total unimodularity</Heading>
As in GAP, unknowns are row vectors.
<ManSection>
<Func Name="MatroiddIsTotallyUnimodular" Arg="A"/>
<Description>
Whether every square submatrix has the determinant 0, 1 or -1.
<Example><![CDATA[
gap> MatroiddIsTotallyUnimodular([[1, -1, 0], [0, 1, -1]]);
true
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddNonUnimodularSubmatrix" Arg="A"/>
<Description>
A record with the <C>rows</C> and <C>columns</C> of a square submatrix that has another determinant, or <C>fail</C>.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddNullspaceIntMat" Arg="A"/>
<Description>
A basis in Hermite form of the integer vectors with <C>x * A = 0</C>.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddSolutionIntMat" Arg="A, b"/>
<Description>
An integer vector with <C>x * A = b</C>, or <C>fail</C>.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddObstructionIntMat" Arg="A, b"/>
<Description>
A rational vector for which <C>A * y</C> is integral and <C>b * y</C> is not, or <C>fail</C> if <C>x * A = b</C> has an integer solution.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddIsThreeConnected" Arg="M"/>
<Description>
Whether there is no 1- or 2-separation. <C>MatroiddTest(M, "threeConnected")</C> gives a side of one.
</Description>
</ManSection>
</Section>
<Section><Heading>More constructions</Heading>
Those that make a matroid from nothing take the options <C>groundset</C> and <C>multiplicity</C>.
<ManSection>
<Func Name="MatroiddTransversal" Arg="sets, groundset"/>
<Description>
The matroid of the partial transversals of the sets. Repeated sets count.
<Example><![CDATA[
gap> MatroiddBases(MatroiddTransversal([[1, 2], [2, 3]], 3));
[ [ 1, 2 ], [ 1, 3 ], [ 2, 3 ] ]
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddGammoid" Arg="arcs, roots, groundset"/>
<Description>
The sets with vertex-disjoint paths along the arcs, pairs <C>[tail, head]</C>, to the roots. Other labels are inner vertices.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddLatticePath" Arg="upper, groundset[, lower]"/>
<Description>
The bases whose i-th element lies between those of <C>lower</C> and <C>upper</C>. Without <C>lower</C>, a Schubert matroid.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddFromCyclicFlats" Arg="sets, ranks, groundset"/>
<Func Name="MatroiddFromCircuitClosures" Arg="sets, ranks, groundset"/>
<Description>
The matroid with exactly these cyclic flats; and the one whose independent sets meet each set in at most its rank.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddWheel" Arg="rank"/>
<Func Name="MatroiddWhirl" Arg="rank"/>
<Description>
The wheel, whose spokes come before its rim; and the wheel with its rim relaxed.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddSpike" Arg="rank[, sets]"/>
<Description>
The spike with the legs <C>[i, rank + i]</C>, the tip last, and these dependent transversals of the legs.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddDowling" Arg="rank, group"/>
<Description>
The Dowling geometry of a finite group, of the cyclic group of an order, or of a multiplication table with the identity 1.
The joints come first, and then (i, j, g) for i before j, in lexicographic order. A group's elements are sorted, after its identity.
<Example><![CDATA[
gap> MatroiddDowling(3, SymmetricGroup(3));
<matroid of rank 3 on 21 elements>
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddAlgebraic" Arg="polynomials"/>
<Description>
The algebraic independence of polynomials over the rationals.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddUnion" Arg="matroids..."/>
<Description>
The union of the arguments, or of a list. Equal labels are one element.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddRelaxation" Arg="M, set"/>
<Description>
The underlying matroid with a circuit-hyperplane made a basis.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddSeriesConnection" Arg="M, N"/>
<Func Name="MatroiddParallelConnection" Arg="M, N"/>
<Func Name="MatroiddTwoSum" Arg="M, N"/>
<Description>
The connections at the one common element, which must be no loop or coloop. The 2-sum drops it.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddModularCutExtension" Arg="M, flats, element"/>
<Func Name="MatroiddModularCutCoextension" Arg="M, coflats, element"/>
<Description>
Adds the element on these flats, and on no flat that they do not force; with no flats it is a coloop. And the dual operation.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddFreeCoextension" Arg="M, element"/>
<Func Name="MatroiddCosimplify" Arg="M"/>
<Description>
The dual of the free extension of the dual, and the dual of its simplification.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddModularCuts" Arg="M"/>
<Func Name="MatroiddModularCutsIterator" Arg="M"/>
<Func Name="MatroiddCountModularCuts" Arg="M"/>
<Description>
The non-empty modular cuts, each as its minimal flats, and their number. They give the extensions that keep the rank.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddIsQuotient" Arg="Q, M"/>
<Description>
Whether <C>Q</C> is a quotient of <C>M</C>, on the same elements: whether its flats are flats of <C>M</C>.
</Description>
</ManSection>
</Section>
<Section><Heading>Optimisation</Heading>
Weights are rationals, as a list in the order of the ground set or as a function on the elements.
<ManSection>
<Func Name="MatroiddMaxWeightBasis" Arg="M, weights"/>
<Description>
The lexicographically first heaviest basis.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddIntersection" Arg="M, N[, weights]"/>
<Description>
A record with a heaviest <C>set</C> that is independent in both, its <C>weight</C>, and a <C>witness</C>: the weights <C>left</C> and <C>right</C>,
which add up to the given ones, and under which the set is a heaviest independent set of each. By default all weigh 1.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddPartition" Arg="M"/>
<Description>
A record with the least <C>count</C> of independent <C>parts</C>, and a <C>witness</C> whose <C>set</C> is too large for its rank to be covered by fewer.
<Example><![CDATA[
gap> MatroiddPartition(MatroiddNamed("K5")).count;
3
]]></Example>
</Description>
</ManSection>
</Section>
<Section><Heading>Invariants, polytopes and pictures</Heading>
They concern the underlying matroid.
<ManSection>
<Func Name="MatroiddInvariant" Arg="M, kind"/>
<Description>
An invariant of the protocol: <C>"beta"</C>, <C>"whitneyFirst"</C>, <C>"whitneySecond"</C>, <C>"independenceF"</C>, <C>"independenceH"</C>,
<C>"brokenCircuitF"</C>, <C>"brokenCircuitH"</C>, <C>"gInvariant"</C>, <C>"catenary"</C>, <C>"polytopeF"</C>, <C>"polytopeHStar"</C> or <C>"polytopeVolume"</C>.
<Example><![CDATA[
gap> MatroiddInvariant(MatroiddNamed("fano"), "whitneySecond");
[ 1, 7, 7, 1 ]
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddFlowPolynomial" Arg="M"/>
<Description>
The characteristic polynomial of the dual.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddKazhdanLusztigPolynomial" Arg="M"/>
<Func Name="MatroiddInverseKazhdanLusztigPolynomial" Arg="M"/>
<Func Name="MatroiddZPolynomial" Arg="M"/>
<Func Name="MatroiddSpeyerPolynomial" Arg="M"/>
<Description>
The Kazhdan-Lusztig polynomial, its inverse, the Z-polynomial, and Speyer's g.
<Example><![CDATA[
gap> MatroiddKazhdanLusztigPolynomial(MatroiddNamed("K5"));
5*q+1
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddPolytopeEhrhartPolynomial" Arg="M"/>
<Description>
The number of lattice points in q times the base polytope.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddCircuitHyperplanes" Arg="M[, rank]"/>
<Func Name="MatroiddModularFlats" Arg="M[, rank]"/>
<Func Name="MatroiddConnectedFlats" Arg="M[, rank]"/>
<Func Name="MatroiddBrokenCircuits" Arg="M[, rank]"/>
<Func Name="MatroiddNbcSets" Arg="M[, rank]"/>
<Func Name="MatroiddPolytopeFacets" Arg="M[, rank]"/>
<Description>
A whole family, or its sets of one rank. A broken circuit lacks its first element, and an NBC set holds none.
A facet of the base polytope is given as the set whose rank bounds its sum of coordinates.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddIsSparsePaving" Arg="M"/>
<Func Name="MatroiddIsCographic" Arg="M"/>
<Func Name="MatroiddIsSupersolvable" Arg="M"/>
<Description>
Whether <C>MatroiddTest</C> holds for this property.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddBergmanFVector" Arg="M, structure"/>
<Description>
The number of cones of the <C>"fine"</C>, <C>"nested"</C> or <C>"coarse"</C> Bergman fan, by dimension modulo lineality from 0.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddBergmanCones" Arg="M, structure[, dimension]"/>
<Func Name="MatroiddBergmanConesIterator" Arg="M, structure[, dimension]"/>
<Description>
Its maximal cones, or those of a dimension modulo lineality. Each ray is the indicator vector of a flat.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddDrawMatroid" Arg="M[, format]"/>
<Description>
A matroid of rank at most 3 as points and lines, in <C>"svg"</C> or <C>"tikz"</C>.
</Description>
</ManSection>
</Section>
<Section><Heading>Arrangements</Heading>
They have offsets, and lie on a torus or in affine space. <C>Display</C> prints the equations. <C>MatroiddCharacteristicPolynomial</C>, <C>MatroiddPoincarePolynomial</C>, <C>MatroiddTuttePolynomial</C> and <C>MatroiddDrawArrangement</C> take an arrangement too. On the torus its polynomials count the components of each intersection, so they match the arithmetic polynomials of its matroid, and not those of the same name.
<ManSection>
<Func Name="MatroiddToricArrangement" Arg="A[, offsets]"/>
<Func Name="MatroiddAffineArrangement" Arg="A[, offsets]"/>
<Description>
The sets on which a column of an integer matrix, or a vector of a toric matroid, has its offset as value. The offsets are
rationals, 0 by default. On the torus the equations hold modulo 1. A matroid that is not toric, even one from
<C>MatroiddFromMatrix</C>, gives only an affine arrangement without offsets.
<Example><![CDATA[
gap> Display(MatroiddToricArrangement([[1, 0, 1], [0, 1, 1]], [0, 0, 1/2]));
<toric arrangement in dimension 2>
  1: x1 = 0
  2: x2 = 0
  3: x1 + x2 = 1/2
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddShiArrangement" Arg="system[, k]"/>
<Func Name="MatroiddCatalanArrangement" Arg="system[, k]"/>
<Func Name="MatroiddLinialArrangement" Arg="system[, k]"/>
<Description>
The affine hyperplanes on which a positive root is one of 1 - k, ..., k for Shi; -k, ..., k for Catalan; and 1, ..., k
for Linial. By default k is 1. They take the option <C>lattice</C>.
<Example><![CDATA[
gap> MatroiddCountRegions(MatroiddShiArrangement("A3"));
125
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddEquations" Arg="A"/>
<Description>
The equation of each element, as text.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddCountRegions" Arg="A"/>
<Func Name="MatroiddCountBoundedRegions" Arg="A"/>
<Func Name="MatroiddFaceVector" Arg="A"/>
<Description>
The number of components of the real complement; of those that are bounded within the span of the vectors, which on
a torus all are; and of the faces in each dimension from 0.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddIntersectionPoset" Arg="A"/>
<Description>
The poset of the layers on the torus, or of the non-empty intersections in affine space.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddCharacteristicQuasiPolynomial" Arg="A"/>
<Func Name="MatroiddTutteQuasiPolynomial" Arg="A"/>
<Description>
The number of points modulo q on no element, and the Tutte polynomial modulo q. Each is a record with the <C>period</C> and
the <C>parts</C>, which have a <C>divisor</C> and a <C>polynomial</C>. In affine space the count holds for large q.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddConstituent" Arg="f, q"/>
<Description>
The polynomial that applies to q: the sum of the parts whose divisor divides q.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddGTuttePolynomial" Arg="M, circles[, orders]"/>
<Description>
The G-Tutte polynomial of a toric matroid, for G a product of circles and of cyclic groups of these orders.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddQuotientGroup" Arg="M, set"/>
<Description>
The <C>rank</C> and <C>torsion</C> of the group of a toric matroid modulo the vectors of a set.
</Description>
</ManSection>
</Section>
<Section><Heading>Cohomology rings</Heading>
Their classes have <C>+</C>, <C>-</C>, <C>*</C>, <C>^</C> and <C>=</C>. The logarithmic form <C>H[e]</C> of an element prints as <C>w{e}</C>. On the torus, <C>w{e,f}[x,y]</C> is the summand of <C>H[e] * H[f]</C> on the component through (x, y), and <C>dlog(a,b)</C> is the form of a character.
<ManSection>
<Func Name="MatroiddCohomologyRing" Arg="A"/>
<Description>
The integral cohomology of the complexified complement; in affine space, the Orlik-Solomon algebra. With the option
<C>graded</C>, the graded ring of the Leray filtration.
<Example><![CDATA[
gap> H := MatroiddCohomologyRing(MatroiddToricArrangement([[1, 1], [0, 2]]));;
gap> H[1] * H[2];
w{1,2}[0,0] + w{1,2}[0,1/2]
]]></Example>
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddLogarithmicForm" Arg="H, set[, point]"/>
<Description>
The product of the logarithmic forms of a set, in the order of the ground set. With a point on their intersection,
the summand of its component.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddCharacterForm" Arg="H, vector"/>
<Description>
The form of a character of the torus, with one entry for each row of the matrix.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddBettiNumbers" Arg="H"/>
<Func Name="MatroiddIndecomposables" Arg="H"/>
<Description>
The rank of each degree from 0; and the <C>rank</C> and <C>torsion</C> of the classes of positive degree modulo their products.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddCohomologyBasis" Arg="H, degree"/>
<Func Name="MatroiddCohomologyBasisIterator" Arg="H, degree"/>
<Description>
A basis of one degree.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddCupProduct" Arg="H, factors"/>
<Description>
The cup product of a list of classes.
</Description>
</ManSection>
<ManSection>
<Func Name="MatroiddAomotoCohomology" Arg="H, x"/>
<Description>
The <C>rank</C> and <C>torsion</C> of the cohomology of multiplication by a class of degree 1, by degree from 0.
</Description>
</ManSection>
</Section>
<Section><Heading>Files of many matroids</Heading>
Each line is a revlex or hex code, graph6 or sparse6. The file may be under gzip.
<ManSection>
<Func Name="MatroiddReadAll" Arg="filename[, options]"/>
<Func Name="MatroiddReadAllIterator" Arg="filename[, options]"/>
<Description>
The matroids of a file, as a list or one by one. Any other kind of file gives its one matroid. <C>options</C> is as for
<C>MatroiddRead</C>. A bad line is passed over with a warning, and is an error with the option <C>strict</C>.
</Description>
</ManSection>
</Section>
</Chapter>
</Body>
</Book>
