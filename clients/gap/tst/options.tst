gap> START_TEST("options");
gap> F := MatroiddNamed("fano");;

# The characteristic has two names.
gap> [MatroiddIsRealizable(F : char := 3), MatroiddIsRealizable(F : characteristic := 3), MatroiddRealization(F : char := 3)];
[ false, false, fail ]
gap> MatroiddRealizationSpace(F : char := 3, characteristic := 3);
<empty realization space in characteristic 3>
gap> MatroiddIsRealizable(F : char := 2, characteristic := 3);
Error, matroidd: char and characteristic are one option, and differ (code -32602)
gap> OptionsStack;
[  ]

# An option that is misspelt, or belongs to another function, is named.
gap> MatroiddIsRealizable(F : charactristic := 3);;
#I  matroidd: this call ignores the option charactristic
gap> MatroiddToric([[1, 2]] : field := 2);;
#I  matroidd: this call ignores the option field
gap> MatroiddRealizationSpace(F : real);;
#I  matroidd: this call ignores the option real
gap> MatroiddUniform(1, 2 : groundset := ["a", "b"]);;
#I  matroidd: this call ignores the option groundset
gap> MatroiddChowRing(F : augmented);;
#I  matroidd: this call ignores the option augmented
gap> MatroiddGenerateIterator(4, 2 : simpel);;
#I  matroidd: this call ignores the option simpel

# It is named once, however many requests there are; options in use are not named.
gap> Length(MatroiddBases(MatroiddUniform(3, 12) : shard := [1, 1], timeout := 600));
220
gap> Length(MatroiddBases(MatroiddUniform(3, 12) : size := 3));
#I  matroidd: this call ignores the option size
220
gap> MatroiddFromRankFunction(set -> Rank(F, set), 4 : multiplicity := set -> MatroiddMultiplicity(F, set));
<arithmetic matroid of rank 3 on 4 elements>
gap> STOP_TEST("options");
