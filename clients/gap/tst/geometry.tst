gap> START_TEST("geometry");
gap> K := MatroiddNamed("moebiusKantor");; P := MatroiddNamed("perles");;
gap> MatroiddRealizationGeometry(K) = rec(empty := false, components := [rec(dimension := 0, geometric := 2)],
>      dimension := 0, reduced := true, smooth := true, singularDimension := fail);
true
gap> MatroiddRealizationGeometry(K : char := 3).singularDimension;
0
gap> [MatroiddHasChirotope(K), MatroiddChirotope(K), MatroiddIsRealizable(K : real), MatroiddIsRealizable(P : real)];
[ false, fail, false, true ]
gap> Number(MatroiddChirotope(P), sign -> sign <> '0') = Length(MatroiddBases(P));
true
gap> MatroiddCountMatroids(8, 3 : where := rec(orientable := false));
5
gap> Length(MatroiddGenerate(7, 3 : simple, where := rec(orientable := false, binary := true)));
1

# Over GF(q), a space holds just the points in that field.
gap> kantor := MatroiddNamed("moebiusKantor");;
gap> [MatroiddRealizationSpace(kantor : q := 2), MatroiddRealizationSpace(kantor : char := 2).empty];
[ <empty realization space over GF(2)>, false ]
gap> S := MatroiddRealizationSpace(kantor : field := GF(4), char := 2, simplify := true);
<realization space of dimension 0 over GF(4)>
gap> [S.q, S.characteristic, Last(S.equations) = S.variables[1]^4 - S.variables[1]];
[ 4, 2, true ]
gap> line := MatroiddUniform(2, 4);;
gap> S := MatroiddRealizationSpace(line : q := 9);;
gap> at := {p, a} -> Value(p, S.variables, [a]);;
gap> Number(GF(81), a -> ForAll(S.equations, p -> IsZero(at(p, a))) and not ForAny(S.inequations, p -> IsZero(at(p, a))));
7
gap> Display(MatroiddRealizationSpace(line : q := 2^40));
<realization space of dimension 0 over GF(1099511627776)>
[1  0  1   1]
[0  1  1  x1]
  x1^1099511627776 - x1 = 0
  x1 <> 0
  x1 + 1 <> 0
gap> MatroiddRealizationSpace(line : q := 4, char := 3);
Error, matroidd: a field of 4 elements does not have characteristic 3 (code -32602)
gap> MatroiddRealizationSpace(line : q := 6);
Error, matroidd: the size of a field is a power of a prime (code -32602)
gap> STOP_TEST("geometry");
