# Cohomology rings of arrangements. Every class is held in the daemon's basis, so sums need no request.

_MATROIDD.cohomologyType := _MATROIDD.NewType("MatroiddCohomologyRingFamily", IsMatroiddCohomologyRing);
_MATROIDD.classType := _MATROIDD.NewType("MatroiddCohomologyClassFamily", IsMatroiddCohomologyClass);

InstallGlobalFunction(MatroiddCohomologyRing, function(A)
  local graded;
  graded := _MATROIDD.Option("graded") = true and _MATROIDD.ArrangementParams(A).space = "torus";
  _MATROIDD.ArrangementParams(A);
  _MATROIDD.WarnOfUnusedOptions();
  return Objectify(_MATROIDD.cohomologyType, rec(arrangement := A, graded := graded));
end);

_MATROIDD.InstallText(IsMatroiddCohomologyRing, H ->
  Concatenation(["<", "<graded "][Position([false, true], H!.graded)], "cohomology ring of an arrangement with ", String(Size(H!.arrangement)), " elements>"));

InstallMethod(\=, [IsMatroiddCohomologyRing, IsMatroiddCohomologyRing], {H, K} ->
  IsIdenticalObj(H, K) or (H!.graded = K!.graded and H!.arrangement = K!.arrangement));

_MATROIDD.RingArrangement := H -> _MATROIDD.Expect(H, IsMatroiddCohomologyRing, "a cohomology ring; make one with MatroiddCohomologyRing")!.arrangement;

# The class of terms [coefficient, factors] in the basis, as the protocol writes them.
_MATROIDD.Class := {H, terms} -> Objectify(_MATROIDD.classType, rec(ring := H,
  terms := _MATROIDD.Collected(List(terms, term -> [term[1], Filtered(term[2], factor -> _MATROIDD.Get(factor, "set", fail) <> [])]))));

# The terms of an integer, or of a class of the same ring.
_MATROIDD.ClassTerms := function(H, x)
  if IsInt(x) then
    return [[x, []]];
  elif not IsMatroiddCohomologyClass(x) or x!.ring <> H then
    _MATROIDD.Invalid("expected an integer, or a class of the same cohomology ring");
  fi;
  return x!.terms;
end;

_MATROIDD.Cup := {H, factors} -> _MATROIDD.Class(H,
  _MATROIDD.AskArrangement("cohomology/product", _MATROIDD.RingArrangement(H), rec(factors := factors, graded := H!.graded)).element);

InstallGlobalFunction(MatroiddCupProduct, {H, factors} ->
  _MATROIDD.Cup(H, List(_MATROIDD.Expect(factors, _MATROIDD.IsList, "a list of factors"), x -> _MATROIDD.ClassTerms(H, x))));
InstallGlobalFunction(MatroiddLogarithmicForm, {H, set, point...} ->
  _MATROIDD.Cup(H, [[[1, [rec(set := _MATROIDD.Set(set), point := _MATROIDD.Optional(point, fail))]]]]));
InstallGlobalFunction(MatroiddCharacterForm, {H, vector} -> _MATROIDD.Cup(H, [[[1, [rec(character := vector)]]]]));
InstallOtherMethod(\[\], [IsMatroiddCohomologyRing, IsObject], {H, element} -> MatroiddLogarithmicForm(H, [element]));

InstallGlobalFunction(MatroiddBettiNumbers, H -> Reversed(List(
  _MATROIDD.AskArrangement("arrangement/polynomial", _MATROIDD.RingArrangement(H), rec(kind := "poincare")).terms, term -> Int(term[2]))));
InstallGlobalFunction(MatroiddIndecomposables, H ->
  _MATROIDD.Numbers(_MATROIDD.AskArrangement("cohomology/describe", _MATROIDD.RingArrangement(H), rec()).indecomposables));

_MATROIDD.InstallListing(MatroiddCohomologyBasis, MatroiddCohomologyBasisIterator, {H, degree} -> _MATROIDD.Iterator("cohomology/basis",
  _MATROIDD.With(_MATROIDD.RingArrangement(H)!.params, rec(degree := degree)), terms -> _MATROIDD.Class(H, terms)));

InstallGlobalFunction(MatroiddAomotoCohomology, {H, x} -> _MATROIDD.Numbers(_MATROIDD.AskArrangement("cohomology/aomoto",
  _MATROIDD.RingArrangement(H), rec(element := _MATROIDD.ClassTerms(H, x), graded := H!.graded)).groups));

_MATROIDD.InstallArithmetic(IsMatroiddCohomologyClass, IsInt, rec(
  element := _MATROIDD.Class, terms := _MATROIDD.ClassTerms, product := MatroiddCupProduct,
  isZero := x -> IsEmpty(x!.terms), isSameRing := \=));

_MATROIDD.FactorName := factor -> Concatenation(List(
  Filtered([["character", "dlog(", ")"], ["set", "w{", "}"], ["point", "[", "]"]], shape -> IsBound(factor.(shape[1]))),
  shape -> Concatenation(shape[2], JoinStringsWithSeparator(List(factor.(shape[1]), String), ","), shape[3])));

_MATROIDD.InstallText(IsMatroiddCohomologyClass, x ->
  _MATROIDD.FormatSum(List(x!.terms, term -> [term[1], List(term[2], factor -> [factor, 1])]), _MATROIDD.FactorName, "/"));
